/** The prefilter of `failed-result`. Nearly every status is tested by an `if` that the use lies outside of. */
import { contains } from '../../../../../shared/span';
import {
  isNilLiteral,
  isOverwritten,
  partitionPoint,
  someNode,
  type Binding,
  type Ident,
  type Node,
} from '../../../syntax';

/** With more, lowering the function once is cheaper than a look at each for every call. */
const MAX_MENTIONS = 100;
const MAX_COPIES = 1;

const setsFlag = (node: Node): boolean =>
  node.kind === 'Assign' &&
  node.values.some(
    (value) => value.kind === 'Ident' && (value.name === 'true' || value.name === 'false'),
  );

/** Whether a mention of a status may take part in a test that the use stands behind. */
function mayGuard(mention: Ident, use: Ident): boolean {
  if (isOverwritten(mention)) return false;
  const { parent } = mention;
  const isNot = parent?.kind === 'Unary' && parent.operator === '!';
  const isFailure =
    isNot || (parent?.kind === 'Binary' && parent.operator === '!=' && isNilLiteral(parent.right));
  let test: Node = isFailure ? parent : mention;
  let isOneReason = false;
  for (; test.parent?.kind === 'Binary' && test.parent.operator === '||'; test = test.parent)
    isOneReason = true;
  const branch = test.parent;
  if (isFailure && branch?.kind === 'If' && branch.condition === test) {
    const isOnlyMention = mention.binding?.references.every(
      (each) => each === mention || !contains(test, each),
    );
    if (contains(branch.body, use)) return !isOneReason || !isOnlyMention;
    return (!!branch.else && !contains(branch.else, use)) || someNode(branch.body, setsFlag);
  }
  // What is only returned or handed to a call that is a statement decides nothing.
  let outer: Node = mention;
  while (outer.parent?.kind === 'Call' || outer.parent?.kind === 'Selector') outer = outer.parent;
  return outer.parent?.kind !== 'Return' && outer.parent?.kind !== 'ExprStmt';
}

/** Whether every way to the use, after this point, has given the variable a new value. */
function isReplacedAt(mention: Ident, use: Ident): boolean {
  const statement = mention.parent;
  if (statement?.kind !== 'Assign' || !isOverwritten(mention) || statement.end > use.start)
    return false;
  const { parent } = statement;
  const scope = parent?.kind === 'If' && parent.init === statement ? parent.parent : parent;
  return !!scope && 'statements' in scope && contains(scope, use);
}

/** Whether a status that is set at an offset may be tested on the way to the use. */
function mayBeTested({ references }: Binding, from: number, use: Ident): boolean {
  const first = partitionPoint(references, ({ start }) => start < from);
  const mentions = references.slice(first, first + MAX_MENTIONS);
  // An assignment takes effect after the mentions on its right.
  let until = use.start;
  for (const each of mentions) {
    if (each.end > until) return false;
    if (mayGuard(each, use)) return true;
    if (isReplacedAt(each, use)) until = Math.min(until, each.parent?.end ?? until);
  }
  return mentions.length === MAX_MENTIONS;
}

/** Whether a statement gives a variable one of several results, or a copy, that may have failed by the use. */
function maySet(target: Ident, use: Ident, copies: number): boolean {
  const { parent } = target;
  const targets =
    parent?.kind === 'Assign' ? parent.targets : parent?.kind === 'ValueSpec' ? parent.names : [];
  const position = targets.indexOf(target);
  if (!parent || !('values' in parent) || position < 0) return false;
  const [copied, status] = [parent.values[position], targets.at(-1)];
  if (parent.values.length === targets.length)
    return copied?.kind === 'Ident' && mayHoldFailure(copied.binding, use, copies + 1);
  const binding = status?.kind === 'Ident' && status !== target ? status.binding : undefined;
  return !!binding && mayBeTested(binding, parent.end, use);
}

function mayHoldFailure(binding: Binding | undefined, use: Ident, copies: number): boolean {
  if (!binding) return false;
  if (binding.references.length > MAX_MENTIONS || copies > MAX_COPIES) return true;
  const sets = (each: Ident) => maySet(each, use, copies);
  return sets(binding.ident) || binding.references.some(sets);
}

export const mayHaveFailed = (use: Ident): boolean => mayHoldFailure(use.binding, use, 0);
