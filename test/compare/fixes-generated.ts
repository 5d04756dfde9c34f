/**
 * Generates calls with shared memory, side effects and unusual writers around them, and compares
 * real runs before and after `fmtlens check --fix`.
 *
 *   npm run compare:rewrites -- [--calls COUNT] [--seed N] [--show COUNT] [--cli FILE]
 *
 * `--cli` names another build of the command, such as an earlier release.
 */
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { buildCommand } from '../support/built';
import { compareRuns } from './fixes/generated/programs';

const CALLS_PER_PACKAGE = 200;

const { values } = parseArgs({
  options: {
    calls: { type: 'string', default: '20000' },
    seed: { type: 'string', default: '1' },
    show: { type: 'string', default: '5' },
    cli: { type: 'string' },
  },
});

function compareWith(cli: string): void {
  const { calls, rewritten, differences, unformatted } = compareRuns({
    seed: Number(values.seed),
    packages: Math.ceil(Number(values.calls) / CALLS_PER_PACKAGE),
    callsPerPackage: CALLS_PER_PACKAGE,
    fix(cwd) {
      const { status, stderr } = spawnSync(process.execPath, [cli, 'check', '--fix', './...'], {
        cwd,
        stdio: ['ignore', 'ignore', 'pipe'],
        encoding: 'utf8',
      });
      if (status !== 0 && status !== 1) throw new Error(stderr);
    },
  });
  for (const { report } of differences.slice(0, Number(values.show))) console.log(`${report}\n`);
  for (const [rule, count] of [...rewritten].sort()) {
    const differing = differences.filter((each) => each.rule === rule).length;
    console.log(`${rule}: ${count} rewritten, ${differing} differ`);
  }
  console.log(
    `${calls} calls, ${differences.length} differences, ${unformatted.length} files that gofmt would change`,
  );
  if (differences.length + unformatted.length > 0) process.exitCode = 1;
}

async function compareWithThisBuild(): Promise<void> {
  const built = await buildCommand();
  try {
    compareWith(built.cli);
  } finally {
    built.remove();
  }
}

if (values.cli === undefined) void compareWithThisBuild();
else compareWith(resolve(values.cli));
