/** Every place that gives a local variable a whole new value. */
import {
  enclosingFunction,
  functionBody,
  isOverwritten,
  walk,
  withParens,
  type Binding,
  type Ident,
  type Node,
  type Return,
} from '../../syntax';
import { storesOf, type FunctionNode, type StoredValue } from '../flow';
import { PerVariable } from './per-variable';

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

const definitions = new PerVariable<readonly Definition[]>(findDefinitions);

/** In source order, the declaration first. A store through the variable's address is not among them. */
export function definitionsOf(binding: Binding): readonly Definition[] {
  return definitions.of(binding);
}
