/** How an instruction's value is made from its operands. Calls, which need a summary, are not here. */
import {
  isSoleDefinition,
  sourceOf,
  type Call,
  type Composite,
  type Slice,
  type Value,
} from '../../ir';
import { withParens, type Expr } from '../../syntax';
import { coreType, isStringType, lookupMember, withoutPointer, type Selection } from '../../types';
import { ELEMENT, libraryCall, POINTEE } from '../library';
import { isBuiltIn, isInteger, termOf, type SomeCall } from '../values';
import { ADDRESS, aliasOf, composed, COPY, SAME } from './alias';
import type { Alias, Cut, MemoryPath } from './model';
import {
  elementSteps,
  hasKind,
  holdsReferences,
  isPointer,
  SOMEWHERE,
  throughFields,
} from './paths';

export interface Step {
  readonly operand: Value;
  readonly alias: Alias;
}

/** The method that a selector picks from a value. */
export function methodOf(value: Value | undefined): Selection | undefined {
  const selection = value?.op === 'field' ? value.file.selectionOf(value.node) : undefined;
  return selection?.member.kind === 'field' ? undefined : selection;
}

/** The way from its operand to a field, an element or a pointee. Undefined for anything else. */
export function pathFromOperand(value: Value): MemoryPath | undefined {
  switch (value.op) {
    case 'assert':
      return '';
    case 'deref':
      return POINTEE;
    case 'index':
      return elementSteps(value.operands[0].type);
    case 'field': {
      const selection = value.file.selectionOf(value.node);
      if (selection?.member.kind !== 'field') return undefined;
      // The field's own type is left unresolved: it may lie in a package that nothing else needs.
      const { path, type } = throughFields(value.operands[0].type, selection.path);
      return `${path}${isPointer(type) ? POINTEE : ''}.${selection.member.name}`;
    }
    default:
      return undefined;
  }
}

/** A value as some steps from a base, which is most often a variable. */
export function splitPlace(value: Value): { base: Value; path: MemoryPath } {
  let [base, path] = [value, ''];
  for (let step = pathFromOperand(base); step !== undefined; step = pathFromOperand(base)) {
    base = base.operands[0];
    path = step + path;
  }
  return { base, path };
}

/** The outermost field, element or pointee that is selected from a value. */
export function outermostPlace(base: Value): { place: Value; path: MemoryPath } {
  let [place, path] = [base, ''];
  for (let [user] = place.users; user?.operands[0] === place; [user] = place.users) {
    const step = pathFromOperand(user);
    if (step === undefined) break;
    [place, path] = [user, path + step];
  }
  return { place, path };
}

/** Whether a pointer to a place is made where it is named. */
export function isAddressed(place: Value): boolean {
  const [user] = place.users;
  if (user?.op === 'slice') return user.operands[0] === place && hasKind(place.type, 'array');
  const method = methodOf(user);
  return user?.op === 'address' || (method?.pointerReceiver === true && !method.indirect);
}

/** Whether only its length, its capacity or its identity is looked at. */
export const isOnlyMeasured = ({ users }: Value): boolean =>
  users.length > 0 &&
  users.every(
    (user) =>
      user.op === 'next' ||
      (isSoleDefinition(user) && user.variable.mentions.every(isOnlyMeasured)) ||
      (user.op === 'element' && user.position === 0) ||
      (user.op === 'operation' && (user.operator === '==' || user.operator === '!=')) ||
      isBuiltIn(user, 'len', 'cap'),
  );

export const isConversion = (value: Value): value is SomeCall =>
  value.op === 'call' && value.file.meaningOf(value.node.callee).mode === 'type';

export function boundsOf({ node, operands }: Slice) {
  const given = operands.slice(1);
  const next = (written: Expr | undefined) => written && given.shift();
  return { low: next(node.low), high: next(node.high), max: next(node.max) };
}

function isLength(value: Value): boolean {
  const source = sourceOf(value);
  if (isBuiltIn(source, 'len')) return true;
  return source.op === 'call' && libraryCall(source.file, source.node)?.measures === 'length';
}

function sliceStep(slice: Slice): Alias | undefined {
  const { low, high, max } = boundsOf(slice);
  const { kind } = coreType(slice.operands[0].type);
  if (kind === 'basic' || isInteger(max, 0)) return undefined;
  let cut: Cut | undefined = high && (isInteger(high, 0) ? 'emptied' : 'shortened');
  if (max && high && termOf(max) === termOf(high)) cut = 'clipped';
  else if (low && isLength(low)) cut = 'spare';
  const alias = kind === 'array' ? aliasOf('', POINTEE, false) : aliasOf('', '', true);
  alias.cut = cut;
  alias.advanced = low && !isInteger(low, 0) ? true : undefined;
  return alias;
}

/** Undefined for the name of a field, which a variable may have too. */
export function elementStep(literal: Composite, operand: Value): Alias | undefined {
  const { type, node } = literal;
  const written = withParens(operand.node as Expr);
  const pair = written.parent?.kind === 'KeyValue' ? written.parent : undefined;
  const shape = coreType(withoutPointer(type));
  let path = shape.kind === 'unknown' ? SOMEWHERE : elementSteps(shape);
  if (shape.kind === 'struct') {
    if (pair?.key === written) return undefined;
    const field =
      pair?.key.kind === 'Ident' ? pair.key : shape.fields[node.elements.indexOf(written)];
    path = `.${field?.name ?? '_'}`;
    // From Go 1.27 on, a key may name a field of an embedded struct.
    const isOwn = !field || shape.fields.some(({ name }) => name === field.name);
    const promoted = isOwn ? 'absent' : lookupMember(withoutPointer(type), field.name);
    if (typeof promoted !== 'string') path = throughFields(shape, promoted.path).path + path;
  }
  const alias = aliasOf('', (type.kind === 'pointer' ? POINTEE : '') + path, true);
  alias.retyped = (type.kind === 'named' && shape.kind !== 'struct') || undefined;
  return alias;
}

/** Whether a conversion makes a value that shares nothing with its operand. */
export function isCopyingConversion({ type, operands: [, operand] }: Call): boolean {
  if (!operand || hasKind(type, 'slice')) return !operand || hasKind(operand.type, 'basic');
  return hasKind(type, 'basic') ? isStringType(type) || !holdsReferences(type) : false;
}

function conversionStep(call: Call, operand: Value): Alias | undefined {
  const { type } = call;
  if (isCopyingConversion(call)) return undefined;
  const isArray = hasKind(operand.type, 'slice') && hasKind(type, 'array');
  const alias = isArray ? aliasOf(POINTEE + ELEMENT, ELEMENT, true) : aliasOf('', '', true);
  const hasMethods = !hasKind(type, 'interface') && withoutPointer(type).kind === 'named';
  alias.retyped = hasMethods || hasKind(operand.type, 'basic') || undefined;
  return alias;
}

/** From one of its operands to a value. Undefined if they share nothing. */
export function stepFrom(operand: Value, value: Value): Alias | undefined {
  if (value.op === 'composite') return elementStep(value, operand);
  if (value.op === 'call')
    return operand === value.operands[1] && isConversion(value)
      ? conversionStep(value, operand)
      : undefined;
  if (operand !== value.operands[0]) return undefined;
  switch (value.op) {
    case 'address':
      return ADDRESS;
    case 'slice':
      return sliceStep(value);
    case 'receive':
      return aliasOf(POINTEE + ELEMENT, '', true);
    case 'extract':
      return value.position === 0 ? COPY : undefined;
    case 'element':
      return holdsReferences(value.type)
        ? composed(SAME, aliasOf(elementSteps(operand.type), '', true))
        : undefined;
    default: {
      const isText = value.op === 'index' && hasKind(operand.type, 'basic');
      const path = isText ? undefined : pathFromOperand(value);
      return path === undefined ? undefined : aliasOf(path, '', false);
    }
  }
}
