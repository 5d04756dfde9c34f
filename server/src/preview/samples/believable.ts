import { asByteString } from '../../../../shared/byte-string';
import { isNil } from '../values/equality';
import { valuesWithin } from '../values/extent';
import { elementsOf } from '../values/memory';
import { placeholder } from './placeholders';
import { withDoubt, unknown, type BufferValue, type Doubt, type Value } from '../values/value';

function isBlank(value: Value): boolean {
  switch (value.kind) {
    case 'aggregate':
      return (
        valuesWithin(value, 'shallow')?.every(
          (part) => part.kind === 'aggregate' || isBlank(part),
        ) ?? true
      );
    case 'slice':
      return elementsOf(value).every((element) => element.kind === 'int' && isBlank(element));
    case 'string':
      return /^\0*$/.test(value.value);
    case 'buffer':
      return value.unread === '';
    case 'map':
    case 'pointer': {
      const held = value.target?.cell.value;
      return !held || (held.kind === 'table' && held.entries.size === 0);
    }
    default:
      return 'value' in value ? !value.value : isNil(value);
  }
}

/** What a variable once held makes a good sample, unless it was still waiting to be filled in. */
export function inDoubt(value: Value, doubt: Doubt, name: string): Value {
  const isWorkedOut = value.kind === 'int' && value.doubt !== undefined;
  if (isBlank(value) || isWorkedOut) return unknown(value.type, value.doubt ?? doubt, name);
  if (value.kind !== 'int') return withDoubt(value, doubt);
  // As a candidate it must still pass the conditions at the place where it is shown.
  return {
    ...unknown(value.type, doubt, name),
    candidates: () => [{ kind: 'int', value: value.value }],
  };
}

const GAP = placeholder('');

/** The buffer that a value is or points to, if it is or does. */
export function bufferIn(value: Value): BufferValue | undefined {
  const isWhole = value.kind === 'pointer' && value.target?.path.length === 0;
  const held = isWhole ? value.target.cell.value : value;
  return held.kind === 'buffer' ? held : undefined;
}

/** With a placeholder for what other code may have written to its buffer. */
export function withGap(value: Value): Value {
  const buffer = bufferIn(value);
  if (!buffer || buffer.unread.endsWith(GAP)) return value;
  const marked = { ...buffer, unread: asByteString(buffer.unread + GAP) };
  if (value.kind !== 'pointer' || !value.target) return marked;
  return { ...value, target: { ...value.target, cell: { ...value.target.cell, value: marked } } };
}

/** The same for a value on its way to the printer, if it or the array behind it is in doubt. */
export function believable(value: Value, name: string): Value {
  const doubt = value.doubt ?? (value.kind === 'slice' ? value.target?.cell.escaped : undefined);
  return doubt !== undefined && isBlank(value) ? unknown(value.type, doubt, name) : value;
}
