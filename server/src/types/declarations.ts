/** What `const`, `var`, `type` and `func` declarations give their names. */
import { memoized } from '../../../shared/memo';
import {
  lookupLocal,
  someNode,
  type Expr,
  type GenDecl,
  type Node,
  type TypeSpec,
  type ValueSpec,
} from '../syntax';
import { Evaluator } from './evaluator';
import type { FileTypes } from './file-types';
import { Lazy } from './lazy';
import type { Declared, Meaning, Type } from './model';
import { convertedImplicitly } from './operators';
import { underlying } from './substitute';
import { signatureFrom, typeParamsFrom } from './type-literals';
import {
  asConstant,
  asType,
  asValue,
  asVariable,
  BASIC,
  defaultType,
  NO_MEANING,
  UNKNOWN,
} from './universe';

/** One name of a declaration. */
export interface SpecEntry {
  readonly spec: ValueSpec | TypeSpec;
  readonly position: number;
}

interface GroupIndex {
  readonly entries: Map<string, SpecEntry>;
  /** For each constant spec without values, the earlier one that it repeats. */
  readonly repeats: Map<ValueSpec, ValueSpec>;
}

const indexOfGroup = memoized((group: GenDecl): GroupIndex => {
  const index: GroupIndex = { entries: new Map(), repeats: new Map() };
  let lastWithValues: ValueSpec | undefined;
  for (const spec of group.specs) {
    const names = spec.kind === 'TypeSpec' ? [spec.name] : spec.names;
    for (const [position, { name }] of names.entries()) index.entries.set(name, { spec, position });
    if (spec.kind === 'TypeSpec') continue;
    if (spec.values.length > 0) lastWithValues = spec;
    else if (lastWithValues) index.repeats.set(spec, lastWithValues);
  }
  return index;
});

/** The spec that declares a package-level constant, variable or type. */
export function specOf({ declaration, name }: Declared): SpecEntry | undefined {
  const node = declaration.node();
  return node.kind === 'GenDecl' ? indexOfGroup(node).entries.get(name) : undefined;
}

/** The type that one of `count` new variables takes from the right side of `:=` or `var`. */
export function typeFromValues(
  file: FileTypes,
  values: readonly Expr[],
  { position, count }: { position: number; count: number },
): Type {
  const value = values.length === count ? values[position] : values[0];
  if (!value) return UNKNOWN;
  const type = defaultType(file.typeOf(value));
  if (values.length === count) return type.kind === 'tuple' ? UNKNOWN : type;
  if (type.kind === 'tuple') return type.slots[position]?.type ?? UNKNOWN;
  if (values.length > 1 || count !== 2 || type.kind === 'unknown') return UNKNOWN;
  // The comma-ok form of a map element, a receive or a type assertion.
  return position === 0 ? type : BASIC.bool;
}

const OPERATORS = new Set<Node['kind']>(['Binary', 'Unary', 'Paren', 'Call', 'ValueSpec']);

/** Whether a name that has been declared anew stands where only the file's evaluator looks: in a type. */
function hidesRedeclaredName(expr: Expr, repeatedAt: ValueSpec): boolean {
  const isRedeclared = (node: Node) =>
    node.kind === 'Ident' && lookupLocal(node.name, repeatedAt) !== node.binding;
  return someNode(
    expr,
    (node) => node.kind !== 'Ident' && !OPERATORS.has(node.kind) && someNode(node, isRedeclared),
  );
}

function meaningOfConstant(
  file: FileTypes,
  spec: ValueSpec,
  position: number,
  group: GenDecl,
): Meaning {
  const written = spec.values.length > 0 ? spec : indexOfGroup(group).repeats.get(spec);
  const expr = written?.values[position];
  if (!expr) return NO_MEANING;
  const repeatedAt = written === spec || isTopLevel(group) ? undefined : spec;
  if (repeatedAt && hidesRedeclaredName(expr, repeatedAt)) return asConstant(UNKNOWN, undefined);
  const meaning = new Evaluator(file, spec.ordinal, repeatedAt).meaningOf(expr);
  const constant = asConstant(meaning.mode === 'constant' ? meaning.type : UNKNOWN, meaning.value);
  return written.type ? convertedImplicitly(constant, file.typeDenotedBy(written.type)) : constant;
}

function isTopLevel(group: Node | undefined): boolean {
  return group?.parent === undefined;
}

function typeFromSpec(file: FileTypes, spec: TypeSpec): Type {
  if (spec.alias) return file.typeDenotedBy(spec.type);
  const definition = {
    name: spec.name.name,
    origin: { file, spec },
    local: !isTopLevel(spec.parent),
    typeParams: typeParamsFrom(file, spec.typeParams),
    underlying: new Lazy(() => underlying(file.typeDenotedBy(spec.type)), UNKNOWN),
  };
  return { kind: 'named', definition, typeArgs: [] };
}

export function meaningOfSpec(file: FileTypes, { spec, position }: SpecEntry): Meaning {
  if (spec.kind === 'TypeSpec') return asType(typeFromSpec(file, spec));
  if (spec.parent?.kind === 'GenDecl' && spec.parent.keyword === 'const') {
    return meaningOfConstant(file, spec, position, spec.parent);
  }
  if (spec.type) return asVariable(file.typeDenotedBy(spec.type));
  return asVariable(typeFromValues(file, spec.values, { position, count: spec.names.length }));
}

export function meaningOfDeclared(entity: Declared): Meaning {
  const node = entity.declaration.node();
  if (node.kind === 'FuncDecl')
    return asValue(signatureFrom(entity.file, node.type, node.typeParams));
  const entry = specOf(entity);
  return entry ? meaningOfSpec(entity.file, entry) : NO_MEANING;
}
