/** A call's preview together with its messages. */
import { asByteString, type ByteString } from '../../../../shared/byte-string';
import { isAmong } from '../../../../shared/kinds';
import { isMadeFrom } from '../../analysis';
import { logLine, type LogCall, type LogPart, type PrintCall } from '../../calls';
import {
  placeholder,
  sourceOf,
  type CallOutput,
  type Output,
  type Previewer,
  type Stretch,
} from '../../preview';
import { nodesOfCall } from '../entries';
import { EFFORT, type Budget } from '../flow';
import type { Part } from '../model';
import { isHole, joinParts, keyOf } from '../words';
import { messagesOf, type Messages } from './lists';
import { outlineOf, type Outline } from './outline';
import type { Start } from './starts';

export interface ListedPreview extends Messages {
  /** Where an error is traced, the first message. */
  readonly output: Output;
  /** It prints an error, of which some text could be told. */
  readonly traced: boolean;
}

export type OutlinedPreview =
  | { readonly outline: Outline; readonly output?: undefined }
  | {
      readonly output: Output;
      /** The same with its pieces, for a print call whose format is known. */
      readonly sample?: CallOutput | undefined;
      /** For a call whose error is not traced. It has no rows. */
      readonly outline?: Outline | undefined;
    };

export const bytesOf = (parts: readonly Part[]): ByteString =>
  asByteString(
    parts.map((part) => (isHole(part) ? placeholder(part.unknown) : part.text)).join(''),
  );

function stretchOf(part: Part): Stretch {
  return isHole(part)
    ? { kind: 'unknown', bytes: placeholder(part.unknown), source: part.unknown }
    : { kind: 'certain', bytes: part.text, source: '' };
}

function outputOf(stretches: readonly Stretch[], reason: string | undefined): Output {
  const bytes = asByteString(stretches.map((each) => each.bytes).join(''));
  return { bytes, exact: reason === undefined, reason, truncated: false, stretches };
}

/** What is made up is no part of a message: it gives way to its source. */
function partsOf(stretches: readonly Stretch[]): Part[] {
  const parts: Part[] = [];
  let hidden: string | undefined;
  for (const { kind, bytes, source } of stretches) {
    const isInside = kind === 'unknown' && hidden !== undefined;
    if (kind === 'certain') parts.push({ text: bytes });
    else if (!isInside && source !== hidden) parts.push({ unknown: source });
    if (kind !== 'unknown') hidden = kind === 'madeUp' ? source : undefined;
  }
  return joinParts(parts);
}

/** The operands that are printed once, and exactly. */
function exactOperands(output: CallOutput): Map<number, ByteString> {
  const exact = new Map<number, ByteString>();
  const seen = new Set<number>();
  for (const { operand, exact: isExact, bytes } of output.pieces) {
    if (operand === undefined) continue;
    if (isExact && !seen.has(operand)) exact.set(operand, bytes);
    else exact.delete(operand);
    seen.add(operand);
  }
  return exact;
}

const logPartOf = (stretch: Stretch): LogPart<Stretch> =>
  stretch.kind === 'certain' ? stretch.bytes : stretch;

/** As slog's text handler writes it. */
function outputOfLog(previewer: Previewer, call: LogCall): Output {
  let reason: string | undefined;
  const { parts, doubt } = logLine<Stretch>(call, (expr, directive) => {
    const sample = previewer.operand(expr, directive);
    reason ??= sample.reason;
    return sample.stretches.map(logPartOf);
  });
  const stretches = parts.map((part) =>
    typeof part === 'string' ? stretchOf({ text: part }) : part,
  );
  return outputOf(stretches, reason ?? doubt);
}

function ownOutputOf({ general, nodes }: Start): Output {
  return outputOf((general ?? nodes[0])?.parts.map(stretchOf) ?? [], 'its error is not traced');
}

function sampleOf(
  previewer: Previewer,
  start: Start,
): { output: Output; sample?: CallOutput | undefined } {
  if (start.addsError || (start.kind !== 'print' && start.kind !== 'log'))
    return { output: ownOutputOf(start) };
  if (start.kind === 'log') return { output: outputOfLog(previewer, start.call) };
  const sample = previewer.call(start.call);
  return { output: sample ?? previewer.withoutFormat(start.call), sample };
}

/** Running the code is slow, and gives no exact text for what is made from a parameter. */
function exactSampleOf(previewer: Previewer, start: Start, isDecided: boolean) {
  const usesInput = () =>
    isMadeFrom(
      start.node.args,
      (each) => each.kind === 'Ident' && isAmong(each.binding?.role, 'param', 'receiver'),
    );
  const found =
    isDecided || (isAmong(start.kind, 'print', 'log') && !usesInput())
      ? sampleOf(previewer, start)
      : undefined;
  return found?.output.exact ? found : undefined;
}

/** For a call that prints no error: its text, if the source decides on one. */
function soleMessageOf(call: PrintCall, sample: CallOutput | undefined, budget: Budget) {
  if (!sample) return [{ unknown: sourceOf(call.file, call.formatArg ?? call.node) }];
  if (sample.truncated) return undefined;
  const [only, ...others] = nodesOfCall(call, budget.beside(EFFORT.quick), exactOperands(sample));
  return only && others.every(({ parts }) => keyOf(parts) === keyOf(only.parts))
    ? only.parts
    : undefined;
}

export function listedPreview(previewer: Previewer, start: Start, budget: Budget): ListedPreview {
  const found = start.nodes.length > 0 ? messagesOf(start.nodes, budget) : undefined;
  const [first, second] = found?.messages ?? [];
  const isDecided = !second && !first?.parts.some(isHole);
  const shown = found?.isTraced
    ? exactSampleOf(previewer, start, isDecided)
    : sampleOf(previewer, start);
  if (!shown) {
    const output = outputOf(first?.parts.map(stretchOf) ?? [], 'it is the first of its messages');
    return { messages: [], complete: false, ...found, output, traced: true };
  }
  const { output, sample } = shown;
  const here = { file: start.file, offset: start.node.start };
  const told = output.exact
    ? undefined
    : (first?.parts ??
      (start.kind === 'print' ? soleMessageOf(start.call, sample, budget) : undefined));
  const place = (output.exact && !second && first?.place) || here;
  const messages = [{ parts: told ?? partsOf(output.stretches), place }];
  return { messages, complete: output.exact || !found, output, traced: false };
}

/** For a call whose causes are shown as a tree, which spares it the list. `isDecided`: they all read alike. */
export function unlistedPreview(
  previewer: Previewer,
  start: Start,
  isDecided: boolean,
): ListedPreview {
  const exact = exactSampleOf(previewer, start, isDecided)?.output;
  return { messages: [], complete: false, output: exact ?? ownOutputOf(start), traced: !exact };
}

export function outlinedPreview(
  previewer: Previewer,
  start: Start,
  budget: Budget,
  maxRows: number,
): OutlinedPreview {
  const outline = start.nodes.length > 0 ? outlineOf(start, budget, maxRows) : undefined;
  const [first, second] = outline?.rows ?? [];
  if (!outline || !first) return { ...sampleOf(previewer, start), outline };
  const isDecided = !second && outline.more === 0 && !first.parts.some(isHole);
  return exactSampleOf(previewer, start, isDecided) ?? { outline };
}
