/** Sorts the files of one folder into packages. */
import { parseFile, type SourceFile } from '../syntax';
import { isFailure, type Disk } from './disk';
import { isHidden, isTestFile } from './file-constraints';
import type { Location } from './layouts/layout';
import { remember } from './memo';
import { baseName, isAbsolute } from './paths';
import type { Target } from './target';

/** Which of a folder's packages is meant. */
export interface Variant {
  /** Undefined for the one that an import gets. */
  readonly name?: string | undefined;
  readonly withTests?: boolean;
  /** A file that no build of the folder takes, or one of several programs in it. */
  readonly around?: string;
}

export interface PackageFiles {
  readonly files: readonly SourceFile[];
  readonly complete: boolean;
}

const nameOf = (file: SourceFile) => file.packageClause?.name;

const programs = new WeakMap<SourceFile, boolean>();

function declaresMain(file: SourceFile): boolean {
  return remember(programs, file, () =>
    file
      .declarations()
      .some((each) => each.names[0] === 'main' && each.keyword === 'func' && !each.receiverType),
  );
}

/** One folder under one target. It reads no more files than a question needs. */
export class Folder {
  constructor(
    private readonly disk: Disk,
    private readonly location: Location,
    private readonly target: Target,
  ) {}

  /** The name of the package that an import gets. A stray `main` beside a library does not count. */
  importedName(): string {
    const { builtInText, importPath } = this.location;
    let isCommand = false;
    for (const file of builtInText ? [] : this.taken(false)) {
      const name = file && nameOf(file);
      if (name === 'main') isCommand = true;
      else if (name !== undefined && name !== 'documentation') return name;
    }
    return isCommand ? 'main' : baseName(importPath);
  }

  filesOf(name: string, { withTests = false, around }: Variant): PackageFiles {
    const { builtInText, directory } = this.location;
    if (builtInText) {
      return { files: [parseFile(`${directory}/${name}.go`, builtInText)], complete: false };
    }
    const taken = [...this.taken(withTests)];
    const files = taken.filter((file) => file !== undefined).filter((f) => nameOf(f) === name);
    const complete = taken.every((file) => file !== undefined);
    const own = around === undefined ? undefined : this.disk.sourceFile(around);
    if (!own || isFailure(own)) return { files, complete };
    // It goes last, so that its names win over any that it shares with the others.
    return { files: [...this.companionsOf(own, files), own], complete };
  }

  everyFileOf(name: string): SourceFile[] {
    const { directory } = this.location;
    return (isAbsolute(directory) ? this.disk.goFilesIn(directory) : [])
      .map((path) => this.disk.sourceFile(path))
      .flatMap((file) => (isFailure(file) || nameOf(file) !== name ? [] : file));
  }

  variantOf(file: SourceFile): Variant {
    const name = nameOf(file);
    const withTests = isTestFile(file.path);
    const isTaken = file.path.endsWith('.go') && !isHidden(file.path) && this.target.takes(file);
    if (!isTaken || name === undefined || this.isOneOfSeveralPrograms(file)) {
      return { name, withTests, around: file.path };
    }
    return { name: name === this.importedName() ? undefined : name, withTests };
  }

  /** As in a folder of scripts, each started with `go run`. */
  private isOneOfSeveralPrograms(file: SourceFile): boolean {
    if (nameOf(file) !== 'main') return false;
    const mains = [...this.taken(false)].filter(
      (f) => f && nameOf(f) === 'main' && declaresMain(f),
    );
    return mains.length > 1;
  }

  private companionsOf(own: SourceFile, taken: readonly SourceFile[]): SourceFile[] {
    if (nameOf(own) !== 'main') return taken.filter((file) => file !== own);
    // `go run gen.go helper.go`: an ignored program's helpers are ignored too.
    const pool = this.target.takes(own) ? taken : this.ignoredFiles();
    return pool.filter((file) => file !== own && nameOf(file) === 'main' && !declaresMain(file));
  }

  private ignoredFiles(): SourceFile[] {
    return this.paths(false)
      .map((path) => this.disk.sourceFile(path))
      .flatMap((file) => (isFailure(file) || this.target.nearestTaking(file) ? [] : file));
  }

  private paths(withTests: boolean): string[] {
    const { directory } = this.location;
    return (isAbsolute(directory) ? this.disk.goFilesIn(directory) : []).filter(
      (path) => (withTests || !isTestFile(path)) && this.target.takesName(path),
    );
  }

  /** Undefined stands for a file that could not be read. */
  private *taken(withTests: boolean): Generator<SourceFile | undefined> {
    for (const path of this.paths(withTests)) {
      const file = this.disk.sourceFile(path);
      if (isFailure(file)) yield undefined;
      else if (this.target.takes(file)) yield file;
    }
  }
}
