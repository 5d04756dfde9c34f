/** `fmtlens check ./...` beside `go vet -printf std`. */
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { against, median, megabytes, millisecondsOf, type Row, type Subjects } from './figures';
import { Runner } from './runner';

const ROUNDS = 5;
const VET_EDIT_ROUNDS = 3;
const EDITED = 'net/http/server.go';

function vet(source: string, ...flags: string[]): string {
  const args = ['vet', ...flags, '-printf', 'std'];
  return spawnSync('go', args, { cwd: source, encoding: 'utf8' }).stderr;
}

/** Writes the file with a new faulty function at its end, and returns a word of the finding. */
function writeEdit(source: string, target: string, name = 'edit'): string {
  const mark = `${name}${Date.now()}`;
  const fault = `\nfunc ${mark}() string { return fmt.Sprintf("%d", "${mark}") }\n`;
  writeFileSync(target, readFileSync(join(source, EDITED), 'utf8') + fault);
  return mark;
}

/** The edit is an overlay, so the installation stays as it is. */
function vetAfterEdit(source: string, scratch: string): void {
  const [overlay, edited] = [join(scratch, 'overlay.json'), join(scratch, 'server.go')];
  const mark = writeEdit(source, edited);
  writeFileSync(overlay, JSON.stringify({ Replace: { [join(source, EDITED)]: edited } }));
  const said = vet(source, `-overlay=${overlay}`);
  if (!said.includes(mark)) throw new Error(`go vet missed the edit:\n${said}`);
}

const samples = (): number[] => [];

export async function measureCommand({ cli, source, baseline }: Subjects): Promise<Row[]> {
  const runner = new Runner();
  const peer = { unchanged: samples(), edited: samples(), baseline: samples() };
  const ours = {
    unchanged: samples(),
    edited: samples(),
    exported: samples(),
    empty: samples(),
    peaks: samples(),
  };
  try {
    const copy = join(runner.scratch, 'src');
    cpSync(source, copy, { recursive: true, filter: (path) => path !== join(source, 'cmd') });
    const checkAfterEdit = (name: string) => {
      const mark = writeEdit(source, join(copy, EDITED), name);
      const { stdout, ms } = runner.check(cli, copy);
      if (!stdout.includes(mark)) throw new Error('fmtlens missed the edit.');
      return ms;
    };
    vet(source);
    for (let round = 0; round < ROUNDS; round++) {
      peer.unchanged.push(await millisecondsOf(() => vet(source)));
      if (round < VET_EDIT_ROUNDS) {
        peer.edited.push(await millisecondsOf(() => vetAfterEdit(source, runner.scratch)));
      }
      if (baseline) peer.baseline.push(runner.check(baseline, copy).ms);
      runner.emptyCache();
      const first = runner.check(cli, copy);
      ours.empty.push(first.ms);
      ours.peaks.push(first.peak);
      ours.unchanged.push(runner.check(cli, copy).ms);
      ours.edited.push(checkAfterEdit('edit'));
      ours.exported.push(checkAfterEdit('Edit'));
      cpSync(join(source, EDITED), join(copy, EDITED));
    }
  } finally {
    runner.remove();
  }
  return [
    against('Standard library with nothing changed, against vet', peer.unchanged, ours.unchanged),
    against('After one edit, against vet', peer.edited, ours.edited),
    against('The same if the new function is exported', peer.edited, ours.exported),
    against('With an empty cache, against vet after that edit', peer.edited, ours.empty),
    ...(baseline ? [against('The same, against the baseline', peer.baseline, ours.empty)] : []),
    ['Peak memory with an empty cache', '', megabytes(median(ours.peaks)), ''],
  ];
}
