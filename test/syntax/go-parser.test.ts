import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { compareWithGo, goFilesUnder } from '../compare/parser/compare';
import { goroot, withoutGo, writeTree } from '../support/go';
import { LANGUAGE } from './sources';

describe.skipIf(withoutGo)('beside go/parser (needs Go)', () => {
  it("reads all of Go's source without an error, and finds the same calls and names", () => {
    const { calls, differences } = compareWithGo(goFilesUnder(join(goroot!, 'src')), false);
    expect(differences).toEqual([]);
    expect(calls).toBeGreaterThan(100_000);
  });

  it('builds the same nodes and resolves the same locals in whole packages', () => {
    const paths = ['fmt', 'slices', 'go/ast', 'text/template'].flatMap((name) =>
      goFilesUnder(join(goroot!, 'src', name)),
    );
    const { mentions, differences } = compareWithGo(paths, true);
    expect(differences).toEqual([]);
    expect(mentions).toBeGreaterThan(5000);
  });

  it('agrees on rare and unformatted code, however it is saved', () => {
    const root = writeTree({
      'plain.go': LANGUAGE,
      'marked.go': `\ufeff${LANGUAGE}`,
      'crlf.go': LANGUAGE.replaceAll('\n', '\r\n'),
      'unfinished.go': LANGUAGE.trimEnd(),
    });
    onTestFinished(() => rmSync(root, { recursive: true }));
    expect(compareWithGo(goFilesUnder(root), true).differences).toEqual([]);
  });
});
