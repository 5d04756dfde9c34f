/** How a value is related to the memory that is being followed. */
import type { Ident } from '../../syntax';
import { coreType, UNKNOWN, type Selection, type Type } from '../../types';
import { isInside, isPointer, isWithin, throughFields, withoutPointees } from '../aliases';
import { ELEMENT, POINTEE } from '../library';
import type { AccessPath, Cut, MemoryPath } from './model';

/** Ends a path that goes on in some way that is not known. */
export const SOMEWHERE = '.?';
/** Inside a closure whose body has been read, so that calling it does nothing new. */
export const CAPTURED = '.{}';

/** Paths are cut off here, and where a field comes round again, as in a linked list. */
const MAX_STEPS = 10;

/** What lies at `from` in the followed value lies at `into` in this one. */
export interface Reach {
  readonly from: MemoryPath;
  readonly into: MemoryPath;
  /** What lies at `into` is a copy of it, and not the very same storage. */
  readonly isCopy: boolean;
  readonly certain: boolean;
  readonly cut?: Cut | undefined;
  readonly appended?: true | undefined;
  /** It has been converted, and may have other methods. */
  readonly retyped?: boolean | undefined;
  /** It has been through no other variable, literal, conversion or call. */
  readonly direct: boolean;
  readonly mention: Ident | undefined;
}

export const wholeValue = (isCopy: boolean, mention?: Ident): Reach => {
  return { from: '', into: '', isCopy, certain: true, direct: true, mention };
};

function joined(first: MemoryPath, second: MemoryPath): MemoryPath {
  if (first.endsWith(SOMEWHERE) || second === '') return first;
  const steps = first.split('.');
  for (const name of second.split('.').slice(1)) {
    const isField = /^[^*[(<{]/.test(name);
    if (steps.length > MAX_STEPS || (isField && steps.includes(name))) {
      return steps.join('.') + SOMEWHERE;
    }
    steps.push(name);
  }
  return steps.join('.');
}

/** The reach of the part of a value at `path`. Undefined if that has nothing to do with it. */
export function partAt(reach: Reach, path: MemoryPath): Reach | undefined {
  if (path === '') return reach;
  const { into } = reach;
  const [known, wanted] = [into.replace(SOMEWHERE, ''), path.replace(SOMEWHERE, '')];
  if (known === into && isWithin(path, into)) {
    const rest = path.slice(into.length);
    if (rest === '') return { ...reach, into: '' };
    const isCopy = reach.isCopy && !rest.includes(POINTEE) && wanted === path;
    const cut = rest === POINTEE ? reach.cut : undefined;
    const from = joined(reach.from, rest);
    return { ...reach, from, into: '', isCopy, cut, appended: undefined, retyped: false };
  }
  if (wanted === path && isInside(into, path)) return { ...reach, into: into.slice(path.length) };
  const mayMeet =
    (known !== into && isWithin(wanted, known)) || (wanted !== path && isWithin(known, wanted));
  return mayMeet ? { ...reach, into: SOMEWHERE, certain: false } : undefined;
}

/** The reach of a value that has this one at `path`. */
export const placedAt = (reach: Reach, path: MemoryPath): Reach =>
  path === '' ? reach : { ...reach, into: joined(path, reach.into) };

/** The reach of a copy of the value. */
export function copyOf(reach: Reach): Reach {
  const isBehindPointer = /\.[*?]/.test(reach.into);
  return reach.isCopy || isBehindPointer ? reach : { ...reach, isCopy: true };
}

export const doubted = (reach: Reach, certain: boolean): Reach =>
  certain || !reach.certain ? reach : { ...reach, certain };

/** From the operand of a method's selector to the receiver that the method gets. */
export function asReceiver(operand: Reach, operandType: Type, selection: Selection) {
  const { path, type } = throughFields(operandType, selection.path);
  const embedded = partAt(operand, path);
  if (!embedded) return undefined;
  if (selection.pointerReceiver && !isPointer(type)) {
    return { reach: placedAt(embedded, POINTEE), type: pointerTo(type) };
  }
  const isFollowed = !selection.pointerReceiver && type.kind === 'pointer';
  const reach = isFollowed ? partAt(embedded, POINTEE) : embedded;
  return reach && { reach: copyOf(reach), type: isFollowed ? type.element : type };
}

export const pointerTo = (element: Type): Type => ({ kind: 'pointer', element });

export const accessPathOf = (path: MemoryPath): AccessPath =>
  withoutPointees(path).replace(SOMEWHERE, '').replace(CAPTURED, '');

/** An access path into a value of some type, with the pointers that lie on the way. */
export function memoryPathOf(root: Type, path: AccessPath): MemoryPath {
  let [found, type] = ['', root];
  for (const name of path.split('.').slice(1)) {
    let shape = coreType(type);
    if (shape.kind === 'pointer') [found, shape] = [found + POINTEE, coreType(shape.element)];
    if (shape.kind === 'struct') {
      type = shape.fields.find((field) => field.name === name)?.type ?? UNKNOWN;
    } else if ('element' in shape && `.${name}` === ELEMENT) {
      if (shape.kind !== 'array') found += POINTEE;
      type = shape.element;
    } else {
      type = UNKNOWN;
    }
    if (type === UNKNOWN) return found + SOMEWHERE;
    found += `.${name}`;
  }
  return found;
}
