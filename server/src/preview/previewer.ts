/** What calls and operands print, and what buffers hold. */
import { asByteString, encodeUtf8, type ByteString } from '../../../shared/byte-string';
import { parseDirectives } from '../../../shared/directives';
import { forwardingDoubt, readPrintCall, type PrintCall, type Recognizer } from '../calls';
import type { Call, Expr } from '../syntax';
import { ANY, BASIC, defaultType, type FileTypes } from '../types';
import { heldAfter, heldBefore, holderOf, type Held } from './contents';
import type { CallOutput, Contents, OperandOutput, Output, Piece } from './model';
import { frameFor, isResolved, operandsOf, operandValue } from './operands';
import { print, takingAll, type Printing, type PrintJob } from './printing/print';
import { evaluate } from './interpreter/expressions';
import { callMethod } from './interpreter/methods';
import { placeholder, sourceOf } from './samples/placeholders';
import { refreshSamples } from './samples/sample-memo';
import { certain, stretchesOfCall, stretchesOfSample } from './stretches';
import { assignTo } from './values/conversion';
import { bytesOf } from './values/memory';
import { NO_BYTES, unknown, type Doubt, type Value } from './values/value';
import { newEvaluation } from './variables/environment';

/** Several screens of text, and little enough to print within a keystroke. */
const MAX_OUTPUT_BYTES = 16 << 10;

const FORMS = { format: 'f', plain: 'plain', line: 'ln' } as const;
const UNKNOWN_FORMAT = 'the format is known only at run time';

/** `source` is that of the operand, or of whatever else the text stands for. */
function output(bytes: string, doubt: Doubt | undefined, truncated: boolean, source = ''): Output {
  const reason = doubt ?? (truncated ? 'it is cut short' : undefined);
  const stretches = doubt === undefined ? certain(bytes) : stretchesOfSample(bytes, source);
  return { bytes: asByteString(bytes), exact: reason === undefined, reason, truncated, stretches };
}

const sourceOfValue = (value: Value | undefined): string | undefined =>
  (value?.kind === 'interface' ? value.held?.source : undefined) ?? value?.source;

function printAlone(format: ByteString, operands: readonly Value[], showsDigits = false): Output {
  const form = format.endsWith('w') ? 'errorf' : 'f';
  const { bytes, doubt, truncated } = print(newEvaluation(), callMethod, {
    form,
    format,
    operands,
    limit: MAX_OUTPUT_BYTES,
    showsDigits,
  });
  return output(bytes, doubt, truncated, sourceOfValue(operands.at(-1)));
}

function heldOutput({ bytes, doubt }: Held): Output {
  return output(bytes.slice(0, MAX_OUTPUT_BYTES), doubt, bytes.length > MAX_OUTPUT_BYTES);
}

/** Why the text as a whole may differ, whatever its operands are. */
function doubtAbout(call: PrintCall, format: ByteString, operandCount: number): Doubt | undefined {
  if (call.node.incomplete) return 'the call has a syntax error';
  return forwardingDoubt(call, call.formatArg && format, operandCount);
}

function piecesOf(call: PrintCall, printing: Printing, values: readonly Value[]): Piece[] {
  const { prefix, convertsOperands } = call.callee;
  const byStart = new Map(
    call.format?.parsed.directives.map((each) => [each.start + prefix.length, each]),
  );
  return printing.pieces.flatMap(({ start, end, doubt, ...piece }) => {
    const written =
      piece.directive === undefined ? undefined : printing.directives[piece.directive];
    const directive = written && byStart.get(written.start);
    // A `%%` of the wrapper's own is none of the caller's business.
    if (written && !directive && piece.operand === undefined) return [];
    const operand = piece.operand === undefined ? undefined : call.operands[piece.operand];
    const isCut = printing.truncated && end === printing.bytes.length;
    const source = piece.operand === undefined ? '' : sourceOfValue(values[piece.operand]);
    const converted = convertsOperands ? 'the wrapper may replace it' : undefined;
    return {
      ...output(printing.bytes.slice(start, end), doubt ?? converted, isCut, source),
      realType: !operand || isResolved(operand.type),
      directive,
      operand: operand && piece.operand,
      span: { start, end },
    };
  });
}

export class Previewer {
  constructor(
    private readonly file: FileTypes,
    private readonly recognizer: Recognizer,
  ) {
    refreshSamples(file);
  }

  /** The call taken apart, if it prints. */
  printCallOf(node: Call): PrintCall | undefined {
    const call = readPrintCall(this.recognizer, this.file, node);
    return call?.callee.family === 'print' ? call : undefined;
  }

  /** Undefined for a call that scans, and where the source does not decide the format. */
  call(call: PrintCall): CallOutput | undefined {
    const { callee, format } = call;
    if (callee.family !== 'print') return undefined;
    if (!call.formatArg)
      return callee.style === 'format' ? undefined : this.printCall(call, NO_BYTES, undefined);
    if (format?.text.constant) return this.printCall(call, format.text.bytes, undefined);
    const { bytes, doubt } = this.formatOf(call.formatArg);
    if (format) return this.printCall(call, format.text.bytes, doubt);
    return doubt === undefined && !callee.specialFormats.includes(bytes)
      ? this.printCall(call, bytes, undefined)
      : undefined;
  }

  /** A sample for a call whose format is not known: what stands for the format, then the operands. */
  withoutFormat(call: PrintCall): Output {
    const operands = call.spread ? [] : operandsOf(call).values;
    const sample = call.formatArg ? this.formatOf(call.formatArg).bytes : NO_BYTES;
    const source = call.formatArg ? sourceOf(this.file, call.formatArg) : '';
    // A format that some caller passes was not written for these operands.
    const format = sample.includes('%') ? placeholder(source.replaceAll('%', '%%')) : sample;
    const { bytes, truncated } = printAlone(takingAll(format, operands.length), operands);
    return output(bytes, UNKNOWN_FORMAT, truncated, source);
  }

  /** What an expression prints under a directive such as `%-8q`. A `*` is given a sample. */
  operand(expr: Expr, directiveText: string): OperandOutput {
    const format = encodeUtf8(directiveText.replace(/\[[^\]]*\]/g, ''));
    const [directive] = parseDirectives(format, Infinity).directives;
    const stars = (['width', 'precision'] as const)
      .filter((name) => directive?.[name]?.kind === 'star')
      .map((name) => assignTo(unknown(BASIC.int, `the ${name} is a sample`, name), ANY));
    const printed = printAlone(format, [...stars, operandValue(this.file, expr)], true);
    return { ...printed, realType: isResolved(defaultType(this.file.typeOf(expr))) };
  }

  /** Undefined unless the expression is a `bytes.Buffer`, a `strings.Builder`, a pointer to one or a byte slice. */
  contents(expr: Expr): Contents | undefined {
    const holder = holderOf(this.file.typeOf(expr));
    const held = holder && heldBefore(this.file, expr);
    if (!holder || !held) return undefined;
    const after = heldAfter(this.file, expr);
    return { ...heldOutput(held), holder, after: after && heldOutput(after) };
  }

  private formatOf(expr: Expr): Held {
    const value = evaluate(frameFor(this.file), expr);
    if (value.kind === 'string') return bytesOf(value);
    return { bytes: placeholder(sourceOf(this.file, expr)), doubt: UNKNOWN_FORMAT };
  }

  private printCall(call: PrintCall, text: ByteString, formatDoubt: Doubt | undefined): CallOutput {
    const { callee } = call;
    const { values: operands, doubt: countDoubt } = operandsOf(call);
    const hasFormat = call.formatArg !== undefined;
    const form: PrintJob['form'] = hasFormat
      ? callee.wraps
        ? 'errorf'
        : 'f'
      : FORMS[callee.style];
    const format = hasFormat ? asByteString(callee.prefix + text + callee.suffix) : NO_BYTES;
    const printing = print(newEvaluation(), callMethod, {
      form,
      format,
      operands,
      limit: MAX_OUTPUT_BYTES,
    });
    const doubt =
      formatDoubt ?? countDoubt ?? printing.doubt ?? doubtAbout(call, text, operands.length);
    const pieces = piecesOf(call, printing, operands);
    const between = (bytes: string) =>
      formatDoubt === undefined || !call.formatArg
        ? certain(bytes)
        : stretchesOfSample(bytes, sourceOf(this.file, call.formatArg));
    return {
      ...output(printing.bytes, doubt, printing.truncated),
      stretches: stretchesOfCall(printing.bytes, pieces, between),
      pieces,
      realTypes: call.operands.every(({ type }) => isResolved(type)),
      wrapped: printing.wrapped.map((operand) => ({
        operand,
        message: printAlone(asByteString('%v'), operands.slice(operand, operand + 1)),
      })),
    };
  }
}
