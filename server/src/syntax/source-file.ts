import type { ImportDecl, ImportSpec, SourceFile, SyntaxProblem } from './model';
import type { LazyDeclaration } from './declaration';
import { readHeader, type Header } from './header';
import { mayPause } from './pauses';
import { skim, skimAfterEdit, type Skim } from './skim';

class LazySourceFile implements SourceFile {
  readonly packageClause: SourceFile['packageClause'];
  readonly importDecls: readonly ImportDecl[];
  readonly imports: readonly ImportSpec[];
  private readonly header: Header;
  private skimmed: Skim | undefined = undefined;

  constructor(
    readonly path: string,
    readonly text: string,
  ) {
    this.header = readHeader(text);
    this.packageClause = this.header.packageClause;
    this.importDecls = this.header.importDecls;
    this.imports = this.importDecls.flatMap(({ specs }) => specs);
  }

  declarations(): readonly LazyDeclaration[] {
    return this.skim().declarations;
  }

  problems(): readonly SyntaxProblem[] {
    const early = this.header.problems;
    // Both read the first token after the header.
    const later = this.skim().problems.filter(({ start }) => start > (early.at(-1)?.start ?? -1));
    return [...early, ...later];
  }

  edited(text: string): LazySourceFile {
    const next = new LazySourceFile(this.path, text);
    next.skimmed = this.skimmed && skimAfterEdit(next, this, this.skimmed);
    return next;
  }

  private skim(): Skim {
    if (!this.skimmed) {
      this.skimmed = skim(this, this.header.end);
      mayPause();
    }
    return this.skimmed;
  }
}

/** Reads the package clause and the imports. The rest of the file waits until it is asked for. */
export function parseFile(path: string, text: string): SourceFile {
  return new LazySourceFile(path, text);
}

/** As `parseFile`, but typing in a function's body spares skimming the rest again. */
export function editFile(before: SourceFile, text: string): SourceFile {
  return before instanceof LazySourceFile ? before.edited(text) : parseFile(before.path, text);
}
