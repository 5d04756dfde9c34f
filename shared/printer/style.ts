import { type ByteString, countRunes } from '../byte-string';
import type { Output } from './output';

/** What the flags, width and precision of a directive ask for. */
export interface Style {
  readonly plus: boolean;
  readonly minus: boolean;
  readonly sharp: boolean;
  readonly space: boolean;
  readonly zero: boolean;
  /** `%+v`, where `plus` is off. */
  readonly fieldNames: boolean;
  /** `%#v`, where `sharp` is off. */
  readonly goSyntax: boolean;
  readonly width: number | undefined;
  readonly precision: number | undefined;
}

export const PLAIN: Style = {
  plus: false,
  minus: false,
  sharp: false,
  space: false,
  zero: false,
  fieldNames: false,
  goSyntax: false,
  width: undefined,
  precision: undefined,
};

export const SPACE = 0x20;
export const DIGIT_ZERO = 0x30;

/** Writes bytes at the style's width, which counts runes. */
export function writePadded(out: Output, style: Style, bytes: ByteString, zero = style.zero): void {
  if (!style.width) {
    out.write(bytes);
    return;
  }
  const padding = style.width - countRunes(bytes);
  if (!style.minus) out.repeat(zero ? DIGIT_ZERO : SPACE, padding);
  out.write(bytes);
  if (style.minus) out.repeat(SPACE, padding);
}

/** What stands before a number. */
export function signOf(style: Style, isNegative: boolean): string {
  return isNegative ? '-' : style.plus ? '+' : style.space ? ' ' : '';
}
