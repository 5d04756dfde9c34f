/** The go.mod and go.work files on disk, each read once. */
import type { Disk } from './disk';
import { goFlag } from './go-flags';
import { remember } from '../../../shared/memo';
import type { GoEnvironment, GoVersion } from './model';
import { parseModuleFile, type ModuleFile } from './module-file';
import { baseName, isAbsolute, join, parentOf, resolve } from './paths';
import { minorOf, UNSTATED_GO } from './versions';

/** A go.mod or a go.work. */
export interface Manifest extends Readonly<Omit<ModuleFile, 'problems'>> {
  readonly path: string;
  readonly root: string;
  readonly goVersion: GoVersion;
  readonly problems: readonly string[];
}

/** The modules that are worked on together. */
export interface MainModules {
  /** The go.work, or else the one go.mod. */
  readonly top: Manifest;
  readonly members: readonly Manifest[];
}

export class Modules {
  /** The files that were looked for in vain. */
  readonly absent: string[] = [];
  private readonly manifests = new Map<string, Manifest>();
  private readonly workspaces = new Map<string, MainModules>();

  constructor(private readonly disk: Disk) {}

  /** A link from outside any module can lead into the middle of one. */
  rootAbove(directory: string): string | undefined {
    if (!isAbsolute(directory)) return undefined;
    const { disk } = this;
    return (
      disk.folderWith('go.mod', directory) ?? disk.folderWith('go.mod', disk.realPath(directory))
    );
  }

  at(root: string): Manifest {
    return this.manifest(join(root, 'go.mod'));
  }

  manifest(path: string): Manifest {
    return remember(this.manifests, path, () => this.read(path));
  }

  /** The go.work in force in a folder, with the modules that it uses. */
  workspaceAt(directory: string, environment: GoEnvironment): MainModules | undefined {
    const path = this.workFileFor(directory, environment.variables.GOWORK);
    if (path === undefined) return undefined;
    return remember(this.workspaces, path, () => {
      const top = this.manifest(path);
      return {
        top,
        members: top.uses.map((folder) => this.at(this.disk.resolve(top.root, folder))),
      };
    });
  }

  /** A module that its go.work leaves out is taken by itself, as with GOWORK=off. */
  mainModulesOf(module: Manifest, environment: GoEnvironment): MainModules {
    const workspace = this.workspaceAt(module.root, environment);
    if (workspace?.members.includes(module)) return workspace;
    const top = this.alternateOf(module, environment) ?? module;
    return { top, members: [top] };
  }

  /** `-modfile` stands in for the go.mod of the module in which the go command would run. */
  private alternateOf({ root }: Manifest, environment: GoEnvironment): Manifest | undefined {
    const written = goFlag(environment, 'modfile');
    if (!written) return undefined;
    const { PWD: workingFolder = root } = environment.variables;
    const home = this.rootAbove(workingFolder);
    if (home !== undefined && home !== root) return undefined;
    return { ...this.manifest(resolve(home === undefined ? root : workingFolder, written)), root };
  }

  private workFileFor(directory: string, chosen: string | undefined): string | undefined {
    if (chosen === 'off') return undefined;
    if (chosen !== undefined && isAbsolute(chosen)) return chosen;
    const folder = this.disk.folderWith('go.work', directory);
    return folder === undefined ? undefined : join(folder, 'go.work');
  }

  private read(path: string): Manifest {
    const text = this.disk.readText(path);
    if (typeof text !== 'string' && text.reason === 'missing') this.absent.push(path);
    const file = parseModuleFile(typeof text === 'string' ? text : '');
    // The first fault stands for the rest, which mostly follow from it.
    const problems = file.problems.slice(0, 1).map((p) => `${path}:${p.line}: ${p.message}`);
    if (typeof text !== 'string') problems.push(`${path}: ${text.message}`);
    if (problems.length === 0 && baseName(path) === 'go.mod' && file.module === undefined) {
      problems.push(`${path}: there is no module line, so the module's own packages are not found`);
    }
    const goVersion = minorOf(file.go) ?? UNSTATED_GO;
    return { ...file, path, root: parentOf(path), goVersion, problems };
  }
}
