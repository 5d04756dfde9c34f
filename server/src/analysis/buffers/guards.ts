/** Paths that the graph has but the program never takes, because two conditions go together. */
import {
  isOverwritten,
  lastName,
  someNode,
  unparen,
  walk,
  type Binding,
  type Expr,
  type Node,
} from '../../syntax';
import { contains } from '../../../../shared/span';
import { rootVariableOf } from '../aliases';

interface Guard {
  readonly condition: Expr;
  readonly holds: boolean;
}

/** Only the nearest conditions are compared, so that a long `else if` chain stays cheap. */
const MAX_GUARDS = 16;

function addGuard(guards: Guard[], written: Expr, holds: boolean): void {
  const condition = unparen(written);
  if (guards.length >= MAX_GUARDS) return;
  if (condition.kind === 'Unary' && condition.operator === '!') {
    addGuard(guards, condition.operand, !holds);
  } else if (condition.kind === 'Binary' && condition.operator === (holds ? '&&' : '||')) {
    addGuard(guards, condition.right, holds);
    addGuard(guards, condition.left, holds);
  } else {
    guards.push({ condition, holds });
  }
}

function leaves(statement: Node | undefined): boolean {
  return statement?.kind === 'Return' || statement?.kind === 'Branch';
}

/** The conditions around a node, and those of the early exits just before it. */
function guardsOf(node: Node): Guard[] {
  const guards: Guard[] = [];
  for (let inner = node; inner.parent && guards.length < MAX_GUARDS; inner = inner.parent) {
    const outer = inner.parent;
    if (outer.kind === 'If' && (inner === outer.body || inner === outer.else)) {
      addGuard(guards, outer.condition, inner === outer.body);
    }
    const siblings: readonly Node[] = outer.kind === 'Block' ? outer.statements : [];
    const position = siblings.indexOf(inner);
    for (const earlier of siblings.slice(Math.max(0, position - MAX_GUARDS), position)) {
      if (earlier.kind === 'If' && leaves(earlier.body.statements.at(-1))) {
        addGuard(guards, earlier.condition, false);
      }
    }
  }
  return guards;
}

function variablesOf({ condition }: Guard): Binding[] {
  const variables: Binding[] = [];
  walk(condition, (node) => {
    if (node.kind === 'Ident' && node.binding) variables.push(node.binding);
    return true;
  });
  return variables;
}

/** The variables that decide whether a node runs, once `within` does. */
export function variablesGuarding(node: Node, within: Node): Binding[] {
  return guardsOf(node)
    .filter(({ condition }) => contains(within, condition))
    .flatMap(variablesOf);
}

/** Equal for conditions that are written alike. `a != b` is taken as `a == b` turned round. */
function claimOf({ condition, holds }: Guard): { text: string; holds: boolean } {
  const negated = condition.kind === 'Binary' && condition.operator === '!=';
  const words: string[] = [];
  walk(condition, (node) => {
    if ('operator' in node) words.push(negated && node === condition ? '==' : node.operator);
    else
      words.push(
        node.kind === 'Ident' ? node.name : node.kind === 'BasicLit' ? node.raw : node.kind,
      );
    return true;
  });
  return { text: words.join(' '), holds: holds !== negated };
}

export function enclosingLoop(node: Node): Node | undefined {
  let outer = node.parent;
  while (outer && outer.kind !== 'For' && outer.kind !== 'Range') outer = outer.parent;
  return outer;
}

/** Whether a variable is the same one in each round of a loop. */
export const outlastsRounds = (loop: Node, variable: Node): boolean =>
  !contains(loop.kind === 'For' ? loop.body : loop, variable);

function contradicts(first: Guard, second: Guard): boolean {
  const [a, b] = [claimOf(first), claimOf(second)];
  if (a.text !== b.text || a.holds === b.holds || first.condition === second.condition)
    return false;
  const [earlier, later] = [variablesOf(first), variablesOf(second)];
  return earlier.every((variable, position) => variable === later[position]);
}

/** Whether the branch that holds `event` sets a flag that `guard` tests, and `guard` lies outside it. */
function isFlaggedBy(event: Node, guard: Guard): boolean {
  let branch = event.parent;
  while (branch && !('statements' in branch)) branch = branch.parent;
  const { condition } = guard;
  const isNilTest =
    condition.kind === 'Binary' &&
    condition.right.kind === 'Ident' &&
    condition.right.name === 'nil';
  const tested = isNilTest ? condition.left : condition;
  const flag = tested.kind === 'Ident' ? tested.binding : undefined;
  if (!branch || !flag || contains(branch, guard.condition)) return false;
  // A variable that gets a call's error says nothing of the branch.
  const isMade = ({ parent }: Node) =>
    parent?.kind === 'Assign' &&
    parent.values.some((each) => each.kind === 'Call' && lastName(each) === 'make');
  return flag.references.some(
    (use) => isOverwritten(use) && contains(branch, use) && (!isNilTest || isMade(use)),
  );
}

/** Whether the conditions on the way suggest that `later` never runs once `event` has. */
export function areExclusive(event: Node, later: Node): boolean {
  const around = guardsOf(event);
  return guardsOf(later).some(
    (guard) => isFlaggedBy(event, guard) || around.some((other) => contradicts(other, guard)),
  );
}

/** Whether the conditions on the way say that `event` has run whenever `later` does. */
export function goTogether(event: Node, later: Node): boolean {
  const around = guardsOf(later);
  const own = guardsOf(event).filter((guard) => !around.some((each) => isSame(each, guard)));
  const isImplied = (guard: Guard) =>
    around.some((other) => contradicts(guard, { ...other, holds: !other.holds }));
  return own.length > 0 && own.every(isImplied);
}

const isSame = (a: Guard, b: Guard): boolean => a.condition === b.condition && a.holds === b.holds;

/** The conditions that decide whether a node runs, those of a `switch` included. */
export function conditionsOn(node: Node): Expr[] {
  const conditions = guardsOf(node).map(({ condition }) => condition);
  for (let inner = node.parent; inner; inner = inner.parent) {
    if (inner.kind !== 'CaseClause' || inner.parent?.kind !== 'Switch') continue;
    conditions.push(...(inner.parent.tag ? [inner.parent.tag] : inner.values));
  }
  return conditions;
}

const measures = (node: Node): boolean =>
  node.kind === 'Call' && /^(len|cap|Len|Cap)$/.test(lastName(node));

/** Whether a condition asks how large something is, or whether `subject` is nil. */
export function isAboutSize(condition: Expr, subject: Expr): boolean {
  if (condition.kind === 'Binary' && /^(&&|\|\|)$/.test(condition.operator)) {
    return [condition.left, condition.right].every((each) => isAboutSize(unparen(each), subject));
  }
  if (condition.kind === 'Binary' && condition.right.kind === 'Ident') {
    const root = rootVariableOf(condition.left)?.binding;
    const isItself = condition.left.kind === 'Ident' || condition.left.kind === subject.kind;
    if (condition.right.name === 'nil')
      return isItself && root === rootVariableOf(subject)?.binding;
  }
  return someNode(condition, (node) => {
    const declaration = node.kind === 'Ident' ? node.binding?.declaration : undefined;
    return measures(node) || (declaration?.kind === 'Assign' && declaration.values.some(measures));
  });
}

/**
 * Whether `later` runs only on some outcome of the call that is given `argument`, and so perhaps only
 * where that call has declined it. Getting past the check of its error is no such outcome.
 */
export function dependsOnOutcome(later: Node, { parent: call }: Node): boolean {
  const targets = call?.parent?.kind === 'Assign' ? call.parent.targets : [];
  const results = targets.map((each) => each.kind === 'Ident' && each.binding);
  return guardsOf(later).some((guard) => {
    const { condition, holds } = guard;
    if (!holds && condition.kind === 'Binary' && condition.operator === '!=') return false;
    if (call && contains(condition, call)) return true;
    return variablesOf(guard).some((variable) => results.includes(variable));
  });
}
