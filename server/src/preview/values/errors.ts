/** The errors of `errors.New` and `fmt.Errorf`, which need no source of theirs. */
import type { ByteString } from '../../../../shared/byte-string';
import { ERROR, type Type } from '../../types';
import type { Boxed, LibraryError, Value } from './value';

/** Stands for their unexported types: it has the method `Error`, and is no other type. */
const LIBRARY_ERROR: Type = {
  kind: 'struct',
  fields: [{ kind: 'field', name: 'error', embedded: true, origin: undefined, type: ERROR }],
};

export function libraryError(
  message: ByteString,
  form: LibraryError['form'] = 'plain',
  wrapped: readonly Value[] = [],
): LibraryError {
  return { kind: 'error', type: LIBRARY_ERROR, message, form, wrapped, identity: {} };
}

export const asError = (held: Value | undefined): Boxed => ({
  kind: 'interface',
  type: ERROR,
  held,
});
