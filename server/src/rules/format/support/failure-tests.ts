/** The prefilter of `failed-result`. Nearly every status is tested by an `if` that the use lies outside of. */
import { contains } from '../../../../../shared/span';
import { definitionsOf, storesOf, type Definition } from '../../../ir';
import {
  isNilLiteral,
  isOverwritten,
  someNode,
  type Binding,
  type Ident,
  type Node,
} from '../../../syntax';

/** With more, lowering the function once is cheaper than a look at each for every call. */
const MAX_MENTIONS = 100;

/** The last of the variables that one expression gives their values. */
function statusSetBy(definition: Definition): Binding | undefined {
  const status =
    definition.how === 'result' ? storesOf(definition.node).at(-1)?.binding : undefined;
  return status === definition.binding ? undefined : status;
}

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

export function mayHaveFailed(use: Ident): boolean {
  return (use.binding ? definitionsOf(use.binding) : []).some((definition) => {
    if (definition.how === 'value')
      return definition.source.kind === 'Ident' && !!definition.source.binding;
    const mentions = statusSetBy(definition)?.references ?? [];
    if (mentions.length > MAX_MENTIONS) return true;
    const { end } = definition.node;
    return mentions.some(
      (each) => each.start >= end && each.end <= use.start && mayGuard(each, use),
    );
  });
}
