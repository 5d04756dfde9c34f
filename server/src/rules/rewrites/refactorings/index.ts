/** Changes that are offered where the cursor is, with no finding behind them. */
import type { Span } from '../../../../../shared/span';
import { readPrintCall, type Recognizer } from '../../../calls';
import { nodeAt, type Node } from '../../../syntax';
import type { FileTypes } from '../../../types';
import { errorSwitchOf } from '../support/constant-error';
import type { Fix } from '../../../edits';
import { concatenationToSprintf } from './concatenation-to-sprintf';
import { logToSlog } from './log-to-slog';
import { wrapError } from './wrap-error';

/** The nodes that hold a span or end at the cursor, innermost first, up to the nearest block. */
function nodesAround(file: FileTypes, span: Span): Node[] {
  const nodes = new Set<Node>();
  for (const offset of [span.start, span.start - 1]) {
    let node = nodeAt(file.source, offset);
    for (; node && node.kind !== 'Block'; node = node.parent)
      if (span.end <= node.end) nodes.add(node);
  }
  return [...nodes].sort((a, b) => a.end - a.start - (b.end - b.start));
}

export function refactoringsAt(file: FileTypes, recognizer: Recognizer, span: Span): Fix[] {
  const nodes = nodesAround(file, span);
  const innermost = (offers: (node: Node) => Fix[] | undefined): Fix[] => {
    for (const node of nodes) {
      const fixes = offers(node) ?? [];
      if (fixes.length > 0) return fixes;
    }
    return [];
  };
  return [
    ...innermost((node) => (node.kind === 'Call' ? errorSwitchOf(file, node)?.() : undefined)),
    ...innermost((node) => {
      const print = node.kind === 'Call' ? readPrintCall(recognizer, file, node) : undefined;
      return print && [...wrapError(print, span), ...logToSlog(print)];
    }),
    ...innermost((node) =>
      node.kind === 'Binary' ? concatenationToSprintf(file, node) : undefined,
    ),
  ];
}
