/** The facts that go with a value when it is assigned, sent or passed. */
import type { Expr } from '../../syntax';
import { isWithin, stepCount, type Alias } from '../aliases';
import type { AccessPath } from '../effects';
import type { Facts } from '../flow';

export interface Carried<Value> {
  readonly alias: Alias;
  /** Where the fact lies inside the value. */
  readonly path: AccessPath;
  readonly value: Value;
}

/** A value that is put inside itself in a loop would nest for ever. */
const MAX_PATH_STEPS = 6;

/** `locate` says under which path the facts about an alias's source are filed. */
export function carriedBy<Value>(
  aliases: readonly Alias[],
  facts: Facts<AccessPath, Value>,
  locate: (source: Expr) => AccessPath | undefined,
): Carried<Value>[] {
  const carried: Carried<Value>[] = [];
  for (const alias of facts.size > 0 ? aliases : []) {
    const source = alias.certain ? locate(alias.source) : undefined;
    if (source === undefined) continue;
    const outer = source + alias.from;
    for (const [holder, value] of facts) {
      if (!isWithin(holder, outer)) continue;
      const path = alias.into + holder.slice(outer.length);
      if (stepCount(path) < MAX_PATH_STEPS) carried.push({ alias, path, value });
    }
  }
  return carried;
}
