/** The calls whose closure is known, and can be followed. */
import {
  unparen,
  walk,
  withParens,
  type Binding,
  type Call,
  type FuncLit,
  type Ident,
  type Node,
} from '../../syntax';
import type { FileTypes } from '../../types';
import type { FunctionNode } from './model';
import { storesOf } from './stores';

function isCalledDirectly(reference: Ident): boolean {
  const expr = withParens(reference);
  const { parent } = expr;
  return parent?.kind === 'Call' && parent.callee === expr && parent.parent?.kind !== 'Go';
}

const onlyCalled = new WeakMap<Binding, boolean>();

function isOnlyCalled(binding: Binding): boolean {
  let known = onlyCalled.get(binding);
  if (known === undefined) {
    known = !binding.mentionedInBadCode && binding.references.every(isCalledDirectly);
    onlyCalled.set(binding, known);
  }
  return known;
}

/** The closure that a call runs: written in place, or held by a local that is only ever called. */
export function closureCalledBy(_file: FileTypes, call: Call): FuncLit | undefined {
  const callee = unparen(call.callee);
  if (callee.kind === 'FuncLit') return callee;
  const binding = callee.kind === 'Ident' ? callee.binding : undefined;
  if (binding?.role !== 'var' || !isOnlyCalled(binding)) return undefined;
  const store = storesOf(binding.declaration).find(({ target }) => target === binding.ident);
  const value = store?.how === 'value' ? unparen(store.source) : undefined;
  return value?.kind === 'FuncLit' ? value : undefined;
}

/**
 * What an analysis that follows closures must start from, outermost first: a declaration's function,
 * and the closures whose calls are not followed.
 */
export function separateFunctionsIn(file: FileTypes, root: Node): Set<FunctionNode> {
  const functions = new Set<FunctionNode>(root.kind === 'FuncDecl' ? [root] : []);
  const followed: (FuncLit | undefined)[] = [];
  walk((root.kind === 'FuncDecl' && root.declaration.body()) || root, (node) => {
    if (node.kind === 'FuncLit') functions.add(node);
    else if (node.kind === 'Call' && withParens(node).parent?.kind !== 'Go')
      followed.push(closureCalledBy(file, node));
  });
  for (const closure of followed) if (closure) functions.delete(closure);
  return functions;
}
