/** Whether a `time.Duration` is a length of time. Some hold a count, as `d / time.Second` does. */
import { sourceOf, type Value } from '../../ir';
import type { Expr } from '../../syntax';
import { calleeName, integerValueOf, type FileTypes, type Verdict } from '../../types';
import { valueOf } from '../form';
import { constantOf, termOf } from './conditions';

/** A smaller constant is a count. */
const LEAST_DURATION = 1_000_000n;

/** Not the conversion `time.Duration(n)`. */
const isOfClock = ({ file, node }: Value): boolean =>
  node.kind === 'Call' &&
  file.calleeOf(node)?.kind === 'func' &&
  /^(?:time|context)\./.test(calleeName(file, node) ?? '');

function byOrigin(value: Value): Verdict {
  const source = sourceOf(value);
  const constant = integerValueOf(constantOf(source));
  if (constant !== undefined) return constant < LEAST_DURATION ? 'no' : 'yes';
  if (source.op === 'parameter') return 'yes';
  if (source.op === 'operation') {
    if (source.operator === '/') return 'no';
    return source.operands.some((each) => byOrigin(each) === 'yes') ? 'yes' : 'unknown';
  }
  const call = source.op === 'extract' ? source.operands[0] : source;
  return call.op === 'call' && isOfClock(call) ? 'yes' : 'unknown';
}

export function isLengthOfTime(file: FileTypes, duration: Expr): Verdict {
  const value = valueOf(file, duration);
  if (!value) return 'unknown';
  const term = termOf(value);
  const users = value.fn.unit.instructions
    .filter((each) => each.op === value.op && termOf(each) === term)
    .flatMap((each) => each.users);
  // `timeout * time.Second` shows that it holds seconds.
  const isScaled = ({ op, node, operands }: Value) =>
    op === 'operation' &&
    node.kind === 'Binary' &&
    node.operator === '*' &&
    operands.some((each) => termOf(each) !== term && byOrigin(each) === 'yes');
  if (users.some(isScaled)) return 'no';
  const verdict = byOrigin(value);
  return verdict === 'unknown' && users.some((each) => each.op === 'call' && isOfClock(each))
    ? 'yes'
    : verdict;
}
