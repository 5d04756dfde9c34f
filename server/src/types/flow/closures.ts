/** What closures and pointers do to a function's locals. */
import {
  enclosingFunction,
  unparen,
  type Binding,
  type Call,
  type FuncLit,
  type Ident,
} from '../../syntax';
import { initializerOf, isOverwritten, withParens } from '../assignments';
import type { FileTypes } from '../file-types';
import type { FunctionNode } from './model';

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
export function closureCalledBy(file: FileTypes, call: Call): FuncLit | undefined {
  const callee = unparen(call.callee);
  if (callee.kind === 'FuncLit') return callee;
  const binding = callee.kind === 'Ident' ? callee.binding : undefined;
  if (binding?.role !== 'var' || !isOnlyCalled(binding)) return undefined;
  const value = initializerOf(file.local(binding))?.expr;
  return value?.kind === 'FuncLit' ? value : undefined;
}

/** Each function that overwrites a local, and `anywhere` if its address is taken. */
const writersOf = new WeakMap<Binding, ReadonlySet<FunctionNode | 'anywhere'>>();

function writerAt(reference: Ident): FunctionNode | 'anywhere' {
  const addressed = withParens(reference).parent?.kind === 'Unary';
  return (addressed ? undefined : enclosingFunction(reference)) ?? 'anywhere';
}

/**
 * Whether a local can be overwritten other than by an `assign` step of this function: by another
 * function that shares it, or through `&x`. Pointer methods, fields and elements are not counted.
 */
export function changesUnseen(binding: Binding, owner: FunctionNode): boolean {
  let writers = writersOf.get(binding);
  if (!writers) {
    writers = new Set(binding.references.filter(isOverwritten).map(writerAt));
    writersOf.set(binding, writers);
  }
  return binding.mentionedInBadCode || writers.size > (writers.has(owner) ? 1 : 0);
}
