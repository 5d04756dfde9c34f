/**
 * Helpers for building nodes. Each kind of node is built in one place, or with its properties in
 * one order, so that the engine gives all nodes of a kind the same shape.
 */
import type { BadExpr, BadStmt, Block, Expr, Field, Ident, Node, Stmt } from './ast';
import type { Scope } from './scope';

/** A node or other record that is still being built. */
export type Draft<T> = { -readonly [Key in keyof T]: T[Key] };

/** Blocks and declarations have room for a scope. It is set on those that a parse starts from. */
export type Scoped<T> = T & { scope: Scope | undefined };

/** Shared by every empty list. */
export const NONE: readonly never[] = [];

/**
 * A list with one more item. A first `push` reserves room for seventeen, and most lists stay short,
 * so those are copied.
 */
export function appended<T>(list: readonly T[], item: T): readonly T[] {
  switch (list.length) {
    case 0:
      return [item];
    case 1:
      return [list[0] as T, item];
    case 2:
      return [list[0] as T, list[1] as T, item];
    default:
      (list as T[]).push(item);
      return list;
  }
}

export function adopt<Parent extends Node>(parent: Parent, a?: Node, b?: Node, c?: Node): Parent {
  if (a) a.parent = parent;
  if (b) b.parent = parent;
  if (c) c.parent = parent;
  return parent;
}

export function adoptAll<Parent extends Node>(parent: Parent, children: readonly Node[]): Parent {
  for (const child of children) child.parent = parent;
  return parent;
}

export function newIdent(start: number, end: number, name: string): Ident {
  return { kind: 'Ident', start, end, parent: undefined, name, binding: undefined };
}

export function newBadExpr(start: number, end = start): BadExpr {
  return { kind: 'BadExpr', start, end, parent: undefined };
}

export function newBadStmt(start: number, end: number): BadStmt {
  return { kind: 'BadStmt', start, end, parent: undefined };
}

export function newBlock(start: number, end: number, statements: readonly Stmt[]): Scoped<Block> {
  const block: Scoped<Block> = {
    kind: 'Block',
    start,
    end,
    parent: undefined,
    statements,
    scope: undefined,
  };
  return adoptAll(block, statements);
}

export function newField(names: readonly Ident[], type: Expr, tag?: Field['tag']): Field {
  const start = (names[0] ?? type).start;
  const { end } = tag ?? type;
  const field: Field = { kind: 'Field', start, end, parent: undefined, names, type, tag };
  return adoptAll(adopt(field, type, tag), names);
}

export function scopeOf(node: Node): Scope | undefined {
  return (node as Partial<Scoped<Node>>).scope;
}
