import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../server/src/edits';
import { serviceOver } from '../support/service';
import { CASES } from './folders';

const path = `${CASES}/slog/p.go`;
const text = readFileSync(path, 'utf8');
const calls = [...text.matchAll(/(?<=^\t)(\S.*\)) +\/\/ (.*)$/gm)].map(
  ({ 1: call, 2: verdict, index }) => ({ call: call!, verdict: verdict!, start: index }),
);

describe('Convert to slog', () => {
  const service = serviceOver({});

  it.each(calls)('$call: $verdict', ({ verdict, start }) => {
    const offer = service
      .codeActions(path, { start, end: start })
      .find(({ title }) => title.startsWith('Convert to slog'));
    expect(offer !== undefined).toBe(verdict !== 'not offered');
    const words = /says (.*)/.exec(verdict)?.[1];
    if (words)
      expect(
        applyEdits(text, offer!.edits)
          .split('\n')
          .find((line) => line.endsWith(`// ${verdict}`))
          ?.split('//')[0],
      ).toContain(words);
  });
});
