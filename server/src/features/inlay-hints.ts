/** After each print call, what its line does not say already: the values of its operands, or its likeliest cause. */
import { asByteString, encodeUtf8, type ByteString } from '../../../shared/byte-string';
import type { Span } from '../../../shared/span';
import type { LogCall, PrintCall } from '../calls';
import { Budget, EFFORT, isErrorHole } from '../messages';
import { outlinedPreview, startAt, type Outline } from '../messages/views';
import { Previewer, type CallOutput, type Output } from '../preview';
import {
  mayHoldCall,
  resumable,
  type Clock,
  textOf,
  unparen,
  type Call,
  type Expr,
} from '../syntax';
import type { FileTypes } from '../types';
import type { InlayHint } from './api';
import { fitted } from './hover/messages';
import type { GoFile } from './project';
import { shortened, visibleLine, visibleText } from './visible-text';

/** A hint shares its line with the call. */
const LABEL_RUNES = 48;
const TOOLTIP_ROOM = { runes: 400, lines: 8 };
/** Too few for a tree, so that the first row is a whole cause. */
const TOOLTIP_ROWS = 2;
/** Text between two values is left out when it is longer than the mark for that would be. */
const MAX_BETWEEN_BYTES = 3;

const ELLIPSIS = encodeUtf8('…');

type Shown = Omit<InlayHint, 'offset'>;

/** False for a string literal that is printed as it is written, and for the mere name of a value. */
function isNews(file: FileTypes, expr: Expr | undefined, { bytes, stretches }: Output): boolean {
  if (stretches.some(({ kind }) => kind === 'unknown'))
    return stretches.some((each) => each.kind !== 'unknown' && each.bytes !== '"');
  if (!expr || unparen(expr).kind !== 'BasicLit') return true;
  const constant = file.constantOf(expr);
  return constant?.kind !== 'string' || bytes !== constant.value;
}

/** The stretches of the output that the call's own text does not show. */
function newsIn(call: PrintCall, { bytes, pieces }: CallOutput): Span[] {
  const { file, formatArg, callee, operands } = call;
  const isElsewhere = formatArg !== undefined && !/^["`]/.test(textOf(file.source, formatArg));
  if (isElsewhere) return [{ start: 0, end: bytes.length }];
  const values = pieces.filter(
    (piece) => piece.bytes !== '%' && isNews(file, operands[piece.operand ?? -1]?.expr, piece),
  );
  const prefix = callee.prefix === '' ? [] : [{ start: 0, end: callee.prefix.length }];
  return [...prefix, ...values.map(({ span }) => span)];
}

/** All of it if that fits, and else only the news. */
function abridged(bytes: ByteString, news: readonly Span[]): ByteString {
  if (bytes.length <= LABEL_RUNES) return bytes;
  const between = (start: number, end: number) =>
    end - start > MAX_BETWEEN_BYTES ? ELLIPSIS : bytes.slice(start, end);
  const kept = news.map(
    ({ start, end }, at) => between(news[at - 1]?.end ?? 0, start) + bytes.slice(start, end),
  );
  return asByteString(kept.join('') + between(news.at(-1)?.end ?? 0, bytes.length));
}

/** The pairs whose values the call's own text does not show. */
function newsOfLog(previewer: Previewer, { file, entries }: LogCall): string[] {
  return entries.flatMap((entry) => {
    if (entry.kind === 'stray' || !entry.key || !entry.value) return [];
    const value = previewer.operand(entry.value, '%+v');
    const isNew = isNews(file, entry.value, value);
    return isNew ? `${previewer.operand(entry.key, '%+v').bytes}=${value.bytes}` : [];
  });
}

function shownOutput({ bytes, exact, reason }: Output, news: ByteString): Shown {
  const why = reason === undefined ? '' : ` (${shortened(reason, TOOLTIP_ROOM.runes)})`;
  return {
    label: `${exact ? '⇒' : '≈'} ${visibleLine(news, LABEL_RUNES)}`,
    tooltip: `${exact ? 'Prints exactly' : `A sample${why}`}:\n${visibleText(bytes, TOOLTIP_ROOM).text}`,
  };
}

function shownCause({ words, rows, more }: Outline): Shown {
  const lines = rows.map(({ parts }) => `  ${fitted(parts, TOOLTIP_ROOM.runes)}`);
  const [first] = rows;
  const others = rows.length - 1 + more + (first?.variants ?? 0);
  const count = others > 0 ? ` +${others}` : '';
  return {
    label: `≈ ${words[0] && isErrorHole(words[0]) ? '' : '…'}${fitted(first?.parts ?? [], LABEL_RUNES - count.length - 1)}${count}`,
    tooltip: [
      fitted(words, TOOLTIP_ROOM.runes),
      ...lines,
      ...(more > 0 ? [`  ${more} more`] : []),
    ].join('\n'),
  };
}

function shownAt(
  { types, recognizer }: GoFile,
  previewer: Previewer,
  node: Call,
): Shown | undefined {
  const budget = new Budget(types.package, EFFORT.quick);
  const start = startAt(recognizer, types, node, budget);
  // The call that ends a chain such as `With(…).Warn(…)` speaks for all of it.
  if (!start || (start.kind === 'log' && node.parent?.kind === 'Selector')) return undefined;
  const preview = outlinedPreview(previewer, start, budget, TOOLTIP_ROWS);
  if (!preview.output) return shownCause(preview.outline);
  const { output, sample } = preview;
  if (start.kind === 'log') {
    const pairs = newsOfLog(previewer, start.call);
    return pairs.length > 0 ? shownOutput(output, asByteString(pairs.join(' '))) : undefined;
  }
  const news = start.kind === 'print' && sample ? newsIn(start.call, sample) : [];
  return news.length > 0 ? shownOutput(output, abridged(output.bytes, news)) : undefined;
}

export function* inlayHintsInSteps(
  file: GoFile,
  span: Span,
  clock: Clock | undefined,
): Generator<void, InlayHint[], void> {
  const previewer = new Previewer(file.types, file.recognizer);
  const hints: InlayHint[] = [];
  for (const declaration of file.types.source.declarations()) {
    if (declaration.end < span.start || span.end < declaration.start) continue;
    for (const node of mayHoldCall(declaration) ? declaration.calls() : []) {
      if (node.incomplete || node.end < span.start || span.end < node.end) continue;
      const shown = yield* resumable(clock, () => shownAt(file, previewer, node));
      if (shown) hints.push({ offset: node.end, ...shown });
      yield;
    }
  }
  return hints.sort((a, b) => a.offset - b.offset);
}
