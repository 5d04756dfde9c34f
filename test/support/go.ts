import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const offline = { ...process.env, GOTOOLCHAIN: 'local' };
const probe = spawnSync('go', ['env', 'GOROOT'], { encoding: 'utf8', env: offline });

export const goroot = probe.status === 0 ? probe.stdout.trim() : undefined;

if (goroot === undefined && process.env.CI) throw new Error('CI needs Go on the PATH.');

/** For `describe.skipIf`. Such suites carry "(needs Go)" in their name, so that a skip says why. */
export const withoutGo = goroot === undefined;

export function runGo(
  args: string[],
  options: { cwd?: string; input?: string; env?: Record<string, string> } = {},
): string {
  return execFileSync('go', args, {
    ...options,
    env: { ...offline, ...options.env },
    encoding: 'utf8',
    maxBuffer: 1 << 30,
    stdio: 'pipe',
  });
}

/** Writes files into a new temporary folder and returns it. */
export function writeTree(files: Record<string, string | Uint8Array>): string {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'fmtlens-')));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  return root;
}

/** The minor number of the installed Go. */
export const installedRelease = (): number =>
  Number(/go1\.(\d+)/.exec(runGo(['env', 'GOVERSION']))?.[1]);
