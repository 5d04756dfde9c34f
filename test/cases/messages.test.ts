import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { withoutGo } from '../support/go';
import { serviceOver } from '../support/service';
import { CASES } from './folders';

const PATH = `${CASES}/messages/p.go`;

const marked = Array.from(
  readFileSync(PATH, 'utf8').matchAll(/^\t+(.*?) +(\/\/ (?:lists|never) .*)/gm),
);

describe.skipIf(withoutGo)('the messages of marked calls (needs Go)', () => {
  const service = serviceOver({});

  it.each(
    marked.map(({ 0: line, 1: code, 2: marks = '', index }) => ({
      code,
      marks,
      start: index,
      end: index + line.length,
    })),
  )('$code', ({ marks, ...span }) => {
    const previews = service.previews(PATH, span);
    const listed = previews
      .flatMap(({ messages }) => messages.map(({ label }) => label))
      .join('\n');
    const all = [listed, ...previews.map(({ output }) => output)].join('\n');
    expect(previews).not.toEqual([]);
    for (const [, mark, text] of marks.matchAll(/\/\/ (lists|never) (.*?)(?= \/\/|$)/g)) {
      if (mark === 'lists') expect(listed).toContain(text);
      else expect(all).not.toContain(text);
    }
  });
});
