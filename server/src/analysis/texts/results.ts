/** What a function returns, once its deferred calls have had their say. */
import { contains } from '../../../../shared/span';
import {
  enclosingFunction,
  functionBody,
  isNilLiteral,
  isOverwritten,
  unparen,
  walk,
  type Binding,
  type Defer,
  type Expr,
  type Guard,
  type Node,
  type Return,
} from '../../syntax';
import type { Declared } from '../../types';
import { storesOf, type FunctionNode } from '../flow';
import { conditionsAt, ownGuardsOf } from './conditions';
import { NIL, NOT_TRACED, type Option, type Template } from './model';
import { operandOf, templateOfStore } from './sites';
import { templateOfVariable } from './variables';

function statementsIn(fn: FunctionNode): (Return | Defer)[] {
  const found: (Return | Defer)[] = [];
  walk(functionBody(fn) ?? fn.type, (node) => {
    if (node.kind === 'Return' || node.kind === 'Defer') found.push(node);
    return node.kind !== 'FuncLit' && node.kind !== 'Return' && node.kind !== 'ExprStmt';
  });
  return found;
}

/** The `defer func() {…}()` of a variable's own function that holds a node. */
export function deferredAround(from: Node, binding: Binding): Defer | undefined {
  const fn = enclosingFunction(binding.ident);
  for (let node: Node | undefined = from; node && node !== fn; node = node.parent) {
    if (node.kind !== 'Defer' || enclosingFunction(node) !== fn) continue;
    const { call } = node;
    return call.kind === 'Call' && contains(call.callee, from) ? node : undefined;
  }
  return undefined;
}

function isNonNilTest(
  { tag, values: [expr], holds }: Guard,
  isIt: (operand: Expr) => boolean,
): boolean {
  if (tag || expr?.kind !== 'Binary' || !isNilLiteral(expr.right) || !isIt(expr.left)) return false;
  return expr.operator === (holds ? '!=' : '==');
}

export interface Replacements {
  readonly options: readonly Option[];
  /** No error gets past as it was. */
  readonly replacesEvery: boolean;
}

/** What some assignments, all to one variable or through one pointer, make of an error. */
function replacementsBy(owner: Declared, targets: readonly Expr[], isIt: (expr: Expr) => boolean) {
  const options: Option[] = [];
  let replacesEvery = false;
  for (const target of targets) {
    const { parent } = target;
    const store = parent && storesOf(parent).find((each) => each.target === target);
    options.push({ template: store ? templateOfStore(owner, store) : NOT_TRACED });
    const isPlain = parent?.parent?.kind === 'Block' && !isInCase(target);
    replacesEvery ||= isPlain && ownGuardsOf(target).every((guard) => isNonNilTest(guard, isIt));
  }
  return { options, replacesEvery };
}

function isInCase(from: Node): boolean {
  let node: Node | undefined = from;
  while (node && !/^(FuncLit|CaseClause|CommClause|For|Range)$/.test(node.kind)) node = node.parent;
  return node !== undefined && node.kind !== 'FuncLit';
}

/** What a function stores through its pointer parameter. */
export function storedThrough(owner: Declared, fn: FunctionNode, position: number): Replacements {
  functionBody(fn);
  const binding = fn.type.params.flatMap(({ names }) => names)[position]?.binding;
  const isIt = (expr: Expr) =>
    expr.kind === 'Unary' && expr.operand.kind === 'Ident' && expr.operand.binding === binding;
  const targets = (binding?.references ?? []).flatMap(({ parent }) =>
    parent?.kind === 'Unary' && parent.operator === '*' && isOverwritten(parent) ? [parent] : [],
  );
  return replacementsBy(owner, targets, isIt);
}

function afterDeferred(
  owner: Declared,
  binding: Binding,
  statement: Defer,
  before: Template,
): Template {
  const { call } = statement;
  if (call.kind !== 'Call') return before;
  const mentions = binding.references.filter((each) => contains(call, each) && isOverwritten(each));
  const lent = mentions.find((each) => !contains(call.callee, each))?.parent;
  const through = call.args.findIndex((arg) => unparen(arg) === lent);
  if (through >= 0) {
    const args = call.args.map((arg, at) => (at === through ? before : operandOf(owner, arg)));
    const callee = operandOf(owner, call.callee);
    return { kind: 'call', callee, args, spread: call.ellipsis !== undefined, result: 0, through };
  }
  if (mentions.length === 0) return before;
  const isIt = (expr: Expr) => expr.kind === 'Ident' && expr.binding === binding;
  const { options, replacesEvery } = replacementsBy(owner, mentions, isIt);
  return { kind: 'either', options: replacesEvery ? options : [{ template: before }, ...options] };
}

function returnedBy(owner: Declared, fn: FunctionNode, node: Return, result: number): Template {
  const [first, second] = node.results;
  if (!first) {
    const binding = resultBinding(fn, result);
    const type = binding && owner.file.local(binding).meaning.get().type;
    return type ? templateOfVariable(owner, binding, node, type) : NOT_TRACED;
  }
  const expr = second ? node.results[result] : first;
  if (!expr) return NOT_TRACED;
  return isNilLiteral(expr) ? NIL : operandOf(owner, expr, second ? 0 : result);
}

const resultBinding = (fn: FunctionNode, result: number): Binding | undefined =>
  fn.type.results.flatMap(({ names }) => names)[result]?.binding;

/** The result as the statements from `from` on leave it. Deferred calls run last to first. */
function resultFrom(owner: Declared, fn: FunctionNode, result: number, from: number): Template {
  const binding = resultBinding(fn, result);
  let options: Option[] = [];
  for (const node of statementsIn(fn).reverse()) {
    if (node.start < from) break;
    if (node.kind === 'Return') {
      const template = returnedBy(owner, fn, node, result);
      options.push(
        template === NIL ? { template } : { template, conditions: conditionsAt(owner, node) },
      );
    } else if (binding) {
      const before: Template = { kind: 'either', options: options.toReversed() };
      const after = afterDeferred(owner, binding, node, before);
      if (after === before) continue;
      const isAlwaysDeferred = node.parent === functionBody(fn);
      options = [{ template: after }, ...(isAlwaysDeferred ? [] : options)];
    }
  }
  return { kind: 'either', options: options.reverse() };
}

export function templateOfResult(owner: Declared, fn: FunctionNode, result: number): Template {
  return functionBody(fn) ? resultFrom(owner, fn, result, 0) : NOT_TRACED;
}

/** What a named result holds when a deferred closure starts. */
export function valueBeforeDeferred(owner: Declared, binding: Binding, statement: Defer): Template {
  const fn = enclosingFunction(binding.ident);
  const result = fn?.type.results.flatMap(({ names }) => names).indexOf(binding.ident);
  return fn && result !== undefined ? resultFrom(owner, fn, result, statement.end) : NOT_TRACED;
}
