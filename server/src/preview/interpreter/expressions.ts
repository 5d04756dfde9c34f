/** The value of an expression. */
import {
  unparen,
  type Binary,
  type Expr,
  type Index,
  type TypeAssert,
  type Unary,
} from '../../syntax';
import {
  PerFile,
  ANY,
  defaultType,
  isComparison,
  isUntyped,
  methodsOfInterface,
  underlying,
  UNTYPED,
  type Type,
} from '../../types';
import { hasPlaceholder, sourceOf } from '../samples/placeholders';
import { isMadeUp } from '../samples/sample';
import { applyBinary, applyUnary } from '../values/arithmetic';
import { assignTo, isInterface } from '../values/conversion';
import { implementsAtRunTime, isSameAtRunTime } from '../values/dynamic-types';
import { keyOf } from '../values/equality';
import { knownAs, tableOf } from '../values/memory';
import { attempt, stop, Stop } from '../values/stop';
import { bool, withDoubt, int, retyped, unknown, type Value } from '../values/value';
import { constantAs, zeroOf } from '../values/zero';
import { evaluateCall } from './calls';
import type { Frame } from './frame';
import { callFunction, closureOf } from './functions';
import { evaluateLiteral } from './literals';
import { addressOf, loaderFor } from './addresses';
import { evaluateSlicing } from './slicing';
import { unknownResult, writtenAs } from './unknown-result';

/** The type that an untyped expression takes where a value of `target` is wanted. */
function settled(type: Type, target: Type | undefined): Type {
  if (!isUntyped(type)) return type;
  if (type === UNTYPED.nil) return target ?? ANY;
  return target && underlying(target).kind === 'basic' ? target : defaultType(type);
}

/** With a target, the value as a variable of that type would hold it. */
export function evaluate(frame: Frame, expr: Expr, target?: Type): Value {
  const action = () => {
    let value = frame.evaluation.nested(() => compute(frame, unparen(expr), target));
    if (frame.outer && value.kind === 'unknown') value = writtenAs(frame.file, expr, value);
    return target ? assignTo(value, target) : value;
  };
  return frame.outer ? isolated(frame, expr, target, action) : action();
}

/** Keeps a failure or a doubt to the one expression. */
function isolated(frame: Frame, expr: Expr, target: Type | undefined, action: () => Value): Value {
  const { evaluation } = frame;
  const before = evaluation.doubt;
  evaluation.doubt = undefined;
  const result = attempt(action);
  const doubt = evaluation.doubt as string | undefined;
  if (result instanceof Stop) {
    // Asked for directly, the variable may have a value. A failure must not be kept in its place.
    if (evaluation.dependsOnCaller(result)) throw result;
    const sample = unknownResult(frame, unparen(expr), settled(frame.typeOf(expr), target), doubt);
    evaluation.distrust(sample.doubt);
    evaluation.doubt = before;
    const assigned = attempt(() => (target ? assignTo(sample, target) : sample));
    return assigned instanceof Stop ? unknown(target ?? sample.type, sample.doubt) : assigned;
  }
  evaluation.doubt = before;
  const value = withDoubt(result, doubt);
  // A number that was worked out from a sample may be shown by its source.
  const isWorkedOut = value.kind !== 'unknown' && isMadeUp(value);
  return isWorkedOut ? { ...value, source: sourceOf(frame.file, expr) } : value;
}

/** A loop reads its constants again and again. Each is kept with the target that it was made for. */
const constants = new PerFile<Expr, { readonly target: Type | undefined; readonly value: Value }>();

function compute(frame: Frame, expr: Expr, target: Type | undefined): Value {
  const known = constants.of(frame.file).get(expr);
  if (known && known.target === target) return known.value;
  const meaning = frame.file.meaningOf(expr);
  const type = settled(frame.resolve(meaning.type), target);
  if (meaning.mode === 'constant') {
    const value = (meaning.value && constantAs(type, meaning.value)) ?? stop();
    constants.of(frame.file).set(expr, { target, value });
    return value;
  }
  if (meaning.type === UNTYPED.nil) return zeroOf(type);
  switch (expr.kind) {
    case 'Ident':
    case 'Selector': {
      const entity = frame.file.entityOf(expr);
      if (entity?.kind !== 'func') return load(frame, expr);
      if (entity.declaration.receiverType !== undefined) return stop();
      return {
        kind: 'handle',
        type,
        code: { call: (evaluation, args) => callFunction(evaluation, entity, args) },
      };
    }
    case 'Index':
      return evaluateIndex(frame, expr);
    case 'SliceExpr':
      return evaluateSlicing(frame, expr);
    case 'Unary':
      return evaluateUnary(frame, expr, type);
    case 'Binary':
      return expr.operator === '&&' || expr.operator === '||'
        ? evaluateLogical(frame, expr, type)
        : evaluateChain(frame, expr, type);
    case 'Call':
      return evaluateCall(frame, expr);
    case 'CompositeLit':
      return evaluateLiteral(frame, expr, type);
    case 'TypeAssert':
      return asserted(frame, expr) ?? stop('panic');
    case 'FuncLit':
      return { kind: 'handle', type, code: closureOf(frame, expr) };
    default:
      return stop();
  }
}

const load = (frame: Frame, expr: Expr): Value => loaderFor(frame)(addressOf(frame, expr));

function evaluateUnary(frame: Frame, { operator, operand }: Unary, type: Type): Value {
  if (operator === '&') return { kind: 'pointer', type, target: addressOf(frame, operand) };
  if (operator === '*')
    return retyped(loaderFor(frame)(frame.evaluation.follow(evaluate(frame, operand))), type);
  if (operator === '<-') return stop();
  return applyUnary(operator, evaluate(frame, operand, type), frame.file.package);
}

/** The type in which the two sides of a comparison meet. */
export function comparedAs(x: Type, y: Type): Type {
  if (isInterface(x) || isInterface(y)) return ANY;
  return defaultType(isUntyped(x) && y !== UNTYPED.nil ? y : x);
}

function typeOfLeft(frame: Frame, link: Binary, result: Type): Type {
  if (!isComparison(link.operator)) return result;
  return comparedAs(frame.typeOf(link.left), frame.typeOf(link.right));
}

/** Works from the far end of a chain of operators, so that its length costs no stack. */
function evaluateChain(frame: Frame, last: Binary, type: Type): Value {
  const links: { link: Binary; leftType: Type }[] = [];
  let [first, leftType]: [Expr, Type] = [last, type];
  while (first.kind === 'Binary' && frame.file.meaningOf(first).mode !== 'constant') {
    leftType = typeOfLeft(frame, first, settled(frame.typeOf(first), leftType));
    links.push({ link: first, leftType });
    first = first.left;
  }
  return links.reduceRight(
    (left, step) => applyLink(frame, assignTo(left, step.leftType), step.link, step.leftType),
    evaluate(frame, first, leftType),
  );
}

function evaluateLogical(frame: Frame, { left, operator, right }: Binary, type: Type): Value {
  const first = frame.order.sequenced(() => evaluate(frame, left, type));
  if (frame.evaluation.relyOn(first, 'bool').value === (operator === '||')) return first;
  return frame.order.sequenced(() => evaluate(frame, right, type));
}

function applyLink(frame: Frame, left: Value, { operator, right }: Binary, type: Type): Value {
  if (operator === '&&' || operator === '||') return stop();
  const isShift = operator === '<<' || operator === '>>';
  const y = isShift ? evaluateCount(frame, right) : evaluate(frame, right, type);
  return applyBinary(left, operator, y, frame.file.package);
}

/** An index, a length or the count of a shift, which may be of any integer type. */
export function evaluateCount(frame: Frame, expr: Expr): Value {
  return evaluate(
    frame,
    expr,
    isUntyped(frame.typeOf(expr)) ? defaultType(UNTYPED.int) : undefined,
  );
}

function mapElement(frame: Frame, { operand, indices: [index] }: Index): Value | undefined {
  const shape = underlying(frame.typeOf(operand));
  if (shape.kind !== 'map' || !index) return stop();
  const loadTable = loaderFor(frame);
  const map = evaluate(frame, operand);
  const reference = frame.evaluation.relyOn(map, 'map');
  const { key, doubt } = keyOf(evaluate(frame, index, shape.key));
  if (reference.target) loadTable(reference.target);
  const table = tableOf(reference);
  frame.evaluation.distrust(table?.doubt ?? doubt);
  // Any entry is a better sample than the zero value.
  const inDoubt = (table?.doubt ?? doubt) !== undefined;
  return (table?.entries.get(key) ??
    (inDoubt ? [...(table?.entries.values() ?? [])][0] : undefined))?.[1];
}

function evaluateIndex(frame: Frame, expr: Index): Value {
  const shape = underlying(frame.typeOf(expr.operand));
  if (shape.kind === 'map') return mapElement(frame, expr) ?? zeroOf(shape.element);
  if (shape.kind !== 'basic') return load(frame, expr);
  const { value, doubt } = knownAs(evaluate(frame, expr.operand), 'string');
  if (frame.outer && doubt !== undefined && hasPlaceholder(value)) stop();
  const byte = value.charCodeAt(
    frame.evaluation.index(evaluateCount(frame, expr.indices[0] ?? stop())),
  );
  return withDoubt(int(Number.isNaN(byte) ? stop('panic') : byte, frame.typeOf(expr)), doubt);
}

/** What an interface holds, as a value of the type. Undefined if it is of another. */
export function narrowed(frame: Frame, boxed: Value, type: Type): Value | undefined {
  const { held } = frame.evaluation.relyOn(boxed, 'interface');
  if (!held) return undefined;
  const shape = underlying(type);
  if (held.kind === 'state') return stop();
  if (shape.kind !== 'interface') {
    const verdict = isSameAtRunTime(held.type, type);
    // The library's own errors have their real types in its own packages.
    const mayBeOwn = held.kind === 'error' && /^(fmt|errors)$/.test(frame.file.package.importPath);
    return verdict === 'unknown' || mayBeOwn ? stop() : verdict === 'yes' ? held : undefined;
  }
  const asksToUnwrap = methodsOfInterface(shape).methods.some(({ name }) => name === 'Unwrap');
  const verdict = implementsAtRunTime(held.type, type);
  if (verdict === 'unknown' || (held.kind === 'error' && asksToUnwrap)) return stop();
  return verdict === 'yes' ? retyped(boxed, type) : undefined;
}

function asserted(frame: Frame, expr: TypeAssert): Value | undefined {
  return narrowed(frame, evaluate(frame, expr.operand), frame.typeOf(expr));
}

/** The values of an expression that stands for several: a call, or a form such as `v, ok`. */
export function evaluateSeveral(frame: Frame, written: Expr): readonly Value[] {
  const expr = unparen(written);
  if (expr.kind === 'Call')
    return knownAs(
      frame.evaluation.nested(() => evaluateCall(frame, expr)),
      'aggregate',
    ).parts;
  if (expr.kind !== 'Index' && expr.kind !== 'TypeAssert') return stop();
  const found = expr.kind === 'Index' ? mapElement(frame, expr) : asserted(frame, expr);
  return [found ?? zeroOf(frame.typeOf(expr)), bool(found !== undefined)];
}
