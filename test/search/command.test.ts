import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CASES } from '../cases/folders';
import { linesOf, moduleWith, program, useCommand } from '../cli/support';
import { runGo, withoutGo } from '../support/go';

interface Match {
  file: string;
  line: number;
  causes: Match[];
}

const { cli, fmtlens } = await useCommand();

const findEach = (cwd: string, input: string, ...args: string[]) =>
  spawnSync(process.execPath, [cli, 'find', '-', ...args], { cwd, input, encoding: 'utf8' });

const SHOP = {
  'main.go': program(
    'var port string',
    'err := fmt.Errorf("bad port %q", port)',
    'fmt.Printf("cannot start: %v\\n", err)',
    'fmt.Println("the door is open")',
    'fmt.Println("the door is open")',
  ),
};

describe('fmtlens find', () => {
  it('prints the chain with its values', () => {
    expect(fmtlens(moduleWith(SHOP), ['find', 'cannot start: bad port "http"'])).toMatchObject({
      status: 0,
      stdout: 'main.go:8:2: cannot start: %v\n  main.go:7:9: bad port %q  port = "http"\n',
    });
  });

  it('prints one JSON array for a stream, and ends with 1 if a message is not found', () => {
    const message = 'cannot start: bad port "http"';
    const { status, stdout } = findEach(
      moduleWith(SHOP),
      `\uFEFF${message}\r\n\r\nnobody says this`,
      '--format',
      'json',
    );
    const cause = {
      file: 'main.go',
      line: 7,
      column: 9,
      values: [{ operand: 'port', text: '"http"' }],
      causes: [],
      traced: true,
    };
    const values = [{ operand: 'err', text: 'bad port "http"' }];
    expect(JSON.parse(stdout)).toEqual([
      {
        message,
        matches: [{ file: 'main.go', line: 8, column: 2, values, causes: [cause], traced: true }],
      },
      { message: 'nobody says this', matches: [] },
    ]);
    expect(status).toBe(1);
  });

  it('heads each message of a stream, keeps to the limit, and leaves escape sequences harmless', () => {
    const { stdout } = findEach(
      moduleWith(SHOP),
      'shop: the door is open\n\x1b]0;title\x07\n',
      '--limit',
      '1',
    );
    expect(stdout).toBe(
      'shop: the door is open\n  main.go:9:2: the door is open  (only part matched)\n\\u001b]0;title\\u0007\n  not found\n',
    );
  });

  it('groups a log by its chains, whatever ends its lines', () => {
    const log = [
      'the door is open\r',
      'cannot start: bad port "a"\r\n',
      '15:04:05 nobody says this\n',
      'cannot start: bad port "b"\n',
      '15:04:06 nobody says this\n',
      'cannot start: bad port "c"',
    ].join('');
    const root = moduleWith(SHOP);
    expect(linesOf(findEach(root, log, '--group').stdout)).toEqual([
      '3× cannot start: bad port "a"',
      '  main.go:8:2: cannot start: %v',
      '    main.go:7:9: bad port %q  port = "a"',
      '2× 15:04:05 nobody says this',
      '  not found',
      '1× the door is open',
      '  main.go:9:2: the door is open',
    ]);
    expect(JSON.parse(findEach(root, log, '--group', '--format', 'json').stdout)).toMatchObject([
      { message: 'cannot start: bad port "a"', count: 3, matches: [{ line: 8 }] },
      { count: 2, matches: [] },
      { count: 1 },
    ]);
  });

  it('gives a stack to the message before it', () => {
    const log =
      'panic: the door is open\n\ngoroutine 1 [running]:\nmain.main()\n\t/src/main.go:10 +0x1d\n';
    expect(linesOf(findEach(moduleWith(SHOP), log, '--limit', '1').stdout)).toEqual([
      'panic: the door is open',
      '  main.go:10:2: the door is open',
      '    at main.go:10:2  main.main',
    ]);
  });

  it('says what it guesses, and where the source ends', () => {
    const log = 'cannot start: the door is open\ncannot start: zebras ate everything\n';
    expect(linesOf(findEach(moduleWith(SHOP), log).stdout)).toEqual([
      'cannot start: the door is open',
      '  main.go:8:2: cannot start: %v',
      '    main.go:9:2: the door is open  (a guess; or main.go:10:2)',
      'cannot start: zebras ate everything',
      '  main.go:8:2: cannot start: %v  err = zebras ate everything  (no source here makes its error)',
    ]);
  });

  it('refuses a line that is too long, and goes on', () => {
    const { status, stdout, stderr } = findEach(
      moduleWith(SHOP),
      `${'x'.repeat(300_000)}\nthe door is open\n`,
    );
    expect(stderr).toContain('fmtlens: line 1: a message may have at most 65536 characters');
    expect(stdout).toContain('main.go:9:2');
    expect(status).toBe(2);
  });

  it.each([
    [['find', ' '], 'the message is empty'],
    [['find', 'a', '--limit', '0'], 'a whole number from 1 up'],
    [['find', 'a', './absent'], 'absent'],
  ])('cannot run %j', (args, cause) => {
    const { status, stdout, stderr } = fmtlens(moduleWith(SHOP), args);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toContain(cause);
  });

  it.skipIf(withoutGo)(
    'leads from each line of the chains case through its sites (needs Go)',
    () => {
      const source = readFileSync(join(CASES, 'chains/main.go'), 'utf8');
      const expected = Array.from(source.matchAll(/\/\/ chain (.*)/g), ([, names]) => names);
      const sitesOf = (match: Match | undefined): string[] => {
        if (!match?.file.startsWith('chains')) return [];
        const line = readFileSync(join(CASES, match.file), 'utf8').split('\n')[match.line - 1]!;
        return [/\/\/ site (\w+)/.exec(line)?.[1] ?? line, ...sitesOf(match.causes[0])];
      };
      const { status, stdout } = findEach(
        CASES,
        runGo(['run', './chains'], { cwd: CASES }),
        './chains/...',
        '--format',
        'json',
      );
      const results = JSON.parse(stdout) as { matches: Match[] }[];
      expect(results.map(({ matches }) => sitesOf(matches[0]).join(' '))).toEqual(expected);
      expect(status).toBe(0);
    },
  );
});
