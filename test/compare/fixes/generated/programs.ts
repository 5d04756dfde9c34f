/** Runs generated calls before and after the rewrites, and compares all that they leave behind. */
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { goroot, writeTree } from '../../../support/go';
import { Random } from '../../core/random';
import { Calls } from './calls';
import * as cast from './cast';

export interface Trial {
  readonly seed: number;
  readonly packages: number;
  readonly callsPerPackage: number;
  /** Applies the safe fixes to some files of a module, in place. */
  readonly fix: (root: string, files: readonly string[]) => void;
}

export interface Difference {
  readonly rule: string;
  readonly report: string;
}

const PRELUDE = readFileSync(join(import.meta.dirname, 'prelude.go'), 'utf8');
const IMPORTS = PRELUDE.slice(0, PRELUDE.indexOf('\ntype '));
const CALL = /^func (call\d+)\(\) \{ \/\/ (\S+)\n[^]*?^\}$/gm;

function packageOf(random: Random, first: number, count: number) {
  const odd = cast.ODD_WRITERS.filter(() => random.oneIn(8));
  const isLazy = random.oneIn(2);
  const calls = new Calls(random, {
    writers: [...cast.PLAIN_WRITERS, ...odd, ...odd, ...odd],
    operands: [
      ...[cast.PLAIN_OPERANDS, cast.PLAIN_OPERANDS, cast.EAGER_OPERANDS].flat(),
      ...(isLazy ? cast.LAZY_OPERANDS : []),
    ],
  });
  const names = Array.from({ length: count }, (_, position) => `call${first + position}`);
  const functions = names.map((name) => {
    const { rule, body } = calls.next();
    return `func ${name}() { // ${rule}\n${body}\n}\n`;
  });
  const run = `func Run() {\n${names.map((name) => `fmt.Println("${name}", outcome(${name}))\n`).join('')}}\n`;
  const declarations = [
    ...odd.map((writer) => writer.declarations),
    cast.EAGER_DECLARATIONS,
    isLazy ? cast.LAZY_DECLARATIONS : '',
  ];
  const uses = 'var _ = []any{bytes.Clone, io.EOF, log.New, strings.Map, testing.Short}\n';
  return {
    prelude: [PRELUDE, ...declarations].join('\n\n'),
    calls: [IMPORTS, uses, run, ...functions].join('\n'),
  };
}

function moduleOf({ seed, packages, callsPerPackage }: Trial): Record<string, string> {
  const names = Array.from({ length: packages }, (_, position) => `p${position}`);
  const files: Record<string, string> = {
    'go.mod': 'module trial\n\ngo 1.24\n',
    'main.go': `package main\n${names.map((name) => `import ${name} "trial/${name}"\n`).join('')}
func main() {\n${names.map((name) => `${name}.Run()\n`).join('')}}\n`,
  };
  names.forEach((name, position) => {
    const made = packageOf(
      new Random(`${seed}/${name}`),
      position * callsPerPackage,
      callsPerPackage,
    );
    files[`${name}/prelude.go`] = made.prelude;
    files[`${name}/calls.go`] = made.calls;
  });
  return files;
}

function run(root: string) {
  const { stdout, stderr, status } = spawnSync('go', ['run', '-gcflags=-e -l -dwarf=false', '.'], {
    cwd: root,
    env: { ...process.env, GOTOOLCHAIN: 'local' },
    encoding: 'utf8',
    maxBuffer: 1 << 30,
  });
  const outcomes = new Map(stdout.split('\n').map((line) => [line.split(' ', 1)[0]!, line]));
  return { outcomes, errors: status === 0 ? undefined : stderr };
}

function callsIn(files: readonly string[]) {
  return new Map(
    files.flatMap((file) =>
      [...readFileSync(file, 'utf8').matchAll(CALL)].map(
        ([text, name, rule]) => [name!, { text, rule: rule! }] as const,
      ),
    ),
  );
}

/** Puts back each call that no longer compiles, so that the others can run. Gives their errors. */
function restoreBroken(root: string, errors: string, original: ReturnType<typeof callsIn>) {
  const broken = new Map<string, string>();
  const files = new Set<string>();
  for (const [error, name, line] of errors.matchAll(/^(p\d+\/calls\.go):(\d+):.*/gm)) {
    const above = readFileSync(join(root, name!), 'utf8').split('\n').slice(0, Number(line));
    const call = above.findLast((each) => each.startsWith('func call'))?.match(/call\d+/)?.[0];
    if (call) broken.set(call, error);
    files.add(join(root, name!));
  }
  for (const file of files) {
    const restored = readFileSync(file, 'utf8').replace(CALL, (text, name: string) =>
      broken.has(name) ? original.get(name)!.text : text,
    );
    writeFileSync(file, restored);
  }
  return broken;
}

export function compareRuns(trial: Trial) {
  const module = moduleOf(trial);
  const root = writeTree(module);
  const gofmt = (flag: string) =>
    execFileSync(join(goroot!, 'bin/gofmt'), [flag, root], { encoding: 'utf8' });
  try {
    gofmt('-w');
    const files = Object.keys(module)
      .filter((name) => name.endsWith('calls.go'))
      .map((name) => join(root, name));
    const [original, before] = [callsIn(files), run(root)];
    if (before.errors)
      throw new Error(`The generated program fails:\n${before.errors.slice(0, 3000)}`);

    trial.fix(root, files);
    const [fixed, unformatted] = [callsIn(files), gofmt('-l').split('\n').filter(Boolean)];
    let after = run(root);
    const broken = restoreBroken(root, after.errors ?? '', original);
    if (broken.size > 0) after = run(root);
    if (after.errors) throw new Error(`The fixed program fails:\n${after.errors.slice(0, 3000)}`);

    const rewritten = new Map<string, number>();
    const differences: Difference[] = [];
    for (const [name, { text, rule }] of original) {
      const now = fixed.get(name)!.text;
      if (now !== text) rewritten.set(rule, (rewritten.get(rule) ?? 0) + 1);
      const [was, is] = [before.outcomes.get(name), broken.get(name) ?? after.outcomes.get(name)];
      if (was === undefined || was !== is)
        differences.push({ rule, report: [text, was, now, is].join('\n') });
    }
    return { calls: original.size, rewritten, differences, unformatted };
  } finally {
    rmSync(root, { recursive: true });
  }
}
