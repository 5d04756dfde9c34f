/** Whether what a local was given can still be there at a mention, judged by the shape of the code. */
import { contains } from '../../../../shared/span';
import { remember } from '../../packages';
import {
  enclosingFunction,
  withParens,
  type Assign,
  type Binding,
  type Ident,
  type Node,
  type Stmt,
} from '../../syntax';
import type { Verdict } from '../../types';
import { closuresAround, mayFollow } from '../definitions/order';
import { PerVariable } from '../definitions/per-variable';
import type { AccessPath } from '../effects/model';
import { isWithin } from './paths';

/** A variable that is assigned more often is not worth telling its values apart. */
const MAX_ASSIGNMENTS = 48;

interface Assignment {
  readonly node: Assign;
  /** The fields that it assigns to, as written. */
  readonly path: AccessPath;
}

function assignmentAt(mention: Ident): Assignment | undefined {
  let target = withParens(mention);
  let path = '';
  while (target.parent?.kind === 'Selector') {
    path += `.${target.parent.member.name}`;
    target = withParens(target.parent);
  }
  const node = target.parent;
  return node?.kind === 'Assign' && node.targets.includes(target) ? { node, path } : undefined;
}

const assignments = new PerVariable((_, mentions) =>
  mentions.map(assignmentAt).filter((each) => each !== undefined),
);

const statementsOf = (node: Node | undefined): readonly Stmt[] | undefined =>
  node && 'statements' in node ? node.statements : undefined;

const labelled = new WeakMap<Node, boolean>();

/** A `goto` can lead to a label from anywhere in its block. */
const hasLabel = (node: Node): boolean =>
  remember(
    labelled,
    node,
    () => statementsOf(node)?.some(({ kind }) => kind === 'Labeled') ?? false,
  );

/** Whether every way to a later node leads through a statement. */
function dominates(statement: Node, later: Node): boolean {
  const { parent } = statement;
  if (!parent || !contains(parent, later)) return false;
  return 'init' in parent ? parent.init === statement : !!statementsOf(parent) && !hasLabel(parent);
}

/**
 * `store` put the value at `path` in the variable; undefined stands for the declaration. The answer
 * is unknown where an assignment between them may have replaced it.
 */
export function reaches(
  binding: Binding,
  store: Node | undefined,
  path: AccessPath,
  mention: Ident,
): Verdict {
  const since = store?.kind === 'Assign' ? store.end : (store ?? binding.ident).start;
  if (store && mention.start < since && !mayComeRound(store, mention, binding)) return 'no';
  const all = assignments.of(binding);
  if (all.length > MAX_ASSIGNMENTS) return 'unknown';
  let verdict: Verdict = 'yes';
  for (const { node, path: assigned } of all) {
    if (node === store || !isWithin(path, assigned) || node.end > mention.start) continue;
    // A loop's post statement is written before its body, and runs after it.
    const isPost =
      node.parent?.kind === 'For' &&
      node.parent.post === node &&
      contains(node.parent.body, mention);
    const isBetween = node.start >= since && !isPost;
    const isSurely =
      assigned === '' &&
      dominates(node, mention) &&
      enclosingFunction(node) === enclosingFunction(store ?? binding.ident);
    const comesRound =
      mention.start < since && enclosingFunction(mention) === enclosingFunction(node);
    if (isSurely && (isBetween || (comesRound && isInSameLoop(node, mention)))) return 'no';
    if (isBetween) verdict = 'unknown';
  }
  return verdict;
}

/** Whether a mention can run after a store that is written after it. */
const mayComeRound = (store: Node, mention: Ident, binding: Binding): boolean =>
  closuresAround(store, binding).length > 0 || mayFollow(store, mention, binding);

/** Whether no loop brings control back to a mention without passing a statement before it. */
function isInSameLoop(statement: Node, mention: Ident): boolean {
  for (let node = mention.parent; node && node !== statement.parent; node = node.parent) {
    if (node.kind === 'For' || node.kind === 'Range' || hasLabel(node)) return false;
  }
  return statement.parent?.kind !== 'For';
}

/** Whether the function goes on to assign to the same fields, at once or in a closure. */
export function isReplacedLater(binding: Binding, store: Node, path: AccessPath): boolean {
  return assignments.of(binding).some(({ node, path: assigned }) => {
    if (node === store || assigned === '' || !isWithin(path, assigned)) return false;
    const follows = node.start > store.start && !!node.parent && contains(node.parent, store);
    return follows || enclosingFunction(node) !== enclosingFunction(store);
  });
}
