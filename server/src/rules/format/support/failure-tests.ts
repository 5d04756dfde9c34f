/** The prefilter of `failed-result`. Nearly every status is tested by an `if` that the use lies outside of. */
import { contains } from '../../../../../shared/span';
import { isNilLiteral, isOverwritten, someNode, type Ident, type Node } from '../../../syntax';

/** With more, lowering the function once is cheaper than a look at each for every call. */
const MAX_MENTIONS = 100;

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

/** Whether a statement gives a variable one of several results, or a copy, that may have failed by the use. */
function maySet(target: Ident, use: Ident): boolean {
  const { parent } = target;
  const targets =
    parent?.kind === 'Assign' ? parent.targets : parent?.kind === 'ValueSpec' ? parent.names : [];
  const position = targets.indexOf(target);
  if (!parent || !('values' in parent) || position < 0) return false;
  const [copied, status] = [parent.values[position], targets.at(-1)];
  if (parent.values.length === targets.length) return copied?.kind === 'Ident' && !!copied.binding;
  const mentions =
    (status?.kind === 'Ident' && status !== target && status.binding?.references) || [];
  return (
    mentions.length > MAX_MENTIONS ||
    mentions.some(
      (each) => each.start >= parent.end && each.end <= use.start && mayGuard(each, use),
    )
  );
}

export function mayHaveFailed(use: Ident): boolean {
  const { binding } = use;
  if (!binding || binding.references.length > MAX_MENTIONS) return binding !== undefined;
  return maySet(binding.ident, use) || binding.references.some((each) => maySet(each, use));
}
