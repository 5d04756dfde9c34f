/** gofmt lines up the values of `key: value` pairs, except around one that takes several lines. */
import { encodeUtf8 } from '../../../../shared/byte-string';
import type { CompositeLit, KeyValue } from '../../syntax';
import type { Edit } from '../model';
import { between, change, onNextLine, spansLines, startsLine, widthOf } from '../text';

/** Keys up to this many bytes long are always lined up. */
const SHORT_KEY = 40;
/** A longer key starts a new column when it is this many times off the mean of those above it. */
const MAX_RATIO = 2.5;

function fitsColumn(sizes: readonly number[], size: number): boolean {
  if (size <= SHORT_KEY && (sizes.at(-1) ?? 0) <= SHORT_KEY) return true;
  const mean = Math.exp(sizes.reduce((sum, each) => sum + Math.log(each), 0) / sizes.length);
  return size / mean < MAX_RATIO && (size / mean) * MAX_RATIO > 1;
}

function columnsOf(text: string, pairs: readonly KeyValue[]): KeyValue[][] {
  const columns: KeyValue[][] = [];
  let sizes: number[] = [];
  for (const pair of pairs) {
    const size = encodeUtf8(text.slice(pair.key.start, pair.key.end)).length;
    const above = columns.at(-1)?.at(-1);
    const adjoins = above && onNextLine(text, above, pair);
    if (!adjoins || spansLines(text, above) || spansLines(text, pair) || !fitsColumn(sizes, size)) {
      columns.push([]);
      sizes = [];
    }
    columns.at(-1)?.push(pair);
    sizes.push(size);
  }
  return columns;
}

/** Lines up the values of a literal that has one pair on each line. */
export function alignPairs(text: string, { elements }: CompositeLit): Edit[] {
  const pairs = elements.filter((element) => element.kind === 'KeyValue');
  const gapOf = ({ key, value }: KeyValue) => text.slice(key.end, value.start);
  const isPlain = (pair: KeyValue) => startsLine(text, pair.start) && /^: *$/.test(gapOf(pair));
  if (pairs.length < elements.length || !pairs.every(isPlain)) return [];
  const keyWidth = ({ key }: KeyValue) => widthOf(text.slice(key.start, key.end));
  return columnsOf(text, pairs).flatMap((column) => {
    const widest = column.reduce((width, pair) => Math.max(width, keyWidth(pair)), 0);
    return column.flatMap((pair) => {
      const padding = ' '.repeat(widest - keyWidth(pair) + 1);
      return change(text, between(pair.key.end + 1, pair.value.start), padding);
    });
  });
}
