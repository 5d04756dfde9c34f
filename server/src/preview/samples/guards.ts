/** Which constants an expression can have where it is written, by the conditions around it. */
import { contains } from '../../../../shared/span';
import { constantOf, guardsFrom, valueOf, type Test } from '../../analysis';
import type { Instruction } from '../../ir';
import { someNode, textOf, type Expr } from '../../syntax';
import { compareConstants, type Constant, type FileTypes } from '../../types';

/** Leaves out what would make a message untrue, as a valid state does in "unknown state %v". */
export function* admittedAt(
  file: FileTypes,
  subject: Expr,
  candidates: Iterable<Constant>,
): Generator<Constant> {
  const at = valueOf(file, subject);
  const text = textOf(file.source, subject);
  const isSubject = ({ node }: Pick<Instruction, 'node'>) =>
    node.kind === subject.kind &&
    node.end - node.start === text.length &&
    textOf(file.source, node) === text;
  const comparedBy = ({ relation, left, right }: Test) =>
    relation === '==' && right && isSubject(left) ? constantOf(right) : undefined;
  const excluded: Constant[] = [];
  let isTestedOtherwise = false;
  for (let point = at; point; point = point.fn.closure) {
    for (const guard of guardsFrom(point.block)) {
      const required = guard.map((tests) =>
        tests
          .filter(({ holds }) => holds)
          .map(comparedBy)
          .find(Boolean),
      );
      if (required.every((each) => each !== undefined)) return yield* required;
      for (const test of guard.length === 1 ? guard.flat() : []) {
        const constant = comparedBy(test);
        if (constant) excluded.push(constant);
        // A test that only leaves early says little of what gets past it.
        else
          isTestedOtherwise ||=
            isInBranch(subject, test) &&
            someNode(test.condition.node, (node) => isSubject({ node }));
      }
    }
  }
  if (isTestedOtherwise) return;
  for (const candidate of candidates) {
    if (!excluded.some((each) => compareConstants(each, candidate) === 0)) yield candidate;
  }
}

function isInBranch(subject: Expr, { condition }: Test): boolean {
  let branch = condition.node;
  while (branch.parent && !('statements' in branch) && !('statements' in branch.parent))
    branch = branch.parent;
  return contains(branch, subject);
}
