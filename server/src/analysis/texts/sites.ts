/** From nodes to the plain data that stands for them, and back. */
import type { Span } from '../../../../shared/span';
import type { Definition, FunctionNode, StoredValue } from '../../ir';
import {
  declarationAt,
  enclosingFunction,
  nodeAt,
  type Binding,
  type Expr,
  type Node,
} from '../../syntax';
import {
  qualifiedName,
  withoutPointer,
  type Declared,
  type FileTypes,
  type Type,
} from '../../types';
import { initializerOf } from '../values';
import {
  DECLARED,
  NIL,
  NOT_TRACED,
  type FunctionId,
  type Operand,
  type Parameter,
  type Site,
  type Template,
} from './model';

/** The function or variable in whose declaration a node lies. */
export function ownerOf(file: FileTypes, node: Span): Declared | undefined {
  const declaration = declarationAt(file.source, node.start);
  return declaration && file.package.functionOf(declaration);
}

export function siteOf(owner: Declared, { start, end }: Span): Site {
  const base = owner.declaration.start;
  return { owner, start: start - base, end: end - base };
}

export function operandOf(owner: Declared, expr: Expr, result = 0): Operand {
  const base = owner.declaration.start;
  return { kind: 'operand', owner, start: expr.start - base, end: expr.end - base, result };
}

export function spanOf({ owner, start, end }: Site): Span {
  return { start: owner.declaration.start + start, end: owner.declaration.start + end };
}

export function sourceOf(site: Site): string {
  const { start, end } = spanOf(site);
  return site.owner.file.source.text.slice(start, end);
}

export function exprAt(site: Site): Expr | undefined {
  const { start, end } = spanOf(site);
  let node = nodeAt(site.owner.file.source, start);
  while (node && node.end < end) node = node.parent;
  return node?.start === start && node.end === end ? (node as Expr) : undefined;
}

export const idOf = (owner: Declared, fn: FunctionNode): FunctionId =>
  fn.kind === 'FuncDecl' ? DECLARED : fn.start - owner.declaration.start;

export function functionNodeAt(
  { file, declaration }: Declared,
  id: FunctionId,
): FunctionNode | undefined {
  let node: Node | undefined =
    id === DECLARED ? declaration.node() : nodeAt(file.source, declaration.start + id);
  while (node && node.kind !== 'FuncDecl' && node.kind !== 'FuncLit') node = node.parent;
  return node;
}

export function parameterTemplateOf(
  owner: Declared,
  { ident, role }: Binding,
): Parameter | undefined {
  const fn = role === 'param' || role === 'receiver' ? enclosingFunction(ident) : undefined;
  if (!fn) return undefined;
  const input =
    role === 'receiver' ? role : fn.type.params.flatMap(({ names }) => names).indexOf(ident);
  return { kind: 'parameter', of: idOf(owner, fn), input };
}

export function templateOfStore(owner: Declared, store: StoredValue | Definition): Template {
  switch (store.how) {
    case 'value':
      return operandOf(owner, store.source);
    case 'result':
      return operandOf(owner, store.source, store.position);
    case 'element':
      return { kind: 'element', of: operandOf(owner, store.source), result: 0 };
    case 'zero':
      return NIL;
    default:
      return NOT_TRACED;
  }
}

/** Variables cannot be initialized from each other, but code that is being typed does it. */
const MAX_ALIASES = 8;

/** A name that a sentinel shares with its aliases, as `os.ErrNotExist` does with `fs.ErrNotExist`. */
export function identityOf(sentinel: Declared): string {
  let last = sentinel;
  for (let steps = 0; steps < MAX_ALIASES; steps++) {
    const held = initializerOf(last);
    const next = held?.file.entityOf(held.expr);
    if (next?.kind !== 'var') break;
    last = next;
  }
  // Both packages declare the system's error numbers, with the same values.
  return (qualifiedName(last) ?? last.name).replace('golang.org/x/sys/unix.', 'syscall.');
}

/** Of the constant that is named at a site. */
export function identityAt(site: Site): string | undefined {
  const expr = exprAt(site);
  const entity = expr && site.owner.file.entityOf(expr);
  return entity?.kind === 'const' ? identityOf(entity) : undefined;
}

export function identityOfType(type: Type): string | undefined {
  const named = withoutPointer(type);
  if (named.kind !== 'named') return undefined;
  return `type ${named.definition.origin?.file.package.importPath}.${named.definition.name}`;
}
