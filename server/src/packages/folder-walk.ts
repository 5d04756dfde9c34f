/** The folders that a `...` can reach. */
import type { Builds } from './builds';
import { isFailure, type Disk } from './disk';
import { isHidden } from './file-constraints';
import type { GoEnvironment } from './model';
import { baseName, join, parentOf, pathWithin, resolve } from './paths';

export const WILDCARD = '...';

/** `a/...` takes in `a` itself. A wildcard never reaches into a vendor folder. */
export function matcherOf(pattern: string): (path: string) => boolean {
  const markVendor = (path: string) => path.replace(/(?<=^|\/)vendor(?=\/)/g, '\0');
  const source = markVendor(pattern)
    .split(WILDCARD)
    .map((literal) => literal.replace(/[.*+?^${}()|[\]\\]/g, '\\$&'))
    .join('[^\\0]*');
  const expression = new RegExp(`^${source}$`);
  return (path) => expression.test(markVendor(path)) || expression.test(markVendor(`${path}/`));
}

export class FolderWalk {
  constructor(
    private readonly disk: Disk,
    private readonly builds: Builds,
    private readonly environment: GoEnvironment,
    private readonly complain: (problem: string) => void,
  ) {}

  /** Each folder with its Go files. Links to folders are not followed, so there is no loop to fall into. */
  *below(
    root: string,
    onOtherModule?: (folder: string) => void,
    folder = root,
  ): Generator<[string, string[]]> {
    const listing = this.disk.fileSystem.readDirectory(folder);
    if (isFailure(listing)) {
      this.complain(`${folder}: ${listing.message}`);
      return;
    }
    const entries = listing.toSorted((a, b) => (a.name < b.name ? -1 : 1));
    const files = entries.filter(({ kind }) => kind === 'file').map(({ name }) => name);
    if (files.includes('go.mod') && this.isForeignModule(folder, root)) {
      onOtherModule?.(folder);
      return;
    }
    yield [folder, files.filter((name) => name.endsWith('.go')).map((name) => join(folder, name))];
    if (folder !== root && baseName(folder) === 'vendor') return;
    for (const { name, kind, isLink } of entries) {
      if (kind !== 'directory' || isLink || isHidden(name) || name === 'testdata') continue;
      const child = join(folder, name);
      if (!this.isIgnored(child)) yield* this.below(root, onOtherModule, child);
    }
  }

  /** From outside any module every module is taken, where the go command would refuse. */
  private isForeignModule(folder: string, root: string): boolean {
    const { modules } = this.builds;
    if (folder === root || modules.rootAbove(root) === undefined) return false;
    const workspace = modules.workspaceAt(root, this.environment);
    return !workspace?.members.some((member) => pathWithin(folder, member.root) !== undefined);
  }

  /** go.mod can ignore `./a` at the module's root, or `a` at any depth. */
  private isIgnored(folder: string): boolean {
    const root = this.builds.modules.rootAbove(parentOf(folder));
    if (root === undefined) return false;
    const { module, ignores } = this.builds.modules.at(root);
    // It is documentation in the form of a package.
    if (module === 'std' && folder === join(root, 'builtin')) return true;
    return ignores.some((ignored) => {
      if (ignored.startsWith('./')) return resolve(root, ignored) === folder;
      return folder.slice(root.length).endsWith(resolve('/', ignored));
    });
  }
}
