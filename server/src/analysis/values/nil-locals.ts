/** Which locals are nil at a call: always, or the first time that it runs. */
import { enclosingFunction, type Call, type Node } from '../../syntax';
import type { FileTypes } from '../../types';
import { nilnessAtCalls, type Nilness } from '../definitions';
import { NilAnalysis } from '../definitions/nilness';
import { statesBefore, type FunctionNode, type Step } from '../flow';
import { Memo } from '../summaries';

const analysed = new Memo<FunctionNode, ReadonlyMap<Node, Nilness>>();

/** On every path to the call. */
export function nilnessAt(file: FileTypes, call: Call): Nilness | undefined {
  const owner = enclosingFunction(call);
  return owner && analysed.get(file, owner, () => nilnessAtCalls(file, owner)).get(call);
}

/** On every path that has not been through the call before. */
export function nilnessAtFirstRun(file: FileTypes, call: Call): Nilness | undefined {
  const owner = enclosingFunction(call);
  if (!owner) return undefined;
  const nilness = new NilAnalysis(file, owner);
  const untilCall = {
    entry: nilness.entry,
    join: nilness.join.bind(nilness),
    equal: nilness.equal.bind(nilness),
    refine: nilness.refine.bind(nilness),
    transfer: (known: Nilness, step: Step) =>
      step.node === call ? undefined : nilness.transfer(known, step),
  };
  return statesBefore(file, owner, untilCall, (node) => node === call).get(call);
}
