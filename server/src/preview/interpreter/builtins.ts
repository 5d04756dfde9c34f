/** The built-in functions. */
import type { Call, Expr } from '../../syntax';
import {
  BYTE_SLICE,
  defaultType,
  isStringType,
  throughArrayPointer,
  underlying,
  type Type,
} from '../../types';
import { hasPlaceholder } from '../samples/placeholders';
import { applyBinary, roundedComplex, roundedFloat } from '../values/arithmetic';
import { keyOf } from '../values/equality';
import {
  bytesAsElements,
  bytesOf,
  elementsOf,
  elementTypeOf,
  known,
  knownAs,
  tableOf,
} from '../values/memory';
import { stop } from '../values/stop';
import {
  withDoubt,
  int,
  MAX_ELEMENTS,
  newSlice,
  text,
  tuple,
  unknown,
  type Value,
} from '../values/value';
import { zeroOf } from '../values/zero';
import { loaderFor } from './addresses';
import { evaluate, evaluateCount } from './expressions';
import type { Frame } from './frame';
import { newMap } from './literals';
import type { Evaluation } from '../values/evaluation';
import { append, writeElements } from '../values/slices';

const NOTHING = tuple([]);

/** Sets an entry of a map or, given no element, deletes it. */
export function setEntry(
  evaluation: Evaluation,
  map: Value,
  keyValue: Value,
  element: Value | undefined,
): void {
  const reference = evaluation.relyOn(map, 'map');
  const table = tableOf(reference);
  if (!reference.target || !table) return element && stop('panic');
  const { key, doubt } = keyOf(keyValue);
  evaluation.distrust(doubt);
  evaluation.spendOnCopy(table.entries.size);
  const entries = new Map(table.entries);
  if (element) entries.set(key, [keyValue, element]);
  else entries.delete(key);
  evaluation.write(reference.target, entries.size > MAX_ELEMENTS ? stop() : { ...table, entries });
}

function sizeOf(written: Value, name: 'len' | 'cap'): Value {
  const shape = throughArrayPointer(underlying(written.type));
  if (shape.kind === 'array') return int(shape.length ?? stop());
  if (written.kind === 'unknown') return unknown(int(0).type, written.doubt, name);
  if (written.kind === 'string') return withDoubt(int(written.value.length), written.doubt);
  if (written.kind === 'map') {
    const table = tableOf(written);
    return withDoubt(int(table?.entries.size ?? 0), table?.doubt ?? written.doubt);
  }
  const { length, capacity, roomy, doubt } = knownAs(written, 'slice');
  if (name === 'len') return withDoubt(int(length), doubt);
  return withDoubt(int(capacity), roomy ? 'the runtime chooses the capacity' : doubt);
}

/** The length of a placeholder is not that of what it stands for. */
function withRealLength(value: Value): Value {
  if (value.doubt === undefined || !isStringType(value.type)) return value;
  const sample = knownAs(value, 'string');
  return hasPlaceholder(sample.value) ? unknown(value.type, value.doubt) : sample;
}

function make(frame: Frame, type: Type, sizes: readonly Expr[]): Value {
  const [length = 0, capacity = length] = sizes.map((size) => {
    const count = evaluateCount(frame, size);
    return underlying(type).kind === 'map' ? 0 : frame.evaluation.index(count);
  });
  const shape = underlying(type);
  if (shape.kind === 'map') return newMap(frame, type);
  if (shape.kind !== 'slice' || length < 0 || length > capacity || capacity > MAX_ELEMENTS) stop();
  frame.evaluation.spendOnCopy(capacity);
  const parts = new Array<Value>(capacity).fill(zeroOf(shape.element));
  return { ...newSlice(type, parts, frame.evaluation), length };
}

/** The elements that a slice, or a string, gives to `append` or `copy`. */
function sourceElements(frame: Frame, expr: Expr, sliceType: Type): readonly Value[] {
  const isText = underlying(frame.typeOf(expr)).kind === 'basic';
  const source = known(evaluate(frame, expr));
  frame.evaluation.distrust(source.doubt);
  if (source.kind === 'string') return bytesAsElements(source.value, elementTypeOf(sliceType));
  return isText ? [] : elementsOf(knownAs(source, 'slice'));
}

function appendTo(frame: Frame, call: Call, type: Type): Value {
  const [base = stop(), ...rest] = call.args;
  const slice = evaluate(frame, base, type);
  const added =
    call.ellipsis === undefined
      ? rest.map((arg) => evaluate(frame, arg, elementTypeOf(type)))
      : sourceElements(frame, rest[0] ?? stop(), type);
  return append(frame.evaluation, slice, added);
}

function copyTo(frame: Frame, target: Value, source: Expr): Value {
  const slice = frame.evaluation.relyOn(target, 'slice');
  const elements = sourceElements(frame, source, slice.type).slice(0, slice.length);
  writeElements(frame.evaluation, slice, 0, elements);
  return int(elements.length);
}

function clear(evaluation: Evaluation, container: Value): Value {
  if (underlying(container.type).kind === 'slice') {
    const slice = evaluation.relyOn(container, 'slice');
    const zeros = new Array<Value>(slice.length).fill(zeroOf(elementTypeOf(slice.type)));
    writeElements(evaluation, slice, 0, zeros);
    return NOTHING;
  }
  const { target, type } = evaluation.relyOn(container, 'map');
  if (target) evaluation.write(target, { kind: 'table', type, entries: new Map() });
  return NOTHING;
}

function extreme(frame: Frame, values: readonly Value[], name: 'min' | 'max'): Value {
  return values.map(known).reduce((best, next) => {
    const doubt = best.doubt ?? next.doubt;
    // JavaScript and Go agree on NaN and on the two zeros.
    if (best.kind === 'float') {
      return withDoubt(
        { ...best, value: Math[name](best.value, knownAs(next, 'float').value) },
        doubt,
      );
    }
    const beats = applyBinary(next, name === 'min' ? '<' : '>', best, frame.file.package);
    return withDoubt(knownAs(beats, 'bool').value ? next : best, doubt);
  });
}

function complexOf(frame: Frame, args: readonly Expr[], type: Type): Value {
  const typed = args.map((arg) => frame.typeOf(arg)).find((each) => each === defaultType(each));
  const [real = stop(), imaginary = stop()] = args.map((arg) =>
    knownAs(evaluate(frame, arg, typed), 'float'),
  );
  return withDoubt(
    roundedComplex(real.value, imaginary.value, type),
    real.doubt ?? imaginary.doubt,
  );
}

/** The bytes from an element on, which nothing may change afterwards. */
function stringAt(evaluation: Evaluation, pointer: Value, count: Value): Value {
  const { cell, path } = evaluation.follow(pointer);
  const [offset = stop(), length] = [path.at(-1), evaluation.index(count)];
  if (!evaluation.mayWrite(cell) || path.length > 1) stop();
  cell.sealed = true;
  const slice = { ...newSlice(BYTE_SLICE, []), target: { cell, path: [] }, offset, length };
  const { bytes, doubt } = bytesOf(slice);
  return bytes.length === length ? withDoubt(text(bytes), doubt) : stop();
}

export function evaluateBuiltin(frame: Frame, name: string, call: Call): Value {
  const { evaluation } = frame;
  const [first = stop(), second] = call.args;
  const type = frame.typeOf(call);
  switch (name) {
    case 'len':
    case 'cap': {
      const load = loaderFor(frame);
      const measured = evaluate(frame, first);
      if (measured.kind === 'map' && measured.target) load(measured.target);
      return sizeOf(frame.outer ? withRealLength(measured) : known(measured), name);
    }
    case 'append':
      return appendTo(frame, call, type);
    case 'make':
      return make(frame, type, call.args.slice(1));
    case 'new': {
      const isType = frame.file.meaningOf(first).mode === 'type';
      const value = isType ? zeroOf(elementTypeOf(type)) : evaluate(frame, first);
      return { kind: 'pointer', type, target: evaluation.allocate(value) };
    }
    case 'copy':
      return copyTo(frame, evaluate(frame, first), second ?? stop());
    case 'delete': {
      const shape = underlying(frame.typeOf(first));
      if (shape.kind !== 'map' || !second) stop();
      setEntry(evaluation, evaluate(frame, first), evaluate(frame, second, shape.key), undefined);
      return NOTHING;
    }
    case 'clear':
      return clear(evaluation, evaluate(frame, first));
    case 'min':
    case 'max':
      return extreme(
        frame,
        call.args.map((arg) => evaluate(frame, arg, type)),
        name,
      );
    case 'unsafe.String':
      return stringAt(evaluation, evaluate(frame, first), evaluateCount(frame, second ?? stop()));
    case 'complex':
      return complexOf(frame, call.args, type);
    case 'real':
    case 'imag': {
      const { real, imaginary, doubt } = knownAs(evaluate(frame, first), 'complex');
      return withDoubt(roundedFloat(name === 'real' ? real : imaginary, type), doubt);
    }
    default:
      return stop(name === 'panic' ? 'panic' : 'unsupported');
  }
}
