/** What a buffer, a builder or a byte slice holds at a mention. */
import type { ByteString } from '../../../shared/byte-string';
import { unparen, type Expr, type Ident } from '../syntax';
import { isByteType, underlying, withoutPointer, type FileTypes, type Type } from '../types';
import { unreadAt } from './intrinsics/buffers';
import type { Contents } from './model';
import { frameFor } from './operands';
import { evaluate } from './interpreter/expressions';
import type { Frame } from './interpreter/frame';
import { addressOf, throughPointer } from './interpreter/addresses';
import { bytesOf, read } from './values/memory';
import { attempt, Stop } from './values/stop';
import { newAddress, type Doubt, type Address } from './values/value';
import { bufferKindOf } from './values/zero';
import { valueAfter } from './variables/locals';
import { accessAt } from './variables/access';

export function holderOf(type: Type): Contents['holder'] | undefined {
  const shape = underlying(type);
  return shape.kind === 'slice' && isByteType(shape.element)
    ? 'slice'
    : bufferKindOf(withoutPointer(type));
}

/** At a name that is declared or assigned to, the value that it is given. */
function addressAt(frame: Frame, expr: Expr): Address {
  const given =
    expr.kind === 'Ident' && isGivenValue(frame.file, expr) ? addressAfter(frame, expr) : undefined;
  if (given) return given;
  return expr.kind === 'Call' ? newAddress(evaluate(frame, expr)) : addressOf(frame, expr);
}

function isGivenValue(file: FileTypes, name: Ident): boolean {
  return name.binding?.ident === name || accessAt(file, name).change?.kind === 'Assign';
}

function addressAfter({ file, evaluation }: Frame, name: Ident): Address | undefined {
  const value = valueAfter(file, name, evaluation);
  return value && newAddress(value, undefined, name.binding);
}

export interface Held {
  readonly bytes: ByteString;
  readonly doubt: Doubt | undefined;
}

function heldAt(file: FileTypes, find: (frame: Frame) => Address | undefined): Held | undefined {
  const frame = frameFor(file);
  const held = attempt(() => {
    const address = find(frame);
    if (!address) return undefined;
    const value = read(address);
    return holderOf(value.type) === 'slice'
      ? bytesOf(value)
      : unreadAt(throughPointer(frame.evaluation, address));
  });
  return !held || held instanceof Stop
    ? undefined
    : { ...held, doubt: held.doubt ?? frame.evaluation.doubt };
}

export const heldBefore = (file: FileTypes, expr: Expr) =>
  heldAt(file, (frame) => addressAt(frame, unparen(expr)));

/** Where the mention is a variable that a call writes to or reads from, what that call leaves. */
export function heldAfter(file: FileTypes, written: Expr): Held | undefined {
  const expr = unparen(written);
  if (expr.kind !== 'Ident' || !expr.binding || expr.binding.ident === expr) return undefined;
  return accessAt(file, expr).change?.kind === 'Call'
    ? heldAt(file, (frame) => addressAfter(frame, expr))
    : undefined;
}
