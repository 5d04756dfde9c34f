import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { toServicePath } from '../../server/src/host';
import { runGo, withoutGo } from '../support/go';
import { serviceOver } from '../support/service';
import { chainOf, guessesIn } from './support';

const MODULE = toServicePath(join(import.meta.dirname, '../modules/loggers'));
const SCOPES = [{ directory: MODULE, patterns: ['./lines'] }];

const journal = (MESSAGE: unknown) => JSON.stringify({ _PID: '42', MESSAGE, PRIORITY: '6' });

const COLLECTORS: Record<string, (line: string) => string> = {
  'as it is': (line) => line,
  'from journalctl': (line) => `Jan 02 15:04:05 till shop[42]: ${line}`,
  'from journalctl, with ISO times': (line) => `2026-01-02T15:04:05+01:00 till shop[42]: ${line}`,
  'from journalctl, as JSON': (line) =>
    journal(line.includes('\x1b') ? [...Buffer.from(line)] : line),
  'from a CRI runtime': (line) => `2026-01-02T15:04:05.123456789Z stderr F ${line}`,
  'from Compose': (line) => `shop-1  | ${line}`,
  'from a web page': (line) => line.replaceAll(' ', '\u00a0'),
};

describe.skipIf(withoutGo)(
  'find, on real loggers’ lines (needs Go, and its module proxy once)',
  () => {
    const service = serviceOver({});
    let printed: { format: string; sites: string; lines: string[] }[];

    beforeAll(() => {
      const output = runGo(['run', './lines'], { cwd: MODULE, env: { NO_COLOR: '' } });
      printed = Array.from(output.matchAll(/^# (.*): (.*)\n((?:[^#].*\n)+)/gm), (found) => ({
        format: found[1]!,
        sites: found[2]!,
        lines: found[3]!.trimEnd().split('\n'),
      }));
      expect(printed).toHaveLength(22);
    }, 300_000);

    it.each(Object.entries(COLLECTORS))('leads each to its call and causes, %s', (_, collect) => {
      const found = printed.map(({ format, lines }) => {
        const reader = service.logReader();
        const entries = [...lines.flatMap((line) => reader.add(collect(line))), ...reader.flush()];
        const chains = entries.map(({ text }) => chainOf(service.find(text, SCOPES).matches[0]));
        return `${format}: ${chains.map((chain) => chain.join(' ')).join(', ')}`;
      });
      expect(found).toEqual(printed.map(({ format, sites }) => `${format}: ${sites}`));
    });

    it('traces the error that each logger is given', () => {
      const guessed = printed.filter(({ lines, sites }) => {
        const [match] = service.find(lines.join('\n'), SCOPES).matches;
        return sites.endsWith('store full') && guessesIn(match).length > 0;
      });
      expect(guessed).toEqual([]);
    });
  },
);
