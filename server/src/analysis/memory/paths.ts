/** Paths into a value, and the types that lie along them. */
import { remember } from '../../../../shared/memo';
import { coreType, isNamed, underlying, UNKNOWN, type Member, type Type } from '../../types';
import { bufferTypeOf, ELEMENT, POINTEE } from '../library';
import type { AccessPath, MemoryPath } from './model';

/** Ends a path that goes on in some way that is not known. */
export const SOMEWHERE = '.?';
/** Inside a closure whose body has been read, so that calling it does nothing new. */
export const CAPTURED = '.{}';

/** Paths are cut off here, and where a field comes round again, as in a linked list. */
const MAX_STEPS = 10;

export function stepCount(path: MemoryPath): number {
  let count = 0;
  for (let dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) count++;
  return count;
}

/** Where the step ends whose dot is at `start`. */
export function endOfStep(path: MemoryPath, start: number): number {
  const next = path.indexOf('.', start + 1);
  return next < 0 ? path.length : next;
}

export const isInside = (inner: MemoryPath, outer: MemoryPath): boolean =>
  inner.length > outer.length && inner.startsWith('.', outer.length) && inner.startsWith(outer);

export const isWithin = (inner: MemoryPath, outer: MemoryPath): boolean =>
  inner === outer || isInside(inner, outer);

export const overlaps = (a: MemoryPath, b: MemoryPath): boolean => isWithin(a, b) || isInside(b, a);

export const accessPathOf = (path: MemoryPath): AccessPath =>
  path && path.replaceAll(POINTEE, '').replace(SOMEWHERE, '').replace(CAPTURED, '');

const isFieldStep = (step: MemoryPath): boolean => !'*[(<{'.includes(step.charAt(1));

export function joined(first: MemoryPath, second: MemoryPath): MemoryPath {
  if (second === '' || first.endsWith(SOMEWHERE)) return first;
  let path = first;
  for (let start = 0, count = stepCount(first); start < second.length; count++) {
    const end = endOfStep(second, start);
    const step = second.slice(start, end);
    const comesRound = isFieldStep(step) && (path.endsWith(step) || path.includes(`${step}.`));
    if (count >= MAX_STEPS || comesRound) return path + SOMEWHERE;
    path += step;
    start = end;
  }
  return path;
}

const holders = new WeakMap<Type, boolean>();
/** Those being looked into, since a type may hold itself. */
const open = new Set<Type>();

function mayRefer(type: Type): boolean {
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
  if (open.has(type)) return true;
  return remember(holders, type, () => {
    open.add(type);
    try {
      return mayRefer(type);
    } finally {
      open.delete(type);
    }
  });
}

export const hasKind = (type: Type, ...kinds: Type['kind'][]): boolean =>
  kinds.includes(coreType(type).kind);

export const isPointer = (type: Type): boolean => coreType(type).kind === 'pointer';

export const pointerTo = (element: Type): Type => ({ kind: 'pointer', element });

export const resultType = (type: Type, result: number): Type =>
  type.kind === 'tuple' ? (type.slots[result]?.type ?? UNKNOWN) : type;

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

/** The field at the end of a path. */
export function fieldAt(root: Type, path: MemoryPath): Member | undefined {
  const last = path.lastIndexOf('.');
  const shape = last < 0 ? undefined : coreType(typeAt(root, path.slice(0, last)));
  const name = path.slice(last + 1);
  return shape?.kind === 'struct' ? shape.fields.find((each) => each.name === name) : undefined;
}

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
