/** The methods that a call through an interface can reach. */
import { isExported, textOf } from '../../syntax';
import {
  identical,
  implementsInterface,
  methodsOfInterface,
  Package,
  underlying,
  type Declared,
  type Member,
  type Type,
} from '../../types';

export interface Implementations {
  readonly functions: readonly Declared[];
  /** There are some, and the workspace has no others. A dependency or a user of the module may. */
  readonly complete: boolean;
  /** No other package can implement the interface, because it has an unexported method. */
  readonly sealed: boolean;
}

export interface ImplementationSearch {
  /** The operand's interface, which may ask for more methods than the one that declares this one. */
  readonly holder?: Type;
  /** Whose workspace to search. A summary leaves it out, and so depends on its subject alone. */
  readonly from?: Package;
  readonly maxPackages?: number;
}

/** A method that so many packages have is one like `Close`, and they would not agree. */
const MAX_PACKAGES = 8;

function interfaceOf({ origin }: Member): Type | undefined {
  const node = origin?.node.parent;
  return node?.kind === 'InterfaceType' ? origin?.file.typeDenotedBy(node) : undefined;
}

function isSealed(holder: Type | undefined): boolean {
  const shape = holder && underlying(holder);
  return (
    shape?.kind === 'interface' &&
    methodsOfInterface(shape).methods.some(({ name }) => !isExported(name))
  );
}

/** By the text of type declarations, so it errs towards yes. */
function mayBeEmbedded(owner: Package, typeName: string): boolean {
  const field = new RegExp(`[\\n{;]\\s*\\*?${typeName}\\s*(?:\\[.*\\]\\s*)?[\\r\\n;}/\`"]`);
  const declarations = owner.source.files().flatMap((file) => file.declarations());
  return declarations.some(
    (each) => each.keyword === 'type' && field.test(textOf(each.file, each)),
  );
}

function mayImplement(candidate: Declared, method: Member, holder: Type | undefined): boolean {
  const owner = candidate.file.package;
  const typeName = candidate.declaration.receiverType ?? '';
  const element = owner.lookup(typeName)?.meaning.get().type;
  // Signatures with type parameters differ until these are filled in.
  if (element?.kind !== 'named' || element.definition.typeParams.length > 0) return true;
  if (identical(candidate.meaning.get().type, method.type) === 'no') return false;
  const lacksOthers = holder && implementsInterface({ kind: 'pointer', element }, holder) === 'no';
  return !lacksOthers || mayBeEmbedded(owner, typeName);
}

/** In the interface's own package and the user's. It reads no function body. */
export function implementationsOf(
  method: Member,
  search: ImplementationSearch = {},
): Implementations {
  const home = method.origin?.file.package;
  const { holder = interfaceOf(method), from = home, maxPackages = MAX_PACKAGES } = search;
  const sealed = isSealed(holder);
  const others = sealed ? [] : from?.source.packagesWithMethod(method.name, maxPackages);
  const packages = new Map<string, Package>();
  for (const each of [home, from, ...(others ?? []).map((source) => Package.of(source))]) {
    if (each && !packages.has(each.importPath)) packages.set(each.importPath, each);
  }
  const functions = [...packages.values()]
    .flatMap((each) => each.methodsNamed(method.name))
    .filter((candidate) => mayImplement(candidate, method, holder));
  const isOpenToAll = !sealed && (home === undefined || home.source.standard);
  const complete =
    functions.length > 0 &&
    others !== undefined &&
    !isOpenToAll &&
    [...packages.values()].every(({ source }) => source.complete);
  return { functions, complete, sealed };
}
