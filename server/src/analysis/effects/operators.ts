/** What the expression or statement around a value does with it. */
import {
  lookupLocal,
  type Assign,
  type CompositeLit,
  type Expr,
  type IncDec,
  type Node,
  type Range,
  type Selector,
  type SliceExpr,
  type Unary,
} from '../../syntax';
import { coreType, typesOfRange, UNKNOWN } from '../../types';
import {
  cutBy,
  elementSteps,
  holdsReferences,
  isZeroLiteral,
  pathOf,
  stepsTo,
  stepsToElement,
} from '../aliases';
import { ELEMENT, POINTEE } from '../library';
import { passToCall, passToMethod } from './calls';
import type { Access } from './model';
import { copyOf, partAt, passedOn, placedAt, SOMEWHERE, withCut, type Reach } from './reach';
import { hold, returnValue, store } from './stores';
import type { Tracker } from './tracker';

const at = (kind: Access['kind'], path: string): Access => ({
  kind,
  path,
  certain: true,
  isCopy: false,
});

const REPLACES: Access = { ...at('write', ''), replaces: true };

export function stepOutwards(tracker: Tracker, expr: Expr, result: number, reach: Reach): void {
  const { file } = tracker;
  const { parent } = expr;
  if (!parent) return;
  const isOperand = 'operand' in parent && parent.operand === expr;
  if (parent.kind === 'Selector') {
    select(tracker, parent, reach);
  } else if (isOperand && (parent.kind === 'Index' || parent.kind === 'TypeAssert')) {
    if (parent.kind === 'Index' && !isIndexable(tracker, expr))
      tracker.note('unknown', reach, parent);
    else if (coreType(file.typeOf(expr)).kind === 'basic') tracker.note('read', reach, parent);
    else tracker.follow(parent, partAt(reach, stepsTo(file, parent) ?? ''));
  } else if (isOperand && parent.kind === 'SliceExpr') {
    slice(tracker, parent, reach);
  } else if (parent.kind === 'Unary' && /[&*<]/.test(parent.operator)) {
    applyUnary(tracker, parent, reach);
  } else if (isTarget(parent, expr)) {
    assignTo(tracker, expr, parent, reach);
  } else {
    const type = file.typeOf(expr);
    const own = type.kind === 'tuple' ? (type.slots[result]?.type ?? UNKNOWN) : type;
    const isLoaded = /^(basic|struct|array)$/.test(coreType(own).kind);
    if (isLoaded && reach.into === '') tracker.note('read', reach, parent);
    if (holdsReferences(own)) handOver(tracker, expr, parent, result, copyOf(reach));
  }
}

const isIndexable = ({ file }: Tracker, expr: Expr): boolean =>
  !/^(unknown|typeParam|interface)$/.test(coreType(file.typeOf(expr)).kind);

function isTarget(parent: Node, expr: Expr): parent is Assign | Range | IncDec {
  if (parent.kind === 'Assign' || parent.kind === 'Range') return parent.targets.includes(expr);
  return parent.kind === 'IncDec';
}

function select(tracker: Tracker, selector: Selector, reach: Reach): void {
  const selection = tracker.file.selectionOf(selector);
  if (!selection) tracker.note('unknown', reach, selector);
  else if (selection.member.kind !== 'field') passToMethod(tracker, selector, selection, reach);
  else tracker.follow(selector, partAt(reach, stepsTo(tracker.file, selector) ?? ''));
}

function slice(tracker: Tracker, expr: SliceExpr, reach: Reach): void {
  const { kind } = coreType(tracker.file.typeOf(expr.operand));
  if (kind === 'basic') tracker.note('read', reach, expr);
  else if (!isIndexable(tracker, expr.operand)) tracker.note('unknown', reach, expr);
  else if (!isZeroLiteral(expr.max)) {
    const sliced = kind === 'array' ? placedAt(reach, POINTEE) : copyOf(reach);
    const isWhole = sliced.into === '' || sliced.into === POINTEE;
    const cut = isWhole && reach.cut !== 'spare' ? cutBy(tracker.file, expr) : undefined;
    tracker.follow(expr, withCut(sliced, cut));
  }
}

function applyUnary(tracker: Tracker, expr: Unary, reach: Reach): void {
  if (expr.operator === '&') tracker.follow(expr, placedAt(reach, POINTEE));
  else if (expr.operator === '*') tracker.follow(expr, partAt(reach, POINTEE));
  else {
    tracker.apply(at('consume', POINTEE), reach, expr);
    const received = partAt(reach, POINTEE + ELEMENT);
    tracker.follow(expr, received && passedOn(copyOf(received)));
  }
}

function assignTo(
  tracker: Tracker,
  target: Expr,
  statement: Assign | Range | IncDec,
  reach: Reach,
): void {
  tracker.apply(REPLACES, reach, statement);
  if (statement.kind === 'Range') return;
  if (
    statement.kind === 'IncDec' ||
    (statement.operator.length > 1 && statement.operator !== ':=')
  ) {
    tracker.note('read', reach, statement);
    return;
  }
  // `b = b[:0]` is to a slice what `Reset` is to a buffer.
  const value = statement.values[statement.targets.indexOf(target)];
  if (value?.kind !== 'SliceExpr' || !isZeroLiteral(value.high) || reach.isCopy) return;
  const path = pathOf(tracker.file, target);
  if (path !== undefined && path === pathOf(tracker.file, value.operand))
    tracker.note('reset', reach, statement);
}

/** The value holds references, and `reach` is that of a copy of it. */
function handOver(tracker: Tracker, expr: Expr, parent: Node, result: number, reach: Reach): void {
  switch (parent.kind) {
    case 'KeyValue':
      if (parent.parent?.kind === 'CompositeLit') wrap(tracker, parent.parent, parent, reach);
      break;
    case 'CompositeLit':
      wrap(tracker, parent, expr, reach);
      break;
    case 'Call':
      passToCall(tracker, parent, expr, result, reach);
      break;
    case 'Assign':
    case 'ValueSpec': {
      const targets = parent.kind === 'Assign' ? parent.targets : parent.names;
      const target = targets[parent.values.indexOf(expr) + result];
      if (target) store(tracker, target, '', reach, parent);
      break;
    }
    case 'Index':
      // It is a map's key.
      if (parent.parent && isTarget(parent.parent, parent))
        store(tracker, parent, '', reach, parent.parent);
      break;
    case 'Range':
      range(tracker, parent, reach);
      break;
    case 'TypeSwitch':
      for (const clause of parent.clauses) {
        const [first] = clause.statements;
        const binding = parent.name && first && lookupLocal(parent.name.name, first);
        if (binding?.declaration === clause) hold(tracker, binding, reach, parent);
      }
      break;
    case 'Send':
      if (parent.value === expr) tracker.note('share', reach, parent);
      else tracker.apply(at('write', POINTEE), reach, parent);
      break;
    case 'Return':
      returnValue(tracker, parent, parent.results.indexOf(expr) + result, reach);
      break;
    case 'Binary':
    case 'ExprStmt':
    case 'Switch':
    case 'CaseClause':
    case 'Defer':
    case 'Go':
      break;
    default:
      tracker.note('unknown', reach, parent);
  }
}

function wrap(tracker: Tracker, literal: CompositeLit, element: Expr, reach: Reach): void {
  const type = tracker.file.typeOf(literal);
  const steps =
    coreType(type).kind === 'unknown' ? SOMEWHERE : stepsToElement(tracker.file, literal, element);
  const retyped = type.kind === 'named' && coreType(type).kind !== 'struct';
  tracker.follow(literal, passedOn(placedAt(reach, steps), retyped));
}

function range(tracker: Tracker, loop: Range, reach: Reach): void {
  const type = tracker.file.typeOf(loop.operand);
  const { kind } = coreType(type);
  if (!isIndexable(tracker, loop.operand)) tracker.note('unknown', reach, loop);
  if (kind === 'signature') tracker.apply({ ...at('call', ''), isCopy: true }, reach, loop);
  if (kind === 'chan') tracker.apply(at('consume', POINTEE), reach, loop);
  const element = partAt(reach, elementSteps(type));
  if (!element) return;
  const hasIndex = kind === 'slice' || kind === 'array' || kind === 'pointer';
  if (kind === 'map' || (hasIndex && loop.targets.length > 1)) tracker.note('read', element, loop);
  const types = typesOfRange(type);
  loop.targets.forEach((target, position) => {
    if (holdsReferences(types[position] ?? UNKNOWN))
      store(tracker, target, '', copyOf(element), loop);
  });
}
