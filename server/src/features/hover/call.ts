/** Which operand gives which piece of a call's output. */
import { asByteString } from '../../../../shared/byte-string';
import type { Directive } from '../../../../shared/directives';
import type { Operand, PrintCall } from '../../calls';
import type { CallOutput, Piece } from '../../preview';
import { textOf } from '../../syntax';
import { isError, type Type } from '../../types';
import { shortened, visibleLine } from '../visible-text';
import { CELL_RUNES, outputCell } from './output';
import { code, emphasis, paragraph, strong, type Block, type Inline, type Line } from './page';

/** The table is to be taken in at a glance. */
const MAX_ROWS = 12;

function directiveText({ format }: PrintCall, { start, end }: Directive): Inline {
  return code(visibleLine(asByteString(format?.text.bytes.slice(start, end) ?? ''), CELL_RUNES));
}

export const operandText = ({ file }: PrintCall, { expr }: Operand): Inline =>
  code(shortened(textOf(file.source, expr), CELL_RUNES));

function typeCell({ file }: PrintCall, { type }: Operand): Line {
  if (type.kind === 'unknown') return [emphasis('unknown')];
  return [code(shortened(file.describe(type), CELL_RUNES))];
}

function rowOf(call: PrintCall, piece: Piece): Line[] {
  const operand = piece.operand === undefined ? undefined : call.operands[piece.operand];
  const source = operand
    ? [[operandText(call, operand)], typeCell(call, operand)]
    : [[emphasis(call.spread ? 'spread' : 'none')], []];
  const directive = piece.directive ? [directiveText(call, piece.directive)] : [emphasis('none')];
  return [...(call.formatArg ? [directive] : []), ...source, outputCell(piece)];
}

/** A message with nothing put into it needs no table. */
function isOnlyText({ formatArg, operands }: PrintCall): boolean {
  return !formatArg && operands.length === 1 && operands[0]?.expr.kind === 'BasicLit';
}

export function pieceBlocks(call: PrintCall, { pieces }: CallOutput): Block[] {
  const shown = pieces.filter((piece) => piece.directive?.verb?.text !== '%');
  if (shown.length === 0 || isOnlyText(call)) return [];
  const head = [...(call.formatArg ? ['Directive'] : []), 'Operand', 'Type', 'Prints'];
  const rows = shown.slice(0, MAX_ROWS).map((piece) => rowOf(call, piece));
  const left = shown.length - rows.length;
  const note = left > 0 ? [paragraph(emphasis(`and ${left} more`))] : [];
  return [{ kind: 'table', head, rows }, ...note];
}

/** For a call that has not been run: the errors that stand under `%w`. */
function underWrapVerb({ format, operands }: PrintCall): { operand: number }[] {
  const positions = format?.parsed.directives.flatMap(({ verb }) =>
    verb?.text === 'w' ? (verb.operand ?? []) : [],
  );
  const isWrapped = (type: Type | undefined) => type !== undefined && isError(type) !== 'no';
  return [...new Set(positions)]
    .filter((each) => isWrapped(operands[each]?.type))
    .map((operand) => ({ operand }));
}

export function wrapBlocks(call: PrintCall, output: CallOutput | undefined): Block[] {
  const wrapped = output?.wrapped ?? underWrapVerb(call);
  if (!call.callee.wraps) return [];
  const operands = wrapped.flatMap(({ operand }) => call.operands[operand] ?? []);
  if (operands.length === 0)
    return call.countKnown ? [paragraph(strong('Wraps'), ' no error')] : [];
  const names = operands.slice(0, MAX_ROWS).flatMap((each) => [', ', operandText(call, each)]);
  const finders = [code('errors.Is'), ' and ', code('errors.As')];
  return [paragraph(strong('Wraps'), ' ', ...names.slice(1), ', for ', ...finders, ' to find')];
}

/** The same in a few words, for the last line of a tree. */
export function wrapRemark(call: PrintCall): Line {
  if (!call.callee.wraps || !call.countKnown || !call.format) return [];
  const [first, second] = underWrapVerb(call).flatMap(
    ({ operand }) => call.operands[operand] ?? [],
  );
  if (!first) return ['Wraps no error'];
  return second ? ['Wraps several errors'] : ['Wraps ', operandText(call, first)];
}
