/** What must hold of every tree, however broken its source. */
import type { Span } from '../../shared/span';
import {
  commentsIn,
  decodeString,
  forEachChild,
  parseFile,
  sourceSpanOf,
  walk,
  type Declaration,
  type Node,
} from '../../server/src/syntax';

const isWithin = (inner: Span, outer: Span) =>
  outer.start <= inner.start && inner.start <= inner.end && inner.end <= outer.end;

function faultsOfNode(node: Node, faults: string[]): void {
  let previousEnd = node.start;
  forEachChild(node, (child) => {
    const name = `${child.kind} at ${child.start} in ${node.kind}`;
    if (child.parent !== node) faults.push(`${name} has another parent`);
    if (!isWithin(child, { start: previousEnd, end: node.end }))
      faults.push(`${name} is misplaced`);
    previousEnd = child.end;
  });
  if (node.kind === 'BasicLit' && node.literal === 'string') {
    const span = sourceSpanOf(node, { start: 0, end: decodeString(node).length });
    if (!isWithin(span, node)) faults.push(`the bytes of ${node.raw} lie outside it`);
  }
  if (node.kind === 'Ident' && node.binding && node.binding.ident !== node) {
    if (!node.binding.references.includes(node)) faults.push(`${node.name} is not listed`);
  }
}

function faultsOfDeclaration(declaration: Declaration, faults: string[]): void {
  const calls: Node[] = [];
  for (const root of [declaration.node(), declaration.body()]) {
    if (!root) continue;
    if (!isWithin(root, declaration)) faults.push(`${root.kind} leaves its declaration`);
    walk(root, (node) => {
      if (node.kind === 'Call') calls.push(node);
      faultsOfNode(node, faults);
    });
  }
  const listed = declaration.calls();
  if (listed.length !== calls.length || listed.some((call, i) => call !== calls[i])) {
    faults.push(`the calls listed at ${declaration.start} are not those in the tree`);
  }
}

export function brokenInvariants(text: string): string[] {
  const file = parseFile('a.go', text);
  const whole = { start: 0, end: text.length };
  const faults: string[] = [];
  const spans: Span[] = [...file.problems(), ...file.importDecls, ...commentsIn(file, whole)];
  let previousEnd = 0;
  for (const declaration of file.declarations()) {
    if (!isWithin(declaration, { start: previousEnd, end: text.length })) {
      faults.push(`the declaration at ${declaration.start} is misplaced`);
    }
    previousEnd = declaration.end;
    spans.push(...declaration.problems());
    faultsOfDeclaration(declaration, faults);
  }
  if (!spans.every((span) => isWithin(span, whole))) faults.push('a span leaves the text');
  return faults;
}
