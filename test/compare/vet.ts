/**
 * Compares fmtlens with `go vet -printf -slog` on seeded faults, and tries every fix that it offers.
 *
 *   npm run compare:vet -- [--seed TEXT] [--keep FOLDER] [--skip-fixes] [--beyond] [PACKAGE...]
 *
 * The packages are `std cmd` unless named. `--keep` saves the seeded files and vet's reports, and
 * reuses them when the folder has them. `--beyond` lists what only fmtlens finds.
 */
import { rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { writeTree } from '../support/go';
import { compareWithVet, type Comparison } from './vet/compare';
import { seedTree } from './vet/seeded-tree';

const TARGET_SHARE = 0.995;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    keep: { type: 'string' },
    'skip-fixes': { type: 'boolean', default: false },
    beyond: { type: 'boolean', default: false },
  },
});

function list(heading: string, entries: readonly string[]): void {
  if (entries.length > 0) console.log(`${heading}:\n${entries.join('\n')}\n`);
}

/** Returns whether the targets are met. */
function print(result: Comparison): boolean {
  const { seeds, vetLines, sameLine, missed, beyondVet, fixes, failedFixes } = result;
  const found = vetLines - missed.length;
  const share = (count: number) => `${count} (${((100 * count) / vetLines).toFixed(2)}%)`;
  if (values.beyond) list('Found by fmtlens alone', beyondVet);
  list('Missed', missed);
  list('Failed fixes', failedFixes);
  console.log(`Seeded changes: ${seeds}`);
  console.log(`Lines that go vet reports: ${vetLines}`);
  console.log(`Reported by fmtlens in the same call: ${share(found)}`);
  console.log(`Reported by fmtlens on the same line: ${share(sameLine)}`);
  console.log(`Warnings in seeded calls that vet passes: ${beyondVet.length}`);
  if (!values['skip-fixes']) console.log(`Fixes tried: ${fixes}, failed: ${failedFixes.length}`);
  return found >= TARGET_SHARE * vetLines && failedFixes.length === 0;
}

async function main(): Promise<void> {
  const folder = values.keep === undefined ? writeTree({}) : resolve(values.keep);
  try {
    const tree = seedTree(
      folder,
      positionals.length > 0 ? positionals : ['std', 'cmd'],
      values.seed,
    );
    if (!print(await compareWithVet(tree, !values['skip-fixes']))) process.exitCode = 1;
  } finally {
    if (values.keep === undefined) rmSync(folder, { recursive: true });
  }
}

void main();
