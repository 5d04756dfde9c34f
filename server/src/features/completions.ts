/** Verbs after a `%` in a format, and nowhere else. */
import { asByteString } from '../../../shared/byte-string';
import { parseDirectives, type Directive } from '../../../shared/directives';
import { readUnfinishedPrintCall, VERBS, FormatText, type Operand, type PrintCall } from '../calls';
import { Previewer } from '../preview';
import { withoutPointer, type Type } from '../types';
import type { Completion } from './api';
import { callsAround } from './cursor';
import { directiveChoices, type DirectiveChoice } from './directive-choices';
import type { GoFile } from './project';
import { visibleLine } from './visible-text';

/** What fits beside a label in the list. */
const OUTPUT_RUNES = 36;
const PERCENT_SIGN: DirectiveChoice = { ending: '%', meaning: 'a percent sign' };
/** Scanning has no flags, no precision, and no %T, %p or %w. */
const SCAN_VERB = /^[^TpwO]$/;

/** The directive that a verb typed at a byte would complete. */
function unfinishedDirective(text: FormatText, byte: number): Directive | undefined {
  const completed = asByteString(`${text.bytes.slice(0, byte)}v`);
  const last = parseDirectives(completed, Infinity).directives.at(-1);
  return last?.verb?.start === byte && last.problems.length === 0 ? last : undefined;
}

/** Whether the cursor stands before a verb that is in use, not before a word that a `%` was put to. */
function replacesVerb({ operands, format }: PrintCall, byte: number): boolean {
  if (!format || format.parsed.needed > operands.length) return false;
  const [verb = '', next = ''] = format.text.bytes.slice(byte, byte + 2);
  return verb !== '%' && VERBS.has(verb) && !/[a-z]/i.test(next);
}

function typeToSuit({ callee }: PrintCall, operand: Operand | undefined): Type | undefined {
  if (!operand || operand.type.kind === 'unknown') return undefined;
  return callee.family === 'scan' ? withoutPointer(operand.type) : operand.type;
}

function choicesFor(call: PrintCall, operand: Operand | undefined, bare: boolean) {
  const choices = directiveChoices(call, typeToSuit(call, operand)).filter(({ ending }) =>
    call.callee.family === 'scan' ? SCAN_VERB.test(ending) : bare || ending.length === 1,
  );
  return bare ? [...choices, PERCENT_SIGN] : choices;
}

function formatBeingTyped({ format, formatArg }: PrintCall): FormatText | undefined {
  if (format) return format.text;
  const isLiteral = formatArg?.kind === 'BasicLit' && formatArg.literal === 'string';
  return isLiteral ? FormatText.asTyped(formatArg) : undefined;
}

function completionsIn(file: GoFile, call: PrintCall, offset: number): Completion[] {
  const text = formatBeingTyped(call);
  const byte = text?.byteAt(offset);
  if (!text || byte === undefined) return [];
  const directive = unfinishedDirective(text, byte);
  const typed = text.bytes.slice(directive?.start, byte);
  const start = offset - typed.length;
  // "100% " is prose far more often than a space flag. Escapes are left to those who write them.
  if (!directive || typed.endsWith(' ') || !file.types.source.text.startsWith(typed, start))
    return [];

  const operand = call.operands[directive.verb?.operand ?? -1];
  const shown = call.callee.family === 'print' && !operand?.ofTuple ? operand : undefined;
  const previewer = new Previewer(file.types, file.recognizer);
  const withoutOperands = typed.replace(/\[\d+\]|\.?(?:\[\d+\])?\*/g, '');
  const end = replacesVerb(call, byte) ? offset + 1 : offset;
  return choicesFor(call, operand, typed === '%').map(({ ending, meaning }) => {
    const printed =
      shown && ending !== '%' ? previewer.operand(shown.expr, withoutOperands + ending) : undefined;
    const output =
      printed && (printed.exact ? '' : '≈ ') + visibleLine(printed.bytes, OUTPUT_RUNES);
    return { start, end, text: typed + ending, label: typed + ending, output, meaning };
  });
}

export function completions(file: GoFile, offset: number): Completion[] {
  // The character before the cursor is in the literal even where that is still unclosed.
  for (const node of callsAround(file, offset - 1)) {
    const call = readUnfinishedPrintCall(file.recognizer, file.types, node);
    if (call) return completionsIn(file, call, offset);
  }
  return [];
}
