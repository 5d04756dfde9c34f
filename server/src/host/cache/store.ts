/** Files in the user's cache folder. Any fault makes a miss or skips a write, and is no error. */
import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { homeOf, mergeVariables, pathsOf, thisMachine } from '../machine';
import { readBytes } from '../file-system';
import { digestOf } from './observations';

/** Go's standard library takes 2 MB, so this holds many projects under many settings. */
const MAX_TOTAL_BYTES = 128 * 1024 * 1024;
/** Trimming looks at each file, so their number is bounded too. */
const MAX_FILES = 500;

const HOUR_MS = 60 * 60 * 1000;
const MAX_UNUSED_MS = 30 * 24 * HOUR_MS;

const WRITABLE_BY_OTHERS = 0o022;

/** Trimming deletes no other name. One with a second part is a write in progress, or a killed one. */
const OUR_NAME = /^[0-9a-f]{40}(\.[0-9a-f-]{36})?\.results$/;

/** `XDG_CACHE_HOME` counts on every system. Otherwise it is beside the go command's own cache. */
export function cacheFolder(machine = thisMachine()): string | undefined {
  const paths = pathsOf(machine);
  const variables = mergeVariables(machine, machine.variables);
  const inHome = (...names: string[]) => paths.join(homeOf(machine, variables), ...names);
  const usual = () => {
    if (machine.platform === 'win32') return variables.LOCALAPPDATA ?? inHome('AppData', 'Local');
    return machine.platform === 'darwin' ? inHome('Library', 'Caches') : inHome('.cache');
  };
  const { XDG_CACHE_HOME: chosen = '' } = variables;
  const parent = paths.isAbsolute(chosen) ? chosen : attempt(usual);
  return parent && paths.isAbsolute(parent) ? paths.join(parent, 'fmtlens') : undefined;
}

export function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

const remove = (path: string) => attempt(() => fs.unlinkSync(path));

/** Those used longest ago go first. */
function trim(folder: string): void {
  const files = fs.readdirSync(folder).flatMap((name) => {
    const match = OUR_NAME.exec(name);
    const stats = match && attempt(() => fs.lstatSync(join(folder, name)));
    if (!stats) return [];
    const lifetime = match[1] === undefined ? MAX_UNUSED_MS : HOUR_MS;
    return { name, lifetime, size: stats.size, age: Date.now() - stats.mtimeMs };
  });
  let [bytes, count] = [0, 0];
  for (const { name, lifetime, size, age } of files.sort((a, b) => a.age - b.age)) {
    const fits = age < lifetime && bytes + size <= MAX_TOTAL_BYTES && count < MAX_FILES;
    if (fits) [bytes, count] = [bytes + size, count + 1];
    else remove(join(folder, name));
  }
}

/** One file. Its first line is a checksum of its key and the rest, so damage and mix-ups show. */
export class CacheFile {
  private readonly name: string;
  private readonly path: string;

  constructor(
    private readonly folder: string,
    key: string,
  ) {
    this.name = Buffer.from(digestOf(key), 'base64url').toString('hex');
    this.path = join(folder, `${this.name}.results`);
  }

  /** Whether the user owns it, and nobody else may write it. Windows tells neither. */
  isPrivate(): boolean {
    const stats = attempt(() => fs.lstatSync(this.path));
    const user = process.getuid?.();
    if (!stats?.isFile()) return false;
    return user === undefined || (stats.uid === user && (stats.mode & WRITABLE_BY_OTHERS) === 0);
  }

  read(): Buffer | undefined {
    const bytes = readBytes(this.path, { maxSize: MAX_TOTAL_BYTES });
    if ('reason' in bytes) return undefined;
    const start = bytes.indexOf('\n') + 1;
    const body = bytes.subarray(start);
    if (start === 0 || bytes.toString('latin1', 0, start) !== this.headerOf(body)) return undefined;
    attempt(() => fs.utimesSync(this.path, new Date(), new Date()));
    return body;
  }

  /** A rename is atomic, so other runs see the old file or the new one, and the last writer wins. */
  write(body: Buffer): void {
    const draft = join(this.folder, `${this.name}.${randomUUID()}.results`);
    try {
      // Findings quote the user's code.
      fs.mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      const bytes = Buffer.concat([Buffer.from(this.headerOf(body)), body]);
      fs.writeFileSync(draft, bytes, { flag: 'wx', mode: 0o600 });
      fs.renameSync(draft, this.path);
    } catch {
      remove(draft);
    }
    attempt(() => trim(this.folder));
  }

  private headerOf(body: Uint8Array): string {
    return `${this.name} ${digestOf(body)}\n`;
  }
}
