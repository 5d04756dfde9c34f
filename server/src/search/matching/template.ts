/** What a place in the code prints: fixed text, with holes for its operands. */
import { asByteString, decodeUtf8, type ByteString } from '../../../../shared/byte-string';
import { parseDirectives } from '../../../../shared/directives';
import type { Span } from '../../../../shared/span';
import { DAMAGE_ONLY, shapesOf, type OperandKind, type Shapes } from './shapes';

export interface TemplateOperand {
  /** Empty for text that no operand gives. */
  readonly source: string;
  readonly kind: OperandKind;
  readonly isError: boolean;
  /** It is bytes, or made of them, as a body and a child's output are. */
  readonly isReceived?: boolean;
  /** Where it is written, if that is in the file of its site. */
  readonly span?: Span;
  /** The value of a constant string. */
  readonly constant?: string | undefined;
}

export interface Hole {
  readonly operand: TemplateOperand;
  readonly directive: string;
  readonly shapes: Shapes;
  /** Blanks may stand around the value. */
  readonly isPadded: boolean;
}

/** No text is empty, and no two texts are neighbours. */
export type Template = readonly (string | Hole)[];

export const UNKNOWN_OPERAND: TemplateOperand = { source: '', kind: 'unknown', isError: false };

const EXTRA_OPERANDS: Hole = {
  operand: UNKNOWN_OPERAND,
  directive: '',
  shapes: DAMAGE_ONLY,
  isPadded: false,
};

export function joined(parts: Template): Template {
  const template: (string | Hole)[] = [];
  for (const part of parts) {
    const last = template.at(-1);
    if (typeof part === 'string' && typeof last === 'string')
      template[template.length - 1] = last + part;
    else if (part !== '') template.push(part);
  }
  return template;
}

/** Without `operands` their number and types are unknown. */
export function templateOfFormat(
  format: ByteString,
  operands?: readonly TemplateOperand[],
): Template {
  const { directives, consumed, reordered } = parseDirectives(format, operands?.length ?? Infinity);
  const textOf = (start: number, end?: number) =>
    decodeUtf8(asByteString(format.slice(start, end)));
  const parts: (string | Hole)[] = [];
  let copied = 0;
  for (const each of directives) {
    const { verb, width, precision, flags, problems } = each;
    const directive = textOf(each.start, each.end);
    const operand = operands?.[verb?.operand ?? -1] ?? UNKNOWN_OPERAND;
    parts.push(textOf(copied, each.start));
    copied = each.end;
    if (verb?.text === '%' && !directive.includes('*')) parts.push('%');
    else if (operand.constant !== undefined && /^%[sv]$/.test(directive))
      parts.push(operand.constant);
    else if (directive === '%q' && /^[\w ./:-]+$/.test(operand.constant ?? ''))
      parts.push(JSON.stringify(operand.constant));
    else {
      const shapes = problems.length > 0 ? undefined : shapesOf(each, operand.kind);
      parts.push({ operand, directive, shapes, isPadded: !!(width ?? precision) || flags.space });
    }
  }
  parts.push(textOf(copied));
  if (operands && !reordered && consumed < operands.length) parts.push(EXTRA_OPERANDS);
  return joined(parts);
}

export const templateOfOperand = (operand: TemplateOperand, directive = '%v'): Template =>
  templateOfFormat(asByteString(directive), [operand]);

/** Messages come without the blanks and line ends around them. */
export function trimmed(template: Template): Template {
  return joined(
    template.map((part, index) => {
      if (typeof part !== 'string') return part;
      const text = (index === 0 ? part.trimStart() : part).replaceAll('\r\n', '\n');
      return index === template.length - 1 ? text.trimEnd() : text;
    }),
  );
}

/** One template for each line that it prints. */
export function linesOf(template: Template): Template[] {
  const lines: (string | Hole)[][] = [[]];
  for (const part of template) {
    const [first = '', ...rest] = typeof part === 'string' ? part.split('\n') : [part];
    lines.at(-1)?.push(first);
    for (const text of rest) lines.push([text]);
  }
  return lines.map((line) => trimmed(joined(line))).filter((line) => line.length > 0);
}

export const asFormat = (template: Template): string =>
  template.map((part) => (typeof part === 'string' ? part : part.directive)).join('');
