/** The one moment that stands for every `time.Time`: a Tuesday, 2009-11-10 23:00:00 UTC. */

/** How each element of a layout shows it. Where one begins another, the longer comes first. */
const ELEMENTS: readonly (readonly [pattern: string, shown: string])[] = [
  ['January', 'November'],
  ['Jan(?![a-z])', 'Nov'],
  ['Monday', 'Tuesday'],
  ['Mon(?![a-z])', 'Tue'],
  ['MST', 'UTC'],
  ['2006', '2009'],
  ['002|__2', '314'],
  ['15', '23'],
  ['0?[13]', '11'],
  ['_2(?!006)|0?2', '10'],
  ['0[45]', '00'],
  ['[45]', '0'],
  ['06', '09'],
  ['Z07(?:00|:00){0,2}', 'Z'],
  ['-07', '+00'],
  ['[.,]9+(?!\\d)', ''],
];

const ELEMENT = new RegExp(ELEMENTS.map(([pattern]) => `(${pattern})`).join('|'), 'g');

/** A fraction of zeros, and the minutes of a zone, show as they are written. */
export function sampleTimeIn(layout: string): string {
  return layout.replace(ELEMENT, (match: string, ...groups: unknown[]) => {
    return ELEMENTS[groups.indexOf(match)]?.[1] ?? match;
  });
}

const SECONDS = 1_257_894_000n;

/** What the methods give that take nothing and return a number. */
export const SAMPLE_TIME_NUMBERS: ReadonlyMap<string, bigint> = new Map([
  ['Year', 2009n],
  ['Month', 11n],
  ['Day', 10n],
  ['YearDay', 314n],
  ['Weekday', 2n],
  ['Hour', 23n],
  ['Minute', 0n],
  ['Second', 0n],
  ['Unix', SECONDS],
  ['UnixMilli', SECONDS * 10n ** 3n],
  ['UnixMicro', SECONDS * 10n ** 6n],
  ['UnixNano', SECONDS * 10n ** 9n],
]);
