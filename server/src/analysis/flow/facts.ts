/** The usual state of an analysis: a small map that is copied when it changes. */

export type Facts<Key, Value> = ReadonlyMap<Key, Value>;

export const NO_FACTS: Facts<never, never> = new Map<never, never>();

/** Beyond this the oldest fact is forgotten, so that a step's cost does not grow with the function. */
const MAX_FACTS = 128;

/** Sets a fact or, given undefined, forgets it. A missing fact must mean that nothing is known. */
export function withFact<Key, Value>(
  facts: Facts<Key, Value>,
  key: Key,
  value: Value | undefined,
): Facts<Key, Value> {
  if (facts.get(key) === value) return facts;
  const next = new Map(facts);
  next.delete(key);
  if (value !== undefined) next.set(key, value);
  for (const oldest of next.keys()) {
    if (next.size <= MAX_FACTS) break;
    next.delete(oldest);
  }
  return next;
}

/** Replaces each fact, and forgets those for which `change` gives undefined. */
export function mapFacts<Key, Value>(
  facts: Facts<Key, Value>,
  change: (value: Value, key: Key) => Value | undefined,
): Facts<Key, Value> {
  if (facts.size === 0) return facts;
  let next: Map<Key, Value> | undefined;
  for (const [key, value] of facts) {
    const changed = change(value, key);
    if (changed === value) continue;
    next ??= new Map(facts);
    if (changed === undefined) next.delete(key);
    else next.set(key, changed);
  }
  return next ?? facts;
}

/** The join for what must hold on every path. `merge` may reconcile two values that differ. */
export function commonFacts<Key, Value>(
  a: Facts<Key, Value>,
  b: Facts<Key, Value>,
  merge?: (a: Value, b: Value) => Value | undefined,
): Facts<Key, Value> {
  if (a === b) return a;
  return mapFacts(a, (value, key) => {
    const other = b.get(key);
    return other === value || other === undefined ? other : merge?.(value, other);
  });
}

/** The join for what may hold on some path. Without `merge`, the first of two values is kept. */
export function allFacts<Key, Value>(
  a: Facts<Key, Value>,
  b: Facts<Key, Value>,
  merge?: (a: Value, b: Value) => Value,
): Facts<Key, Value> {
  if (a === b) return a;
  let next: Map<Key, Value> | undefined;
  for (const [key, value] of b) {
    const own = a.get(key);
    if (own === value || (own === undefined && (next ?? a).size >= MAX_FACTS)) continue;
    const merged = own === undefined ? value : (merge?.(own, value) ?? own);
    if (merged !== own) (next ??= new Map(a)).set(key, merged);
  }
  return next ?? a;
}

export function sameFacts<Key, Value>(
  a: Facts<Key, Value>,
  b: Facts<Key, Value>,
  same?: (a: Value, b: Value) => boolean,
): boolean {
  if (a === b) return true;
  if (a.size !== b.size) return false;
  for (const [key, value] of a) {
    const other = b.get(key);
    if (other !== value && (other === undefined || !same?.(value, other))) return false;
  }
  return true;
}
