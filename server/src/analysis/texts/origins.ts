/** Values that reach a function by other ways than a result: fields, package variables and panics. */
import { definitionsOf, storesOf } from '../../ir';
import { remember } from '../../packages';
import {
  isNilLiteral,
  lastName,
  partitionPoint,
  someNode,
  textOf,
  walk,
  type Declaration,
  type Expr,
  type Node,
} from '../../syntax';
import {
  lookupMember,
  underlying,
  withoutPointer,
  type Declared,
  type Member,
  type Package,
} from '../../types';
import { declarationsMentioning, Summary } from '../summaries';
import { initializerOf } from '../values';
import { conditionsAt } from './conditions';
import { mayCarryText } from './inputs';
import { fingerprint, type Origin } from './model';
import { operandOf, ownerOf } from './sites';

/** A value is seldom made in more steps, and a miss only costs its constants. */
const MAX_VARIABLES = 24;
/** On each side of a mention. A long function sets its `err` hundreds of times. */
const NEAR_DEFINITIONS = 6;

/** Whether a test holds for a node of an expression, or of those that its variables are set from. */
export function isMadeFrom(exprs: readonly Expr[], test: (node: Node) => boolean): boolean {
  const pending: Node[] = [...exprs];
  const seen = new Set<object>();
  const visit = (node: Node): boolean => {
    if (test(node)) return true;
    const binding = node.kind === 'Ident' ? node.binding : undefined;
    if (!binding || seen.has(binding) || seen.size >= MAX_VARIABLES) return false;
    seen.add(binding);
    const all = definitionsOf(binding);
    const here = partitionPoint(all, (each) => each.node.start < node.start);
    for (const each of all.slice(Math.max(0, here - NEAR_DEFINITIONS), here + NEAR_DEFINITIONS)) {
      if ('source' in each) pending.push(each.source);
      else if (each.how === 'sum') pending.push(...each.terms);
    }
    return false;
  };
  for (let next = pending.pop(); next; next = pending.pop()) if (someNode(next, visit)) return true;
  return false;
}

/** Whether the parameters of the declaration can show in the text of some expressions. */
export const usesParameters = (exprs: readonly Expr[]): boolean =>
  isMadeFrom(exprs, (node) => {
    const field =
      node.kind === 'Ident' && node.binding?.role === 'param' && node.binding.declaration;
    if (!field || field.kind !== 'Field' || field.parent?.parent?.kind !== 'FuncDecl') return false;
    const isCalled = node.parent?.kind === 'Call' && node.parent.callee === node;
    return isCalled || mayCarryText(field.type) === 'yes';
  });

function originOf(owner: Declared, expr: Expr, result = 0): Origin {
  return {
    template: operandOf(owner, expr, result),
    conditions: conditionsAt(owner, expr),
    usesParameters: usesParameters([expr]),
  };
}

function assignmentsIn(owner: Declared, node: Node, isTarget: (target: Expr) => boolean): Origin[] {
  return storesOf(node).flatMap((store) => {
    if (store.how === 'zero' || store.how === 'element' || !isTarget(store.target)) return [];
    if (store.how === 'result') return [originOf(owner, store.source, store.position)];
    // `x += y` leaves a value that cannot be told, but it does count as an assignment.
    if (store.how !== 'value') return [originOf(owner, store.target, 1)];
    return isNilLiteral(store.source) ? [] : [originOf(owner, store.source)];
  });
}

const codeOf = (declaration: Declaration): Node => declaration.body() ?? declaration.node();

export interface FieldStores {
  readonly assigned: readonly Origin[];
  /** In composite literals. One without keys need not name the field, so no check may rest on these. */
  readonly initial: readonly Origin[];
}

function initialValuesIn(owner: Declared, node: Node, member: Member, typeName: string): Origin[] {
  if (node.kind !== 'CompositeLit' || node.elements.length === 0) return [];
  const keyed = node.elements.find(
    (each) =>
      each.kind === 'KeyValue' && each.key.kind === 'Ident' && each.key.name === member.name,
  );
  const isListed =
    node.elements[0]?.kind !== 'KeyValue' &&
    node.type?.kind === 'Ident' &&
    node.type.name === typeName;
  const shape = keyed || isListed ? underlying(withoutPointer(owner.file.typeOf(node))) : undefined;
  if (keyed?.kind === 'KeyValue' && shape?.kind === 'struct') {
    // A key may name a field of an embedded struct.
    const found = lookupMember(shape, member.name, owner.file.package);
    const isIt =
      typeof found !== 'string' &&
      found.member.kind === 'field' &&
      isSameField(found.member, member);
    return isIt && !isNilLiteral(keyed.value) ? [originOf(owner, keyed.value)] : [];
  }
  const position =
    shape?.kind === 'struct' ? shape.fields.findIndex((each) => isSameField(each, member)) : -1;
  const value = node.elements[position];
  return position >= 0 && value && !isNilLiteral(value) ? [originOf(owner, value)] : [];
}

const isSameField = (a: Member, b: Member): boolean =>
  a.name === b.name && a.origin?.node === b.origin?.node;

function storesIn(home: Package, member: Member): FieldStores {
  const found = { assigned: [] as Origin[], initial: [] as Origin[] };
  const { name, origin } = member;
  const spec = origin?.node.parent?.parent;
  const typeName = spec?.kind === 'TypeSpec' ? spec.name.name : '_';
  const mayStore = new RegExp(
    `\\.${name}(?:,[^=\\n(]*)?\\s*\\+?=(?!=)|\\b${name}:|\\b${typeName}\\{`,
  );
  const [anyFile] = home.source.files();
  const mentioning = (word: string) =>
    anyFile ? declarationsMentioning({ file: home.file(anyFile), name: word }) : [];
  for (const declaration of new Set([...mentioning(name), ...mentioning(typeName)])) {
    if (!mayStore.test(textOf(declaration.file, declaration))) continue;
    const owner = home.functionOf(declaration);
    const isField = (target: Expr) => {
      const entity =
        target.kind === 'Selector' && target.member.name === name && owner.file.entityOf(target);
      return !!entity && entity.kind === 'field' && isSameField(entity, member);
    };
    walk(codeOf(declaration), (node) => {
      found.assigned.push(...assignmentsIn(owner, node, isField));
      found.initial.push(...initialValuesIn(owner, node, member, typeName));
    });
  }
  return found;
}

const NO_STORES: FieldStores = { assigned: [], initial: [] };

const fieldStores = new Summary<Member, FieldStores>({
  compute: (member) => (member.origin ? storesIn(member.origin.file.package, member) : NO_STORES),
  unknown: NO_STORES,
  fingerprint,
});

/** What the field's own package stores in it, but for nil. */
export const storesOfField = (member: Member): FieldStores => fieldStores.of(member);

const foreignStores = new WeakMap<Package, Map<Member, FieldStores>>();

/** What another package does, as with the functions that it gives a library's command. No summary may rest on it. */
export function storesOfFieldIn(home: Package, member: Member): FieldStores {
  const known = remember(foreignStores, home, () => new Map<Member, FieldStores>());
  return remember(known, member, () => storesIn(home, member));
}

const variableStores = new Summary<Declared, readonly Origin[]>({
  compute(variable) {
    const initializer = initializerOf(variable);
    const holder = initializer && ownerOf(initializer.file, initializer.expr);
    if (holder) return [{ template: operandOf(holder, initializer.expr), usesParameters: false }];
    const found: Origin[] = [];
    const isIt = (target: Expr) =>
      target.kind === 'Ident' && !target.binding && target.name === variable.name;
    for (const declaration of declarationsMentioning(variable)) {
      const owner = variable.file.package.functionOf(declaration);
      walk(codeOf(declaration), (node) => found.push(...assignmentsIn(owner, node, isIt)));
    }
    return found;
  },
  unknown: [],
  fingerprint,
});

/** A package variable's initializer or, if it has none, what its package assigns it. */
export const storesOfVariable = (variable: Declared): readonly Origin[] =>
  variableStores.of(variable);

const ownPanics = new Summary<Declared, readonly Origin[]>({
  compute: (fn) =>
    fn.declaration.calls().flatMap((call) => {
      const value = lastName(call) === 'panic' ? call.args[0] : undefined;
      // A constant is an assertion, which a correct program never trips.
      if (!value || fn.file.constantOf(value)?.kind === 'string') return [];
      const isPassedOn = isMadeFrom(
        [value],
        (node) => node.kind === 'Call' && lastName(node) === 'recover',
      );
      return isPassedOn ? [] : [originOf(fn, value)];
    }),
  unknown: [],
  fingerprint,
});

const functionsByName = new WeakMap<Package, Map<string, Declaration[]>>();
const reachable = new WeakMap<Declared, ReadonlySet<Declaration>>();

function functionsOf(home: Package): Map<string, Declaration[]> {
  const byName = new Map<string, Declaration[]>();
  for (const declaration of home.source.files().flatMap((file) => file.declarations())) {
    if (declaration.keyword !== 'func' && declaration.keyword !== 'var') continue;
    for (const name of declaration.names) remember(byName, name, () => []).push(declaration);
  }
  return byName;
}

/** The declarations of its package that a function can get to. By names alone, so it errs towards more. */
export function reachableFrom(fn: Declared): ReadonlySet<Declaration> {
  return remember(reachable, fn, () => {
    const home = fn.file.package;
    const byName = remember(functionsByName, home, () => functionsOf(home));
    const found = new Set([fn.declaration]);
    const words = new Set<string>();
    for (const { file, bodyStart, start, end } of found) {
      const code = file.text.slice(bodyStart ?? start, end).replace(/\/\/.*/g, '');
      for (const word of code.match(/\w+/g) ?? []) {
        if (words.has(word)) continue;
        words.add(word);
        for (const declaration of byName.get(word) ?? []) found.add(declaration);
      }
    }
    return found;
  });
}

/** What the functions of its own package that it can reach panic with. No summary may rest on it. */
export function panicsReachedBy(fn: Declared): Origin[] {
  return [...reachableFrom(fn)]
    .filter((declaration) => textOf(declaration.file, declaration).includes('panic('))
    .flatMap((declaration) => ownPanics.of(fn.file.package.functionOf(declaration)));
}
