/** Which types refer to memory, and the steps that an expression takes through it. */
import { unparen, withParens, type Expr, type SliceExpr } from '../../syntax';
import {
  calleeName,
  coreType,
  isByteType,
  isNamed,
  underlying,
  UNKNOWN,
  type FileTypes,
  type Member,
  type Type,
} from '../../types';
import type { Cut, MemoryPath } from '../effects/model';
import { bufferTypeOf, ELEMENT, POINTEE } from '../library';
import { endOfStep } from './paths';

const holders = new WeakMap<Type, boolean>();

function judge(type: Type): boolean {
  if (bufferTypeOf(type)) return true;
  // Nothing changes the location that it points to.
  if (isNamed(type, 'time', 'Time')) return false;
  const shape = underlying(type);
  if (shape.kind === 'basic') return shape.category === 'unsafePointer';
  if (shape.kind === 'array') return holdsReferences(shape.element);
  if (shape.kind === 'tuple') return shape.slots.some((slot) => holdsReferences(slot.type));
  return shape.kind !== 'struct' || shape.fields.some((field) => holdsReferences(field.type));
}

/** Whether a copy of a value of this type may share memory with the original. */
export function holdsReferences(type: Type): boolean {
  const { kind } = type;
  if (kind === 'basic') return type.category === 'unsafePointer';
  if (kind !== 'named' && kind !== 'struct' && kind !== 'array' && kind !== 'tuple') return true;
  let verdict = holders.get(type);
  if (verdict === undefined) {
    // This answers for a type that holds itself.
    holders.set(type, true);
    holders.set(type, (verdict = judge(type)));
  }
  return verdict;
}

/** Unknown where the path leads into an interface, or into a library object. */
export function typeAt(root: Type, path: MemoryPath): Type {
  let type = root;
  for (let start = 0; start < path.length;) {
    const shape = coreType(type);
    const step = path.slice(start, endOfStep(path, start));
    start += step.length;
    if (shape.kind === 'struct') {
      const name = step.slice(1);
      type = shape.fields.find((field) => field.name === name)?.type ?? UNKNOWN;
    } else if (!('element' in shape)) {
      return UNKNOWN;
    } else if (step === POINTEE) {
      if (shape.kind === 'pointer') type = shape.element;
    } else if (step === ELEMENT) {
      type = shape.kind === 'map' && holdsReferences(shape.key) ? UNKNOWN : shape.element;
    } else {
      return UNKNOWN;
    }
  }
  return type;
}

export const isPointer = (type: Type): boolean => coreType(type).kind === 'pointer';

/** The way from a value of some type through a row of fields, and the type at its end. */
export function throughFields(from: Type, fields: readonly Pick<Member, 'name' | 'type'>[]) {
  let path = '';
  let type = from;
  for (const field of fields) {
    path += `${isPointer(type) ? POINTEE : ''}.${field.name}`;
    type = field.type;
  }
  return { path, type };
}

/** The way from a collection to its elements. */
export const elementSteps = (type: Type): MemoryPath =>
  coreType(type).kind === 'array' ? ELEMENT : POINTEE + ELEMENT;

/** The way from its operand to a field, an element or a pointee. Undefined for anything else. */
export function stepsTo(file: FileTypes, expr: Expr): MemoryPath | undefined {
  switch (expr.kind) {
    case 'Paren':
    case 'TypeAssert':
      return '';
    case 'Unary':
      return expr.operator === '*' ? POINTEE : undefined;
    case 'Index':
      return elementSteps(file.typeOf(expr.operand));
    case 'Selector': {
      const selection = file.selectionOf(expr);
      if (selection?.member.kind !== 'field') return undefined;
      // The field's own type is left unresolved: it may lie in a package that nothing else needs.
      const { path, type } = throughFields(file.typeOf(expr.operand), selection.path);
      return `${path}${isPointer(type) ? POINTEE : ''}.${selection.member.name}`;
    }
    default:
      return undefined;
  }
}

/** An expression as some steps from a base, which is most often a variable. */
export function splitSteps(file: FileTypes, expr: Expr): { base: Expr; path: MemoryPath } {
  let base = expr;
  let path = '';
  for (let steps = stepsTo(file, base); steps !== undefined; steps = stepsTo(file, base)) {
    if (!('operand' in base)) break;
    base = base.operand;
    path = steps + path;
  }
  return { base, path };
}

/** The outermost field, element or pointee that is selected from an expression. */
export function outermostPart(file: FileTypes, base: Expr): { expr: Expr; path: MemoryPath } {
  let expr = base;
  let path = '';
  for (let { parent } = expr; parent && 'operand' in parent; { parent } = expr) {
    if (parent.operand !== expr || parent.kind === 'Range' || parent.kind === 'TypeSwitch') break;
    const steps = stepsTo(file, parent);
    if (steps === undefined) break;
    expr = parent;
    path += steps;
  }
  return { expr, path };
}

export function isByteSlice(file: FileTypes, expr: Expr): boolean {
  const shape = coreType(file.typeOf(expr));
  return shape.kind === 'slice' && isByteType(shape.element);
}

export const isZeroLiteral = (expr: Expr | undefined): boolean =>
  expr?.kind === 'BasicLit' && expr.raw === '0';

/** Whether only its length, its capacity or its being nil is looked at. */
export function isOnlyMeasured(expr: Expr): boolean {
  const outer = withParens(expr);
  const { parent } = outer;
  if (parent?.kind === 'Call') {
    const callee = unparen(parent.callee);
    return callee.kind === 'Ident' && !callee.binding && /^(len|cap)$/.test(callee.name);
  }
  if (parent?.kind === 'Range') return parent.operand === outer && parent.targets.length < 2;
  return parent?.kind === 'Binary' && (parent.operator === '==' || parent.operator === '!=');
}

/** What slicing does to the spare capacity. Undefined where that stays as it was. */
export function cutBy(file: FileTypes, { low, high, max }: SliceExpr): Cut | undefined {
  const text = ({ start, end }: Expr) => file.source.text.slice(start, end).replace(/\s/g, '');
  if (max && high && text(max) === text(high)) return 'clipped';
  if (low?.kind === 'Call' && /^(len|bytes\.Buffer\.Len)$/.test(calleeName(file, low) ?? '')) {
    return 'spare';
  }
  return high && 'shortened';
}

/** Whether a pointer to a variable, or to a part of it, is made where it is mentioned. */
export function isAddressTakenAt(file: FileTypes, mention: Expr): boolean {
  const { expr, path } = outermostPart(file, mention);
  const { parent } = expr;
  if (path.includes(POINTEE)) return false;
  if (parent?.kind === 'Unary') return parent.operator === '&';
  if (parent?.kind === 'SliceExpr') return coreType(file.typeOf(expr)).kind === 'array';
  const selection = parent?.kind === 'Selector' ? file.selectionOf(parent) : undefined;
  return selection?.pointerReceiver === true && !selection.indirect;
}
