/** Which version of each dependency a build takes, and the folder that holds it. */
import type { Disk } from '../disk';
import type { GoVersion } from '../model';
import type { ModuleVersion, Replacement } from '../module-file';
import type { MainModules, Manifest, Modules } from '../modules';
import { join } from '../paths';
import { compareModuleVersions } from '../versions';
import type { Tree } from './layout';

/** Large programs reach a few thousand go.mod files. */
const MAX_GRAPH_SIZE = 20_000;

/** From this go line on, a go.mod lists all that its module needs, so the graph ends there. */
const FIRST_TO_PRUNE: GoVersion = 17;

const keyOf = ({ path, version }: ModuleVersion) => `${path}@${version}`;

/** The cache must work on disks that ignore case, so it writes `A` as `!a`. */
const escape = (text: string) => text.replace(/[A-Z]/g, (letter) => `!${letter.toLowerCase()}`);

type Selection = Map<string, string>;

function raise(selection: Selection, { path, version }: ModuleVersion): void {
  const current = selection.get(path);
  if (current === undefined || compareModuleVersions(version, current) > 0) {
    selection.set(path, version);
  }
}

export class Requirements {
  private cachedSelection: Selection | undefined;
  /** By module path, the one that wins last. A folder is absolute here. */
  private readonly replacements = new Map<string, (Replacement & { from: Manifest })[]>();

  constructor(
    private readonly disk: Disk,
    private readonly modules: Modules,
    private readonly main: MainModules,
    private readonly cache: string | undefined,
  ) {
    for (const from of new Set([...main.members, main.top])) {
      for (const each of from.replaces) {
        const earlier = this.replacements.get(each.path) ?? [];
        this.replacements.set(each.path, [...earlier, { ...each, from }]);
      }
    }
  }

  trees(): Tree[] {
    return [...this.selection.keys()].sort().flatMap((prefix) => {
      const root = this.rootOf(prefix);
      return root === undefined ? [] : { prefix, root, isOwn: false };
    });
  }

  rootOf(path: string): string | undefined {
    const version = this.selection.get(path);
    const source = version === undefined ? undefined : this.sourceOf({ path, version });
    if (typeof source !== 'object') return source;
    return this.cache && join(this.cache, escape(`${source.path}@${source.version}`));
  }

  /** A folder, or a module in the cache. go.work outranks go.mod, and one version outranks all. */
  private sourceOf(module: ModuleVersion): string | ModuleVersion {
    const fitting = (this.replacements.get(module.path) ?? []).filter(
      ({ version }) => version === undefined || version === module.version,
    );
    const rivals = fitting.filter(({ from }) => from === fitting.at(-1)?.from);
    const winner = rivals.findLast(({ version }) => version !== undefined) ?? rivals.at(-1);
    if (!winner) return module;
    const { from, newPath, newVersion } = winner;
    return newVersion
      ? { path: newPath, version: newVersion }
      : this.disk.resolve(from.root, newPath);
  }

  private manifestOf(module: ModuleVersion): Manifest | undefined {
    const source = this.sourceOf(module);
    if (typeof source === 'string') return this.modules.at(source);
    const downloaded = escape(`cache/download/${source.path}/@v/${source.version}.mod`);
    return this.cache === undefined
      ? undefined
      : this.modules.manifest(join(this.cache, downloaded));
  }

  private get selection(): Selection {
    return (this.cachedSelection ??= this.select());
  }

  /** Minimal version selection: the highest version that any go.mod in the pruned graph requires. */
  private select(): Selection {
    const { members } = this.main;
    const excluded = new Set(members.flatMap(({ excludes }) => excludes.map(keyOf)));
    const selection: Selection = new Map();
    const seen = new Set<string>();
    const queue: { module: ModuleVersion; isPruned: boolean }[] = [];
    const enqueue = (module: ModuleVersion, isPruned: boolean) => {
      const key = `${keyOf(module)} ${isPruned}`;
      if (seen.has(key) || seen.size >= MAX_GRAPH_SIZE) return;
      seen.add(key);
      queue.push({ module, isPruned });
    };
    const allowed = ({ requires }: Manifest) =>
      requires.filter((each) => !excluded.has(keyOf(each)));
    const listed = members.flatMap((member) =>
      allowed(member).map((module) => ({ module, isPruned: member.goVersion >= FIRST_TO_PRUNE })),
    );
    for (const { module, isPruned } of listed) {
      raise(selection, module);
      enqueue(module, isPruned);
    }
    while (queue.length > 0) {
      for (const { module, isPruned } of queue.splice(0)) {
        const manifest = this.manifestOf(module);
        if (!manifest) continue;
        for (const next of allowed(manifest)) {
          raise(selection, next);
          if (!isPruned || manifest.goVersion < FIRST_TO_PRUNE) enqueue(next, false);
        }
      }
      // A listed module that was raised brings the requirements of its new version.
      for (const { module, isPruned } of listed) {
        enqueue({ ...module, version: selection.get(module.path) ?? module.version }, isPruned);
      }
    }
    return selection;
  }
}
