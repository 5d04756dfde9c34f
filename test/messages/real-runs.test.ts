/** Go is the oracle: what a program really prints is among the messages of the call that prints it. */
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { CASES } from '../cases/folders';
import { spelledShare } from '../compare/messages/fit';
import { runGo, withoutGo } from '../support/go';
import { serviceOver } from '../support/service';

describe.skipIf(withoutGo)('messages and real runs (needs Go)', () => {
  it('lists each line that the chains print, and spells out half of it', () => {
    const path = `${CASES}/chains/main.go`;
    const source = readFileSync(path, 'utf8');
    const previews = serviceOver({}).previews(path);
    const lines = runGo(['run', './chains'], { cwd: CASES }).split(/(?<=\n)/);
    const sites = Array.from(source.matchAll(/\/\/ chain (\w+)/g), ([, site]) => site);
    expect(lines).toHaveLength(sites.length);
    lines.forEach((line, position) => {
      const call = previews.find(({ end }) =>
        source.startsWith(` // site ${sites[position]}`, end),
      );
      const shares = call?.messages.map(({ parts }) => spelledShare(parts, line) ?? 0) ?? [];
      expect(Math.max(...shares), line).toBeGreaterThanOrEqual(0.5);
    });
  });
});
