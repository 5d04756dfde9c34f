/** Whether an error may well be nil where it is used: on one way into a branch, or for want of any test. */
import { versionAt, type Component, type Value } from '../../ir';
import { lastName, type Ident, type Node } from '../../syntax';
import { isError, type Declared, type FileTypes } from '../../types';
import { formOf, valueOf } from '../form';
import { depthFor, Summary } from '../summaries';
import { guardsFrom, isMadeOf, isNilConstant, spelledOut, type Test } from './conditions';
import { nilnessOf, unconverted } from './nil';

/** Helpers that only pass on another's outcome are stacked two or three deep. */
const MAX_DEPTH = 4;

export interface NilSide {
  /** The test that leads in although the error is nil. */
  readonly test: Node;
  /** False where that way has not tested the error, or only guards against a broken callee. */
  readonly isSure: boolean;
}

const isComponent = (value: Value): value is Component => value.op === 'extract';

/** A message that is put aside before the error is tested may be dropped if there is none. */
function isMadeAhead(mention: Value): boolean {
  const { condition } = mention.block;
  const isKept = mention.users.some(({ users }) => users.some(({ op }) => op === 'define'));
  const source = unconverted(mention);
  return isKept && !!condition?.operands.some((each) => unconverted(each) === source);
}

/** `err != nil || n < 0`, where nothing since has told the two apart. */
export function nilSideAt(file: FileTypes, use: Ident): NilSide | undefined {
  const mention = valueOf(file, use);
  if (!mention || nilnessOf(mention, mention) || isMadeAhead(mention)) return undefined;
  const source = unconverted(mention);
  const isOfError = ({ left, right }: Test) => isNilConstant(right) && unconverted(left) === source;
  const isDefensive = ({ left, right, holds }: Test) =>
    [left, right ?? left].map(unconverted).some((tested) => {
      const [maker] = source.operands;
      if (!isComponent(tested) || tested === source || tested.operands[0] !== maker) return false;
      // A reader or a writer that falls short says so with an error.
      const isCount = maker.op === 'call' && /^(?:Read|Write|Copy)/.test(lastName(maker.node));
      return isCount || (holds && isNilConstant(right));
    });
  // A nearer branch may choose between the two by a flag.
  const [nearestGuard = [], ...earlier] = guardsFrom(mention.block, source.block);
  const guard = spelledOut(nearestGuard);
  if (!guard.some((tests) => tests.some((test) => isOfError(test) && !test.holds)))
    return undefined;
  // An earlier branch may have ruled that side out.
  const isAboutError = ({ condition }: Test) => isMadeOf(condition, (each) => each === source);
  if (earlier.flat(2).some(isAboutError)) return undefined;
  const sides = guard.flatMap((tests): NilSide[] => {
    const [nearest] = tests;
    const own = tests.find(isOfError);
    // Such as `errors.Is(err, target)` or `err == io.EOF`.
    const asksError = ({ condition }: Test) =>
      condition.operands.some((each) => unconverted(each) === source);
    // A branch that asks for nil in so many words expects it.
    if (!nearest || nearest === own || (own ? !own.holds : tests.some(asksError))) return [];
    const { node } = nearest.relation === 'true' ? nearest.left : nearest.condition;
    return [{ test: node, isSure: !!own && !isDefensive(nearest) }];
  });
  return sides.find(({ isSure }) => isSure) ?? sides[0];
}

function maySucceed(error: Value, depth: number): boolean {
  const call = isComponent(error) ? error.operands[0] : error;
  if (call.op !== 'call') return false;
  // A helper that is given an error is as likely to pass it on.
  if (call.operands.slice(1).some(({ type }) => isError(type) === 'yes')) return false;
  const callee = call.file.calleeOf(call.node);
  if (callee?.kind === 'interfaceMethod') return callee.name === 'Close' || isComponent(error);
  return callee?.kind === 'func' && depth > 0 && returnsNil.of(callee, depthFor(callee, depth));
}

/** Whether some `return` gives nil as the last result. */
const returnsNil: Summary<Declared, boolean, number> = new Summary({
  compute: (fn: Declared, depth: number): boolean =>
    (formOf(fn)?.returns ?? []).some((exit) => {
      const last = exit.operands.at(-1);
      if (!last) return false;
      const known = nilnessOf(last, exit);
      if (known) return known.isNil;
      const source = unconverted(last);
      const ways = source.op === 'phi' ? source.operands.map(unconverted) : [source];
      return ways.some((way) => way.op === 'zero' || maySucceed(way, depth - 1));
    }),
  unknown: false,
});

/** What a variable was given earlier in the same block, if nothing has looked at it since. */
function unseenValueOf(mention: Value): Value | undefined {
  if (mention.op !== 'local') return mention;
  const version = versionAt(mention.variable, mention);
  if (version.op !== 'define' || version.block !== mention.block) return undefined;
  const isSeen = mention.variable.mentions.some(
    ({ index }) => index > version.index && index < mention.index,
  );
  // A clause of a type switch is given what the switch has tested.
  const [given] = version.operands;
  return isSeen || given.block !== mention.block ? undefined : unseenValueOf(given);
}

/** The call that has just given this error, where it can succeed and nothing has looked at the outcome. */
export function untestedCallAt(file: FileTypes, use: Ident): Node | undefined {
  const mention = valueOf(file, use);
  const error = mention && unseenValueOf(mention);
  if (!error || isMadeAhead(mention) || !maySucceed(error, MAX_DEPTH)) return undefined;
  return (isComponent(error) ? error.operands[0] : error).node;
}
