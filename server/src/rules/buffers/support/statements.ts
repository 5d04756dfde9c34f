import type { Node } from '../../../syntax';

/** The statement of some block that a node lies in: the innermost, or else the one of `block`. */
export function statementOf(node: Node, block?: Node): Node {
  let inner = node;
  while (inner.parent && (block ? inner.parent !== block : !('statements' in inner.parent))) {
    inner = inner.parent;
  }
  return inner;
}
