import type { Block, Return } from './ast';
import { walk } from './walk';

/** A body's own return statements, and not those of its function literals. */
export function returnsIn(body: Block): Return[] {
  const found: Return[] = [];
  walk(body, (node) => {
    if (node.kind === 'Return') found.push(node);
    return node.kind !== 'Return' && node.kind !== 'Call' && node.kind !== 'FuncLit';
  });
  return found;
}
