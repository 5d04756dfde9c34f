/**
 * Compares the listed messages with errors that real test runs made: for how many of the calls that
 * wrapped an error does one of them fit the real text, and spell out at least half of what was wrapped?
 * Arguments: recordings from `recorded.ts`. `--misses` prints each call that falls short, and
 * `--half=0` or `--half=1` takes every other package, so that a change can be judged on unseen ones.
 */
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { parseArgs } from 'node:util';
import type { Message, Service } from '../../server/src/features';
import { serviceOver } from '../support/service';
import { spelledShare } from './messages/fit';
import { onePerCall, readRecording, type RecordedError } from './recorded/record';

const REQUIRED_SHARE = 0.6;
const SHOWN_IN_HOVER = 5;

function messagesOf(service: Service, { file, line }: RecordedError): readonly Message[] {
  const text = readFileSync(file, 'utf8');
  const start = text.split('\n', line - 1).reduce((sum, each) => sum + each.length + 1, 0);
  const previews = service.previews(file, { start, end: text.indexOf('\n', start) });
  const call = previews.find(
    (each) => each.start >= start && /^[\w.]*Errorf\(/.test(text.slice(each.start, each.end)),
  );
  return (call ?? previews[0])?.messages ?? [];
}

/** Of the first message that is good enough, or -1. */
function rankOf(messages: readonly Message[], { text, wrapped }: RecordedError): number {
  const longest = wrapped.reduce((a, b) => (b.length > a.length ? b : a));
  return messages.findIndex(({ parts }) => (spelledShare(parts, text, longest) ?? 0) >= 0.5);
}

const percent = (part: number, whole: number) => `${part} (${((100 * part) / whole).toFixed(1)}%)`;

const { values: flags, positionals } = parseArgs({
  options: { misses: { type: 'boolean' }, half: { type: 'string' } },
  allowPositionals: true,
});
if (positionals.length === 0)
  throw new Error('Name one or more recordings that recorded.ts has made.');

let [allCalls, allSpelled] = [0, 0];
for (const path of positionals) {
  const service = serviceOver({});
  const wrapping = onePerCall(
    readRecording(path).errors.filter(({ wrapped }) => wrapped.length > 0),
  );
  const folders = [...new Set(wrapping.map(({ file }) => dirname(file)))];
  const calls = wrapping.filter(
    ({ file }) =>
      flags.half === undefined || folders.indexOf(dirname(file)) % 2 === Number(flags.half),
  );
  let [fitting, spelled, early] = [0, 0, 0];
  for (const error of calls) {
    const messages = messagesOf(service, error);
    const rank = rankOf(messages, error);
    if (messages.some(({ parts }) => spelledShare(parts, error.text) !== undefined)) fitting++;
    if (rank >= 0) spelled++;
    if (rank >= 0 && rank < SHOWN_IN_HOVER) early++;
    if (rank < 0 && flags.misses) {
      const listed = messages.slice(0, 3).map(({ label }) => `\n    ${label}`);
      console.log(
        `${error.file}:${error.line}: ${JSON.stringify(error.text)}, not among ${messages.length}${listed.join('')}`,
      );
    }
  }
  console.log(
    `${path}: ${calls.length} wrapping calls; a message fits and spells out half for ${percent(spelled, calls.length)}, ` +
      `among the first five for ${percent(early, calls.length)}; one fits for ${percent(fitting, calls.length)}`,
  );
  allCalls += calls.length;
  allSpelled += spelled;
}
process.exitCode = allSpelled >= REQUIRED_SHARE * allCalls ? 0 : 1;
