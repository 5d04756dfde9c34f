/** Paths that the graph has but the program never takes, because two conditions go together. */
import {
  conditionsOf,
  guardsOf,
  isOverwritten,
  lastName,
  someNode,
  unparen,
  walk,
  type Binding,
  type Condition,
  type Expr,
  type Node,
} from '../../syntax';
import { contains } from '../../../../shared/span';
import { rootVariableOf } from '../aliases';

/** Only the nearest conditions are compared, so that a long `else if` chain stays cheap. */
const MAX_GUARDS = 16;

const conditionsAround = (node: Node): Condition[] =>
  guardsOf(node, MAX_GUARDS).flatMap(conditionsOf).slice(0, MAX_GUARDS);

function variablesOf({ condition }: Condition): Binding[] {
  const variables: Binding[] = [];
  walk(condition, (node) => {
    if (node.kind === 'Ident' && node.binding) variables.push(node.binding);
    return true;
  });
  return variables;
}

/** The variables that decide whether a node runs, once `within` does. */
export function variablesGuarding(node: Node, within: Node): Binding[] {
  return conditionsAround(node)
    .filter(({ condition }) => contains(within, condition))
    .flatMap(variablesOf);
}

/** Equal for conditions that are written alike. `a != b` is taken as `a == b` turned round. */
function claimOf({ condition, holds }: Condition): { text: string; holds: boolean } {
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

function contradicts(first: Condition, second: Condition): boolean {
  const [a, b] = [claimOf(first), claimOf(second)];
  if (a.text !== b.text || a.holds === b.holds || first.condition === second.condition)
    return false;
  const [earlier, later] = [variablesOf(first), variablesOf(second)];
  return earlier.every((variable, position) => variable === later[position]);
}

/** Whether the branch that holds `event` sets a flag that `guard` tests, and `guard` lies outside it. */
function isFlaggedBy(event: Node, guard: Condition): boolean {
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
  const around = conditionsAround(event);
  return conditionsAround(later).some(
    (guard) => isFlaggedBy(event, guard) || around.some((other) => contradicts(other, guard)),
  );
}

/** Whether the conditions on the way say that `event` has run whenever `later` does. */
export function goTogether(event: Node, later: Node): boolean {
  const around = conditionsAround(later);
  const own = conditionsAround(event).filter(
    (guard) => !around.some((each) => isSame(each, guard)),
  );
  const isImplied = (guard: Condition) =>
    around.some((other) => contradicts(guard, { ...other, holds: !other.holds }));
  return own.length > 0 && own.every(isImplied);
}

const isSame = (a: Condition, b: Condition): boolean =>
  a.condition === b.condition && a.holds === b.holds;

/** The conditions that decide whether a node runs, those of a `switch` included. */
export function conditionsOn(node: Node): Expr[] {
  return guardsOf(node, MAX_GUARDS).flatMap((guard) => {
    const settled = conditionsOf(guard).map(({ condition }) => condition);
    return guard.tag ? [guard.tag] : settled.length > 0 ? settled : guard.values;
  });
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
  return conditionsAround(later).some((guard) => {
    const { condition, holds } = guard;
    if (!holds && condition.kind === 'Binary' && condition.operator === '!=') return false;
    if (call && contains(condition, call)) return true;
    return variablesOf(guard).some((variable) => results.includes(variable));
  });
}
