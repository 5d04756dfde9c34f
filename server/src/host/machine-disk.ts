import { pathsOf, type Machine } from './machine';
import { servicePathOn } from './paths';

/** A machine's disk by its own kind of paths, for questions where a failure is just a no. */
export class MachineDisk {
  constructor(private readonly machine: Machine) {}

  readonly servicePath = (path: string): string =>
    servicePathOn(pathsOf(this.machine), this.machine.workingFolder, path);

  readonly kindOf = (path: string) => this.machine.fileSystem.kindOf(this.servicePath(path));

  readonly isFile = (path: string): boolean => this.kindOf(path) === 'file';

  readonly isGoroot = (folder: string): boolean => this.isFile(`${folder}/src/fmt/print.go`);

  realPath(path: string): string {
    return this.machine.fileSystem.realPath(this.servicePath(path));
  }

  read(path: string): string {
    const text = this.machine.fileSystem.readFile(this.servicePath(path));
    return typeof text === 'string' ? text.replace(/^\uFEFF/, '') : '';
  }

  namesIn(folder: string): string[] {
    const entries = this.machine.fileSystem.readDirectory(this.servicePath(folder));
    return 'reason' in entries ? [] : entries.map(({ name }) => name);
  }

  /** The folder itself, then each one above it, as service paths. */
  foldersFrom(folder: string): string[] {
    const path = this.servicePath(folder);
    const parent = this.servicePath(pathsOf(this.machine).dirname(path));
    return parent === path ? [path] : [path, ...this.foldersFrom(parent)];
  }
}
