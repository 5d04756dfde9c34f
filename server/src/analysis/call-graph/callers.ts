/** The calls of a declared function or method. */
import { isUnparsed } from '../../ir';
import { isExported, walk, type Call, type Declaration, type Expr, type Node } from '../../syntax';
import { Package, type Declared, type FileTypes } from '../../types';
import { declarationsMentioning } from '../summaries';

export interface CallSite {
  readonly file: FileTypes;
  readonly declaration: Declaration;
  readonly call: Call;
}

export interface Callers {
  readonly calls: readonly CallSite[];
  /** False when it is also used as a value, or can be called from elsewhere or through an interface. */
  readonly complete: boolean;
}

/** The call that a mention is the callee of, past parentheses and type arguments. */
function callOf(mention: Expr): Call | undefined {
  let node: Node = mention;
  while (node.parent?.kind === 'Paren' || node.parent?.kind === 'Index') {
    if (node.parent.kind === 'Index' && node.parent.operand !== node) return undefined;
    node = node.parent;
  }
  return node.parent?.kind === 'Call' && node.parent.callee === node ? node.parent : undefined;
}

function mentionsName(node: Node, name: string): node is Expr {
  if (node.kind === 'Selector') return node.member.name === name;
  const isMember = node.parent?.kind === 'Selector' && node.parent.member === node;
  return node.kind === 'Ident' && node.name === name && !isMember;
}

function callersIn(owner: Package, fn: Declared): Callers {
  const calls: CallSite[] = [];
  let complete = owner.source.complete;
  const [anyFile] = owner.source.files();
  const place = anyFile && { file: owner.file(anyFile), name: fn.name };
  for (const declaration of place ? declarationsMentioning(place) : []) {
    const file = owner.file(declaration.file);
    const code = declaration.keyword === 'func' ? declaration.body() : declaration.node();
    if (!code) continue;
    walk(code, (node) => {
      if (isUnparsed(node)) complete = false;
      if (!mentionsName(node, fn.name)) return true;
      const entity = file.entityOf(node);
      const call = callOf(node);
      if (entity?.kind !== 'func' || entity.declaration !== fn.declaration) return true;
      if (call) calls.push({ file, declaration, call });
      else complete = false;
      return true;
    });
  }
  const isReachable =
    fn.declaration.receiverType !== undefined || (isExported(fn.name) && owner.name !== 'main');
  return { calls, complete: complete && !isReachable };
}

/** In its own package. It reads the bodies that have the name, as a summary about `fn` may. */
export const callersOf = (fn: Declared): Callers => callersIn(fn.file.package, fn);

/** Also in the user's packages that import it. For one request: no summary may rest on it. */
export function* callersInWorkspace(fn: Declared): Generator<CallSite> {
  yield* callersOf(fn).calls;
  yield* callersInImporters(fn, Infinity);
}

/** The part of `callersInWorkspace` that lies in the first few of the other packages. */
export function* callersInImporters(fn: Declared, maxPackages: number): Generator<CallSite> {
  const importers = isExported(fn.name) ? fn.file.package.source.importersInWorkspace() : [];
  for (const source of importers.slice(0, maxPackages)) {
    yield* callersIn(Package.of(source), fn).calls;
  }
}
