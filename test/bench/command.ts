/** `fmtlens check ./...` beside `go vet -printf std`. */
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeTree } from '../support/go';
import { duration, median, megabytes, millisecondsOf, ratio, type Row } from './figures';

const ROUNDS = 5;
const VET_EDIT_ROUNDS = 3;

/** Worker threads share the process, so its peak covers them. */
const REPORT_PEAK = `if (require('node:worker_threads').isMainThread) process.on('exit', () =>
  require('node:fs').writeFileSync(__dirname + '/peak', String(process.resourceUsage().maxRSS)));`;

function vet(source: string, ...flags: string[]): string {
  const args = ['vet', ...flags, '-printf', 'std'];
  return spawnSync('go', args, { cwd: source, encoding: 'utf8' }).stderr;
}

/** The edit is an overlay, so the installation stays as it is. vet must find the fault in it. */
function vetAfterEdit(source: string, scratch: string): void {
  const original = join(source, 'net/http/server.go');
  const mark = `edit${Date.now()}`;
  const fault = `\nfunc ${mark}() string { return fmt.Sprintf("%d", "${mark}") }\n`;
  writeFileSync(join(scratch, 'server.go'), readFileSync(original, 'utf8') + fault);
  const overlay = join(scratch, 'overlay.json');
  writeFileSync(overlay, JSON.stringify({ Replace: { [original]: join(scratch, 'server.go') } }));
  const said = vet(source, `-overlay=${overlay}`);
  if (!said.includes(mark)) throw new Error(`go vet missed the edit:\n${said}`);
}

function check(cli: string, source: string, scratch: string): number {
  const args = ['--require', join(scratch, 'peak.cjs'), cli, 'check', './...'];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd: source, encoding: 'utf8' });
  if (status !== 0 && status !== 1) throw new Error(`fmtlens could not run:\n${stderr}`);
  return Number(readFileSync(join(scratch, 'peak'), 'utf8')) * 1024;
}

export async function measureCommand(cli: string, source: string): Promise<Row[]> {
  const scratch = writeTree({ 'peak.cjs': REPORT_PEAK });
  const unchanged: number[] = [];
  const edited: number[] = [];
  const ours: number[] = [];
  const peaks: number[] = [];
  try {
    vet(source);
    for (let round = 0; round < ROUNDS; round++) {
      unchanged.push(await millisecondsOf(() => vet(source)));
      ours.push(await millisecondsOf(() => peaks.push(check(cli, source, scratch))));
      if (round < VET_EDIT_ROUNDS)
        edited.push(await millisecondsOf(() => vetAfterEdit(source, scratch)));
    }
  } finally {
    rmSync(scratch, { recursive: true });
  }
  const against = (work: string, peer: number[]): Row => [
    work,
    duration(median(peer)),
    duration(median(ours)),
    ratio(median(peer), median(ours)),
  ];
  return [
    against('Standard library, against vet after one edit', edited),
    against('Standard library, against vet with nothing changed', unchanged),
    ['Standard library, peak memory', '', megabytes(median(peaks)), ''],
  ];
}
