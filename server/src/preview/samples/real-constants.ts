/** The constants that a program really gives a variable or a type. They make the best samples. */
import {
  callersInWorkspace,
  declarationsMentioning,
  initializerOf,
  inputOfBinding,
  inputsOf,
  reachingDefinitions,
} from '../../analysis';
import { definitionsOf } from '../../ir';
import {
  enclosingFunction,
  isExported,
  unparen,
  walk,
  type Binding,
  type Call,
  type Expr,
  type FuncLit,
  type Ident,
} from '../../syntax';
import {
  identical,
  type Constant,
  type Declared,
  type FileTypes,
  type NamedType,
  type Type,
  type TypeDefinition,
} from '../../types';
import { restOn } from './sample-memo';

/** Variables and callers through which a constant is followed. */
const MAX_HOPS = 3;
/** If so many calls or assignments give no constant, the rest are not worth parsing. */
const MAX_SITES = 12;

/** A zero is mostly a value that waits for the real one, and shows little. */
const isBlank = (constant: Constant): boolean =>
  constant.kind === 'string'
    ? constant.value === ''
    : constant.kind === 'int' && constant.value === 0n;

/** It is spent as the search goes on, which is only until a constant will do. */
interface Search {
  readonly asker: FileTypes;
  sites: number;
}

/** Those where it is written, and those of the local that it is assigned to. */
function callsOfLiteral(literal: FuncLit): Call[] {
  const { parent } = literal;
  const target = parent?.kind === 'Assign' && parent.targets[parent.values.indexOf(literal)];
  const mentions = target && target.kind === 'Ident' ? target.binding?.references : undefined;
  return [literal, ...(mentions ?? [])].flatMap((callee) =>
    callee.parent?.kind === 'Call' && callee.parent.callee === callee ? callee.parent : [],
  );
}

/** The first elements of a list that is written out, or of the variable that starts as one. */
function elementsIn(file: FileTypes, list: Expr): Expr[] {
  const literal = initializerOf(file.entityOf(list)) ?? { file, expr: unparen(list) };
  if (literal.file !== file || literal.expr.kind !== 'CompositeLit') return [];
  const elements = literal.expr.elements.slice(0, MAX_SITES);
  return elements.map((element) => (element.kind === 'KeyValue' ? element.value : element));
}

function* passedTo(search: Search, file: FileTypes, parameter: Binding, hops: number) {
  const owner = enclosingFunction(parameter.ident);
  if (!owner) return;
  const input = inputOfBinding(owner, parameter);
  const sites: Iterable<{ file: FileTypes; call: Call }> =
    owner.kind === 'FuncLit'
      ? callsOfLiteral(owner).map((call) => ({ file, call }))
      : callersInWorkspace(file.package.functionOf(owner.declaration));
  const passed: [FileTypes, Expr][] = [];
  for (const site of sites) {
    restOn(search.asker, site.file);
    const given = inputsOf(site.file, site.call).find((each) => each.input === input);
    const constant = given && site.file.constantOf(given.expr);
    if (constant && !isBlank(constant)) yield constant;
    else if (given) passed.push([site.file, given.expr]);
    if (--search.sites <= 0) break;
  }
  for (const [caller, expr] of passed) yield* givenTo(search, caller, expr, hops + 1);
}

function* assignedToLocal(search: Search, file: FileTypes, mention: Ident, hops: number) {
  const { binding } = mention;
  if (!binding) return;
  const all = definitionsOf(binding);
  const reaching = all.length > 1 ? reachingDefinitions(file, binding, mention).definitions : all;
  for (const definition of reaching.slice(0, MAX_SITES)) {
    if (definition.how === 'value') yield* givenTo(search, file, definition.source, hops + 1);
    else if (definition.how === 'element' && definition.position === 1) {
      for (const element of elementsIn(file, definition.source))
        yield* givenTo(search, file, element, hops + 1);
    } else if (definition.how === 'entry' && search.sites > 0)
      yield* passedTo(search, file, binding, hops);
  }
}

function* assignedToGlobal(search: Search, variable: Declared) {
  for (const declaration of declarationsMentioning(variable)) {
    if (--search.sites <= 0) return;
    const file = variable.file.package.file(declaration.file);
    const values: Expr[] = [];
    walk(declaration.body() ?? declaration.node(), (node) => {
      if (node.kind !== 'Assign' || node.operator !== '=') return true;
      const position = node.targets.findIndex(
        (target) => target.kind === 'Ident' && file.entityOf(target) === variable,
      );
      values.push(...(position < 0 ? [] : node.values.slice(position, position + 1)));
      return true;
    });
    yield* values.flatMap((value) => file.constantOf(value) ?? []).filter((each) => !isBlank(each));
  }
}

function* givenTo(
  search: Search,
  file: FileTypes,
  written: Expr,
  hops: number,
): Generator<Constant> {
  const expr = unparen(written);
  const constant = file.constantOf(expr);
  if (constant && !isBlank(constant)) yield constant;
  if (constant || hops >= MAX_HOPS || expr.kind !== 'Ident') return;
  const entity = file.entityOf(expr);
  if (entity?.kind === 'local') yield* assignedToLocal(search, file, expr, hops);
  else if (entity?.kind === 'var') yield* assignedToGlobal(search, entity);
}

/** What a parameter's callers pass, and what a variable is assigned. */
export const constantsGivenTo = (file: FileTypes, expr: Expr): Iterable<Constant> =>
  givenTo({ asker: file, sites: MAX_SITES }, file, expr, 0);

function findConstants(type: NamedType): Constant[] {
  const { origin, name } = type.definition;
  const owner = origin?.file.package;
  const found: { constant: Constant; rank: number }[] = [];
  for (const source of owner?.source.files() ?? []) {
    for (const { keyword, names, start, end } of source.text.includes(name)
      ? source.declarations()
      : []) {
      if (keyword !== 'const' || !source.text.slice(start, end).includes(name)) continue;
      for (const each of names) {
        const { value: constant, type: own } = owner?.lookup(each)?.meaning.get() ?? {};
        if (constant && own && identical(own, type) === 'yes')
          found.push({ constant, rank: 2 * Number(isBlank(constant)) + Number(!isExported(each)) });
      }
    }
  }
  return found.sort((a, b) => a.rank - b.rank).map(({ constant }) => constant);
}

const declared = new WeakMap<TypeDefinition, readonly Constant[]>();

/** Those that the type's own package declares, the most telling first. */
export function constantsOfType(type: Type): readonly Constant[] {
  if (type.kind !== 'named' || type.definition.local) return [];
  let constants = declared.get(type.definition);
  if (!constants) declared.set(type.definition, (constants = findConstants(type)));
  return constants;
}
