/** Branches that the graph lets one path take, and the program does not. */
import { isAmong } from '../../../../shared/kinds';
import { sourceOf, type BasicBlock, type Instruction, type Value } from '../../ir';
import { libraryCall } from '../library';
import { isBuiltIn, isNilConstant, termOf, testsFrom, truthOf, type Test } from '../values';

/** `if isOld { Put(x) }; if isNew { use(x) }`: nothing shows that both flags are ever set. */
function areUnderOtherFlags(cause: Instruction, use: Instruction): boolean {
  const flagsOf = ({ block }: Instruction) =>
    [...testsFrom(block)]
      .filter(
        ({ relation, holds, left }) =>
          relation === 'true' && holds && isAmong(sourceOf(left).op, 'field', 'parameter'),
      )
      .map(({ left }) => termOf(left));
  const [first, second] = [flagsOf(cause), flagsOf(use)];
  return (
    first.some((flag) => !second.includes(flag)) && second.some((flag) => !first.includes(flag))
  );
}

/** Whether a value is nil, where the instruction that makes it shows that. */
function isNil(value: Value): boolean | undefined {
  if (value.op === 'zero' || isNilConstant(value)) return true;
  const isMade =
    isAmong(value.op, 'address', 'composite') ||
    isBuiltIn(value, 'make', 'new') ||
    (value.op === 'call' && libraryCall(value.file, value.node)?.neverNil);
  return isMade ? false : undefined;
}

/** The ways into a join that a test on one of its φ-nodes rules out, by their positions. */
function waysRuledOutBy({ relation, left, right, holds }: Test): [BasicBlock, number][] {
  const phi = sourceOf(left);
  const outcomeOf = relation === 'true' ? truthOf : isNilConstant(right) ? isNil : undefined;
  if (phi.op !== 'phi' || !outcomeOf) return [];
  return phi.operands.flatMap((operand, position): [BasicBlock, number][] =>
    outcomeOf(sourceOf(operand)) === !holds ? [[phi.block, position]] : [],
  );
}

/** `if c { out, lent = own, true }`: from then on, `out == nil` and `lent` never both hold. */
function needOtherWays(first: Instruction, second: Instruction): boolean {
  const ruledOut = [...testsFrom(first.block), ...testsFrom(second.block)].flatMap(waysRuledOutBy);
  return ruledOut.some(([join]) =>
    join.predecessors.every(
      // The head of a loop may be entered again between the two.
      ({ index }, way) =>
        index < join.index && ruledOut.some(([block, each]) => block === join && each === way),
    ),
  );
}

export const mayExcludeEachOther = (first: Instruction, second: Instruction): boolean =>
  areUnderOtherFlags(first, second) || needOtherWays(first, second);
