import { isNil } from '../values/equality';
import { doubted, unknown, type Doubt, type Value } from '../values/value';

function isBlank(value: Value): boolean {
  switch (value.kind) {
    case 'parts':
      return value.parts.every(isBlank);
    case 'slice':
      return value.length === 0;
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
  return isBlank(value) ? unknown(value.type, doubt, name) : doubted(value, doubt);
}
