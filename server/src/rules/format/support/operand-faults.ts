/** Whether one operand suits the verb or `*` that takes it. */
import { isAmong } from '../../../../../shared/kinds';
import { fitOf, printsAsText, starFits, typeAfterConversion, VERBS } from '../../../calls';
import type { GoVersion } from '../../../packages';
import { someNode, type Expr } from '../../../syntax';
import { coreType, isError, isFormatter, underlying, type Type } from '../../../types';
import { isStar, type Fault, type Subject, type Use } from './fault';

/** From this version, `%w` of a `*E` is a fault where `E` is itself an error. */
const WRAPS_NO_POINTER_TO_ERROR: GoVersion = 27;

/** `%q` of an int is judged as go vet judges it today, whatever the go line. */
const LATEST_GO: GoVersion = Infinity;

const NEVER_FUNCTIONS = new Set<Expr['kind']>(['BasicLit', 'Binary', 'CompositeLit', 'SliceExpr']);

/** A function of a defined type may be meant as a value, as an `http.HandlerFunc` is. */
export const isBareFunction = (type: Type): boolean => type.kind === 'signature';

/** False where the syntax rules it out, so that the type need not be resolved. */
export function mayBeFunction(expr: Expr): boolean {
  if (expr.kind === 'Unary') return expr.operator === '*' || expr.operator === '<-';
  return !NEVER_FUNCTIONS.has(expr.kind);
}

export const isNil = (type: Type): boolean => type.kind === 'basic' && type.category === 'nil';

function pointsAtNumber(type: Type): boolean {
  const shape = underlying(type);
  if (shape.kind !== 'pointer') return false;
  const target = coreType(shape.element);
  const isNumber =
    target.kind === 'basic' && isAmong(target.category, 'integer', 'float', 'complex');
  return isNumber && isFormatter(type) === 'no';
}

/** Bytes and UTF-16 units are left out: a pointer to one is the address of a buffer. */
const PRINTED_VALUES = /^(?:string|bool|int\d*|uint(?:32|64)?|float\d+)$/;

/** A pointer to a string, number or bool, in the default format. With `&`, the address is meant. */
export function printsAddressForValue(type: Type, expr: Expr | undefined): boolean {
  if (type.kind !== 'pointer' || (expr?.kind === 'Unary' && expr.operator === '&')) return false;
  const target = underlying(type.element);
  if (target.kind !== 'basic' || !PRINTED_VALUES.test(target.runtimeName)) return false;
  return printsAsText(type) === 'no' && isFormatter(type) === 'no';
}

const isRuneLiteral = (expr: Expr) => expr.kind === 'BasicLit' && expr.literal === 'rune';

/** Older code keeps characters in ints, and shows it by comparing them with rune literals. */
function isUsedAsCharacter(expr: Expr | undefined): boolean {
  if (expr?.kind !== 'Ident')
    return !!expr && someNode(expr, (node) => node.kind === 'BasicLit' && isRuneLiteral(node));
  return !!expr.binding?.references.some(({ parent }) => {
    if (parent?.kind === 'Switch')
      return parent.clauses.some(({ values }) => values.some(isRuneLiteral));
    return parent?.kind === 'Binary' && [parent.left, parent.right].some(isRuneLiteral);
  });
}

function wrapFault({ callee, goVersion }: Subject, use: Use, type: Type): Fault | undefined {
  // The verb is at fault there, whatever the operand.
  if (!callee.wraps || isNil(type)) return undefined;
  if (isError(type) === 'no') return { ...use, kind: 'wraps-non-error' };
  const isIndirect =
    goVersion >= WRAPS_NO_POINTER_TO_ERROR &&
    type.kind === 'pointer' &&
    isError(type.element) === 'yes';
  return isIndirect ? { ...use, kind: 'wraps-pointer' } : undefined;
}

function takesAnyway({ taker }: Use, expr: Expr | undefined): boolean {
  if (isStar(taker)) return false;
  return taker.text === 'T' || (taker.text === 'v' && expr !== undefined && !mayBeFunction(expr));
}

/** `position` is where the operand is, or would be but for a gap before it. */
export function operandFault(subject: Subject, use: Use, position: number): Fault | undefined {
  const { taker } = use;
  const operand = subject.operands[position];
  if (!operand || takesAnyway(use, operand.expr)) return undefined;
  const type = typeAfterConversion(subject.callee, operand.type);
  if (!type) return undefined;
  if (isStar(taker)) {
    if (starFits(type) !== 'no') return undefined;
    const misfit = { type, field: undefined, reason: 'kind' } as const;
    return { ...use, kind: 'misfit', misfit, slipped: false };
  }
  const verb = taker.text;
  if (isBareFunction(type)) {
    return verb !== 'p' && VERBS.has(verb) ? { ...use, kind: 'func-value' } : undefined;
  }
  if (verb === 'w') return wrapFault(subject, use, type);
  if (verb === 'd' && pointsAtNumber(type)) return { ...use, kind: 'pointer-number' };
  if (verb === 'v' && !use.directive.flags.sharp && printsAddressForValue(type, operand.expr))
    return { ...use, kind: 'pointer-number' };
  const isStrict = verb === 'q' && !isUsedAsCharacter(operand.expr);
  const misfit = fitOf(verb, type, isStrict ? LATEST_GO : subject.goVersion);
  return typeof misfit === 'string'
    ? undefined
    : { ...use, kind: 'misfit', misfit, slipped: false };
}
