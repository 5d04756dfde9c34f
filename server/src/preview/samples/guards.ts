/** Which constants an expression can have where it is written, by the conditions around it. */
import { conditionsOf, guardsOf, someNode, textOf, type Expr, type Node } from '../../syntax';
import { compareConstants, type Constant, type FileTypes } from '../../types';

/** Only generated code nests or chains conditions further. */
const MAX_GUARDS = 100;

/** Leaves out what would make a message untrue, as a valid state does in "unknown state %v". */
export function* admittedAt(
  file: FileTypes,
  subject: Expr,
  candidates: Iterable<Constant>,
): Generator<Constant> {
  const text = textOf(file.source, subject);
  const isSubject = (node: Node | undefined) =>
    node?.kind === subject.kind &&
    node.end - node.start === text.length &&
    textOf(file.source, node) === text;
  const constantsOf = (exprs: readonly Expr[]) => exprs.flatMap((e) => file.constantOf(e) ?? []);

  const comparisons: { constants: Constant[]; holds: boolean }[] = [];
  let isTestedOtherwise = false;
  for (const guard of guardsOf(subject, MAX_GUARDS)) {
    if (isSubject(guard.tag)) comparisons.push({ ...guard, constants: constantsOf(guard.values) });
    for (const { condition: test, holds } of conditionsOf(guard)) {
      const compares = test.kind === 'Binary' && /^[=!]=$/.test(test.operator);
      const sides = compares ? [test.left, test.right] : [];
      const constants = sides.some(isSubject) ? constantsOf(sides) : [];
      if (compares && constants.length > 0) {
        comparisons.push({ constants, holds: holds === (test.operator === '==') });
      } else isTestedOtherwise ||= guard.encloses && someNode(test, isSubject);
    }
  }

  const required = comparisons.find(({ holds }) => holds);
  if (required) yield* required.constants;
  if (required || isTestedOtherwise) return;
  const excluded = comparisons.flatMap(({ constants }) => constants);
  for (const candidate of candidates) {
    if (!excluded.some((each) => compareConstants(each, candidate) === 0)) yield candidate;
  }
}
