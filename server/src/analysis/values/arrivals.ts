/** The definitions of a variable that reach a point, each with what the branches on its way have found. */
import { versionAt, type BasicBlock, type Instruction, type Value, type Variable } from '../../ir';
import { guardsFrom, testsOnEdge, type Guard } from './conditions';

/** A guard, and the version that the variable had when it was passed. */
export interface Passed {
  readonly guard: Guard;
  readonly version: Value;
}

/** By definition, or by the entry of a closure. Each list holds on every path from there to the point. */
export function arrivalsAt(variable: Variable, at: Instruction): Map<Value, readonly Passed[]> {
  const found = new Map<Value, readonly Passed[]>();
  const pending: Value[] = [];
  const arrive = (
    version: Value,
    from: BasicBlock,
    later: readonly Passed[],
    edge: Guard[] = [],
  ) => {
    const own = [...edge, ...guardsFrom(from, version.block)].map((guard) => ({ guard, version }));
    const all = [...own, ...later];
    const earlier = found.get(version);
    const common = earlier?.filter((one) => all.some(({ guard }) => guard[0] === one.guard[0]));
    if (common && common.length === earlier?.length) return;
    found.set(version, common ?? all);
    pending.push(version);
  };
  arrive(versionAt(variable, at), at.block, []);
  for (let version = pending.pop(); version; version = pending.pop()) {
    const { block, op, operands } = version;
    for (const [position, from] of op === 'phi' ? block.predecessors.entries() : []) {
      const tests = testsOnEdge(from, block);
      arrive(
        operands[position] ?? version,
        from,
        found.get(version) ?? [],
        tests.length > 0 ? [[tests]] : [],
      );
    }
  }
  for (const version of found.keys()) if (version.op === 'phi') found.delete(version);
  return found;
}
