/** Which version of each dependency a build takes, and the folder that holds it. */
import type { ModuleVersion, Replacement } from '../module-file';
import type { MainModules, Manifest, Modules } from '../modules';
import { join, resolve } from '../paths';
import { compareModuleVersions } from '../versions';

/** Large programs reach a few thousand go.mod files. */
const MAX_GRAPH_SIZE = 20_000;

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
  private readonly listed: Selection = new Map();
  private reachable: Selection | undefined;
  /** By module path, the one that wins last. A folder is absolute here. */
  private readonly replacements = new Map<string, (Replacement & { from: Manifest })[]>();

  constructor(
    private readonly modules: Modules,
    private readonly main: MainModules,
    private readonly cache: string | undefined,
  ) {
    for (const from of new Set([...main.members, main.top])) {
      for (const requirement of from.requires) raise(this.listed, requirement);
      for (const each of from.replaces) {
        const earlier = this.replacements.get(each.path) ?? [];
        this.replacements.set(each.path, [...earlier, { ...each, from }]);
      }
    }
  }

  /** For a module that the main go.mod files require. From Go 1.17 that is every one in use. */
  listedRoot(path: string): string | undefined {
    return this.rootOf(path, this.listed.get(path));
  }

  /** For a module that only a dependency requires. The first call reads the whole graph. */
  indirectRoot(path: string): string | undefined {
    return this.rootOf(path, (this.reachable ??= this.walkGraph()).get(path));
  }

  private rootOf(path: string, version: string | undefined): string | undefined {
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
    return newVersion ? { path: newPath, version: newVersion } : resolve(from.root, newPath);
  }

  private requiresOf(module: ModuleVersion): readonly ModuleVersion[] {
    const source = this.sourceOf(module);
    if (typeof source === 'string') return this.modules.at(source).requires;
    if (this.cache === undefined) return [];
    const downloaded = escape(`cache/download/${source.path}/@v/${source.version}.mod`);
    return this.modules.manifest(join(this.cache, downloaded)).requires;
  }

  private walkGraph(): Selection {
    const selection: Selection = new Map();
    const seen = new Set<string>();
    const queue = this.main.members.flatMap(({ requires }) => requires);
    for (const module of queue) {
      const key = `${module.path}@${module.version}`;
      if (seen.has(key) || seen.size >= MAX_GRAPH_SIZE) continue;
      seen.add(key);
      raise(selection, module);
      for (const next of this.requiresOf(module)) queue.push(next);
    }
    return selection;
  }
}
