/** Repeats one change of a local variable, on a copy of what it held. */
import { unparen, walk, type Assign, type Expr, type ValueSpec } from '../../syntax';
import { holdsReferences } from '../../analysis';
import { executeAssignment, targetOf } from '../interpreter/assignments';
import { evaluateCall } from '../interpreter/calls';
import { evaluate, evaluateSeveral } from '../interpreter/expressions';
import type { Frame } from '../interpreter/frame';
import { unknownResult } from '../interpreter/unknown-result';
import { isNil } from '../values/equality';
import { attempt, stop, Stop } from '../values/stop';
import { withDoubt, type Value } from '../values/value';
import { zeroOf } from '../values/zero';
import type { Change } from './changes';
import { rootOf } from './positions';

/** Whether the outcome depends on what the variable held before. */
export function buildsOnEarlier({ node, binding }: Change): boolean {
  if (node === binding.declaration || node.kind === 'Range') return false;
  if (node.kind !== 'Assign' || (node.operator !== '=' && node.operator !== ':=')) return true;
  let builds = false;
  for (const expr of [
    ...node.targets.filter((target) => unparen(target).kind !== 'Ident'),
    ...node.values,
  ]) {
    walk(expr, (each) => {
      builds ||= each.kind === 'Ident' && each.binding === binding;
      return !builds;
    });
  }
  return builds;
}

const refersToMemory = (value: Value): boolean => holdsReferences(value.type) && !isNil(value);

/** One of the values of a call, or of a form such as `v, ok`. */
function resultAt(frame: Frame, source: Expr, position: number, target: Expr): Value {
  const { evaluation } = frame;
  const results = attempt(() => evaluateSeveral(frame, source));
  if (results instanceof Stop) {
    if (results.why === 'depth') throw results;
    const { doubt } = unknownResult(frame, unparen(source), frame.typeOf(target), evaluation.doubt);
    evaluation.doubt = undefined;
    return { ...unknownResult(frame, target, frame.typeOf(target)), doubt };
  }
  const value = results[position] ?? stop();
  const isShared = refersToMemory(value) && results.filter(refersToMemory).length > 1;
  return withDoubt(value, isShared ? 'it may share memory with another result' : undefined);
}

/** Makes the stores into the one variable, and leaves the others alone. */
function store(frame: Frame, { binding }: Change, statement: Assign | ValueSpec): void {
  const { values } = statement;
  const written = statement.kind === 'Assign' ? statement.targets : statement.names;
  const stores = written.flatMap((expr, position) => {
    if (rootOf(expr)?.binding !== binding) return [];
    const target = targetOf(frame, expr);
    const source = values[values.length === written.length ? position : 0];
    if (!source) return [{ target, value: zeroOf(frame.typeOf(expr)) }];
    if (values.length === written.length)
      return [{ target, value: evaluate(frame, source, target.type) }];
    return [
      { target, value: values.length === 1 ? resultAt(frame, source, position, expr) : stop() },
    ];
  });
  for (const { target, value } of stores) target.set(value);
}

/** The frame holds the variable, unless this is its declaration. */
export function replay(frame: Frame, change: Change): void {
  const { node } = change;
  if (node.kind === 'Call') evaluateCall(frame, node);
  else if (node.kind === 'ValueSpec') store(frame, change, node);
  else if (node.kind === 'Assign' && /^:?=$/.test(node.operator)) store(frame, change, node);
  else if (node.kind === 'Assign' || node.kind === 'IncDec') executeAssignment(frame, node);
  else stop();
}
