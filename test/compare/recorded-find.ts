/**
 * Has `find` look for errors that real runs made, beside a plain text search. See `recorded.ts`.
 *
 *     recorded-find.ts RECORDING.json [--unrelated OTHER.json]... [--verbose]
 *
 * It searches the whole module of the recording. The others must be of projects that it does not
 * import, so that their messages should not be found there.
 */
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { parseArgs } from 'node:util';
import { createService, type MessageMatch } from '../../server/src/features';
import { toServicePath } from '../../server/src/host';
import { host } from './previews/host';
import { onePerCall, readRecording, type RecordedError } from './recorded/record';
import { TextSearch, type Line } from './recorded/text-search';

const REQUIRED = { first: 0.75, amongFive: 0.93, wrongAtMost: 0.05 };
const UNRELATED_COUNT = 200;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    unrelated: { type: 'string', multiple: true, default: [] },
    verbose: { type: 'boolean' },
  },
});
if (positionals[0] === undefined) throw new Error('Name a recording.');
const recording = readRecording(positionals[0]);
const service = createService(host);
const scope = { directory: toServicePath(recording.directory), patterns: ['./...'] };
const sources = service.expand(scope.patterns, scope.directory).packages.flat();
const textSearch = new TextSearch(sources.filter((path) => !path.endsWith('_test.go')));

const lineAt = (text: string, offset: number) => text.slice(0, offset).split('\n').length;
const placeOf = ({ file, start }: MessageMatch) => `${file.path}:${lineAt(file.text, start)}`;

/** Where `Errorf` is called by a wrapper that is given its format, the wrapper's call is right too. */
function isRight(match: MessageMatch, error: RecordedError): boolean {
  const { file, start, end, format } = match;
  const isAtCall =
    file.path === toServicePath(error.file) &&
    lineAt(file.text, start) <= error.line &&
    error.line <= lineAt(file.text, end);
  const givesFormat =
    error.format.endsWith(format) || file.text.slice(start, end).includes(error.format);
  return isAtCall || (!writesFormat(error) && givesFormat);
}

function writesFormat({ file, line }: RecordedError): boolean {
  const call = readFileSync(file, 'utf8')
    .split('\n')
    .slice(line - 1, line + 1)
    .join('\n');
  return /Errorf\(\s*["`]/.test(call);
}

/** The format may stand on the line after the call's. */
const isRightLine = ({ file, line }: Line, error: RecordedError) =>
  writesFormat(error)
    ? file === error.file && (line === error.line || line === error.line + 1)
    : dirname(file) === dirname(error.file);

const share = (count: number, total: number) =>
  `${count} of ${total} (${((100 * count) / total).toFixed(1)}%)`;

function report(name: string, ranks: readonly number[]): boolean {
  const within = (places: number) => ranks.filter((rank) => rank >= 0 && rank < places).length;
  console.log(
    `${name}: first ${share(within(1), ranks.length)}, among five ${share(within(5), ranks.length)}`,
  );
  return (
    within(1) >= REQUIRED.first * ranks.length && within(5) >= REQUIRED.amongFive * ranks.length
  );
}

function rankByFind(error: RecordedError): number {
  const { matches } = service.find(error.text, [scope]);
  const rank = matches.findIndex((match) => isRight(match, error));
  if (values.verbose && rank !== 0) {
    console.log(
      `rank ${rank + 1 || 'none'}: ${error.file}:${error.line} ${JSON.stringify(error.format)} ${JSON.stringify(error.text.slice(0, 200))}`,
    );
    for (const match of matches.slice(0, 2))
      console.log(`    ${placeOf(match)} ${JSON.stringify(match.format)}`);
  }
  return rank;
}

/** Spread evenly over the calls: the first text of each, then the second, and so on. */
function unrelatedErrors(): RecordedError[] {
  const chosen = new Map<string, RecordedError>();
  let rest = values.unrelated.flatMap((path) => {
    const { directory, errors } = readRecording(path);
    return errors.filter(({ file }) => file.startsWith(directory));
  });
  while (rest.length > 0) {
    const round = new Set(onePerCall(rest));
    for (const error of round) chosen.set(error.text, error);
    rest = rest.filter((error) => !round.has(error));
  }
  return [...chosen.values()].slice(0, UNRELATED_COUNT);
}

function compareUnrelated(errors: readonly RecordedError[]): boolean {
  const found = errors.flatMap((error) => {
    const [match] = service.find(error.text, [scope]).matches;
    if (values.verbose && match)
      console.log(
        `${match.partial ? 'partial' : 'FULL'}: ${JSON.stringify(error.text)}\n    ${placeOf(match)} ${JSON.stringify(match.format)}`,
      );
    return match ?? [];
  });
  const full = found.filter(({ partial }) => !partial).length;
  const byText = (search: (text: string) => Line[]) =>
    share(errors.filter(({ text }) => search(text).length > 0).length, errors.length);
  console.log(
    `unrelated, find: full match ${share(full, errors.length)}, partial ${share(found.length - full, errors.length)}`,
  );
  console.log(`unrelated, text search: ${byText((text) => textSearch.linesWith(text))}`);
  console.log(
    `unrelated, text search for the start: ${byText((text) => textSearch.linesWithStartOf(text))}`,
  );
  return full <= REQUIRED.wrongAtMost * errors.length;
}

const errors = onePerCall(recording.errors.filter(({ text }) => text.trim() !== ''));
const ranksBy = (search: (text: string) => Line[]) =>
  errors.map((error) => search(error.text).findIndex((line) => isRightLine(line, error)));
const ranksWell = report('find', errors.map(rankByFind));
report(
  'text search',
  ranksBy((text) => textSearch.linesWith(text)),
);
report(
  'text search for the start',
  ranksBy((text) => textSearch.linesWithStartOf(text)),
);
const staysSilent = values.unrelated.length === 0 || compareUnrelated(unrelatedErrors());
process.exitCode = ranksWell && staysSilent ? 0 : 1;
