/** Finding one's way in a file: from an offset to a node, and from a node to what encloses it. */
import type { Span } from '../../../shared/span';
import type { Block, FuncDecl, FuncLit, Node } from './ast';
import type { Binding, Declaration, SourceFile } from './model';
import { scopeOf } from './nodes';
import { partitionPoint } from './search';
import { forEachChild } from './walk';

export function textOf(file: SourceFile, { start, end }: Span): string {
  return file.text.slice(start, end);
}

/** All of a declaration but a function's body. A broken body bears on how its header is read, so it counts. */
export const headerOf = ({ file, start, bodyStart, end, unbalanced }: Declaration): string =>
  file.text.slice(start, bodyStart === undefined || unbalanced ? end : bodyStart);

const CALL = /[\p{L}\p{N}_)\]}]\s*\(/u;

/** By its text, so that types, constants, tables of data and plain bodies need not be parsed. */
export function mayHoldCall({ keyword, file, start, bodyStart, end }: Declaration): boolean {
  if (keyword === 'var') return CALL.test(file.text.slice(start + keyword.length, end));
  return keyword === 'func' && file.text.slice(bodyStart ?? start, end).includes('(');
}

/** The declaration that holds an offset, or ends at it. */
export function declarationAt(file: SourceFile, offset: number): Declaration | undefined {
  const all = file.declarations();
  const last = all[partitionPoint(all, ({ start }) => start <= offset) - 1];
  return last && offset <= last.end ? last : undefined;
}

/** The children that lie around an offset, where they are a list that may be long. */
function longListAt(node: Node, offset: number): readonly Node[] | undefined {
  if (node.kind === 'Block') return node.statements;
  const isElement = node.kind === 'CompositeLit' && offset >= (node.elements[0]?.start ?? Infinity);
  return isElement ? node.elements : undefined;
}

function childAt(node: Node, offset: number): Node | undefined {
  const list = longListAt(node, offset);
  if (list) {
    const last = list[partitionPoint(list, ({ start }) => start <= offset) - 1];
    return last && offset < last.end ? last : undefined;
  }
  let found: Node | undefined;
  forEachChild(node, (child) => {
    if (child.start <= offset && offset < child.end) found = child;
  });
  return found;
}

/** The innermost node that holds the character at an offset. */
export function nodeAt(file: SourceFile, offset: number): Node | undefined {
  const declaration = declarationAt(file, offset);
  const inBody = offset >= (declaration?.bodyStart ?? Infinity);
  let node: Node | undefined = inBody ? declaration?.body() : declaration?.node();
  for (let child: Node | undefined = node; child; child = childAt(child, offset)) node = child;
  return node;
}

/** Few climbs are longer. Those that are leave shortcuts, so that long chains take linear time. */
const SHORT_CLIMB = 64;

/** Makes a function that finds the nearest node, at or above a given one, that passes a test. */
function climber<Found extends Node>(isFound: (node: Node) => node is Found) {
  const shortcuts = new WeakMap<Node, Found | undefined>();
  return (from: Node | undefined): Found | undefined => {
    let node = from;
    for (let steps = 0; steps < SHORT_CLIMB; steps++, node = node.parent) {
      if (!node || isFound(node)) return node;
    }
    const passed: Node[] = [];
    for (; node && !isFound(node) && !shortcuts.has(node); node = node.parent) passed.push(node);
    const found = node && (isFound(node) ? node : shortcuts.get(node));
    for (const each of passed) shortcuts.set(each, found);
    return found;
  };
}

const nearestFunction = climber((node) => node.kind === 'FuncDecl' || node.kind === 'FuncLit');
const nearestScoped = climber((node): node is Node => scopeOf(node) !== undefined);

/** The innermost function around a node, the node itself aside. */
export function enclosingFunction(node: Node): FuncDecl | FuncLit | undefined {
  return nearestFunction(node.parent);
}

export function functionBody(fn: FuncDecl | FuncLit): Block | undefined {
  return fn.kind === 'FuncLit' ? fn.body : fn.declaration.body();
}

/** The local that a name would mean if it were written where a node starts. */
export function lookupLocal(name: string, at: Node): Binding | undefined {
  const root = nearestScoped(at);
  return root && scopeOf(root)?.lookup(name, at.start);
}

export function enclosingLoop(node: Node): Node | undefined {
  let outer = node.parent;
  while (outer && outer.kind !== 'For' && outer.kind !== 'Range') outer = outer.parent;
  return outer;
}
