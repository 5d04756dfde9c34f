/** Going down a tree. Nothing here recurses, because chains of operators and calls have no limit. */
import type { Expr, Node } from './ast';

type Visit = (child: Node) => void;

function each(visit: Visit, list: readonly Node[]): void {
  for (const child of list) visit(child);
}

function some(visit: Visit, a: Node | undefined, b?: Node, c?: Node, d?: Node): void {
  if (a) visit(a);
  if (b) visit(b);
  if (c) visit(c);
  if (d) visit(d);
}

/** Visits a node's children in source order. A `FuncDecl`'s body is not among them. */
export function forEachChild(node: Node, visit: Visit): void {
  switch (node.kind) {
    case 'Ident':
    case 'BasicLit':
    case 'BadExpr':
    case 'BadStmt':
    case 'Branch':
      break;
    case 'Selector':
      some(visit, node.operand, node.member);
      break;
    case 'Call':
      some(visit, node.callee);
      each(visit, node.args);
      break;
    case 'Binary':
      some(visit, node.left, node.right);
      break;
    case 'Paren':
    case 'Unary':
      some(visit, node.operand);
      break;
    case 'CompositeLit':
      some(visit, node.type);
      each(visit, node.elements);
      break;
    case 'KeyValue':
      some(visit, node.key, node.value);
      break;
    case 'FuncLit':
      some(visit, node.type, node.body);
      break;
    case 'Index':
      some(visit, node.operand);
      each(visit, node.indices);
      break;
    case 'SliceExpr':
      some(visit, node.operand, node.low, node.high, node.max);
      break;
    case 'TypeAssert':
      some(visit, node.operand, node.type);
      break;
    case 'ArrayType':
      some(visit, node.length, node.element);
      break;
    case 'SliceType':
    case 'Ellipsis':
    case 'ChanType':
      some(visit, node.element);
      break;
    case 'MapType':
      some(visit, node.key, node.element);
      break;
    case 'FuncType':
      each(visit, node.params);
      each(visit, node.results);
      break;
    case 'StructType':
      each(visit, node.fields);
      break;
    case 'InterfaceType':
      each(visit, node.members);
      break;
    case 'Field':
      each(visit, node.names);
      some(visit, node.type, node.tag);
      break;
    case 'Block':
      each(visit, node.statements);
      break;
    case 'ExprStmt':
      some(visit, node.expr);
      break;
    case 'Assign':
      each(visit, node.targets);
      each(visit, node.values);
      break;
    case 'IncDec':
      some(visit, node.target);
      break;
    case 'Send':
      some(visit, node.channel, node.value);
      break;
    case 'Go':
    case 'Defer':
      some(visit, node.call);
      break;
    case 'Return':
      each(visit, node.results);
      break;
    case 'Labeled':
      some(visit, node.statement);
      break;
    case 'If':
      some(visit, node.init, node.condition, node.body, node.else);
      break;
    case 'For':
      some(visit, node.init, node.condition, node.post, node.body);
      break;
    case 'Range':
      each(visit, node.targets);
      some(visit, node.operand, node.body);
      break;
    case 'Switch':
      some(visit, node.init, node.tag);
      each(visit, node.clauses);
      break;
    case 'TypeSwitch':
      some(visit, node.init, node.name, node.operand);
      each(visit, node.clauses);
      break;
    case 'CaseClause':
      each(visit, node.values);
      each(visit, node.statements);
      break;
    case 'Select':
      each(visit, node.clauses);
      break;
    case 'CommClause':
      some(visit, node.communication);
      each(visit, node.statements);
      break;
    case 'GenDecl':
      each(visit, node.specs);
      break;
    case 'ValueSpec':
      each(visit, node.names);
      some(visit, node.type);
      each(visit, node.values);
      break;
    case 'TypeSpec':
      some(visit, node.name);
      each(visit, node.typeParams);
      some(visit, node.type);
      break;
    case 'FuncDecl':
      some(visit, node.receiver, node.name);
      each(visit, node.typeParams);
      some(visit, node.type);
      break;
  }
}

/** Visits a node and all below it in source order. A visit that returns false skips the children. */
export function walk(root: Node, visit: (node: Node) => unknown): void {
  const pending = [root];
  const children: Node[] = [];
  const collect = (child: Node) => children.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    forEachChild(node, collect);
    for (let child = children.pop(); child; child = children.pop()) pending.push(child);
  }
}

export function unparen(expr: Expr): Expr {
  let inner = expr;
  while (inner.kind === 'Paren') inner = inner.operand;
  return inner;
}

/** Whether the test holds for a node or any below it. */
export function someNode(root: Node, test: (node: Node) => boolean): boolean {
  let found = false;
  walk(root, (node) => !(found ||= test(node)));
  return found;
}
