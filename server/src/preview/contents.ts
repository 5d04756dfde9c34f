/** What a buffer, a builder or a byte slice holds at a mention. */
import type { ByteString } from '../../../shared/byte-string';
import { unparen, type Expr, type Ident } from '../syntax';
import { isByteType, underlying, withoutPointer, type FileTypes, type Type } from '../types';
import { unreadAt } from './library/buffers';
import type { Contents } from './model';
import { frameFor } from './operands';
import { evaluate } from './run/expressions';
import type { Frame } from './run/frame';
import { locate, throughPointer } from './run/places';
import { bytesOf, read } from './values/memory';
import { attempt, Stop } from './values/stop';
import { newPlace, type Doubt, type Place } from './values/value';
import { bufferKindOf } from './values/zero';
import { valueAfter } from './variables/locals';
import { useOf } from './variables/uses';

export function holderOf(type: Type): Contents['holder'] | undefined {
  const shape = underlying(type);
  return shape.kind === 'slice' && isByteType(shape.element)
    ? 'slice'
    : bufferKindOf(withoutPointer(type));
}

/** At a name that is declared or assigned to, the value that it is given. */
function placeAt(frame: Frame, expr: Expr): Place {
  const given =
    expr.kind === 'Ident' && isGivenValue(frame.file, expr) ? placeAfter(frame, expr) : undefined;
  if (given) return given;
  return expr.kind === 'Call' ? newPlace(evaluate(frame, expr)) : locate(frame, expr);
}

function isGivenValue(file: FileTypes, name: Ident): boolean {
  return name.binding?.ident === name || useOf(file, name).change?.kind === 'Assign';
}

function placeAfter({ file, run }: Frame, name: Ident): Place | undefined {
  const value = valueAfter(file, name, run);
  return value && newPlace(value, undefined, name.binding);
}

export interface Held {
  readonly bytes: ByteString;
  readonly doubt: Doubt | undefined;
}

function heldAt(file: FileTypes, find: (frame: Frame) => Place | undefined): Held | undefined {
  const frame = frameFor(file);
  const held = attempt(() => {
    const place = find(frame);
    if (!place) return undefined;
    const value = read(place);
    return holderOf(value.type) === 'slice'
      ? bytesOf(value)
      : unreadAt(throughPointer(frame.run, place));
  });
  return !held || held instanceof Stop
    ? undefined
    : { ...held, doubt: held.doubt ?? frame.run.doubt };
}

export const heldBefore = (file: FileTypes, expr: Expr) =>
  heldAt(file, (frame) => placeAt(frame, unparen(expr)));

/** Where the mention is a variable that a call writes to or reads from, what that call leaves. */
export function heldAfter(file: FileTypes, written: Expr): Held | undefined {
  const expr = unparen(written);
  if (expr.kind !== 'Ident' || !expr.binding || expr.binding.ident === expr) return undefined;
  return useOf(file, expr).change?.kind === 'Call'
    ? heldAt(file, (frame) => placeAfter(frame, expr))
    : undefined;
}
