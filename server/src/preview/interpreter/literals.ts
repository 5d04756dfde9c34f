/** Composite literals. */
import type { CompositeLit, Expr } from '../../syntax';
import {
  integerValueOf,
  lookupMember,
  underlying,
  type MapOf,
  type Struct,
  type Type,
} from '../../types';
import { keyOf } from '../values/equality';
import { withPart } from '../values/memory';
import { stop } from '../values/stop';
import { MAX_ELEMENTS, newSlice, type Value } from '../values/value';
import { bufferKindOf, zeroOf } from '../values/zero';
import { evaluate } from './expressions';
import type { Frame } from './frame';
import { nameIn } from './unknown-result';

/** The indexes that lead to a field. From Go 1.27 a key may name one of an embedded struct. */
function pathTo(frame: Frame, shape: Struct, name: string): { path: number[]; type: Type } {
  const found = lookupMember(shape, name, frame.file.package);
  if (typeof found === 'string' || found.indirect) stop();
  let holder: Type = shape;
  const path = [...found.path, found.member].map((step) => {
    const fields = holder.kind === 'struct' ? holder.fields : stop();
    const index = fields.findIndex((field) => field.name === step.name);
    holder = underlying((fields[index] ?? stop()).type);
    return index;
  });
  return { path, type: found.type };
}

function fieldsOf(frame: Frame, elements: readonly Expr[], shape: Struct): Value[] {
  const { fields } = shape;
  const parts = fields.map((field) => zeroOf(field.type));
  elements.forEach((element, position) => {
    if (element.kind !== 'KeyValue') {
      const field = elements.length === fields.length ? fields[position] : undefined;
      const value = evaluate(frame, element, (field ?? stop()).type);
      if (field?.name !== '_') parts[position] = value;
      return;
    }
    const { path, type } = pathTo(frame, shape, nameIn(element.key));
    const [index = -1, ...inner] = path;
    const value = evaluate(frame, element.value, type);
    parts[index] = inner.length > 0 ? withPart(parts[index] ?? stop(), inner, value) : value;
  });
  return parts;
}

function listOf(frame: Frame, elements: readonly Expr[], type: Type, length = 0): Value[] {
  const given = new Map<number, Value>();
  let [next, end] = [0, length];
  for (const element of elements) {
    const keyed = element.kind === 'KeyValue';
    if (keyed) next = Number(integerValueOf(frame.file.constantOf(element.key)) ?? stop());
    end = Math.max(end, next + 1);
    if (end > MAX_ELEMENTS) stop();
    given.set(next++, evaluate(frame, keyed ? element.value : element, type));
  }
  if (end > MAX_ELEMENTS) stop();
  frame.evaluation.spendOnCopy(end);
  return Array.from({ length: end }, (_, index) => given.get(index) ?? zeroOf(type));
}

function entriesOf(frame: Frame, elements: readonly Expr[], shape: MapOf) {
  const entries = new Map<string, readonly [Value, Value]>();
  for (const element of elements) {
    if (element.kind !== 'KeyValue') stop();
    const keyValue = evaluate(frame, element.key, shape.key);
    const { key, doubt } = keyOf(keyValue);
    frame.evaluation.distrust(doubt);
    // The compiler chooses which of two equal keys comes last.
    if (entries.has(key)) frame.evaluation.distrust('a key is repeated');
    entries.set(key, [keyValue, evaluate(frame, element.value, shape.element)]);
  }
  return entries;
}

export function newMap(
  frame: Frame,
  type: Type,
  entries = new Map<string, readonly [Value, Value]>(),
): Value {
  return { kind: 'map', type, target: frame.evaluation.allocate({ kind: 'table', type, entries }) };
}

export function evaluateLiteral(frame: Frame, literal: CompositeLit, type: Type): Value {
  const { elements } = literal;
  if (bufferKindOf(type)) return elements.length === 0 ? zeroOf(type) : stop();
  const shape = underlying(type);
  switch (shape.kind) {
    case 'pointer': {
      const target = frame.evaluation.allocate(evaluateLiteral(frame, literal, shape.element));
      return { kind: 'pointer', type, target };
    }
    case 'struct':
      return { kind: 'aggregate', type, parts: fieldsOf(frame, elements, shape) };
    case 'array': {
      const parts = listOf(frame, elements, shape.element, shape.length ?? stop());
      return parts.length === shape.length ? { kind: 'aggregate', type, parts } : stop();
    }
    case 'slice':
      return newSlice(type, listOf(frame, elements, shape.element), frame.evaluation);
    case 'map':
      return newMap(frame, type, entriesOf(frame, elements, shape));
    default:
      return stop();
  }
}
