import { walk, type Call, type Expr } from '../syntax';
import { compareConstants } from './constants/arithmetic';
import { complexValueOf, intConstant, realValueOf, type Constant } from './constants/constant';
import { throughArrayPointer } from './containers';
import type { Evaluator } from './evaluator';
import type { Meaning, Type } from './model';
import { commonType, convertedImplicitly, modeOfResult } from './operators';
import { underlying } from './substitute';
import { coreType } from './type-sets';
import {
  ANY,
  asConstant,
  asValue,
  BASIC,
  defaultType,
  NO_MEANING,
  UNKNOWN,
  UNSAFE_POINTER,
  UNTYPED,
} from './universe';

const FIXED_RESULTS = new Map<string, Meaning>([
  ['copy', asValue(BASIC.int)],
  ['recover', asValue(ANY)],
  ['unsafe.Add', asValue(UNSAFE_POINTER)],
  ['unsafe.String', asValue(BASIC.string)],
  ['unsafe.StringData', asValue({ kind: 'pointer', element: BASIC.byte })],
  ['unsafe.Sizeof', asConstant(BASIC.uintptr, undefined)],
  ['unsafe.Alignof', asConstant(BASIC.uintptr, undefined)],
  ['unsafe.Offsetof', asConstant(BASIC.uintptr, undefined)],
]);

/** An array's length is constant unless getting the array calls a function or receives. */
function runsCode(evaluator: Evaluator, expr: Expr): boolean {
  let runs = false;
  walk(expr, (node) => {
    runs ||= node.kind === 'Unary' && node.operator === '<-';
    runs ||= node.kind === 'Call' && evaluator.meaningOf(node.callee).mode === 'value';
    return !runs && node.kind !== 'FuncLit';
  });
  return runs;
}

function lengthOf(evaluator: Evaluator, arg: Expr): Meaning {
  const { mode, type, value } = evaluator.meaningOf(arg);
  if (mode === 'constant') {
    return asConstant(
      BASIC.int,
      value?.kind === 'string' ? intConstant(value.value.length) : undefined,
    );
  }
  const shape = throughArrayPointer(underlying(type));
  if (shape.kind === 'unknown') return { ...NO_MEANING, type: BASIC.int };
  if (shape.kind !== 'array' || runsCode(evaluator, arg)) return asValue(BASIC.int);
  return asConstant(BASIC.int, shape.length === undefined ? undefined : intConstant(shape.length));
}

/** A result that is constant when all the arguments are. */
function folded(
  type: Type,
  args: readonly Meaning[],
  fold: (values: readonly Constant[]) => Constant | undefined,
): Meaning {
  const mode = modeOfResult(args);
  if (mode !== 'constant') return { mode, type, value: undefined };
  const values = args.flatMap((arg) => arg.value ?? []);
  const value = values.length === args.length ? fold(values) : undefined;
  return convertedImplicitly(asConstant(type, value), type);
}

const commonTypeOf = (args: readonly Meaning[]): Type =>
  args.map((arg) => arg.type).reduce(commonType);

function extremeOf(args: readonly Meaning[], sign: 1 | -1): Meaning {
  return folded(commonTypeOf(args), args, (values) =>
    values.reduce((best, next) => (compareConstants(next, best) === sign ? next : best)),
  );
}

function complexFrom(args: readonly Meaning[]): Meaning {
  const part = underlying(commonTypeOf(args));
  if (part.kind !== 'basic') return NO_MEANING;
  const typed = part.bits === 32 ? BASIC.complex64 : BASIC.complex128;
  return folded(part.untyped ? UNTYPED.complex : typed, args, (values) => {
    const [real, imaginary] = values.map(realValueOf);
    return real && imaginary && { kind: 'complex', value: { real, imaginary } };
  });
}

function partOfComplex(arg: Meaning, part: 'real' | 'imaginary'): Meaning {
  const whole = underlying(arg.type);
  if (whole.kind !== 'basic') return NO_MEANING;
  const typed = whole.bits === 64 ? BASIC.float32 : BASIC.float64;
  return folded(whole.untyped ? UNTYPED.float : typed, [arg], ([value]) => {
    const complex = value && complexValueOf(value);
    return complex && { kind: 'float', value: complex[part] };
  });
}

function elementOf(type: Type): Type {
  const shape = coreType(type);
  return shape.kind === 'pointer' || shape.kind === 'slice' ? shape.element : UNKNOWN;
}

export function meaningOfBuiltin(evaluator: Evaluator, name: string, call: Call): Meaning {
  const fixed = FIXED_RESULTS.get(name);
  const [arg] = call.args;
  if (fixed || !arg) return fixed ?? NO_MEANING;
  if (name === 'len' || name === 'cap') return lengthOf(evaluator, arg);
  const first = evaluator.meaningOf(arg);
  // `append(f())` and the like spread several results.
  const spread =
    first.type.kind === 'tuple' ? first.type.slots.map((s) => asValue(s.type)) : undefined;
  const all = () => spread ?? call.args.map((each) => evaluator.meaningOf(each));
  if (spread?.length === 0) return NO_MEANING;
  switch (name) {
    case 'append':
    case 'make':
      return asValue((spread?.[0] ?? first).type);
    case 'new':
      return asValue({ kind: 'pointer', element: defaultType(first.type) });
    case 'min':
      return extremeOf(all(), -1);
    case 'max':
      return extremeOf(all(), 1);
    case 'complex':
      return complexFrom(all());
    case 'real':
      return partOfComplex(first, 'real');
    case 'imag':
      return partOfComplex(first, 'imaginary');
    case 'unsafe.Slice':
      return asValue({ kind: 'slice', element: elementOf(first.type) });
    case 'unsafe.SliceData':
      return asValue({ kind: 'pointer', element: elementOf(first.type) });
    default:
      return NO_MEANING;
  }
}
