import { expect, test } from 'vitest';
import { groupRow } from '../../client/found-rows';
import type { Row } from '../../client/rows';
import type { Found } from '../../shared/messages';

const start = { line: 0, character: 0 };

const found = (format: string, more: Partial<Found> = {}): Found => ({
  location: { uri: 'a.go', range: { start, end: start } },
  format,
  matched: format,
  partial: false,
  traced: true,
  values: [],
  causes: [],
  next: [],
  ...more,
});

async function linesOf({ label, description = '', children }: Row): Promise<string[]> {
  const below = await Promise.all(((await children?.()) ?? []).map(linesOf));
  return [`${label} (${description})`, ...below.flat().map((line) => `  ${line}`)];
}

test('a group has the best cause of each error, its stack, and a mark on a guess', async () => {
  const best = found('save %s: %w, %w', {
    matched: 'save x: full, closed',
    values: [
      { operand: 'name', text: 'x' },
      { operand: 'err', text: 'full' },
    ],
    causes: [found('full'), found('%sull'), found('closed', { traced: false })],
    next: [0, 2],
    frames: [{ function: 'main.save', path: '/src/b.go', line: 7 }],
  });
  const group = { message: '12:00 save x: full, closed', line: 0, count: 3, matches: [best] };
  expect(await linesOf(groupRow(group, ({ uri }) => uri))).toEqual([
    '3× save x: full, closed (a.go)',
    '  save %s: %w, %w (a.go · name = x)',
    '    full (a.go)',
    '    closed (a guess · a.go)',
    '  Stack ()',
    '    main.save (/src/b.go:7)',
  ]);
});
