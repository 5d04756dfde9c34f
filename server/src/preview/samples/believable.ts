import { asByteString } from '../../../../shared/byte-string';
import { isByteType, underlying } from '../../types';
import { isNil } from '../values/equality';
import { valuesWithin } from '../values/extent';
import { bytesAsElements, bytesOf, elementsOf, elementTypeOf } from '../values/memory';
import { placeholder } from './placeholders';
import { withDoubt, unknown, newSlice, type Doubt, type Value } from '../values/value';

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

/** The same as `inDoubt` for a value on its way to the printer, if it or the array behind it is in doubt. */
export function believable(value: Value, name: string): Value {
  const doubt = value.doubt ?? (value.kind === 'slice' ? value.target?.cell.escaped : undefined);
  return doubt !== undefined && isBlank(value) ? unknown(value.type, doubt, name) : value;
}

const GAP = placeholder('');

/** `doubt` is that of what holds the value. A pointer within a struct is not followed. */
function gapped(value: Value, doubt = value.doubt): Value {
  if (value.kind === 'buffer') {
    const isMarked = doubt === undefined || value.unread.endsWith(GAP);
    return isMarked ? value : { ...value, unread: asByteString(value.unread + GAP) };
  }
  if (value.kind !== 'aggregate' || underlying(value.type).kind !== 'struct') return value;
  const parts = value.parts.map((part) => gapped(part, doubt ?? part.doubt));
  return parts.every((part, position) => part === value.parts[position])
    ? value
    : { ...value, parts };
}

/** With a placeholder for what other code may have written to its buffers, where they are in doubt. */
export function withGaps(value: Value): Value {
  if (
    value.kind === 'slice' &&
    value.doubt !== undefined &&
    isByteType(elementTypeOf(value.type))
  ) {
    const { bytes } = bytesOf(value);
    if (bytes.endsWith(GAP)) return value;
    const parts = bytesAsElements(asByteString(bytes + GAP), elementTypeOf(value.type));
    return withDoubt({ ...newSlice(value.type, parts), roomy: true }, value.doubt);
  }
  if (value.kind !== 'pointer' || value.target?.path.length !== 0) return gapped(value);
  const { cell } = value.target;
  const held = gapped(cell.value, value.doubt ?? cell.escaped ?? cell.value.doubt);
  return held === cell.value
    ? value
    : { ...value, target: { cell: { ...cell, value: held }, path: [] } };
}
