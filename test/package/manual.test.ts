import { readdirSync, readFileSync, existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { marked, type Tokens } from 'marked';
import { describe, expect, it } from 'vitest';
import manifest from '../../package.json';
import { relativeLinksIn } from '../../scripts/links';
import { inProject } from '../../scripts/project';
import { remember } from '../../shared/memo';
import { useCommand } from '../cli/support';
import { withoutGo } from '../support/go';

const { fmtlens } = await useCommand();

const PAGES = [
  'README.md',
  'client/README.md',
  ...readdirSync(inProject('docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];

const read = (page: string) => readFileSync(inProject(page), 'utf8');

const tokensOf = <Token extends Tokens.Generic>(page: string, type: string): Token[] => {
  const found: Token[] = [];
  void marked.walkTokens(marked.lexer(read(page)), (token) => {
    if (token.type === type) found.push(token as Token);
  });
  return found;
};

const transcripts = PAGES.flatMap((page) =>
  tokensOf<Tokens.Code>(page, 'code')
    .filter(({ text }) => text.startsWith('$ fmtlens '))
    .map(({ text }) => {
      const [command = '', ...output] = text.split('\n');
      return { page, command, output };
    }),
);

/** Where Go is installed, and on which line it says something, differs between machines. */
const portable = (line: string) =>
  line.replace(/\S*\/src\/(\S+\.go):\d+:\d+/, '$1').replace(/(\S) +/g, '$1 ');

describe.skipIf(withoutGo)("the manual's transcripts (needs Go)", () => {
  it('are on the pages of all three jobs', () => {
    expect(transcripts.map(({ command }) => command.split(' ')[2])).toEqual(
      expect.arrayContaining(['check', 'preview', 'find']),
    );
  });

  it.each(transcripts)('$page: $command', ({ command, output }) => {
    const words = Array.from(
      command.matchAll(/'([^']*)'|\S+/g),
      ([word, quoted]) => quoted ?? word,
    );
    const printed = fmtlens(inProject('examples'), words.slice(2)).stdout.trimEnd().split('\n');
    const shown = output.at(-1) === '…' ? [...printed.slice(0, output.length - 1), '…'] : printed;
    expect(shown.map(portable)).toEqual(output.map(portable));
  });
});

describe.each(PAGES)('%s', (page) => {
  const lines = [
    ...tokensOf<Tokens.Code>(page, 'code'),
    ...tokensOf<Tokens.Codespan>(page, 'codespan'),
  ].flatMap(({ text }) => text.split('\n'));

  it('names only scripts that exist', () => {
    const named = lines.flatMap((line) =>
      Array.from(line.matchAll(/npm run ([\w:-]+)/g), ([, name]) => name!),
    );
    expect(named.filter((name) => !(name in manifest.scripts))).toEqual([]);
  });

  it('gives the command only flags that it has', () => {
    const unknown = lines.flatMap((line) => {
      const [, command, rest = ''] = /\bfmtlens (check|preview|find|lsp)\b(.*)/.exec(line) ?? [];
      return (rest.match(/--[a-z-]+/g) ?? []).filter((flag) => !flagsOf(command!).includes(flag));
    });
    expect(unknown).toEqual([]);
  });

  it('links only to pages and sections that exist', () => {
    const broken = relativeLinksIn(read(page)).filter(({ href }) => {
      const [path = '', section] = href.split('#');
      const target = join(dirname(page), path);
      return !existsSync(inProject(target)) || (!!section && !sectionsOf(target).includes(section));
    });
    expect(broken.map(({ href }) => href)).toEqual([]);
  });
});

const helps = new Map<string, string[]>();

const flagsOf = (command: string): string[] =>
  remember(
    helps,
    command,
    () => fmtlens(inProject(), [command, '--help']).stdout.match(/--[a-z-]+/g) ?? [],
  );

const sectionsOf = (page: string) =>
  tokensOf<Tokens.Heading>(page, 'heading').map(({ text }) =>
    text
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
