/** fmtlens in front of the merges of a repository with two modules. */
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { linesOf, moduleWith, placesIn, useCommand } from './support';

const { fmtlens } = await useCommand();

const FAULT = 'fmt.Printf("has %d", s)';

const func = (name: string, ...statements: string[]) =>
  `\nfunc ${name}(s string) {\n${statements.map((each) => `\t${each}\n`).join('')}}\n`;

/** The first statement is on line 6. */
const source = (...functions: string[]) => `package p\n\nimport "fmt"\n${functions.join('')}`;

/** As users have it in their repositories. It must be read for ever, so never change it. */
const VERSION_1 = String.raw`{
  "version": 1,
  "findings": [
    {"file":"a.go","in":"T.show","rule":"arg-count","code":"fmt.Printf(\"%v %v %v\\n\", 0xff+1, func()int{…}())","severity":"warning"},
    {"file":"a.go","in":"one","rule":"verb-type","code":"fmt.Printf(\"has %d\", s)","severity":"warning"},
    {"file":"tool/b.go","in":"two","rule":"verb-type","code":"fmt.Printf(\"has %d\", s)","severity":"warning"}
  ]
}
`;

const SHOW = `\ntype T int\n\nfunc (*T) show() {\n\tfmt.Printf("%v %v %v\\n", 0xFF+1, func() int { return 1 }())\n}\n`;

const KNOWN = 'check --all-modules --baseline known.json';

function repository(files: Record<string, string> = {}) {
  const root = moduleWith({
    '.git/HEAD': '',
    'a.go': source(func('one', FAULT), SHOW),
    'tool/go.mod': 'module example.com/tool\n\ngo 1.24\n',
    'tool/b.go': source(func('two', FAULT)),
    ...files,
  });
  return {
    root,
    /** Every run is also held against one without the cache, unless it writes. */
    run: (args: string, folder = '.', variables?: NodeJS.ProcessEnv) => {
      const result = fmtlens(join(root, folder), args, variables);
      if (!/--update-baseline|--fix/.test(args))
        expect(fmtlens(join(root, folder), `${args} --no-cache`, variables)).toEqual(result);
      return { ...result, places: placesIn(result.stdout.replaceAll('\\', '/')) };
    },
    read: (name: string) => fs.readFileSync(join(root, name), 'utf8'),
    write: (name: string, text: string) => {
      fs.mkdirSync(dirname(join(root, name)), { recursive: true });
      fs.writeFileSync(join(root, name), text);
    },
    remove: (name: string) => fs.rmSync(join(root, name), { recursive: true }),
  };
}

describe('a baseline', () => {
  test('is written as version 1, and then only a new finding fails', () => {
    const { run, read, write } = repository();
    expect(run(KNOWN)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/known.json.*--update-baseline/) as string,
    });
    expect(run(`${KNOWN} --update-baseline`)).toMatchObject({ status: 0, stdout: '' });
    expect(read('known.json')).toBe(VERSION_1);
    expect(run(KNOWN)).toMatchObject({ status: 0, stdout: '', stderr: '' });
    write('tool/b.go', source(func('copy', FAULT), func('two', FAULT, FAULT)));
    expect(run(KNOWN)).toMatchObject({ status: 1, places: ['tool/b.go:6:18', 'tool/b.go:11:18'] });
  });

  test('outlasts moves, a new layout, CRLF and rewording, and counts what has gone', () => {
    const { run, write } = repository({
      'known.json': `\uFEFF${VERSION_1.replaceAll('\n', '\r\n')}`,
    });
    const reflowed = SHOW.replace('0xFF+1, ', '\n0XFF + 1, // why\n').replace(
      '1 }())',
      '2 }(),\n)',
    );
    write('a.go', source(reflowed).replaceAll('\n', '\r\n'));
    write('sub/moved.go', source(func('one', `if s != "" { ${FAULT} }`)));
    write('tool/b.go', source(func('two', FAULT.replace('has', 'holds'))));
    expect(run(KNOWN)).toMatchObject({ status: 0, stdout: '', stderr: '' });
    expect(run('check sub --baseline known.json')).toMatchObject({ status: 0, stderr: '' });
    write('tool/b.go', source(func('renamed', FAULT)));
    write('a.go', 'package p\n');
    const { status, stderr } = run(KNOWN);
    expect([status, stderr]).toEqual([0, expect.stringContaining('1 entry no longer occurs')]);
  });

  test('fits however the accents of a name were saved', () => {
    const { run, read, write } = repository({ 'é/a.go': source(func('café', FAULT)) });
    run('check é --baseline known.json --update-baseline');
    write('known.json', read('known.json').normalize('NFD'));
    expect(run('check é --baseline known.json')).toMatchObject({ status: 0, stderr: '' });
  });

  test('does not cover a copy in a file that is checked alone', () => {
    const { run } = repository({
      'known.json': VERSION_1,
      'sub/copy.go': source(func('one', FAULT)),
    });
    expect(run('check sub --baseline known.json').places).toEqual(['sub/copy.go:6:18']);
  });

  test('keeps the entries that an update could not judge', () => {
    const later =
      '    {"file":"a.go","in":"one","rule":"of-the-future","code":"f()","severity":"warning","note":"x"},\n';
    const text = VERSION_1.replace(/^.*"in":"one"/m, (line) => later + line);
    const { run, read, write, remove } = repository({ 'known.json': text });
    write('a.go', 'package p\n');
    remove('tool/b.go');
    write('tool/c.go', 'package p\n');
    write('sub/c.go', 'package p\n');
    const update = (args: string) => run(`check --baseline known.json --update-baseline ${args}`);
    for (const args of [
      './sub/...',
      'tool/c.go',
      '--all-modules --only errorf',
      '--all-modules --severity error',
    ])
      expect([update(args).status, read('known.json')]).toEqual([0, text]);
    expect([update('. nope').status, read('known.json')]).toEqual([2, text]);
    expect(update('./...').stderr).toContain('2 entries: 0 added, 2 removed');
    remove('tool');
    update('./...');
    expect(JSON.parse(read('known.json'))).toEqual({
      version: 1,
      findings: [JSON.parse(later.trim().slice(0, -1))],
    });
  });

  test.each([
    [VERSION_1.slice(0, 100), /damaged.*not valid JSON/],
    [VERSION_1.replace('"rule"', '"rul"'), /damaged: entry 1 has no text for "rule"/],
    [VERSION_1.replace('"version": 1', '"version": 2'), /version 2.*newer/],
    [VERSION_1.replace('[\n', '[\n<<<<<<< HEAD\n'), /merge conflict on line 4/],
    ['{"name": "another file"}', /no baseline/],
  ])('that cannot be used is refused, and never overwritten: %#', (text, cause) => {
    const { run, read } = repository({ 'known.json': text });
    const { status, stdout, stderr } = run(`${KNOWN} --update-baseline`);
    expect([status, stdout, stderr, read('known.json')]).toEqual([
      2,
      '',
      expect.stringMatching(cause),
      text,
    ]);
  });

  test("is named by the root's settings for both modules, from any folder", () => {
    const { run, read, write } = repository({ 'ci/README': '' });
    expect(run('check --update-baseline')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('needs --baseline') as string,
    });
    write('.fmtlens.json', '{"baseline": "ci/known.json", "exclude": ["/tool/copied"]}');
    write('tool/copied/c.go', source(func('three', FAULT)));
    run('check --all-modules --update-baseline');
    expect(read('ci/known.json')).toBe(VERSION_1.replaceAll('"file":"', '"file":"../'));
    expect(run('check ./...', 'tool')).toMatchObject({ status: 0, stdout: '', stderr: '' });
    write('tool/.fmtlens.json', '{}');
    expect(run('check --all-modules').places).toEqual(['tool/b.go:6:18', 'tool/copied/c.go:6:18']);
  });
});

describe('green means checked', () => {
  test('one line names the modules that were left out', () => {
    const { run } = repository({ 'empty/go.mod': 'module empty\n' });
    expect(linesOf(run('check ./...').stderr)).toEqual([
      'fmtlens: 1 nested module was not checked (tool); add --all-modules',
    ]);
    const all = run('check ./... --all-modules');
    expect([all.stderr, all.places.at(-1)]).toEqual(['', 'tool/b.go:6:18']);
    expect(run('check ./... ./tool/...')).toEqual(all);
  });

  test('--platforms shows each finding once, and fixes only what all agree on', () => {
    const shared = source(func('shared', FAULT, 'fmt.Printf("%d", id) //fmtlens:ignore verb-type'));
    const { run, read, write } = repository({
      'os/all.go': shared,
      'os/id_linux.go': `${source(func('linux', FAULT))}var id int\n`,
      'os/id_windows.go': `${source(func('windows', FAULT))}var id string\n`,
      'win/a_windows.go': 'package p\n',
    });
    const both = 'check os win --platforms linux,windows/arm64';
    expect(run(`${both} --severity hint`)).toMatchObject({
      status: 1,
      stderr: '',
      places: ['os/all.go:6:18', 'os/id_linux.go:6:18', 'os/id_windows.go:6:18'],
    });
    const differing = source(func('shared', 'fmt.Printf("%d", id)'));
    write('os/all.go', differing);
    const { stderr, places } = run(`${both} --fix --unsafe-fixes`);
    expect([read('os/all.go'), places]).toEqual([differing, ['os/all.go:6:14']]);
    expect(stderr).toMatch(/applied 2 fixes[^]*differ between the platforms/);
  });

  test.each([
    ['check', { GOOS: 'windwos' }, /GOOS "windwos" \(did you mean "windows"/],
    ['check', { GOARCH: 'x86_64' }, /GOARCH "x86_64".*amd64/],
    ['check --platforms linux,darwin/arm46', {}, /GOARCH "arm46"/],
  ])('%s under %j is refused', (args, variables, cause) => {
    const { status, stdout, stderr } = repository().run(args, '.', variables);
    expect([status, stdout, stderr]).toEqual([2, '', expect.stringMatching(cause)]);
  });

  test.each([
    ['import _ "example.com/gone"\n', /was not found/],
    ['func f() {\n\tx := := 1\n}\n', /syntax error/],
  ])('--strict fails on %j', (code, cause) => {
    const { run } = repository({ 'gap/a.go': `package p\n\n${code}` });
    expect(run('check gap').status).toBe(0);
    expect(run('check gap --strict')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(cause) as string,
    });
  });

  test('under --strict, //nolint:govet hides only what vet finds', () => {
    const keeper =
      'type W struct{ last []byte }\n\n//nolint:govet\nfunc (w *W) Write(p []byte) (int, error) {\n\tw.last = p\n\tfmt.Printf("%d", "x")\n\treturn len(p), nil\n}\n';
    const { run } = repository({ 'w/w.go': source(keeper) });
    expect(run('check w').status).toBe(0);
    expect(run('check w --strict')).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^.*\(write-retains\)\n$/) as string,
    });
  });
});

test("--format github escapes its annotations, and counts from the repository's root", () => {
  const { run } = repository({ 'tool/a,b/50%.go': source(func('f', 'fmt.Printf("é %d", s)')) });
  const { status, stdout } = run('check --format github a,b', 'tool');
  const [, properties, message] = stdout.split('::');
  expect([status, properties]).toEqual([
    1,
    'warning file=tool/a%2Cb/50%25.go,line=6,endLine=6,col=16,endColumn=18,title=fmtlens (verb-type)',
  ]);
  expect(message).toMatch(/^%25d [^\n]*\n$/);
});

test('the fixes in JSON follow an edit to another file, with the cache too', () => {
  const { run, write } = repository({
    'e/a.go': source('\nvar err = fmt.Errorf("no")\n'),
    'e/b_test.go': 'package p\n',
  });
  const fixes = () =>
    (JSON.parse(run('check e --only errors-new --format json').stdout) as [{ fixes: unknown }])[0]
      .fixes;
  const before = fixes();
  expect(before).toMatchObject([{ safe: true }]);
  write('e/b_test.go', 'package p\n\nfunc errors() {}\n');
  expect(fixes()).not.toEqual(before);
});
