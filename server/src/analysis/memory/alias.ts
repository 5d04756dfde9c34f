/** How one value shares memory with another. Aliases compose, so both directions use the same steps. */
import type { Draft } from '../../syntax';
import type { Selection, Type } from '../../types';
import { POINTEE } from '../library';
import type { Alias, MemoryPath } from './model';
import { isInside, isPointer, isWithin, joined, SOMEWHERE, throughFields } from './paths';

/** All aliases are made here or by `draftOf`, so that they have one shape. */
export function aliasOf(from: MemoryPath, into: MemoryPath, isCopy: boolean): Draft<Alias> {
  return draftOf({ from, into, isCopy, certain: true });
}

/** A copy to change. */
export function draftOf(alias: Alias): Draft<Alias> {
  const { from, into, isCopy, certain, cut, appended, advanced, retyped } = alias;
  return { from, into, isCopy, certain, cut, appended, advanced, retyped };
}

export const SAME: Alias = aliasOf('', '', false);
export const COPY: Alias = aliasOf('', '', true);
export const ADDRESS: Alias = aliasOf('', POINTEE, false);

export const isSameAlias = (a: Alias, b: Alias): boolean =>
  a.isCopy === b.isCopy &&
  a.certain === b.certain &&
  a.cut === b.cut &&
  a.appended === b.appended &&
  a.advanced === b.advanced &&
  a.retyped === b.retyped &&
  a.from === b.from &&
  a.into === b.into;

/** The value is the followed memory, or refers straight to it. */
export const isWhole = ({ into, isCopy }: Alias): boolean =>
  into === '' || (into === POINTEE && !isCopy);

function withInto(alias: Alias, into: MemoryPath): Draft<Alias> {
  const draft = draftOf(alias);
  draft.into = into;
  return draft;
}

/** The alias of the part of a value at `path`. Undefined if that has nothing to do with it. */
export function partAt(alias: Alias, path: MemoryPath): Alias | undefined {
  if (path === '') return alias;
  const { into } = alias;
  const known = into === '' ? into : into.replace(SOMEWHERE, '');
  const wanted = path.replace(SOMEWHERE, '');
  if (known === into && isWithin(path, into)) {
    const rest = path.slice(into.length);
    const part = withInto(alias, '');
    if (rest === '') return part;
    part.from = joined(alias.from, rest);
    part.isCopy &&= !rest.includes(POINTEE) && wanted === path;
    if (rest !== POINTEE) part.cut = undefined;
    part.appended = part.retyped = undefined;
    return part;
  }
  if (wanted === path && isInside(into, path)) return withInto(alias, into.slice(path.length));
  const mayMeet =
    (known !== into && isWithin(wanted, known)) || (wanted !== path && isWithin(known, wanted));
  return mayMeet ? onlyIf(withInto(alias, SOMEWHERE), false) : undefined;
}

/** The alias of a value that has this one at `path`. */
export const placedAt = (alias: Alias, path: MemoryPath): Alias =>
  path === '' ? alias : withInto(alias, joined(path, alias.into));

/** The alias of a copy of the value. */
export function copyOf(alias: Alias): Alias {
  if (alias.isCopy || alias.into.includes(POINTEE) || alias.into.includes(SOMEWHERE)) return alias;
  const copy = draftOf(alias);
  copy.isCopy = true;
  return copy;
}

/** It stays certain only if this is. */
export function onlyIf(alias: Alias, certain: boolean): Alias {
  if (certain || !alias.certain) return alias;
  const uncertain = draftOf(alias);
  uncertain.certain = false;
  return uncertain;
}

/** From the source of `first` to the value that `then` makes of the value of `first`. */
export function composed(first: Alias, then: Alias): Alias | undefined {
  const part = partAt(first, then.from);
  if (!part) return undefined;
  const whole = isWhole(part);
  // `all[:0]` has none of the elements, and an append to a clipped slice makes a new one.
  if (whole ? then.appended && part.cut === 'clipped' && !then.cut : then.cut === 'emptied')
    return undefined;
  const alias = draftOf(placedAt(then.isCopy ? copyOf(part) : part, then.into));
  alias.certain &&= then.certain;
  alias.retyped ??= then.retyped;
  if (!whole) return alias;
  alias.appended ??= then.appended;
  alias.advanced ??= then.advanced;
  if (then.cut && (part.cut !== 'spare' || then.cut === 'clipped')) alias.cut = then.cut;
  else if (then.appended && part.cut === 'emptied') alias.cut = 'shortened';
  return alias;
}

/** From the operand of a method's selector to the receiver that the method gets. */
export function receiverStep(operand: Type, selection: Selection): { alias: Alias; type: Type } {
  const { path, type } = throughFields(operand, selection.path);
  if (selection.pointerReceiver && !isPointer(type))
    return { alias: aliasOf(path, POINTEE, false), type: { kind: 'pointer', element: type } };
  if (selection.pointerReceiver || type.kind !== 'pointer')
    return { alias: aliasOf(path, '', true), type };
  return { alias: aliasOf(path + POINTEE, '', true), type: type.element };
}
