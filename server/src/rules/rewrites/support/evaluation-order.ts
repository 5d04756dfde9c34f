/** Whether a rewrite may read its destination before the operands run, where the old code read it after. */
import {
  CHANGES,
  changesAnything,
  effectsOfPrinting,
  effectsOnOperand,
  hasEffect,
  inputsOf,
  isKeptByItsPackage,
  isStandardCall,
  mayChangeUnseen,
  pointee,
  printingChangesOutside,
  rootVariableOf,
} from '../../../analysis';
import type { Operand, PrintCall } from '../../../calls';
import { isPureCall } from '../../../edits';
import {
  enclosingFunction,
  forEachChild,
  isExported,
  someNode,
  unparen,
  type Call,
  type Expr,
  type Node,
} from '../../../syntax';
import { coreType, type FileTypes } from '../../../types';

/** The variables, fields and elements that are read to evaluate an expression, or its address. */
function loadsOf(file: FileTypes, written: Expr, byAddress: boolean): Expr[] {
  const expr = unparen(written);
  const own = byAddress ? [] : [expr];
  if (expr.kind === 'Unary' && expr.operator === '&') return loadsOf(file, expr.operand, true);
  if (expr.kind === 'Unary' && expr.operator === '*') {
    return [...own, ...loadsOf(file, expr.operand, false)];
  }
  const selection = expr.kind === 'Selector' ? file.selectionOf(expr) : undefined;
  if (expr.kind === 'Selector' && selection) {
    const isPointer = coreType(file.typeOf(expr.operand)).kind === 'pointer';
    const embedsPointer = selection.path.some(({ type }) => coreType(type).kind === 'pointer');
    return [...(embedsPointer ? [expr] : own), ...loadsOf(file, expr.operand, !isPointer)];
  }
  if (expr.kind === 'Index') {
    const isArray = coreType(file.typeOf(expr.operand)).kind === 'array';
    const indices = expr.indices.flatMap((index) => loadsOf(file, index, false));
    return [...own, ...loadsOf(file, expr.operand, isArray), ...indices];
  }
  if (expr.kind === 'Ident' || expr.kind === 'Selector') {
    return file.meaningOf(expr).mode === 'variable' ? own : [];
  }
  // Calls keep their order, so what one reads is read before the operands run, as it was.
  if (expr.kind === 'Call' && !isPureCall(file, expr)) return [];
  const inner: Expr[] = [];
  forEachChild(expr, (child) => void inner.push(...loadsOf(file, child as Expr, false)));
  return inner;
}

/** A variable that no called code can assign. */
function isOutOfReach(file: FileTypes, load: Expr): boolean {
  const entity = file.entityOf(load);
  const owner = enclosingFunction(load);
  if (entity?.kind === 'local') return !!owner && !mayChangeUnseen(file, entity.binding, owner);
  return entity?.kind === 'var' && !isExported(entity.name) && isKeptByItsPackage(entity);
}

/** The standard library reaches the user's memory only through what it is given. */
function mayChangeMemory(file: FileTypes, call: Call): boolean {
  if (!isStandardCall(file, call)) return changesAnything(file, call) !== 'no';
  return inputsOf(file, call).some(
    ({ expr }) => hasEffect(effectsOnOperand(file, call, expr), CHANGES) !== 'no',
  );
}

function isHolderOf(file: FileTypes, place: Expr, expr: Expr): boolean {
  const root = rootVariableOf(place);
  const holder = root && file.entityOf(root);
  return holder !== undefined && holder === file.entityOf(pointee(expr));
}

/**
 * Whether evaluating some code may change a place. A call that is handed the place's holder counts
 * whatever it does today: an edit to it would make the rewritten code depend on the order.
 */
export function mayChangeWhileEvaluating(file: FileTypes, code: Node, place: Expr): boolean {
  return someNode(code, (node) => {
    if (node.kind === 'Unary') return node.operator === '<-';
    if (node.kind !== 'Call' || isPureCall(file, node)) return false;
    const isHanded = inputsOf(file, node).some(({ expr }) => isHolderOf(file, place, expr));
    return isHanded || mayChangeMemory(file, node);
  });
}

function mayChangeWhenPrinted(file: FileTypes, { expr, type }: Operand, place: Expr): boolean {
  if (type.kind === 'basic') return false;
  return (
    (place.kind !== 'Ident' && isHolderOf(file, place, expr)) ||
    hasEffect(effectsOfPrinting(type), CHANGES) !== 'no' ||
    printingChangesOutside(type) !== 'no'
  );
}

/** Whether the operands, or the methods that print them, may change what a destination evaluates to. */
export function mayChangeWhilePrinting(
  { file, node, operands, spread }: PrintCall,
  destination: Expr,
  { byAddress = false } = {},
): boolean {
  const printed = spread ? [{ expr: spread, type: file.typeOf(spread), ofTuple: false }] : operands;
  return loadsOf(file, destination, byAddress).some(
    (load) =>
      !isOutOfReach(file, load) &&
      (node.args.some((arg) => mayChangeWhileEvaluating(file, arg, load)) ||
        printed.some((operand) => mayChangeWhenPrinted(file, operand, load))),
  );
}
