/**
 * Times the bundled core's Sprintf against real Go and sprintf-js, and Errorf against New.
 * The contenders take turns, and each keeps its best burst, so that a busy machine favours none.
 */
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { sprintf } from 'sprintf-js';
import { bundleCore } from '../../scripts/bundles';
import { runScript } from '../../scripts/project';
import type * as Core from '../../shared';
import { runGo, writeTree } from '../support/go';
import { type Sprintf, type Workload, workloadsFor } from './core/workloads';

const ROUNDS = 12;
/** Each contender's turn is several bursts, short enough for one to go uninterrupted. */
const BURSTS = 8;
const CALLS = 10_000;
const MAX_TIMES_GO = 3;
const MAX_TIMES_NEW = 2;

/** Nanoseconds for one call. */
interface Row {
  readonly workload: Workload;
  go: number;
  core: number;
  sprintfJs: number;
}

/** Results are kept and read, so that no engine can skip making them or leave them in pieces. */
const sink = { kept: new Array<unknown>(16), sum: 0 };

function time(call: (i: number) => unknown): number {
  return Math.min(...Array.from({ length: BURSTS }, () => timeBurst(call)));
}

function timeBurst(call: (i: number) => unknown): number {
  const start = performance.now();
  for (let i = 0; i < CALLS; i++) {
    const result = (sink.kept[i & 15] = call(i));
    if (typeof result === 'string') sink.sum ^= result.charCodeAt(result.length >> 1);
  }
  return ((performance.now() - start) * 1e6) / CALLS;
}

function timeSprintf({ call }: Workload, contender: Sprintf, goOutput: string): number {
  const output = call(contender, CALLS - 1);
  if (output !== goOutput) throw new Error(`Go printed ${goOutput}, not ${output}.`);
  return time((i) => call(contender, i));
}

function playRound(rows: readonly Row[], goProgram: string, core: typeof Core): void {
  const lines = execFileSync(goProgram, [BURSTS, CALLS].map(String), { encoding: 'utf8' }).split(
    '\n',
  );
  for (const [i, row] of rows.entries()) {
    const [, goTime = '', output = ''] = /^(\S+) (.*)/.exec(lines[i] ?? '') ?? [];
    row.go = Math.min(row.go, Number(goTime));
    row.core = Math.min(row.core, timeSprintf(row.workload, core.Sprintf, output));
    if (row.workload.goOnly) continue;
    row.sprintfJs = Math.min(row.sprintfJs, timeSprintf(row.workload, sprintf, output));
  }
}

function errorfOverNew({ Errorf, New }: typeof Core): number {
  const messages = ['not found', 'connection refused by the remote host'];
  const times = Array.from({ length: ROUNDS }, () => ({
    errorf: time((i) => Errorf(messages[i & 1]!)),
    plain: time((i) => New(messages[i & 1]!)),
  }));
  return Math.min(...times.map((t) => t.errorf)) / Math.min(...times.map((t) => t.plain));
}

function report(rows: readonly Row[], core: typeof Core): void {
  const total = (some: readonly Row[], key: 'go' | 'core' | 'sprintfJs'): number =>
    some.reduce((sum, row) => sum + row[key], 0);
  const judge = (label: string, ratio: number, most: number): void => {
    console.log(`${label}: ${ratio.toFixed(2)}× (at most ${most}×)`);
    if (ratio > most) process.exitCode = 1;
  };

  console.log(core.Sprintf('%-18s %6s %6s %10s', 'ns for one call', 'Go', 'core', 'sprintf-js'));
  for (const { workload, go, core: own, sprintfJs } of rows) {
    const other = workload.goOnly ? '' : sprintfJs.toFixed(0);
    const format = workload.call((text) => text, 0);
    console.log(core.Sprintf('%-18s %6.0f %6.0f %10s', format, go, own, other));
  }
  const common = rows.filter((row) => !row.workload.goOnly);
  judge('Sprintf / Go', total(rows, 'core') / total(rows, 'go'), MAX_TIMES_GO);
  judge('Sprintf / sprintf-js', total(common, 'core') / total(common, 'sprintfJs'), 1);
  judge('unformatted Errorf / New', errorfOverNew(core), MAX_TIMES_NEW);
}

runScript(async () => {
  const folder = writeTree({});
  try {
    const goProgram = join(folder, 'bench.exe');
    runGo(['build', '-o', goProgram, 'main.go'], { cwd: join(__dirname, 'core') });
    await bundleCore(folder);
    const core = (await import(pathToFileURL(join(folder, 'index.mjs')).href)) as typeof Core;
    const untimed = { go: Infinity, core: Infinity, sprintfJs: Infinity };
    const rows = workloadsFor(core).map((workload) => ({ workload, ...untimed }));
    for (let round = 0; round < ROUNDS; round++) playRound(rows, goProgram, core);
    report(rows, core);
  } finally {
    rmSync(folder, { recursive: true });
  }
});
