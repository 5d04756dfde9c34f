/** What may run after what, judged by position, where the flow of one function cannot tell. */
import { contains } from '../../../../shared/span';
import { remember } from '../../packages';
import {
  enclosingFunction,
  functionBody,
  walk,
  withParens,
  type Binding,
  type FuncLit,
  type Node,
} from '../../syntax';
import type { FunctionNode } from '../flow';

/** When a closure runs: where it is written, by `defer` or `go` there, or whenever it is called. */
export function timingOf(closure: FuncLit): 'now' | 'defer' | 'go' | 'any' {
  const callee = withParens(closure);
  const call = callee.parent;
  if (call?.kind !== 'Call' || call.callee !== callee) return 'any';
  const kind = withParens(call).parent?.kind;
  if (kind === 'Defer') return 'defer';
  return kind === 'Go' ? 'go' : 'now';
}

/** The closures around a node that capture a variable, innermost first. */
export function closuresAround(node: Node, binding: Binding): FuncLit[] {
  const closures: FuncLit[] = [];
  let fn = enclosingFunction(node);
  for (; fn?.kind === 'FuncLit' && !contains(fn, binding.ident); fn = enclosingFunction(fn)) {
    closures.push(fn);
  }
  return closures;
}

const jumps = new WeakMap<Node, boolean>();

export function hasGoto(owner: FunctionNode): boolean {
  const body = functionBody(owner) ?? owner;
  return remember(jumps, body, () => {
    let found = false;
    walk(body, (node) => !(found ||= node.kind === 'Branch' && node.keyword === 'goto'));
    return found;
  });
}

/** A variable that is declared in a loop's body is a new one in each round. */
function shareLoop(a: Node, b: Node, binding: Binding): boolean {
  for (let node = a.parent; node; node = node.parent) {
    const loop = node.kind === 'For' || node.kind === 'Range' ? node : undefined;
    if (contains(loop, b) && !contains(loop?.body, binding.ident)) return true;
    if (contains(node, binding.ident)) break;
  }
  return false;
}

/** Whether `later` may take effect once `earlier` has, during the life of one variable. */
export function mayFollow(earlier: Node, later: Node, binding: Binding): boolean {
  if (closuresAround(later, binding).some((closure) => timingOf(closure) !== 'now')) return true;
  if (later.end > earlier.start || shareLoop(earlier, later, binding)) return true;
  const owner = enclosingFunction(binding.ident);
  return !owner || hasGoto(owner);
}

/** A closure can only name itself through a variable that was declared before it. */
const mayCallItself = ({ parent }: FunctionNode): boolean =>
  parent?.kind === 'Assign' && parent.operator === '=';

/**
 * Whether a write may happen while `fn` runs, other than as one of its own steps. The functions
 * around a closure wait for it, unless it is a goroutine, and what they defer runs after it.
 */
export function mayInterrupt(write: Node, fn: FunctionNode, binding: Binding): boolean {
  const writer = enclosingFunction(write);
  if (!writer) return true;
  const closures = fn.kind === 'FuncLit' ? closuresAround(fn.body, binding) : [];
  const goroutine = closures.findLast((closure) => timingOf(closure) === 'go');
  if (goroutine && !contains(goroutine, write)) return mayFollow(goroutine, write, binding);
  if (writer === fn) return closures.length > 0 && mayCallItself(fn);
  const waits = (outer: FunctionNode | undefined) =>
    outer?.kind === 'FuncDecl' || contains(outer, fn);
  if (writer.kind === 'FuncDecl' || waits(writer)) return false;
  return !(timingOf(writer) === 'defer' && waits(enclosingFunction(writer)));
}

/** The node of the flow step at which an expression or a simple statement is reached. */
export function stepNodeOf(point: Node): Node {
  let node = point;
  for (;;) {
    if (node.kind === 'ExprStmt') node = node.expr;
    else if (node.kind === 'Go' || node.kind === 'Defer') node = node.call;
    else if (node.kind === 'Paren') node = node.operand;
    else if (node.kind === 'Unary' && node.operator === '!') node = node.operand;
    else if (node.kind === 'Binary' && /^(&&|\|\|)$/.test(node.operator)) node = node.left;
    else break;
  }
  if (node.kind !== 'Ident' && node.kind !== 'Selector' && node.kind !== 'Index') return node;
  const expr = withParens(node);
  const { parent } = expr;
  if (parent?.kind === 'KeyValue' && parent.key === node && node.kind === 'Ident')
    return parent.parent ?? node;
  const isTarget =
    (parent?.kind === 'Assign' || parent?.kind === 'Range') && parent.targets.includes(expr);
  return isTarget ? parent : node;
}
