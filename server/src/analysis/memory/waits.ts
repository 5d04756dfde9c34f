/** Whether code blocks until other goroutines have got somewhere. Taking a lock is no such wait. */
import type { Call, Func, Instruction } from '../../ir';
import { coreType, isNamed, type Declared, type Verdict } from '../../types';
import { formOf, functionAt } from '../form';
import { isStandardCall, libraryCall, libraryFunctionOf } from '../library';
import { agreementOf, Memo, someOf, Summary } from '../summaries';
import { isInSight, targetOf } from './inputs';
import { hasKind } from './paths';
import { isConversion } from './steps';

/** A wait is seldom wrapped more than twice, and every call of a body must be looked at. */
const MAX_DEPTH = 3;

/** Channel operations come first, as calls cost more to judge. */
function candidatesIn({ blocks }: Func): Instruction[] {
  const all = blocks.flatMap(({ instructions }) => instructions);
  const isChannelOperation = ({ op }: Instruction) =>
    op === 'receive' || op === 'next' || op === 'unknown';
  return [...all.filter(isChannelOperation), ...all.filter(({ op }) => op === 'call')];
}

const bodyWaits = (fn: Func | undefined, depth: number): Verdict =>
  fn ? someOf(candidatesIn(fn), (each) => waits(each, depth - 1)) : 'unknown';

const summary = new Summary<Declared, Verdict, number>({
  compute: (fn, depth) => bodyWaits(formOf(fn), depth),
  unknown: 'unknown',
});

function callWaits(call: Call, depth: number): Verdict {
  const { file, node, operands } = call;
  const target = targetOf(file, node);
  if ('name' in target && target.waits) return 'yes';
  if (isStandardCall(file, node) && file.calleeOf(node)?.kind !== 'field') {
    // The library knows nothing of the caller's goroutines, but may run a callback that does.
    const isStarted = 'name' in target && target.effects.some(({ kind }) => kind === 'share');
    const mayWait = (each: Instruction) =>
      each.op === 'closure' && bodyWaits(each.body, depth) !== 'no';
    return !isStarted && operands.some(mayWait) ? 'unknown' : 'no';
  }
  if ('name' in target)
    return target.effects.some(({ kind }) => kind === 'close' || kind === 'flush')
      ? 'unknown'
      : 'no';
  return agreementOf(target.functions, (callee) => {
    const listed = callee.kind === 'literal' ? undefined : libraryFunctionOf(callee);
    if (listed || depth <= 0) return listed ? (listed.waits ? 'yes' : 'no') : 'unknown';
    if (callee.kind !== 'literal') return summary.of(callee, depth);
    return isInSight(file, node, callee)
      ? bodyWaits(functionAt(file, callee.node), depth)
      : 'unknown';
  });
}

export function waits(instruction: Instruction, depth = MAX_DEPTH): Verdict {
  switch (instruction.op) {
    case 'receive':
      return instruction.isOptional ? 'no' : 'yes';
    case 'next':
      return hasKind(instruction.operands[0].type, 'chan') ? 'yes' : 'no';
    case 'call':
      if (instruction.timing === 'go' || isConversion(instruction)) return 'no';
      return callWaits(instruction, depth);
    default:
      return instruction.op === 'unknown' ? 'unknown' : 'no';
  }
}

/** A timer or a cancelled context says nothing of any other goroutine. */
export function isTimeout({ op, operands: [channel] }: Instruction): boolean {
  if (op !== 'receive') return false;
  if (channel.op === 'call' && libraryCall(channel.file, channel.node)?.cancels) return true;
  const shape = coreType(channel.type);
  return shape.kind === 'chan' && isNamed(shape.element, 'time', 'Time');
}

const lastWaits = new Memo<Func, Instruction | undefined>();

const timeOf = (each: Instruction): number =>
  each.op === 'call' && each.timing === 'defer' ? Number.MAX_SAFE_INTEGER : each.index;

/** Whether the function may wait after an instruction, and so outlast what it has started. */
export function isWaitedFor(start: Instruction): boolean {
  for (let at: Instruction | undefined = start; at; at = at.fn.closure) {
    const { fn, block } = at;
    const last = lastWaits.get(fn.file, fn, () =>
      candidatesIn(fn)
        .sort((a, b) => timeOf(b) - timeOf(a))
        .find((each) => waits(each) !== 'no'),
    );
    const isOtherCase =
      last?.block !== block && last?.block.predecessors[0] === block.predecessors[0];
    if (last && timeOf(last) > at.index && !(at.op === 'send' && isOtherCase)) return true;
  }
  return false;
}
