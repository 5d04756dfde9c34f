/** `‹err›`: what stands in a text for a value that only a run decides. */
import {
  asByteString,
  decodeUtf8,
  encodeUtf8,
  isValidUtf8,
  type ByteString,
} from '../../../../shared/byte-string';
import { textOf, unparen, type Expr } from '../../syntax';
import type { FileTypes } from '../../types';

/** Longer source would crowd out the message around it. */
const MAX_SOURCE_LENGTH = 48;

const [OPEN, CLOSE] = [encodeUtf8('‹'), encodeUtf8('›')];
const PLACEHOLDER = new RegExp(`(${OPEN}.*?${CLOSE})`);
/** A mark by itself, or as escaping for a URL, for JSON or in hexadecimal leaves it. */
const REMAINS = new RegExp(`${OPEN}|${CLOSE}|%?[eE]2%?80%?[bB][9aA]|\\\\u203[9a]`);

const fits = (text: string) => text.length <= MAX_SOURCE_LENGTH;

/** An expression on one line. A long one loses its arguments, or else its end. */
export function sourceOf(file: FileTypes, written: Expr): string {
  const oneLine = ({ start, end }: Expr) =>
    textOf(file.source, { start, end: Math.min(end, start + 8 * MAX_SOURCE_LENGTH) })
      .replace(/(?<=[.([{])\s+|,?\s*\n\s*(?=[)\]}])/g, '')
      .replace(/\s+/g, ' ');
  const expr = unparen(written);
  const whole = oneLine(expr);
  if (fits(whole)) return whole;
  const short = expr.kind === 'Call' && expr.args.length > 0 ? `${oneLine(expr.callee)}(…)` : whole;
  return fits(short)
    ? short
    : `${Array.from(short)
        .slice(0, MAX_SOURCE_LENGTH - 1)
        .join('')}…`;
}

export const placeholder = (source: string): ByteString =>
  encodeUtf8(`‹${source.replace(/[‹›]/g, '') || '…'}›`);

/** The text between the placeholders at even positions, and they at odd ones. */
export const splitAtPlaceholders = (text: string): ByteString[] =>
  text.split(PLACEHOLDER).map(asByteString);

export const placeholdersIn = (text: string): ByteString[] =>
  splitAtPlaceholders(text).filter((_, position) => position % 2 === 1);

export const aroundPlaceholders = (text: string, change: (part: string) => string): string =>
  splitAtPlaceholders(text)
    .map((part, position) => (position % 2 === 0 ? change(part) : part))
    .join('');

export const replacePlaceholders = (text: string, filler: string): ByteString =>
  asByteString(text.replace(new RegExp(PLACEHOLDER, 'g'), filler));

export const hasPlaceholder = (text: string): boolean => text.includes(OPEN);

export const sourceIn = (mark: ByteString): string =>
  decodeUtf8(asByteString(mark.slice(OPEN.length, -CLOSE.length)));

/** Whether what code made of a sample says more than that code's own source would. */
export function isWorthShowing(text: ByteString): boolean {
  const around = splitAtPlaceholders(text).filter((_, position) => position % 2 === 0);
  const isDamaged = !isValidUtf8(text) || around.some((part) => REMAINS.test(part));
  return !isDamaged && !text.includes('\0') && around.join('') !== '';
}
