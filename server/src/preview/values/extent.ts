/** All the values within one. Copies share their parts, so a few steps can build a huge value. */
import { MAX_ELEMENTS, type Cell, type Value } from './value';

const MAX_VALUES = 4 * MAX_ELEMENTS;
/** What takes a value apart does so by recursion. */
const MAX_NESTING = 400;

function partsOf(value: Value, seen: Set<Cell> | undefined): readonly Value[] {
  if (value.kind === 'aggregate') return value.parts;
  if (value.kind === 'error') return value.wrapped;
  if (value.kind === 'interface') return value.held ? [value.held] : [];
  if (value.kind === 'table') return [...value.entries.values()].flat();
  const cell = 'target' in value ? value.target?.cell : undefined;
  if (!cell || !seen || seen.has(cell)) return [];
  seen.add(cell);
  return [cell.value];
}

/** Undefined when they are too many. `deep` also follows pointers, slices and maps. */
export function valuesWithin(root: Value, reach: 'shallow' | 'deep'): Value[] | undefined {
  const seen = reach === 'deep' ? new Set<Cell>() : undefined;
  const all = [root];
  for (let [start, nesting] = [0, 0]; start < all.length; nesting++) {
    const level = all.slice(start);
    start = all.length;
    for (const value of level) {
      for (const part of partsOf(value, seen)) all.push(part);
      if (all.length > MAX_VALUES || nesting > MAX_NESTING) return undefined;
    }
  }
  return all;
}
