/** How a value is related to the memory that is being followed. */
import type { Draft, Ident } from '../../syntax';
import { coreType, UNKNOWN, type Selection, type Type } from '../../types';
import {
  endOfStep,
  isInside,
  isPointer,
  isWithin,
  stepCount,
  throughFields,
  withoutPointees,
} from '../aliases';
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
  readonly cut: Cut | undefined;
  readonly appended: true | undefined;
  /** It has been converted, and may have other methods. */
  readonly retyped: boolean;
  /** It has been through no other variable, literal, conversion or call. */
  readonly direct: boolean;
  readonly mention: Ident | undefined;
}

export function wholeValue(isCopy: boolean, mention?: Ident): Reach {
  return {
    from: '',
    into: '',
    isCopy,
    certain: true,
    cut: undefined,
    appended: undefined,
    retyped: false,
    direct: true,
    mention,
  };
}

/** A copy to change. A spread would give each copy a hidden class of its own, and slow every reader. */
export function draftOf(reach: Reach): Draft<Reach> {
  const { from, into, isCopy, certain, cut, appended, retyped, direct, mention } = reach;
  return { from, into, isCopy, certain, cut, appended, retyped, direct, mention };
}

function withInto(reach: Reach, into: MemoryPath): Draft<Reach> {
  const draft = draftOf(reach);
  draft.into = into;
  return draft;
}

const isFieldStep = (step: MemoryPath): boolean => !'*[(<{'.includes(step.charAt(1));

function joined(first: MemoryPath, second: MemoryPath): MemoryPath {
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

/** The reach of the part of a value at `path`. Undefined if that has nothing to do with it. */
export function partAt(reach: Reach, path: MemoryPath): Reach | undefined {
  if (path === '') return reach;
  const { into } = reach;
  const known = into === '' ? into : into.replace(SOMEWHERE, '');
  const wanted = path.replace(SOMEWHERE, '');
  if (known === into && isWithin(path, into)) {
    const rest = path.slice(into.length);
    const part = withInto(reach, '');
    if (rest === '') return part;
    part.from = joined(reach.from, rest);
    part.isCopy &&= !rest.includes(POINTEE) && wanted === path;
    if (rest !== POINTEE) part.cut = undefined;
    part.appended = undefined;
    part.retyped = false;
    return part;
  }
  if (wanted === path && isInside(into, path)) return withInto(reach, into.slice(path.length));
  const mayMeet =
    (known !== into && isWithin(wanted, known)) || (wanted !== path && isWithin(known, wanted));
  return mayMeet ? doubted(withInto(reach, SOMEWHERE), false) : undefined;
}

/** The reach of a value that has this one at `path`. */
export const placedAt = (reach: Reach, path: MemoryPath): Reach =>
  path === '' ? reach : withInto(reach, joined(path, reach.into));

/** The reach of a copy of the value. */
export function copyOf(reach: Reach): Reach {
  if (reach.isCopy || reach.into.includes(POINTEE) || reach.into.includes(SOMEWHERE)) return reach;
  const copy = draftOf(reach);
  copy.isCopy = true;
  return copy;
}

export function doubted(reach: Reach, certain: boolean): Reach {
  if (certain || !reach.certain) return reach;
  const doubtful = draftOf(reach);
  doubtful.certain = false;
  return doubtful;
}

/** After another variable, a literal, a conversion or a call, which may have `retyped` it. */
export function passedOn(reach: Reach, retyped = false): Draft<Reach> {
  const passed = draftOf(reach);
  passed.direct = false;
  passed.retyped ||= retyped;
  return passed;
}

export function withCut(reach: Reach, cut: Cut | undefined): Reach {
  if (!cut) return reach;
  const sliced = draftOf(reach);
  sliced.cut = cut;
  return sliced;
}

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
