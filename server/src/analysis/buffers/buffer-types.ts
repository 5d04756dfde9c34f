/** Where the buffers and builders lie inside a type. */
import { remember } from '../../packages';
import { coreType, withoutPointer, type Type } from '../../types';
import type { AccessPath } from '../effects';
import { bufferTypeOf } from '../library';

export type BufferType = 'bytes.Buffer' | 'strings.Builder';

/** As in `s.conn.out.buf`. Looking deeper would load most of a program's types. */
export const MAX_FIELD_DEPTH = 3;

const stepsOf = (path: AccessPath): string[] => path.split('.').slice(1);

function stepInto(shape: Type, step: string): Type | undefined {
  if (shape.kind === 'struct') return shape.fields.find(({ name }) => name === step)?.type;
  return step.startsWith('[') && 'element' in shape ? shape.element : undefined;
}

/** Undefined behind an interface, and inside a library's object. */
export function typeAt(type: Type, path: AccessPath): Type | undefined {
  return stepsOf(path).reduce<Type | undefined>(
    (outer, step) => outer && stepInto(coreType(withoutPointer(outer)), step),
    type,
  );
}

export function bufferTypeAt(type: Type, path: AccessPath): BufferType | undefined {
  const inner = typeAt(type, path);
  return inner && bufferTypeOf(withoutPointer(inner));
}

/** Whether a copy of a value of this type copies the builder or buffer at `path` inside it. */
export function holdsByValue(type: Type, path: AccessPath): boolean {
  const inner = stepsOf(path).reduce<Type | undefined>((outer, step) => {
    const shape = outer && coreType(outer);
    return shape?.kind === 'struct' || shape?.kind === 'array' ? stepInto(shape, step) : undefined;
  }, type);
  return inner !== undefined && bufferTypeOf(inner) !== undefined;
}

const holders = new WeakMap<Type, (boolean | undefined)[]>();

/** Whether it is a buffer or a builder, or has one within a few fields. */
export function holdsBuffer(type: Type, depth = MAX_FIELD_DEPTH): boolean {
  const pointee = withoutPointer(type);
  if (bufferTypeOf(pointee)) return true;
  if (depth === 0) return false;
  const shape = coreType(pointee);
  if (shape.kind === 'struct') {
    const byDepth = remember(holders, shape, () => []);
    return (byDepth[depth] ??= shape.fields.some((each) => holdsBuffer(each.type, depth - 1)));
  }
  return (
    (shape.kind === 'array' || shape.kind === 'slice') && holdsBuffer(shape.element, depth - 1)
  );
}
