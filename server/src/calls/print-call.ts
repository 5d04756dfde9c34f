/** One call of a print or scan function, taken apart. */
import { parseDirectives, type Directive, type ParsedFormat } from '../../../shared/directives';
import type { Call, Expr } from '../syntax';
import {
  BASIC,
  defaultType,
  identical,
  isEmptyInterface,
  isStringType,
  type FileTypes,
  type Signature,
  type Type,
} from '../types';
import { FormatText } from './format-text';
import { variadicSignatureOf } from './parameters';
import type { PrintFunction } from './print-function';
import { isToldNotToFormat } from './proof/doubt';
import type { Recognizer } from './recognizer';
import { takesFormat } from './shape';

export interface Operand {
  readonly expr: Expr;
  /** Its type inside the interface: never untyped, except for `nil`. */
  readonly type: Type;
  /** One of several results of `expr`, as in `Println(pair())`. */
  readonly ofTuple: boolean;
}

export interface Format {
  readonly text: FormatText;
  /** Its directives, with spans in bytes of `text` and places among the call's operands. */
  readonly parsed: ParsedFormat;
}

export interface PrintCall {
  readonly recognizer: Recognizer;
  readonly file: FileTypes;
  readonly node: Call;
  readonly callee: PrintFunction;
  /** The format argument, for a callee that takes one. */
  readonly formatArg: Expr | undefined;
  /** Undefined when there is none, or the source does not decide it. */
  readonly format: Format | undefined;
  /** Empty when they are spread. */
  readonly operands: readonly Operand[];
  /** The `rest` in `rest...`. */
  readonly spread: Expr | undefined;
  /** False when the operands are spread, or a syntax error may have cost some. */
  readonly countKnown: boolean;
}

/** Resolving a type may load a package, so it waits until it is asked for. */
class WrittenOperand implements Operand {
  readonly ofTuple = false;
  private resolved: Type | undefined;

  constructor(
    private readonly file: FileTypes,
    readonly expr: Expr,
  ) {}

  get type(): Type {
    return (this.resolved ??= defaultType(this.file.typeOf(this.expr)));
  }
}

/** Undefined where one call's results fill other parameters too. */
function operandsOf(file: FileTypes, node: Call, signature: Signature): Operand[] | undefined {
  const leading = signature.params.length - 1;
  const [only] = node.args;
  if (only && node.args.length === 1 && node.ellipsis === undefined) {
    const type = only.kind === 'Call' ? file.typeOf(only) : undefined;
    if (type?.kind === 'tuple') {
      return leading > 0
        ? undefined
        : type.slots.map((slot) => ({ expr: only, type: slot.type, ofTuple: true }));
    }
  }
  if (node.args.length < leading) return undefined;
  if (node.ellipsis !== undefined) return [];
  return node.args.slice(leading).map((expr) => new WrittenOperand(file, expr));
}

function formatArgOf(
  { args }: Call,
  { params }: Signature,
  callee: PrintFunction,
): Expr | undefined {
  const fromEnd = callee.formatLeads ? 0 : callee.formatFromEnd;
  return fromEnd === undefined ? undefined : args[params.length - 1 - fromEnd];
}

/** The call as a print or scan call, even if its wrapper would not format it as it now stands. */
export function readUnfinishedPrintCall(
  recognizer: Recognizer,
  file: FileTypes,
  node: Call,
): PrintCall | undefined {
  const signature = variadicSignatureOf(file, node);
  if (!signature) return undefined;
  const callee = recognizer.describe(file, node.callee);
  const listed = callee?.operandsFromEnd === 0 ? operandsOf(file, node, signature) : undefined;
  if (!callee || !listed) return undefined;
  if (callee.formatLeads && (!listed[0] || !isStringType(listed[0].type))) return undefined;

  const spread = node.ellipsis === undefined ? undefined : node.args.at(-1);
  const countKnown = !spread && !node.incomplete;
  const operands = callee.formatLeads ? listed.slice(1) : listed;
  const formatArg = formatArgOf(node, signature, callee);
  // A format parameter may have type `any` or `*string`.
  const mayBeOther =
    formatArg && !callee.formatLeads && !takesFormat(signature, callee.formatFromEnd);
  if (mayBeOther && !isStringType(defaultType(file.typeOf(formatArg)))) return undefined;
  const text = formatArg && FormatText.of(file, formatArg);
  const format = text && {
    text,
    parsed: parseDirectives(text.bytes, countKnown ? operands.length : Infinity),
  };
  return { recognizer, file, node, callee, formatArg, format, operands, spread, countKnown };
}

function isFormatted({ callee, formatArg, format, operands, countKnown }: PrintCall): boolean {
  if (formatArg && callee.needsOperands && countKnown && operands.length === 0) return false;
  if (!format) return !callee.needsDirective;
  if (callee.needsDirective && !format.text.bytes.includes('%')) return false;
  const isOwn = ({ verb }: Directive) => verb !== undefined && callee.ownVerbs.includes(verb.text);
  if (callee.ownVerbs !== '' && format.parsed.directives.some(isOwn)) return false;
  if (callee.specialFormats.includes(format.text.bytes)) return false;
  return !(format.parsed.reordered && callee.shiftsOperands);
}

/** The call as a print or scan call. Undefined if it is none, or if its wrapper would not format it. */
export function readPrintCall(
  recognizer: Recognizer,
  file: FileTypes,
  node: Call,
): PrintCall | undefined {
  const call = readUnfinishedPrintCall(recognizer, file, node);
  return call && isFormatted(call) && !isToldNotToFormat(call) ? call : undefined;
}

/** The first of several operands, where the wrapper will panic because it is no string. */
export function misplacedFormatOf(
  recognizer: Recognizer,
  file: FileTypes,
  node: Call,
): Operand | undefined {
  const signature = variadicSignatureOf(file, node);
  if (!signature || !recognizer.describe(file, node.callee)?.assertsFormat) return undefined;
  const [first, second] = operandsOf(file, node, signature) ?? [];
  const isOpen = !first || isEmptyInterface(first.type) || first.type.kind === 'typeParam';
  return second && !isOpen && identical(first.type, BASIC.string) === 'no' ? first : undefined;
}
