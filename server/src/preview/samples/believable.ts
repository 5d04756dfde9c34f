import { isNil } from '../values/equality';
import { valuesWithin } from '../values/extent';
import { elementsOf } from '../values/memory';
import { withDoubt, unknown, type Doubt, type Value } from '../values/value';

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
  return isBlank(value) ? unknown(value.type, doubt, name) : withDoubt(value, doubt);
}

/** The same for a value on its way to the printer, if it or the array behind it is in doubt. */
export function believable(value: Value, name: string): Value {
  const doubt = value.doubt ?? (value.kind === 'slice' ? value.target?.cell.escaped : undefined);
  return doubt !== undefined && isBlank(value) ? unknown(value.type, doubt, name) : value;
}
