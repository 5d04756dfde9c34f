/** The types that an interface value can have. */
import { unparen, type Expr } from '../../syntax';
import { Package, underlying, type FileTypes, type Type } from '../../types';
import { reachingDefinitions, soleValueOf } from '../values';

export interface DynamicTypes {
  readonly types: readonly Type[];
  /** False when it may have others too. */
  readonly complete: boolean;
}

const NOT_KNOWN: DynamicTypes = { types: [], complete: false };

/** Real code passes a value through one or two variables. */
const MAX_STEPS = 4;
/** Past this, following each definition of each variable would be slow. */
const MAX_DEFINITIONS = 8;
/** Each must be read. With more, only the file's own package is. */
const MAX_PACKAGES = 8;

export function hidesItsType(type: Type): boolean {
  const { kind } = underlying(type);
  return kind === 'interface' || kind === 'typeParam' || type.kind === 'typeParam';
}

/** What an expression is seen to hold, through variables, conversions and assertions. */
export function dynamicTypesOf(file: FileTypes, written: Expr, steps = MAX_STEPS): DynamicTypes {
  const expr = unparen(written);
  const type = file.typeOf(expr);
  if (type.kind === 'basic' && type.category === 'nil') return { types: [], complete: true };
  if (!hidesItsType(type)) return { types: [type], complete: true };
  if (steps === 0) return NOT_KNOWN;
  if (expr.kind === 'TypeAssert') return dynamicTypesOf(file, expr.operand, steps);
  if (expr.kind === 'Call') {
    const converted = file.meaningOf(expr.callee).mode === 'type' && expr.args[0];
    return converted ? dynamicTypesOf(file, converted, steps) : NOT_KNOWN;
  }
  const entity = file.entityOf(expr);
  if (entity?.kind !== 'local') {
    const held = soleValueOf(entity);
    return held ? dynamicTypesOf(held.file, held.expr, steps - 1) : NOT_KNOWN;
  }
  const { definitions, complete } = reachingDefinitions(file, entity.binding, expr);
  const held = definitions.slice(0, MAX_DEFINITIONS).flatMap((definition) => {
    if (definition.how === 'zero') return [];
    return definition.how === 'value'
      ? dynamicTypesOf(file, definition.source, steps - 1)
      : NOT_KNOWN;
  });
  return {
    types: held.flatMap(({ types }) => types),
    complete:
      complete && definitions.length <= MAX_DEFINITIONS && held.every((each) => each.complete),
  };
}

const imports = (importer: Package, imported: Package): boolean =>
  importer.source
    .files()
    .some((file) => file.imports.some(({ path }) => path === imported.importPath));

/** A package's types that declare a method, as pointers. */
export function typesDeclaring(owner: Package, method: string): Type[] {
  return owner.methodsNamed(method).flatMap(({ declaration }): Type[] => {
    const element = owner.lookup(declaration.receiverType ?? '')?.meaning.get().type;
    return element ? [{ kind: 'pointer', element }] : [];
  });
}

/** The same for all the user's packages: what an interface of unknown origin may hold. */
export function workspaceTypesDeclaring({ package: own }: FileTypes, method: string): Type[] {
  const others = (own.source.packagesWithMethod(method, MAX_PACKAGES) ?? [])
    .map((source) => Package.of(source))
    .filter((other) => other.name !== 'main' || imports(other, own));
  return [own, ...others].flatMap((owner) => typesDeclaring(owner, method));
}

/** Whether the package's tests, or its files for other platforms, declare a method that is not seen here. */
export function isDeclaredInOtherBuilds(
  { package: { source } }: FileTypes,
  method: string,
): boolean {
  const seen = new Set(source.files().map(({ path }) => path));
  return source
    .filesOfAnyBuild()
    .filter(({ path, text }) => !seen.has(path) && text.includes(`) ${method}(`))
    .some((file) =>
      file.declarations().some((each) => each.receiverType && each.names[0] === method),
    );
}
