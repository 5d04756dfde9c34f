/** Shows some output, and says whether it can be relied on. */
import type { Output } from '../../preview';
import { shortened, visibleLine, visibleText } from '../visible-text';
import { code, emphasis, paragraph, strong, type Block, type Line } from './page';

/** About what a hover shows without scrolling. */
const OUTPUT_ROOM = { runes: 800, lines: 12 };
/** Keeps a table of four columns within a hover's width. */
export const CELL_RUNES = 32;
const REASON_RUNES = 100;

/** `heading` is a verb, such as "Prints". */
export function outputBlocks(heading: string, output: Output): Block[] {
  const { text, cut } = visibleText(output.bytes, OUTPUT_ROOM);
  const title = output.exact
    ? paragraph(strong(heading), text === '' ? ' nothing' : ' exactly')
    : paragraph(strong(heading), ...doubtAbout(output));
  if (text === '') return [title];
  const note = cut || output.truncated ? [paragraph(emphasis('The output is cut short.'))] : [];
  return [title, { kind: 'output', text }, ...note];
}

function doubtAbout({ reason }: Output): Line {
  const why = reason === undefined ? '' : ` (${shortened(reason, REASON_RUNES)})`;
  return [' ', emphasis(`a sample${why}`)];
}

/** `markSample` is false where the page has said already that all of it is a sample. */
export function outputCell({ bytes, exact }: Output, markSample = true): Line {
  const text = bytes === '' ? emphasis('nothing') : code(visibleLine(bytes, CELL_RUNES));
  return exact || !markSample ? [text] : [text, ' ', emphasis('sample')];
}
