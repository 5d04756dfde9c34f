/** Copies of a value with the memory behind it, for another owner or for after it has escaped. */
import { holdsReferences } from '../../analysis';
import { valuesWithin } from './extent';
import { withDoubt, unknown, type Cell, type Doubt, type Value } from './value';

/** A linked list is followed this far, which keeps the copy off the end of the stack. */
const MAX_LINKS = 200;

const TOO_LARGE = 'it is too large to follow';

/** Returns the list itself when nothing in it changes. */
function mapParts(parts: readonly Value[], change: (part: Value) => Value): readonly Value[] {
  const changed = parts.map(change);
  return changed.every((part, index) => part === parts[index]) ? parts : changed;
}

/** The values directly within one, each changed. Pointers, slices and maps are not followed. */
function mapWithin(value: Value, change: (part: Value) => Value): Value {
  switch (value.kind) {
    case 'aggregate': {
      const parts = mapParts(value.parts, change);
      return parts === value.parts ? value : { ...value, parts };
    }
    case 'error': {
      const wrapped = mapParts(value.wrapped, change);
      return wrapped === value.wrapped ? value : { ...value, wrapped };
    }
    case 'interface': {
      const held = value.held && change(value.held);
      return held === value.held ? value : { ...value, held };
    }
    case 'table': {
      let entries: Map<string, readonly [Value, Value]> | undefined;
      for (const [key, pair] of value.entries) {
        const changed = [change(pair[0]), change(pair[1])] as const;
        if (changed[0] === pair[0] && changed[1] === pair[1]) continue;
        (entries ??= new Map(value.entries)).set(key, changed);
      }
      return entries ? { ...value, entries } : value;
    }
    default:
      return value;
  }
}

function escape(value: Value, doubt: Doubt): Value {
  if (value.doubt !== undefined || !holdsReferences(value.type)) return value;
  if (value.kind === 'buffer') return withDoubt(value, doubt);
  if (!('target' in value)) return mapWithin(value, (part) => escape(part, doubt));
  const { target } = value;
  if (!target || target.cell.escaped !== undefined) return value;
  const cell: Cell = { ...target.cell, owner: undefined, escaped: doubt };
  return { ...value, target: { ...target, cell } };
}

/** The value once code that is not followed can write to all that it refers to. */
export function afterEscape(value: Value, doubt: Doubt): Value {
  if (!holdsReferences(value.type)) return value;
  return valuesWithin(value, 'shallow') ? escape(value, doubt) : withDoubt(value, doubt);
}

class DeepCopy {
  private readonly copies = new Map<Cell, Cell>();
  private links = 0;

  constructor(private readonly owner: object) {}

  readonly copy = (value: Value): Value => {
    if (!('target' in value)) return mapWithin(value, this.copy);
    const { target } = value;
    if (!target) return value;
    if (this.links >= MAX_LINKS) return unknown(value.type, TOO_LARGE);
    return { ...value, target: { ...target, cell: this.cell(target.cell) } };
  };

  private cell(original: Cell): Cell {
    let cell = this.copies.get(original);
    if (cell) return cell;
    // The copy loses the link by which a write elsewhere would put a sealed cell in doubt.
    const escaped = original.escaped ?? (original.sealed ? SHARES_MEMORY : undefined);
    cell = { ...original, owner: this.owner, escaped, overlaps: undefined };
    this.copies.set(original, cell);
    this.links++;
    cell.value = this.copy(original.value);
    this.links--;
    return cell;
  }
}

export const SHARES_MEMORY = 'it may share memory that has changed';

/** A deep copy that one evaluation may write to, while the original stays as it was. */
export function deepCopy(value: Value, owner: object): Value {
  if (!holdsReferences(value.type)) return value;
  return valuesWithin(value, 'deep')
    ? new DeepCopy(owner).copy(value)
    : unknown(value.type, TOO_LARGE);
}
