/** Whatever happens to a project, the cache changes no output. */
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { Random } from '../compare/core/random';
import { GO_MOD, moduleWith, useCommand } from './support';

const { cli } = await useCommand();

const SEEDS = (process.env.CACHE_SEEDS ?? '1,2').split(',');
const STEPS = 30;

/** Each imports only later ones. `z` lies outside the module, and `e` is imported by nobody. */
const PACKAGES = ['a', 'b', 'c', 'z'];
const FILES = ['one.go', 'two.go', 'one_test.go', 'x_test.go', 'one_plan9.go'];

const importOf = (name: string) => `import "example.com/${name === 'z' ? 'z' : `app/${name}`}"\n`;

function goFile(random: Random, name: string, file: string): string {
  if (name === 'e') {
    const body = random.pick(['fmt.Printf(f, a...)', '_ = fmt.Sprint(a...)']);
    const method = random.pick(['Logf', 'Logf', 'Keep']);
    return `package e\nimport "fmt"\ntype L struct{}\nfunc (L) ${method}(f string, a ...any) { ${body} }\n`;
  }
  const isExternal = file === 'x_test.go';
  const later = PACKAGES.slice(PACKAGES.indexOf(name) + (isExternal ? 0 : 1));
  const other = later.length > 0 ? random.pick(later) : undefined;
  const from = other ? `${other}.` : '';
  const declarations = [
    `var V = ${random.pick(['111', '"1"', other ? `${from}V` : '1.5'])}`,
    `func Say(f string, a ...any) { ${random.pick(['fmt.Printf(f, a...)', other ? `${from}Say(f, a...)` : '', ''])} }`,
    'type Logger interface{ Logf(string, ...any) }',
    'var Hook func(string, ...any)',
  ];
  return [
    random.oneIn(8) ? '//go:build extra\n\n' : '',
    `package ${name}${isExternal ? '_test' : ''}\nimport "fmt"\n${other ? importOf(other) : ''}`,
    file === 'one.go' || random.oneIn(6) ? `${declarations.join('\n')}\n` : '',
    `func _(l ${from}Logger) {\n\tfmt.Printf("%d %s", V, ${from}V)\n\t${from}Say("%d")\n\tl.Logf("%d")\n\t${from}Hook("%d")\n\thelp("%d")\n`,
    random.pick(['', '', '\tfmt.Print(fmt.Sprintf("%d", 1))\n', '\tx := )\n']),
    '}\n',
    lastLineOf(random),
  ].join('');
}

/** Some of these concern their own file alone, and others every caller. */
function lastLineOf(random: Random): string {
  const wrapper = '(f string, a ...any) { fmt.Printf(f, a...) }';
  const line = random.pick([
    '// A comment.',
    `func ${random.pick(['help', 'spare', 'spare'])}${random.pick([wrapper, '(f string, a ...any) {}'])}`,
    `func spare() { ${random.pick(['', 'fmt.Printf("%d")', `Hook = func${wrapper}`, 'help("%d")'])} }`,
  ]);
  return `${line}\n`;
}

test.each(SEEDS)('seed %s', (seed) => {
  const random = new Random(seed);
  const top = moduleWith({ 'later.cjs': 'const { now } = Date; Date.now = () => now() + 60_000;' });
  const at = (name: string, file = '') => join(top, name === 'z' ? 'z' : `app/${name}`, file);
  const write = (path: string, content: string | Buffer) => {
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(path, content);
  };
  const edit = (name: string, file: string) => write(at(name, file), goFile(random, name, file));
  const retype = (path: string) => {
    const text = fs.existsSync(path) ? fs.readFileSync(path, 'utf8') : undefined;
    if (text) write(path, text.replace(/.*\n$/, lastLineOf(random)));
  };
  const anyPackage = () => random.pick([...PACKAGES, 'e']);
  const anyFile = () => random.pick(['one.go', 'one.go', ...FILES]);
  const move = (from: string, to: string) => {
    if (fs.existsSync(from) && fs.existsSync(dirname(to))) fs.renameSync(from, to);
  };
  const requireZ = `${GO_MOD}require example.com/z v0.0.0\nreplace example.com/z => ../z\n`;
  write(at('', 'go.mod'), requireZ);
  write(at('z', 'go.mod'), 'module example.com/z\n');
  for (const name of PACKAGES) for (const file of FILES) edit(name, file);
  edit('e', 'one.go');

  const SETTINGS = [
    '{}',
    '{"buildTags": ["extra"]}',
    '{"exclude": ["b"]}',
    '{"rules": {"arg-count": "error"}}',
    '{',
  ];
  const changes = [
    ...Array.from({ length: 6 }, () => () => edit(anyPackage(), anyFile())),
    ...Array.from({ length: 8 }, () => () => retype(at(random.pick(PACKAGES), anyFile()))),
    () => edit('e', 'one.go'),
    () => fs.rmSync(at(anyPackage(), anyFile()), { force: true }),
    () => move(at(anyPackage(), anyFile()), at(anyPackage(), anyFile())),
    () => {
      const name = anyPackage();
      if (fs.existsSync(at(name)) && !fs.existsSync(at(`${name}2`))) move(at(name), at(`${name}2`));
      else if (!fs.existsSync(at(name))) move(at(`${name}2`), at(name));
    },
    () => write(at(anyPackage(), 'two.go'), Buffer.from('// \xe9', 'latin1')),
    () => write(at('', '.fmtlens.json'), random.pick(SETTINGS)),
    () => write(at('', 'go.mod'), random.pick([requireZ, requireZ, GO_MOD])),
  ];
  const commands = [
    './...',
    './...',
    './...',
    './... --verbose',
    './b ./a',
    './... --diff',
    './... --tags extra',
  ];
  const run = (args: string, preload: string[]) => {
    const words = [...preload, cli, 'check', ...args.split(' ')];
    const env = { ...process.env, XDG_CACHE_HOME: join(top, 'cache') };
    const options = { cwd: at(''), env, encoding: 'utf8' } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, words, options);
    return { status, stdout, stderr };
  };

  const outputs = new Set<string>();
  for (let step = 0; step < STEPS; step++) {
    const args = random.pick(commands);
    // With its clock ahead the command trusts stamps, and otherwise it compares content.
    const cached = run(args, random.oneIn(2) ? ['--require', join(top, 'later.cjs')] : []);
    expect({ step, args, ...cached }).toEqual({ step, args, ...run(`${args} --no-cache`, []) });
    outputs.add(cached.stdout);
    random.pick(changes)();
  }
  expect(outputs.size).toBeGreaterThan(STEPS / 4);
});
