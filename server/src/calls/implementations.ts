/** Where an interface's implementations are when they are not beside it. */
import { implementationsOf } from '../analysis';
import { functionBody } from '../syntax';
import { identical, type Declared, type Member, type Package } from '../types';
import { parametersFromEnd } from './parameters';

/** A library may keep its interfaces in `lib/types`, and what implements them in `lib` or `lib/internal`. */
function relativesOf(home: Package): Package[] {
  const root = home.importPath.slice(0, Math.max(home.importPath.lastIndexOf('/'), 0));
  const parent = root.includes('/') ? home.import(root) : undefined;
  if (!parent) return [];
  const paths = parent.source.files().flatMap(({ imports }) => imports.map(({ path }) => path));
  const below = [...new Set(paths)].filter((path) => path.startsWith(`${root}/`));
  return below.includes(home.importPath)
    ? [parent, ...below.flatMap((path) => parent.import(path) ?? [])]
    : [];
}

/** A stub that never looks at the list says nothing about it. */
function readsList(method: Declared, fromEnd: number): boolean {
  const node = method.declaration.node();
  const list =
    node.kind === 'FuncDecl' && functionBody(node) && parametersFromEnd(node.type)[fromEnd];
  return !!list && list.references.length > 0;
}

/**
 * Those that read the list, in the workspace or else in the interface's library. It reads their
 * bodies, so only a summary about the method may ask.
 */
export function implementationsElsewhere(method: Member, fromEnd: number): Declared[] {
  const home = method.origin?.file.package;
  if (!home || home.source.standard) return [];
  const { functions } = implementationsOf(method);
  const found =
    functions.length > 0
      ? functions
      : relativesOf(home)
          .flatMap((each) => each.methodsNamed(method.name))
          .filter((each) => identical(each.meaning.get().type, method.type) === 'yes');
  return found.filter((each) => readsList(each, fromEnd));
}
