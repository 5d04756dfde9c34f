/** Every place that gives a local variable a whole new value. This needs no lowering. */
import {
  enclosingFunction,
  functionBody,
  isOverwritten,
  unparen,
  walk,
  type Expr,
  withParens,
  type Binding,
  type FuncType,
  type Ident,
  type Node,
  type Return,
} from '../syntax';
import type { FunctionNode } from './model';
import { storesOf, type StoredValue } from './stores';

/** `entry` is what the caller gave a parameter or a receiver. */
export type Definition = (StoredValue | { readonly how: 'entry' }) & {
  readonly binding: Binding;
  /** The name that is declared or assigned. For a `return`, where the result is declared. */
  readonly target: Ident;
  readonly node: Node;
};

function definitionBy(node: Node, binding: Binding, target: Ident): Definition {
  const store = storesOf(node).find((each) => each.target === target);
  return Object.assign({}, store ?? ({ how: 'other' } as const), { binding, target, node });
}

function declarationOf(binding: Binding): Definition {
  const { declaration: node, ident: target, role } = binding;
  if (node.kind !== 'Field') return definitionBy(node, binding, target);
  return { how: role === 'result' ? 'zero' : 'entry', binding, target, node };
}

function returnsOf(owner: FunctionNode): Return[] {
  const found: Return[] = [];
  walk(functionBody(owner) ?? owner, (node) => {
    if (node.kind === 'Return' && node.results.length > 0) found.push(node);
    return node.kind !== 'FuncLit' || node === owner;
  });
  return found;
}

/** `return x` assigns a named result, which deferred calls then see. */
function returnedInto(binding: Binding): Definition[] {
  const { ident: target, role } = binding;
  const owner = role === 'result' ? enclosingFunction(target) : undefined;
  if (!owner) return [];
  const names = owner.type.results.flatMap((field) => field.names);
  const position = names.indexOf(target);
  return returnsOf(owner).map((node): Definition => {
    const isPaired = node.results.length === names.length;
    const source = node.results[isPaired ? position : 0];
    const site = { binding, target, node };
    if (!source) return { how: 'other', ...site };
    return isPaired
      ? { how: 'value', source, ...site }
      : { how: 'result', source, position, ...site };
  });
}

function findDefinitions(binding: Binding, mentions: readonly Ident[]): Definition[] {
  const assigned = mentions.filter(isOverwritten).flatMap((mention) => {
    const node = withParens(mention).parent;
    return node && node.kind !== 'Unary' ? definitionBy(node, binding, mention) : [];
  });
  const later = [...assigned, ...returnedInto(binding)];
  return [declarationOf(binding), ...later.sort((a, b) => a.node.start - b.node.start)];
}

/** A parameter has its mentions only once the body is parsed. */
export function mentionsOf(binding: Binding): readonly Ident[] {
  const owner = binding.declaration.kind === 'Field' && enclosingFunction(binding.ident);
  if (owner) functionBody(owner);
  return binding.references;
}

/** In source order, the declaration first. A store through the variable's address is not among them. */
export function definitionsOf(binding: Binding): readonly Definition[] {
  const known = binding.notes?.get(findDefinitions) as Definition[] | undefined;
  if (known) return known;
  const found = findDefinitions(binding, mentionsOf(binding));
  (binding.notes ??= new Map()).set(findDefinitions, found);
  return found;
}

/**
 * Past brackets, and past the locals that are only another's name: `v` for the `w` of `w := v`.
 * It is for prefilters, since `v` may have changed since. `sourceOf` knows that too.
 */
export function originalOf(written: Expr): Expr {
  const expr = unparen(written);
  const binding = expr.kind === 'Ident' ? expr.binding : undefined;
  const declaration = binding?.declaration;
  if (!binding || (declaration?.kind !== 'Assign' && declaration?.kind !== 'ValueSpec'))
    return expr;
  const given = declaration.values[binding.position];
  if (!given || given.start >= expr.start || unparen(given).kind !== 'Ident') return expr;
  const [only, another] = definitionsOf(binding);
  return only?.how === 'value' && !another ? originalOf(only.source) : expr;
}

export const isVariable = (binding: Binding | undefined): binding is Binding =>
  !!binding && binding.role !== 'const' && binding.role !== 'type' && binding.role !== 'typeParam';

/** One for each parameter or result. Undefined for one without a name. */
export const bindingsOf = (fields: FuncType['params']): (Binding | undefined)[] =>
  fields.flatMap(({ names }) =>
    names.length > 0 ? names.map((name) => name.binding) : [undefined],
  );
