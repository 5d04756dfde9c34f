/**
 * Runs `fmtlens check --fix` on a copy of the standard library and cmd, and lets Go judge it.
 *
 *   npm run compare:fixes -- [--error-style STYLE] [--tests COUNT] [--layout] [FOLDER...]
 *
 * Folders are those of GOROOT/src, such as `net/...`, and default to all. `--layout` instead checks
 * that the layout which fixes are given agrees with gofmt's on every file as it stands, and
 * after fixing calls that were first written the long way.
 */
import { rmSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { buildCommand } from '../support/built';
import { writeTree } from '../support/go';
import { FixedTree } from './fixes/fixed-tree';
import { compareLayout } from './fixes/layout';
import { roundTrip } from './fixes/round-trip';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    'error-style': { type: 'string', default: 'auto' },
    tests: { type: 'string', default: '12' },
    layout: { type: 'boolean', default: false },
  },
});

function verdict(heading: string, failures: readonly string[]): void {
  console.log([`${heading}: ${failures.length}`, ...failures].join('\n  '));
  if (failures.length > 0) process.exitCode = 1;
}

function judge(tree: FixedTree): void {
  const patterns =
    positionals.length > 0 ? positionals.map((each) => `./${each}`) : ['./...', './cmd/...'];
  const hints = tree.hintsByRule(patterns);
  console.log(`Hints: ${[...hints].map(([rule, count]) => `${rule} ${count}`).join(', ')}`);
  const changed = tree.fix(patterns);
  const packages = tree.packagesOf(changed);
  console.log(`Changed: ${changed.length} files in ${packages.length} packages`);
  verdict('Files changed by a second run', tree.fix(patterns));
  verdict('Files whose comments changed', tree.withOtherComments(changed));
  verdict('Files that gofmt would change', tree.unformatted(changed));
  verdict('Packages that do not compile with their tests', tree.notCompiling(packages));
  const tested = tree.quickestToTest(packages, Number(values.tests));
  console.log(`Short tests run: ${tested.join(' ')}`);
  verdict(`Packages of those ${tested.length} whose tests fail`, tree.failingTests(tested));
}

function judgeLayout(): void {
  const { files, differences } = compareLayout();
  verdict(`Places in ${files} files where gofmt lays out code otherwise`, differences);
  for (const lineBreak of ['', '\n']) {
    const { fixes, unformatted } = roundTrip(lineBreak);
    const calls = `${fixes} calls written the long way${lineBreak && ', on more lines'}`;
    verdict(`Files that gofmt would change after the fixes of ${calls}`, unformatted);
  }
}

async function judgeFixes(): Promise<void> {
  const built = await buildCommand();
  const folder = writeTree({});
  try {
    judge(new FixedTree(folder, built.cli, values['error-style']));
  } finally {
    built.remove();
    rmSync(folder, { recursive: true });
  }
}

if (values.layout) judgeLayout();
else void judgeFixes();
