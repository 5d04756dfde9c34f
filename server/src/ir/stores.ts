/** The many statements that give variables a value, in one form. */
import {
  lookupLocal,
  unparen,
  type Binding,
  type CaseClause,
  type Expr,
  type Node,
  type Range,
  type TypeSwitch,
  type ValueSpec,
} from '../syntax';

/** Where an assigned value comes from. */
export type StoredValue =
  /** `x = source`, or the operand of a type switch. */
  | { readonly how: 'value'; readonly source: Expr }
  /** `x, y = source`: one of a call's results, or of a form such as `v, ok`. */
  | { readonly how: 'result'; readonly source: Expr; readonly position: number }
  /** `for x, y := range source`: the key is position 0. */
  | { readonly how: 'element'; readonly source: Expr; readonly position: number }
  /** `var x T`. */
  | { readonly how: 'zero' }
  /** `x += y`: the terms are `x` and `y`. */
  | { readonly how: 'sum'; readonly terms: readonly Expr[] }
  /** `x *= y`, `x++`, or code whose sides do not match. */
  | { readonly how: 'other' };

export type Assignment = StoredValue & {
  /** Without parentheses. It may be `_`. */
  readonly target: Expr;
  /** Set when the target is a local's bare name. */
  readonly binding: Binding | undefined;
};

function storeInto(written: Expr, value: StoredValue): Assignment {
  const target = unparen(written);
  // V8 is many times slower to add properties after a spread than before it.
  return { target, binding: target.kind === 'Ident' ? target.binding : undefined, ...value };
}

function pairedStores(targets: readonly Expr[], values: readonly Expr[]): Assignment[] {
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

function declaredStores({ names, values }: ValueSpec): Assignment[] {
  if (values.length > 0) return pairedStores(names, values);
  return names.map((name) => storeInto(name, { how: 'zero' }));
}

function rangeStores({ targets, operand: source }: Range): Assignment[] {
  return targets.map((target, position) => storeInto(target, { how: 'element', source, position }));
}

function typeCaseStores({ name, operand }: TypeSwitch, clause: CaseClause): Assignment[] {
  const [first] = clause.statements;
  const binding = name && first && lookupLocal(name.name, first);
  if (!name || binding?.declaration !== clause) return [];
  return [{ how: 'value', source: operand, target: name, binding }];
}

/** What a statement, a variable's specification or a type switch's clause stores. */
export function storesOf(node: Node): Assignment[] {
  switch (node.kind) {
    case 'Assign':
      return node.operator === '=' || node.operator === ':='
        ? pairedStores(node.targets, node.values)
        : node.targets.map((target) =>
            storeInto(
              target,
              node.operator === '+='
                ? { how: 'sum', terms: [target, ...node.values] }
                : { how: 'other' },
            ),
          );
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
