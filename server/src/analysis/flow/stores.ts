/** The many statements that give variables a value, in one form. */
import {
  isOverwritten,
  lookupLocal,
  unparen,
  type Call,
  type CaseClause,
  type Expr,
  type FuncLit,
  type Node,
  type Range,
  type TypeSwitch,
  type ValueSpec,
} from '../../syntax';
import type { Store, StoredValue } from './model';

function storeInto(written: Expr, value: StoredValue): Store {
  const target = unparen(written);
  // V8 is many times slower to add properties after a spread than before it.
  return { target, binding: target.kind === 'Ident' ? target.binding : undefined, ...value };
}

function pairedStores(targets: readonly Expr[], values: readonly Expr[]): Store[] {
  const paired = targets.length === values.length;
  return targets.map((target, position) => {
    const source = values[paired ? position : 0];
    if (!source || (!paired && values.length > 1)) return storeInto(target, { how: 'other' });
    return storeInto(
      target,
      paired ? { how: 'value', source } : { how: 'result', source, position },
    );
  });
}

function declaredStores({ names, values }: ValueSpec): Store[] {
  if (values.length > 0) return pairedStores(names, values);
  return names.map((name) => storeInto(name, { how: 'zero' }));
}

function rangeStores({ targets, operand: source }: Range): Store[] {
  return targets.map((target, position) => storeInto(target, { how: 'element', source, position }));
}

function typeCaseStores({ name, operand }: TypeSwitch, clause: CaseClause): Store[] {
  const [first] = clause.statements;
  const binding = name && first && lookupLocal(name.name, first);
  if (!name || binding?.declaration !== clause) return [];
  return [{ how: 'value', source: operand, target: name, binding }];
}

/** What a statement, a variable's specification or a type switch's clause stores. */
export function storesOf(node: Node): Store[] {
  switch (node.kind) {
    case 'Assign':
      return node.operator === '=' || node.operator === ':='
        ? pairedStores(node.targets, node.values)
        : node.targets.map((target) => storeInto(target, { how: 'other' }));
    case 'IncDec':
      return [storeInto(node.target, { how: 'other' })];
    case 'ValueSpec':
      return declaredStores(node);
    case 'Range':
      return rangeStores(node);
    case 'CaseClause':
      return node.parent?.kind === 'TypeSwitch' ? typeCaseStores(node.parent, node) : [];
    default:
      return [];
  }
}

/** Whether an argument of a deferred call still has the value that it had at the `defer`. */
function isUnchangedSince(arg: Expr): boolean {
  const binding = arg.kind === 'Ident' ? arg.binding : undefined;
  return !!binding?.references.every((use) => use.start <= arg.start || !isOverwritten(use));
}

/** A closure's parameters and named results on entry. */
export function entryStores({ type }: FuncLit, call: Call, deferred: boolean): Store[] {
  const params = type.params.flatMap((field) => field.names);
  const isVariadic = type.params.at(-1)?.type.kind === 'Ellipsis';
  const plain = !isVariadic && (!deferred || call.args.every(isUnchangedSince));
  const results = type.results.flatMap((field) => field.names);
  return [
    ...pairedStores(params, plain ? call.args : []),
    ...results.map((name) => storeInto(name, { how: 'zero' })),
  ];
}
