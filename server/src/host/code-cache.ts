/** Loads the program's bundles with the bytecode that V8 made for them in an earlier run. */
import { isAscii } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { cachedDataVersionTag } from 'node:v8';
import { Script } from 'node:vm';
import { digestOf } from './cache/observations';
import { attempt, CacheFile, cacheFolder } from './cache/store';

/** By then a server has used a bundle that it loaded. At its exit the editor may be gone already. */
const SAVE_AFTER_MS = 3000;

/** Asking V8 for the bytecode takes some 20 ms, which a shorter run spends only if it found none. */
const RENEW_AFTER_MS = 1000;

/** An entry is replaced when this much more has been compiled. */
const RENEW_AT_GROWTH = 1.05;

const SIBLING = /^\.\/([\w-]+\.js)$/;

type ModuleFunction = (
  exports: object,
  require: (id: string) => unknown,
  module: object,
  filename: string,
  dirname: string,
) => void;

interface Bundle {
  readonly module: { exports: object };
  readonly script: Script;
  readonly entry: CacheFile | undefined;
  /** Zero when there was no entry, or V8 refused it. */
  cachedSize: number;
}

/** Joined as bytes, and read as Latin-1 where that is the same, a long source stays off V8's heap. */
function asFunction(bundle: Buffer): string {
  const opening = Buffer.from('(function (exports, require, module, __filename, __dirname) {\n');
  return Buffer.concat([opening, bundle, Buffer.from('\n})')]).toString(
    isAscii(bundle) ? 'latin1' : 'utf8',
  );
}

export class BundleLoader {
  private readonly bundles = new Map<string, Bundle>();
  private readonly kept = new Map<string, Buffer>();
  private readonly cache: string | undefined;
  private saving: NodeJS.Timeout | undefined;

  /**
   * Each `use` runs other functions, and so has entries of its own. Without one nothing is read or
   * written. V8's flags must be set by now, since bytecode is good only under the same.
   */
  constructor(
    private readonly folder: string,
    private readonly use: string | undefined,
  ) {
    const parent = use === undefined ? undefined : cacheFolder();
    this.cache = parent && join(parent, 'code');
    if (this.cache !== undefined && use !== 'lsp') process.once('exit', () => this.save());
  }

  /** Reads a bundle now that is loaded later, when an upgrade may have replaced or removed it. */
  keep(name: string): void {
    const path = join(this.folder, name);
    this.kept.set(path, readFileSync(path));
  }

  /** As `require` would, for a bundle's file name. */
  load(name: string): unknown {
    const loaded = this.bundles.get(name);
    if (loaded) return loaded.module.exports;
    const path = join(this.folder, name);
    const bundle = this.compile(path);
    this.bundles.set(name, bundle);
    if (this.use === 'lsp') {
      clearTimeout(this.saving);
      this.saving = setTimeout(() => this.save(), SAVE_AFTER_MS).unref();
    }
    const requireOther = createRequire(path);
    const require = (id: string): unknown => {
      const sibling = SIBLING.exec(id)?.[1];
      return sibling === undefined ? requireOther(id) : this.load(sibling);
    };
    const { module, script } = bundle;
    (script.runInThisContext() as ModuleFunction)(
      module.exports,
      require,
      module,
      path,
      this.folder,
    );
    return module.exports;
  }

  private compile(path: string): Bundle {
    const bytes = this.kept.get(path) ?? readFileSync(path);
    this.kept.delete(path);
    const entry = this.entryFor(bytes);
    // It is code, so one that another user could have written is not run.
    const cachedData = entry?.isPrivate() ? entry.read() : undefined;
    const script = new Script(asFunction(bytes), {
      filename: path,
      lineOffset: -1,
      ...(cachedData && { cachedData }),
    });
    const cachedSize = cachedData && !script.cachedDataRejected ? cachedData.length : 0;
    return { module: { exports: {} }, script, entry, cachedSize };
  }

  /** V8 compares only the length of the source, and takes damaged bytecode for good. */
  private entryFor(source: Buffer): CacheFile | undefined {
    if (this.cache === undefined) return undefined;
    const runtime = [process.version, process.versions.v8, process.arch, cachedDataVersionTag()];
    return new CacheFile(this.cache, JSON.stringify([this.use, runtime, digestOf(source)]));
  }

  private save(): void {
    const isLongRun = process.uptime() * 1000 >= RENEW_AFTER_MS;
    for (const bundle of this.bundles.values()) {
      if (bundle.cachedSize > 0 && !isLongRun) continue;
      const bytecode = attempt(() => bundle.script.createCachedData());
      if (!bytecode || bytecode.length <= bundle.cachedSize * RENEW_AT_GROWTH) continue;
      bundle.entry?.write(bytecode);
      bundle.cachedSize = bytecode.length;
    }
  }
}
