/** The top of the tree of causes: a call's own words, and a row for each cause with a link to where it is written. */
import { isHole, type Part } from '../../messages';
import type { Outline, Row } from '../../messages/views';
import { labelOf, messageOf, ownWords } from '../messages';
import type { HoverLinks, Message } from '../preview-api';
import { shortened } from '../visible-text';
import { code, emphasis, link, strong, type Block, type Inline, type Line } from './page';

/** With the heading and the last line, a hover shows them without scrolling. */
export const MAX_ROWS = 7;
const HOVER_ROWS = 10;
/** What fits a hover's width. */
const ROW_RUNES = 85;
const ORIGIN_RUNES = 24;
const HOLE_RUNES = 12;
const GAP = '\u2003';

const runesIn = (text: string) => Array.from(text).length;

export function fitsHover(text: string): boolean {
  const lines = text.split('\n');
  return lines.length <= HOVER_ROWS && lines.every((line) => runesIn(line) <= ROW_RUNES);
}

/** The names of holes give way first, and then the end of the words. The mark for a cause at the end stays. */
export function fitted(all: readonly Part[], runes: number): string {
  const parts = ownWords(all);
  const whole = labelOf(parts);
  if (runesIn(whole) <= runes) return whole;
  const brief = (source: string) =>
    [source, /\w+(?:\(\))?$/.exec(source)?.[0]].find(
      (name) => name && runesIn(name) <= HOLE_RUNES,
    ) ?? '…';
  const label = Array.from(
    labelOf(parts.map((part) => (isHole(part) ? { unknown: brief(part.unknown) } : part))),
  );
  if (label.length <= runes) return label.join('');
  const end = `…${/(?::| \w+=) ?…$/.exec(whole)?.[0] ?? ''}`;
  return label.slice(0, runes - runesIn(end)).join('') + end;
}

const counted = (count: number, noun: string, mark = '') =>
  `${count}${mark} ${noun}${count === 1 && mark === '' ? '' : 's'}`;

function noteOf({ below: { count, isAtLeast }, variants }: Row): string | undefined {
  if (count > 0) return counted(count, 'cause', isAtLeast ? '+' : '');
  if (isAtLeast) return 'more below';
  return variants > 0 ? `+${variants} similar` : undefined;
}

/** A long name is cut before its line number. */
function originOf({ origin }: Message): string {
  const [, name = origin, line = ''] = /^(.*)(\.go:\d+)$/s.exec(origin) ?? [];
  return shortened(name, ORIGIN_RUNES - line.length) + line;
}

function lineOf(row: Row, links: HoverLinks | undefined): Line {
  const message = messageOf(row.node);
  const origin = originOf(message);
  const note = noteOf(row);
  const taken = 2 * (row.depth + 1) + runesIn([GAP, origin, note && GAP + note].join(''));
  const label = fitted(row.parts, ROW_RUNES - taken);
  return [
    label === '' ? emphasis('nothing') : code(label),
    GAP,
    links ? link(origin, links.toPlace(message)) : origin,
    ...(note ? [GAP, emphasis(note)] : []),
  ];
}

function lastLine(
  { rows, more, complete }: Outline,
  links: HoverLinks | undefined,
  remark: Line,
): Line {
  const count =
    more > 0
      ? `${more}${complete ? '' : '+'} more`
      : rows.length > 0
        ? 'There may be others'
        : 'No cause was traced';
  const pieces: Line[] = [
    more > 0 || !complete ? [emphasis(count)] : [],
    links?.toAll === undefined ? [] : [link('Show all', links.toAll)],
    remark,
  ];
  return pieces
    .filter((piece) => piece.length > 0)
    .flatMap((piece, position): readonly Inline[] => (position > 0 ? [' · ', ...piece] : piece));
}

/** `heading` is a verb, such as "Prints". `remark` ends the last line. */
export function outlineBlock(
  heading: string,
  outline: Outline,
  links: HoverLinks | undefined,
  remark: Line = [],
): Block {
  const words = fitted(outline.words, ROW_RUNES - heading.length - 1);
  return {
    kind: 'tree',
    heading: [strong(heading), ...(words === '…' ? [] : [' ', code(words)])],
    rows: outline.rows.map((row) => ({ depth: row.depth, line: lineOf(row, links) })),
    footer: lastLine(outline, links, remark),
  };
}
