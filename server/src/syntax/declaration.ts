/** A top-level declaration that builds its trees when they are first asked for. */
import type { Block, Call, FuncDecl, GenDecl } from './ast';
import type { Declaration, SourceFile, SyntaxProblem } from './model';
import { NONE } from './nodes';
import { forgetBody, parseBody, parseHead, type Head, type Parsed } from './parse-top-level';
import { mayPause } from './pauses';

function joined<T>(first: readonly T[], second: readonly T[] = NONE): readonly T[] {
  return first.length === 0 ? second : second.length === 0 ? first : first.concat(second);
}

let onBodyRead: ((declaration: Declaration) => void) | undefined;

/** Runs some work, and shows `listener` each function whose body is asked for meanwhile. */
export function watchingBodies<Result>(
  listener: (declaration: Declaration) => void,
  work: () => Result,
): Result {
  const outer = onBodyRead;
  onBodyRead = listener;
  try {
    return work();
  } finally {
    onBodyRead = outer;
  }
}

export class LazyDeclaration implements Declaration {
  end = 0;
  names: readonly string[] = NONE;
  receiverType: string | undefined = undefined;
  bodyStart: number | undefined = undefined;
  unbalanced = false;
  private parsedHead: Head | undefined = undefined;
  private parsedBody: Parsed<Block> | undefined = undefined;

  constructor(
    readonly file: SourceFile,
    readonly keyword: Declaration['keyword'],
    readonly start: number,
  ) {}

  /** The same outline in another version of the file. */
  movedTo(file: SourceFile, moved: (offset: number) => number): LazyDeclaration {
    const copy = new LazyDeclaration(file, this.keyword, moved(this.start));
    copy.end = moved(this.end);
    copy.names = this.names;
    copy.receiverType = this.receiverType;
    copy.bodyStart = this.bodyStart === undefined ? undefined : moved(this.bodyStart);
    return copy;
  }

  node(): FuncDecl | GenDecl {
    return this.head().root;
  }

  body(): Block | undefined {
    return this.rest()?.root;
  }

  calls(): readonly Call[] {
    return joined(this.head().calls, this.rest()?.calls);
  }

  problems(): readonly SyntaxProblem[] {
    return joined(this.head().problems, this.rest()?.problems);
  }

  releaseBody(): void {
    if (!this.parsedBody) return;
    forgetBody(this.head(), this.parsedBody.root.start);
    this.parsedBody = undefined;
  }

  isParsed(): boolean {
    return this.parsedHead !== undefined;
  }

  release(): void {
    this.releaseBody();
    this.parsedHead = undefined;
  }

  private head(): Head {
    return (this.parsedHead ??= parseHead(this));
  }

  private rest(): Parsed<Block> | undefined {
    if (this.bodyStart === undefined) return undefined;
    onBodyRead?.(this);
    if (!this.parsedBody) {
      this.parsedBody = parseBody(this, this.head(), this.bodyStart);
      mayPause();
    }
    return this.parsedBody;
  }
}
