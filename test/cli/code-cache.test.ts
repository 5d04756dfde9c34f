import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { LspClient, uriOf } from '../support/lsp-client';
import { FAULTY, linesOf, moduleWith, useCommand } from './support';

const { cli } = await useCommand();

/** Lists the bundles whose bytecode V8 was given and took, and can make the disk read-only. */
const PROBE = `
const [fs, vm, path] = [require('node:fs'), require('node:vm'), require('node:path')];
const { writeFileSync } = fs;
const taken = [];
vm.Script = class extends vm.Script {
  constructor(source, options) {
    super(source, options);
    if (options.cachedData) taken.push(this.cachedDataRejected ? 'refused' : path.basename(options.filename));
  }
};
if (process.env.READ_ONLY) {
  fs.mkdirSync = fs.writeFileSync = fs.utimesSync = () => { throw new Error('EROFS'); };
}
process.on('exit', () => writeFileSync(path.join(__dirname, 'taken'), taken.sort().join('\\n')));
`;

const ALL = ['commands.js', 'engine.js', 'on-demand.js'];

const isFinished = (entry: string) => /[0-9a-f]{40}\.results$/.test(entry);

function project() {
  const root = moduleWith({ 'a.go': FAULTY });
  const outside = moduleWith({ 'probe.cjs': PROBE });
  const cache = join(outside, 'fmtlens', 'code');
  const env = { ...process.env, XDG_CACHE_HOME: outside };
  const probe = ['--require', join(outside, 'probe.cjs')];
  const taken = () => linesOf(fs.readFileSync(join(outside, 'taken'), 'utf8'));
  function run(start = [cli], variables = {}) {
    const options = { cwd: root, env: { ...env, ...variables }, encoding: 'utf8' } as const;
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [...probe, ...start, 'preview', 'a.go'],
      options,
    );
    expect({ status, stdout, stderr }).toEqual({
      status: 0,
      stdout: expect.stringContaining('%!d(string=x)') as string,
      stderr: '',
    });
    return taken();
  }
  function check() {
    spawnSync(process.execPath, [...probe, cli, 'check'], { cwd: root, env });
    return taken();
  }
  async function serve(flags: string[], meanwhile?: () => Promise<unknown>) {
    const client = await LspClient.start({
      command: [process.execPath, ...probe, cli, 'lsp', ...flags],
      folders: [root],
      env,
    });
    const uri = uriOf(join(root, 'a.go'));
    client.open(uri, FAULTY);
    expect(await client.diagnostics(uri)).toMatchObject([{ code: 'verb-type' }]);
    await meanwhile?.();
    expect(await client.stop()).toBe(0);
    return taken();
  }
  return {
    cache,
    run,
    check,
    serve,
    entries: () => fs.readdirSync(cache).map((name) => join(cache, name)),
  };
}

test('a later run takes the bytecode, unless the bundle or the flags differ', () => {
  const { run } = project();
  expect([run(), run()]).toEqual([[], ALL]);
  expect(run(['--no-opt', cli])).toEqual([]);
  const copy = moduleWith({});
  fs.cpSync(dirname(cli), copy, { recursive: true });
  const engine = join(copy, 'engine.js');
  // V8 itself would see no difference in a source of the same length.
  fs.writeFileSync(
    engine,
    fs.readFileSync(engine, 'utf8').replace('No Go installation', 'No go installation'),
  );
  expect(run([join(copy, 'cli.js')])).toEqual(['commands.js', 'on-demand.js']);
});

test('a check whose results are all kept loads no engine', () => {
  const { check } = project();
  check();
  expect(check()).toEqual(['commands.js']);
});

test('damaged bytecode never reaches V8, and is replaced', () => {
  const { run, entries } = project();
  run();
  const damages = [
    (bytes: Buffer) => bytes.fill(7, 5000, 9000),
    (bytes: Buffer) => bytes.subarray(0, -1),
  ];
  for (const damage of damages) {
    for (const entry of entries()) fs.writeFileSync(entry, damage(fs.readFileSync(entry)));
    expect(run()).toEqual([]);
  }
  expect(run()).toEqual(ALL);
});

test.skipIf(process.platform === 'win32')(
  'bytecode that others may write is not run (needs file modes)',
  () => {
    const { run, entries } = project();
    run();
    for (const entry of entries()) fs.chmodSync(entry, 0o666);
    expect([run(), run()]).toEqual([[], ALL]);
  },
);

test('a read-only disk costs nothing but the writing', () => {
  const { cache, run } = project();
  run([cli], { READ_ONLY: '1' });
  expect(fs.existsSync(cache)).toBe(false);
  run();
  expect(run([cli], { READ_ONLY: '1' })).toEqual(ALL);
});

test('the bytecode of builds that are long out of use goes', () => {
  const { cache, run } = project();
  const [old, then] = [join(cache, `${'a'.repeat(40)}.results`), new Date(0)];
  fs.mkdirSync(cache, { recursive: true });
  fs.writeFileSync(old, '');
  fs.utimesSync(old, then, then);
  run();
  expect(fs.existsSync(old)).toBe(false);
});

test('the server loads no previews for a finding, and has a cache that --no-cache leaves alone', async () => {
  const { cache, entries, serve } = project();
  await serve(['--no-cache']);
  expect(fs.existsSync(cache)).toBe(false);
  // It writes while the editor is there, and not as it exits.
  const written = () =>
    vi.waitFor(() => expect(entries().filter(isFinished)).toHaveLength(2), 60_000);
  expect(await serve([], written)).toEqual([]);
  expect(await serve(['--stdio'])).toEqual(['engine.js', 'lsp.js']);
  expect(await serve(['--no-cache', `--clientProcessId=${process.pid}`])).toEqual([]);
});

test('a server goes on with its own build when an upgrade replaces that', async () => {
  const [copy, root] = [moduleWith({}), moduleWith({ 'a.go': FAULTY })];
  fs.cpSync(dirname(cli), copy, { recursive: true });
  const client = await LspClient.start({
    command: [process.execPath, join(copy, 'cli.js'), 'lsp'],
    folders: [root],
  });
  fs.writeFileSync(join(copy, 'on-demand.js'), 'throw new Error("of another build");');
  const uri = uriOf(join(root, 'a.go'));
  client.open(uri, FAULTY);
  const hover = await client.request('textDocument/hover', client.at(uri, 'Printf'));
  expect(await client.stop()).toBe(0);
  expect(JSON.stringify(hover)).toContain('string=x');
});
