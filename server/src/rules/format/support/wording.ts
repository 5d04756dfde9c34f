/** The pieces that messages and titles are made of. Each is short, and on one line. */
import { decodeUtf8, asByteString } from '../../../../../shared/byte-string';
import type { Span } from '../../../../../shared/span';
import type { Operand, PrintCall } from '../../../calls';
import { textOf } from '../../../syntax';
import { calleeName, type FileTypes, type Type } from '../../../types';
import type { Subject } from './fault';
import { isNil } from './operand-faults';

/** Enough to recognise an operand or a type, in a message that must fit a line. */
const MAX_CHARACTERS = 48;

const ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

const escape = (char: string) =>
  ESCAPES[char] ?? `\\u${(char.codePointAt(0) ?? 0).toString(16).padStart(4, '0')}`;

/** Text cut short, with its invisible characters escaped. */
export function shorten(text: string): string {
  // A character takes up to two code units.
  const characters = Array.from(text.slice(0, 2 * MAX_CHARACTERS + 1));
  const shown =
    characters.length > MAX_CHARACTERS
      ? `${characters.slice(0, MAX_CHARACTERS - 1).join('')}…`
      : text;
  return shown.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, escape);
}

export const directiveText = ({ subject }: { subject: Subject }, { start, end }: Span): string =>
  shorten(decodeUtf8(asByteString(subject.bytes.slice(start, end))));

export function sourceText(file: FileTypes, span: Span): string {
  const lines = textOf(file.source, span).split('\n');
  return shorten(lines.map((line) => line.trim()).join(' '));
}

export function operandText(call: PrintCall, operand: Operand): string {
  const text = sourceText(call.file, operand.expr);
  if (!operand.ofTuple) return text;
  return `${call.spread ? 'element' : 'result'} ${call.operands.indexOf(operand) + 1} of ${text}`;
}

export const typeText = ({ file }: PrintCall, type: Type): string => shorten(file.describe(type));

/** Such as `id has type string`. */
export function operandAndType(call: PrintCall, operand: Operand): string {
  const { type } = operand;
  if (isNil(type)) return 'the operand is nil';
  return `${operandText(call, operand)} has type ${typeText(call, type)}`;
}

/** The callee as it is written, or only its last name where that is long. */
export function calleeText({ file, node: { callee } }: PrintCall): string {
  const written = textOf(file.source, callee);
  const isPlain = /^[\p{L}\p{N}_.]+$/u.test(written);
  return shorten(isPlain || callee.kind !== 'Selector' ? written : callee.member.name);
}

/** The same, but a method is never left as its bare name, which may be that of one of fmt's. */
export function fullCalleeText(call: PrintCall): string {
  const written = calleeText(call);
  const name = written.includes('.') ? undefined : calleeName(call.file, call.node);
  return name ? shorten(name.replace(/\/v\d+\./, '.').replace(/^.*\//, '')) : written;
}

export const counted = (count: number, noun: string): string =>
  `${count === 0 ? 'no' : count} ${noun}${count === 1 ? '' : 's'}`;

export const verbList = (verbs: readonly string[]): string =>
  verbs.map((verb) => `%${verb}`).join(' or ');
