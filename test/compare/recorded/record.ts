/** Runs tests with a `fmt.Errorf` that writes down who called it and what it made. */
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { goroot, writeTree } from '../../support/go';

export interface RecordedError {
  /** The caller of `fmt.Errorf`. The line is that of the call's opening parenthesis. */
  readonly file: string;
  readonly line: number;
  readonly format: string;
  readonly text: string;
  /** The text of each operand that is an error, under whichever verb. */
  readonly wrapped: readonly string[];
}

export interface Recording {
  /** Where the tests ran, and on which packages. */
  readonly directory: string;
  readonly patterns: readonly string[];
  /** Without repeats, sorted by place. Calls in test files are left out. */
  readonly errors: readonly RecordedError[];
}

const TEST_TIMEOUT = '60s';

function writeOverlay(root: string): string {
  const original = join(root, 'src/fmt/errors.go');
  const source = readFileSync(original, 'utf8');
  if (!source.includes('\nfunc Errorf(')) throw new Error(`${original} does not declare Errorf.`);
  const folder = writeTree({
    'errors.go': source.replace('\nfunc Errorf(', '\nfunc unrecordedErrorf('),
    'record.go': readFileSync(join(__dirname, 'errorf.go.txt')),
  });
  const Replace = {
    [original]: join(folder, 'errors.go'),
    [join(root, 'src/fmt/record.go')]: join(folder, 'record.go'),
  };
  writeFileSync(join(folder, 'overlay.json'), JSON.stringify({ Replace }));
  return folder;
}

function parseRecord(record: string): RecordedError {
  const fields = record.split(' ');
  const [file = '', , format = '', text = '', ...wrapped] = fields.map((field) =>
    Buffer.from(field, 'hex').toString(),
  );
  return { file, line: Number(fields[1]), format, text, wrapped };
}

/** A test that fails, as those that count allocations will, still leaves its records. */
export function record(directory: string, patterns: readonly string[]): Recording {
  if (goroot === undefined) throw new Error('Recording needs Go on the PATH.');
  const folder = writeOverlay(goroot);
  const log = join(folder, 'records');
  try {
    const flags = ['-short', '-vet=off', '-count=1', `-timeout=${TEST_TIMEOUT}`];
    spawnSync('go', ['test', `-overlay=${join(folder, 'overlay.json')}`, ...flags, ...patterns], {
      cwd: directory,
      env: { ...process.env, GOTOOLCHAIN: 'local', FMTLENS_RECORD: log },
      stdio: ['ignore', 2, 2],
    });
    if (!existsSync(log)) throw new Error('No test called fmt.Errorf.');
    const errors = [...new Set(readFileSync(log, 'utf8').split('\n'))]
      .filter((line) => line !== '')
      .map(parseRecord)
      .filter(({ file }) => !file.endsWith('_test.go') && existsSync(file))
      .sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line);
    return { directory, patterns, errors };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function readRecording(path: string): Recording {
  return JSON.parse(readFileSync(path, 'utf8')) as Recording;
}

/** The first error of each call, so that a call which the tests run often counts once. */
export function onePerCall(errors: readonly RecordedError[]): RecordedError[] {
  return errors.filter(({ file, line }, index) => {
    const previous = errors[index - 1];
    return previous?.file !== file || previous.line !== line;
  });
}
