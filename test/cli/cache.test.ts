import { spawn, spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { shareOf, newClaims, startsOf } from '../../server/src/cli/shares';
import { cacheFolder } from '../../server/src/host/cache/store';
import { thisMachine } from '../../server/src/host/machine';
import { FAULTY, linesOf, moduleWith, placesIn, useCommand } from './support';

const { cli } = await useCommand();

/** Lists the Go files that the command opens, and can put its clock ahead or make its disk fail. */
const PROBE = `
const fs = require('node:fs');
const { openSync, statSync, writeFileSync } = fs;
const vm = require('node:vm');
const { now } = Date;
const { SPY, AHEAD = 0, FAULT } = process.env;
const opened = [];
vm.Script = class extends vm.Script {
  constructor(source, options) { super(source, options); opened.push('loaded ' + options.filename); }
};
Date.now = () => now() + Number(AHEAD);
fs.openSync = (path, ...rest) => (opened.push(String(path)), openSync(path, ...rest));
if (FAULT === 'coarse') {
  const coarse = (stat) => (...args) => {
    const stats = stat(...args);
    return stats && Object.assign(stats, { mtimeMs: Number(process.env.TICK), ctimeMs: Number(process.env.TICK) });
  };
  Object.assign(fs, { statSync: coarse(statSync), fstatSync: coarse(fs.fstatSync) });
} else if (FAULT) {
  fs.writeFileSync = (path, data) => {
    writeFileSync(path, data.slice(0, 100));
    if (FAULT === 'kill') process.kill(process.pid, 'SIGKILL');
    throw Object.assign(new Error(FAULT), { code: FAULT });
  };
}
process.on('exit', () => writeFileSync(SPY, opened.join('\\n')));
`;

/** By this clock every file is old enough for its stamp to be trusted. */
const LATER = { AHEAD: '60000' };

function project(files: Record<string, string>) {
  const root = moduleWith(files);
  const outside = moduleWith({ 'probe.cjs': PROBE, spy: '' });
  const cache = join(outside, 'fmtlens');
  const env = { ...process.env, XDG_CACHE_HOME: outside, SPY: join(outside, 'spy') };
  function run(flags = '', variables: NodeJS.ProcessEnv = LATER, program = cli) {
    const args = [
      '--require',
      join(outside, 'probe.cjs'),
      program,
      ...`check ./... ${flags}`.trim().split(' '),
    ];
    const options = { cwd: root, env: { ...env, ...variables }, encoding: 'utf8' } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
    return { status, stdout, stderr };
  }
  const opened = () => linesOf(fs.readFileSync(env.SPY, 'utf8'));
  return {
    ...{ root, cache, env, run },
    write: (name: string, content: string) => fs.writeFileSync(join(root, name), content),
    entries: () =>
      fs
        .readdirSync(cache)
        .filter((name) => name !== 'code')
        .map((name) => join(cache, name)),
    loadedEngine: () => opened().some((path) => /^loaded .*engine\.js$/.test(path)),
    /** The project's Go files that the last run opened. */
    read: () =>
      [...new Set(opened().filter((path) => path.startsWith(root) && path.endsWith('.go')))]
        .map((path) => relative(root, path).replaceAll('\\', '/'))
        .sort(),
  };
}

const source = (name: string, imports: string[], body: string) =>
  `package ${name}\n${imports.map((each) => `import "${each.replace('~', 'example.com/app')}"\n`).join('')}${body}\n`;

const CHAIN = {
  'a/a.go': source('a', ['fmt', '~/b'], 'func f() { fmt.Printf("%d", b.V) }'),
  'b/b.go': source('b', ['~/c'], 'var V = c.V'),
  'c/c.go': source('c', [], 'var V = "1"'),
  'd/d.go': source('d', ['fmt', '~/b'], 'func f() { fmt.Printf("%d", b.V) }'),
  'e/e.go': source('e', ['fmt', '~/c'], 'var _ c.T\nfunc f() { fmt.Printf("%d", "x") }'),
};

test('with nothing changed, no source is read and the engine is not loaded', () => {
  const { run, read, loadedEngine } = project(CHAIN);
  const first = run();
  expect([first.status, read().length, loadedEngine()]).toEqual([1, 5, true]);
  expect([run(), read(), loadedEngine()]).toEqual([first, [], false]);
});

test('an edit reaches those who read it, even from what an earlier package had loaded', () => {
  const { run, read, write } = project(CHAIN);
  expect(linesOf(run().stdout)).toHaveLength(3);
  write('c/c.go', source('c', [], 'var V = 111'));
  expect(placesIn(run().stdout)).toEqual([`${join('e/e.go')}:5:24`]);
  expect(read()).toEqual(['a/a.go', 'b/b.go', 'c/c.go', 'd/d.go']);
});

test('a method that turns up in a package that nobody imports is seen, and other edits there are not', () => {
  const { run, read, write } = project({
    'a/a.go': source(
      'a',
      [],
      'type L interface{ Say(string, ...any) }\nfunc f(l L) { l.Say("%d") }',
    ),
    'b/b.go': source('b', [], ''),
  });
  expect(run().status).toBe(0);
  write('b/b.go', source('b', [], 'var Unrelated int'));
  expect([run().status, run().status, read()]).toEqual([0, 0, []]);
  const method = 'type T struct{}\nfunc (T) Say(f string, a ...any) { fmt.Printf(f, a...) }';
  write('b/b.go', source('b', ['fmt'], method));
  expect(run().stdout).toContain('(arg-count)');
});

test('an edit to a test leaves the importers of its package alone', () => {
  const { run, read, write } = project({ ...CHAIN, 'c/c_test.go': source('c', [], '') });
  const first = run();
  write('c/c_test.go', source('c', [], 'var W int'));
  expect([run(), read()]).toEqual([first, ['c/c.go', 'c/c_test.go']]);
});

const LIBRARY = {
  'a/a.go': source(
    'a',
    ['~/b'],
    'func f(p b.P) { b.Say("%d"); p.Do("%d"); b.Mute("%d"); b.Keep("%d") }',
  ),
  'b/b.go': source(
    'b',
    ['fmt'],
    `
type P struct{ Do func(string, ...any) }
func Say(f string, a ...any) { fmt.Printf(f, a...) }
// Mute says nothing.
func Mute(f string, a ...any) {}
func Other(p *P) { fmt.Println(1) }
func name() string { return "" }
func unused() {}`,
  ),
  'b/c.go': source('b', ['fmt'], 'func g() { fmt.Printf("%d %d", name(), missing()) }'),
};

test.each([
  ['a body that nobody read', 'fmt.Println(1)', 'fmt.Printf("%s", 1)'],
  ['a comment', 'says nothing', 'is silent'],
  ['a new helper', 'fmt.Println(1) }', 'show() }\n// New.\nfunc show() { fmt.Printf("%s", 1) }'],
  ['a helper that nobody names', 'func unused() {}', ''],
])('an edit to %s is checked in its own file alone', (_, old, typed) => {
  const { run, read, write } = project(LIBRARY);
  run();
  for (const text of [LIBRARY['b/b.go'].replace(old, typed), LIBRARY['b/b.go']]) {
    write('b/b.go', text);
    const cached = run();
    expect(read()).not.toContain('a/a.go');
    expect([run(), read()]).toEqual([cached, []]);
    expect(cached).toEqual(run('--no-cache'));
  }
});

test.each([
  ['a body that was read', 'fmt.Printf(f, a...)', ''],
  [
    'a body that now names what was searched for',
    'fmt.Println(1)',
    'p.Do = func(f string, a ...any) { fmt.Printf(f, a...) }',
  ],
  ['a mark', '// Mute says nothing.', '//fmtlens:printf'],
  ["a helper's header", 'name() string', 'name() int'],
  ['a helper that was missed', 'func unused() {}', 'func missing() string { return "" }'],
  ['a helper that is named', 'func name() string { return "" }', ''],
  [
    'a new exported function',
    'func unused() {}',
    'func Keep(f string, a ...any) { fmt.Printf(f, a...) }',
  ],
])('an edit to %s reaches other files', (_, old, typed) => {
  const { run, write } = project(LIBRARY);
  const first = run();
  write('b/b.go', LIBRARY['b/b.go'].replace(old, typed));
  const cached = run();
  expect(cached).toEqual(run('--no-cache'));
  expect(cached.stdout).not.toBe(first.stdout);
});

test('a helper that takes the name of an import which a rewrite needs reaches other files', () => {
  const sentinel = 'package a\n\nimport "fmt"\n\nvar err = fmt.Errorf("no")\n';
  const { run, write } = project({ 'a/a.go': sentinel, 'a/b.go': 'package a\n' });
  expect(run('--severity hint').stdout).toContain('errors-new');
  write('a/b.go', 'package a\n\nfunc errors() {}\n');
  expect(run('--severity hint')).toEqual(run('--severity hint --no-cache'));
});

test('a place in another file moves with it, and results that a run passed over are not left stale', () => {
  const pool =
    'var pool sync.Pool\nfunc Other() { println() }\nfunc Free(b *bytes.Buffer) { pool.Put(b) }';
  const library = source('b', ['bytes', 'sync'], pool);
  const { root, env, run, write } = project({
    'a/a.go': source(
      'a',
      ['bytes', '~/b'],
      'func f(buf *bytes.Buffer) { b.Free(buf); buf.Reset() }',
    ),
    'b/b.go': library,
    'c/c.go': source('c', ['bytes', '~/b'], 'func f(buf *bytes.Buffer) { b.Free(buf) }'),
  });
  const checkOne = () =>
    spawnSync(process.execPath, [cli, 'check', './c', '--format', 'sarif'], { cwd: root, env });
  const first = run('--format sarif');
  checkOne();
  write('b/b.go', library.replace('println()', '\n\nprintln()'));
  checkOne();
  const cached = run('--format sarif');
  expect(cached).toEqual(run('--format sarif --no-cache'));
  expect(cached.stdout).not.toBe(first.stdout);
});

test('a file that is only touched, or built beside the source, outdates nothing', () => {
  const { run, read, write, loadedEngine } = project(CHAIN);
  const first = run();
  write('c/c.go', CHAIN['c/c.go']);
  write('c/program', '');
  expect([run(), read(), loadedEngine()]).toEqual([first, ['c/c.go'], false]);
  expect([run(), read()]).toEqual([first, []]);
});

test('an edit that keeps the size and every time stamp is seen', () => {
  const { run, write } = project({ 'a.go': FAULTY });
  const oneTick = { FAULT: 'coarse', TICK: String(Date.now() + 600_000) };
  expect(run('', oneTick).status).toBe(1);
  write('a.go', FAULTY.replace('%d', '%s'));
  expect(run('', oneTick).status).toBe(0);
});

test('a package that was missing is found once it has come', () => {
  const { root, run, write } = project({ 'a/a.go': CHAIN['a/a.go'] });
  expect(run()).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('was not found') as string,
  });
  fs.mkdirSync(join(root, 'b'));
  write('b/b.go', source('b', [], 'var V string'));
  expect(run().status).toBe(1);
});

test('--no-cache writes nothing, and another build shares nothing', () => {
  const { cache, run, loadedEngine } = project({ 'a.go': FAULTY });
  run('--no-cache');
  expect(fs.existsSync(cache)).toBe(false);
  run();
  const copy = moduleWith({});
  fs.cpSync(dirname(cli), copy, { recursive: true });
  run('', LATER, join(copy, 'cli.js'));
  expect(loadedEngine()).toBe(false);
  fs.appendFileSync(join(copy, 'engine.js'), '\n');
  run('', LATER, join(copy, 'cli.js'));
  expect(loadedEngine()).toBe(true);
});

test('a damaged entry is passed over and replaced', () => {
  const { run, entries, loadedEngine } = project({ 'a.go': FAULTY });
  const right = run();
  const [entry = ''] = entries();
  const good = fs.readFileSync(entry, 'utf8');
  for (const bad of ['', good.slice(0, -9), good.replace('"line":6', '"line":7')]) {
    fs.writeFileSync(entry, bad);
    expect([run(), loadedEngine(), fs.readFileSync(entry, 'utf8')]).toEqual([right, true, good]);
  }
});

test('a cache that cannot be written, or a kill in mid-write, changes no answer', () => {
  const { cache, run, entries } = project({ 'a.go': FAULTY });
  const right = run('--no-cache');
  fs.writeFileSync(cache, 'a file in the way');
  expect(run()).toEqual(right);
  fs.rmSync(cache);
  for (const FAULT of ['ENOSPC', 'EROFS'])
    expect([run('', { FAULT }), entries()]).toEqual([right, []]);
  run('', { FAULT: 'kill' });
  expect([entries().length, run()]).toEqual([1, right]);
});

test('runs at the same time agree', async () => {
  const { root, env, run, entries } = project(CHAIN);
  const outputs = Array.from({ length: 3 }, async () => {
    const child = spawn(process.execPath, [cli, 'check', './...'], { cwd: root, env });
    return (await Promise.all([text(child.stdout), once(child, 'close')]))[0];
  });
  expect(
    new Set([...(await Promise.all(outputs)), run().stdout, run('--no-cache').stdout]).size,
  ).toBe(1);
  expect(entries()).toHaveLength(1);
});

test('it trims what is old, abandoned or too much, and nothing that is not its own', () => {
  const { cache, run, entries } = project({ 'a.go': FAULTY });
  fs.mkdirSync(cache);
  function plant(name: string, hours: number, megabytes = 0): string {
    const [path, then] = [join(cache, name), new Date(Date.now() - hours * 3_600_000)];
    fs.writeFileSync(path, '');
    fs.truncateSync(path, megabytes * 2 ** 20);
    fs.utimesSync(path, then, then);
    return path;
  }
  const key = (digit: string) => digit.repeat(40);
  const stays = [plant('notes.txt', 9999), plant(`${key('1')}.results`, 1, 100)];
  plant(`${key('2')}.results`, 2, 100);
  plant(`${key('3')}.results`, 31 * 24);
  plant(`${key('4')}.${randomUUID()}.results`, 2);
  run();
  expect(entries()).toEqual(expect.arrayContaining(stays));
  expect(entries()).toHaveLength(3);
});

test.each([
  ['linux', { HOME: '/h', XDG_CACHE_HOME: 'relative' }, '/h/.cache/fmtlens'],
  ['darwin', { HOME: '/h' }, '/h/Library/Caches/fmtlens'],
  ['darwin', { HOME: '/h', XDG_CACHE_HOME: '/x' }, '/x/fmtlens'],
  ['win32', { LocalAppData: 'C:\\Local' }, 'C:\\Local\\fmtlens'],
])('on %s under %j it is in %s', (platform, variables, folder) => {
  expect(cacheFolder({ ...thisMachine(), platform, variables })).toBe(folder);
});

test('threads take stretches of their own, and then help each other', () => {
  const claims = newClaims(12);
  const starts = startsOf([9, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1], 2);
  const [first, second] = starts.map((start) => shareOf(claims, start));
  expect([second!.next().value, second!.next().value]).toEqual([2, 3]);
  expect([...first!]).toEqual([0, 1, 8, 9, 10, 11, 6, 7, 5, 4]);
  expect([...second!]).toEqual([]);
});
