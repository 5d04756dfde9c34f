import { execFileSync, type ExecFileSyncOptions } from 'node:child_process';
import { existsSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

const onWindows = process.platform === 'win32';

/** The absolute path of something in the checkout. */
export function inProject(...segments: string[]): string {
  return join(__dirname, '..', ...segments);
}

/** Runs a script's body, and ends with its message and a failing status if it throws. */
export function runScript(body: () => Promise<void> | void): void {
  Promise.resolve()
    .then(body)
    .catch((error: unknown) => {
      console.error(error instanceof Error ? error.message : error);
      process.exitCode = 1;
    });
}

export function findProgram(name: string): string | undefined {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, onWindows ? `${name}.cmd` : name))
    .find((path) => existsSync(path));
}

/** For `npm` and `code`, which on Windows are batch files that only a shell can start. */
export function runLauncher(name: string, args: string[], options?: ExecFileSyncOptions): string {
  const words = onWindows ? args.map((arg) => `"${arg}"`) : args;
  return execFileSync(name, words, { ...options, shell: onWindows, encoding: 'utf8' });
}

export function npm(args: string[], cwd: string): string {
  return runLauncher('npm', args, { cwd, stdio: 'pipe' });
}

export async function withTemporaryFolder<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'fmtlens-')));
  try {
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
