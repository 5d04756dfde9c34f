/** The computer that fmtlens runs on, as a value, so that tests can stand in another system. */
import { execFileSync } from 'node:child_process';
import { homedir } from 'node:os';
import { posix, win32, type PlatformPath } from 'node:path';
import type { FileSystem } from '../features';
import { nodeFileSystem } from './file-system';

export type Variables = Readonly<Record<string, string | undefined>>;

export interface Machine {
  /** As Node names them. */
  readonly platform: string;
  readonly arch: string;
  readonly variables: Variables;
  readonly workingFolder: string;
  readonly fileSystem: FileSystem;
  home(): string;
  /** What a program prints, or undefined if it fails. */
  run(program: string, args: string[], folder: string, variables: Variables): string | undefined;
}

/** `go env` answers in milliseconds. A version manager that takes longer than this is stuck. */
const RUN_TIMEOUT_MS = 5000;

export const thisMachine = (): Machine => ({
  platform: process.platform,
  arch: process.arch,
  variables: process.env,
  workingFolder: '.',
  fileSystem: nodeFileSystem,
  home: homedir,
  run(program, args, folder, variables) {
    const isBatchFile = process.platform === 'win32' && /\.(?:bat|cmd)$/i.test(program);
    try {
      return execFileSync(isBatchFile ? `"${program}"` : program, args, {
        cwd: folder,
        env: variables,
        shell: isBatchFile,
        encoding: 'utf8',
        stdio: ['ignore', 'pipe', 'ignore'],
        timeout: RUN_TIMEOUT_MS,
        windowsHide: true,
      });
    } catch {
      return undefined;
    }
  },
});

export const pathsOf = ({ platform }: Machine): PlatformPath =>
  platform === 'win32' ? win32 : posix;

/**
 * Later ones win. To the go command an empty variable is an unset one, and to Windows `Path` is
 * `PATH`.
 */
export function mergeVariables(machine: Machine, ...layers: (Variables | undefined)[]): Variables {
  const spell = (name: string) => (machine.platform === 'win32' ? name.toUpperCase() : name);
  const entries = layers.flatMap((layer) => Object.entries(layer ?? {}));
  const merged = new Map(entries.map(([name, value]) => [spell(name), value]));
  return Object.fromEntries([...merged].filter(([, value]) => value));
}

export const homeOf = (machine: Machine, variables: Variables): string =>
  (machine.platform === 'win32' ? variables.USERPROFILE : variables.HOME) ?? machine.home();

/** The absolute folders of a list such as PATH. On Windows an entry may be quoted, and then hold a `;`. */
export function foldersIn(machine: Machine, list = ''): string[] {
  const entries =
    machine.platform === 'win32'
      ? (list.match(/(?:"[^"]*"?|[^;"])+/g) ?? []).map((entry) => entry.replaceAll('"', ''))
      : list.split(':');
  return entries.filter((entry) => pathsOf(machine).isAbsolute(entry));
}
