/** Sorts the files of one folder into packages. */
import { memoized } from '../../../shared/memo';
import { parseFile, type SourceFile } from '../syntax';
import { tagsIn } from './constraint-expression';
import { isFailure, type Disk } from './disk';
import { constraintsOf, isTestFile } from './file-constraints';
import type { Location } from './layouts/layout';
import { baseName, isAbsolute } from './paths';
import type { Target } from './target';

export interface PackageFiles {
  readonly files: readonly SourceFile[];
  readonly complete: boolean;
}

const nameOf = (file: SourceFile) => file.packageClause?.name;

export const declaresMain = memoized((file: SourceFile): boolean =>
  file
    .declarations()
    .some((each) => each.names[0] === 'main' && each.keyword === 'func' && !each.receiverType),
);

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

  filesOf(name: string, withTests: boolean): PackageFiles {
    const { builtInText, directory } = this.location;
    if (builtInText) {
      return { files: [parseFile(`${directory}/${name}.go`, builtInText)], complete: false };
    }
    const taken = [...this.taken(withTests)];
    const readable = taken.filter((file) => file !== undefined);
    return {
      files: readable.filter((file) => nameOf(file) === name),
      complete: readable.length === taken.length,
    };
  }

  /** The package of a file that stands apart, given the one of its name that the build takes. */
  filesAround(path: string, usual: PackageFiles): PackageFiles {
    const own = this.disk.sourceFile(path);
    if (isFailure(own)) return usual;
    let companions = usual.files;
    if (nameOf(own) === 'main') {
      // `go run gen.go helper.go`: an ignored program's helpers are ignored too.
      const pool = this.target.takes(own) ? usual.files : this.ignoredFiles();
      companions = pool.filter((file) => nameOf(file) === 'main' && !declaresMain(file));
    }
    // It goes last, so that its names win over any that it shares with the others.
    return { ...usual, files: [...companions.filter((file) => file !== own), own] };
  }

  everyFileOf(name: string): SourceFile[] {
    const { directory } = this.location;
    return (isAbsolute(directory) ? this.disk.goFilesIn(directory) : [])
      .map((path) => this.disk.sourceFile(path))
      .flatMap((file) => (isFailure(file) || nameOf(file) !== name ? [] : file));
  }

  private ignoredFiles(): SourceFile[] {
    return this.paths(false)
      .map((path) => this.disk.sourceFile(path))
      .flatMap((file) => (isFailure(file) || this.target.takes(file) ? [] : file))
      .filter((file) => tagsIn(constraintsOf(file).constraint).includes('ignore'));
  }

  private paths(withTests: boolean): string[] {
    const { directory } = this.location;
    const taken = isAbsolute(directory)
      ? this.target.takenByName(this.disk.goFilesIn(directory))
      : [];
    return taken.filter((path) => withTests || !isTestFile(path));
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
