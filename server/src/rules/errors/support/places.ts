/** Between the error graph's places and the tree. */
import { ownerOf } from '../../../analysis';
import type { Place } from '../../../messages';
import { nodeAt, type Node } from '../../../syntax';
import type { Remark, RuleContext } from '../../rule';

export const isSamePlace = (a: Place, b: Place): boolean =>
  a.offset === b.offset && a.file.source.path === b.file.source.path;

/** The call or the literal that starts at a place. */
export function exprStartingAt({ file, offset }: Place): Node | undefined {
  let node = nodeAt(file.source, offset);
  while (node && node.kind !== 'Call' && node.kind !== 'CompositeLit') {
    if (node.parent?.start !== offset || node.parent.kind === 'ExprStmt') break;
    node = node.parent;
  }
  return node;
}

export function remarksAt(place: Place, message: string, { declaration }: RuleContext): Remark[] {
  const node = exprStartingAt(place);
  const within = node && ownerOf(place.file, node);
  if (!within) return [];
  const remark = { start: node.start, end: node.end, message };
  return [within.declaration === declaration ? remark : { ...remark, within }];
}
