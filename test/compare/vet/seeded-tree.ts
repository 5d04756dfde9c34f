/** Seeds faults into packages of the Go installation, and records what go vet says about them. */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { runGo } from '../../support/go';

export interface LineRange {
  readonly firstLine: number;
  readonly lastLine: number;
}

export interface Seed extends LineRange {
  readonly kind: string;
}

export interface VetReport {
  readonly line: number;
  readonly message: string;
}

export interface SeededFile {
  /** The original's path. */
  readonly path: string;
  /** Where the seeded text is, and the name by which vet and the driver know it. */
  readonly copy: string;
  readonly text: string;
  readonly seeds: readonly Seed[];
  readonly vetReports: readonly VetReport[];
}

/** One package, as the go command hands it to vet. */
export interface SeededUnit {
  readonly config: string;
  readonly files: readonly SeededFile[];
}

export interface SeededTree {
  readonly driver: string;
  readonly units: readonly SeededUnit[];
}

const VET_LINE = /^(.+?\.go):(\d+):\d+: (.*)$/;

function runVet(folder: string, driver: string, patterns: readonly string[], seed: string): string {
  runGo(['build', '-o', driver, '.'], { cwd: join(import.meta.dirname, 'driver') });
  // With -work, the compiled imports stay for the check of the fixes.
  const { stderr } = spawnSync(
    'go',
    ['vet', '-work', `-vettool=${driver}`, '-printf', '-slog', ...patterns],
    {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: 1 << 30,
      env: {
        ...process.env,
        GOTOOLCHAIN: 'local',
        GOTMPDIR: folder,
        DRIVER_VET: runGo(['tool', '-n', 'vet']).trim(),
        DRIVER_OUTPUT: join(folder, 'units'),
        DRIVER_SEED: seed,
      },
    },
  );
  return stderr;
}

function reportsByFile(folder: string, output: string): Map<string, VetReport[]> {
  const reports = new Map<string, VetReport[]>();
  for (const text of output.split('\n')) {
    const [, name, line, message = ''] = VET_LINE.exec(text) ?? [];
    if (name === undefined) continue;
    if (name.startsWith('vet: ')) throw new Error(`A seeded package does not compile: ${text}`);
    const path = resolve(folder, name);
    reports.set(path, [...(reports.get(path) ?? []), { line: Number(line), message }]);
  }
  return reports;
}

/** Fills `folder`, or reads what an earlier run left in it. */
export function seedTree(folder: string, patterns: readonly string[], seed: string): SeededTree {
  const driver = join(folder, process.platform === 'win32' ? 'driver.exe' : 'driver');
  const log = join(folder, 'vet.txt');
  if (!existsSync(log)) {
    mkdirSync(join(folder, 'units'), { recursive: true });
    writeFileSync(log, runVet(folder, driver, patterns, seed));
  }
  const output = readFileSync(log, 'utf8');
  const reports = reportsByFile(folder, output);
  if (reports.size === 0) throw new Error(`go vet found no seeded fault:\n${output}`);
  const units = readdirSync(join(folder, 'units')).map((name): SeededUnit => {
    const description = readFileSync(join(folder, 'units', name, 'unit.json'), 'utf8');
    const { config, files } = JSON.parse(description) as SeededUnit;
    return {
      config,
      files: files.map((file) => ({
        ...file,
        text: readFileSync(file.copy, 'utf8'),
        vetReports: reports.get(file.copy) ?? [],
      })),
    };
  });
  const nameOf = ({ files }: SeededUnit) => files[0]?.path ?? '';
  return { driver, units: units.sort((a, b) => nameOf(a).localeCompare(nameOf(b))) };
}
