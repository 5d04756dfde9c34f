/** What a function has done to one of its parameters by the time it passes it on. */
import { contains } from '../../../shared/span';
import {
  isOverwritten,
  withParens,
  type Assign,
  type Binding,
  type Call,
  type Expr,
  type Node,
} from '../syntax';

export interface Reassignment {
  readonly assignment: Assign;
  readonly value: Expr;
  /** It runs exactly once on every way to the call. */
  readonly certain: boolean;
}

/** The assignments that come before a use, or undefined if one of them cannot be followed. */
export function reassignmentsBefore(binding: Binding, use: Node): Reassignment[] | undefined {
  const found: Reassignment[] = [];
  for (const reference of binding.references) {
    if (reference.start >= use.start) break;
    if (!isOverwritten(reference)) continue;
    const assignment = withParens(reference).parent;
    if (assignment?.kind !== 'Assign') return undefined;
    if (contains(assignment, use)) continue;
    const value = assignment.values[assignment.targets.indexOf(withParens(reference))];
    if (!value || assignment.values.length !== assignment.targets.length) return undefined;
    found.push({ assignment, value, certain: contains(assignment.parent, use) });
  }
  return found;
}

function isLenCall(node: Node | undefined): node is Call {
  return node?.kind === 'Call' && node.callee.kind === 'Ident' && node.callee.name === 'len';
}

export interface Test {
  /** True where the length is looked at, not the value. */
  readonly ofLength: boolean;
  /** What it is compared with. */
  readonly against: readonly Expr[];
}

function isLoopCondition(comparison: Node): boolean {
  let outer = comparison;
  while (outer.parent?.kind === 'Binary' || outer.parent?.kind === 'Paren') outer = outer.parent;
  return outer.parent?.kind === 'For';
}

/** The comparisons and switches on a parameter that could steer around a call. */
export function testsBefore(binding: Binding, call: Call): Test[] {
  const tests: Test[] = [];
  for (const reference of binding.references) {
    if (reference.start >= call.start) break;
    const ofLength = isLenCall(reference.parent);
    const subject = withParens(isLenCall(reference.parent) ? reference.parent : reference);
    const { parent } = subject;
    if (parent?.kind === 'Switch') {
      tests.push({ ofLength, against: parent.clauses.flatMap((clause) => clause.values) });
    } else if (parent?.kind === 'Binary' && /^[=!]=|^[<>]=?$/.test(parent.operator)) {
      if (isLoopCondition(parent)) continue;
      tests.push({ ofLength, against: [parent.left === subject ? parent.right : parent.left] });
    } else if (ofLength && parent?.kind === 'Assign') {
      // `if n := len(args); n > 0`
      tests.push({ ofLength, against: [] });
    }
  }
  return tests;
}
