/**
 * Compares the core with real Go on random print calls and buffer scripts.
 * `--cases N` and `--seed TEXT` change the run; `--record` rewrites the sample that the tests keep.
 */
import { asInRelease } from '../../shared/release';
import { installedRelease } from '../support/go';
import { parseArgs } from 'node:util';
import { type Difference, printDifferences, scriptDifferences } from './core/differences';
import { Oracle } from './core/oracle';
import { randomCases } from './core/random-cases';
import { record } from './core/recording';
import { randomScripts } from './core/scripts';

const BATCH = 20_000;
const CASES_PER_SCRIPT = 50;
const MAX_SHOWN = 10;

const { values: options } = parseArgs({
  options: {
    cases: { type: 'string', default: '1000000' },
    seed: { type: 'string', default: '1' },
    record: { type: 'boolean', default: false },
  },
});

function compare(oracle: Oracle, total: number): void {
  const differences: Difference[] = [];
  let steps = 0;
  for (let done = 0; done < total; done += BATCH) {
    const seed = `${options.seed}/${done}`;
    const cases = randomCases(seed, Math.min(BATCH, total - done));
    const scripts = randomScripts(seed, Math.ceil(cases.length / CASES_PER_SCRIPT));
    differences.push(
      ...printDifferences(cases, oracle.ask('print', cases)),
      ...scriptDifferences(scripts, oracle.ask('script', scripts)),
    );
    for (const script of scripts) steps += script.steps.length;
  }
  const shortestFirst = differences
    .map((d) => JSON.stringify(d))
    .sort((a, b) => a.length - b.length);
  for (const line of shortestFirst.slice(0, MAX_SHOWN)) console.log(line);
  console.log(`${total} print calls and ${steps} buffer steps: ${differences.length} differences`);
  process.exitCode = differences.length === 0 ? 0 : 1;
}

const total = Number(options.cases);
if (!Number.isInteger(total) || total < 1) throw new Error('--cases takes a positive number.');
const oracle = new Oracle();
try {
  if (options.record) record(oracle);
  else asInRelease(installedRelease(), () => compare(oracle, total));
} finally {
  oracle.remove();
}
