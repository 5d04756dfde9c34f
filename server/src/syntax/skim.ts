/**
 * Splits a file into its top-level declarations. Brackets decide where each one ends. Where they do
 * not add up, the layout does, so that one unclosed brace or quote costs no other declaration.
 */
import type { Declaration, SourceFile, SyntaxProblem } from './model';
import { endOfBrackets } from './brackets';
import { indentAt, MID_LINE } from './characters';
import { LazyDeclaration } from './declaration';
import { atDeclarationLine, outlineByBrackets, outlineByLayout } from './outline';
import { Scanner } from './scanner';
import { TextChange } from './text-change';
import { isCloser, startsDeclaration, Token } from './token';

/** A failed attempt can read to the end of the file. This many lengths of it keep the time linear. */
const MAX_WASTED_PASSES = 8;

export interface Skim {
  readonly declarations: readonly LazyDeclaration[];
  readonly problems: readonly SyntaxProblem[];
}

class Skimmer {
  private readonly declarations: LazyDeclaration[] = [];
  private readonly scanner: Scanner;
  private wasteLeft: number;
  /** The next line that starts with `func `, inside a literal or not. */
  private nextFuncLine = -1;
  /** The index of the last declaration that starts in the first column, until stray code follows. */
  private anchor = -1;

  constructor(private readonly file: SourceFile) {
    this.scanner = new Scanner(file.text);
    this.scanner.limit = file.text.length;
    this.wasteLeft = MAX_WASTED_PASSES * file.text.length;
  }

  run(from: number): Skim {
    const { scanner } = this;
    scanner.seek(from);
    while (!scanner.at(Token.End)) {
      if (startsDeclaration(scanner.token)) this.readDeclaration();
      else if (!scanner.accept(Token.Semicolon)) this.readStrayCode();
    }
    return { declarations: this.declarations, problems: scanner.problems };
  }

  private newDeclaration(): LazyDeclaration {
    const { spelling, start } = this.scanner;
    return new LazyDeclaration(this.file, spelling as Declaration['keyword'], start);
  }

  private readDeclaration(): void {
    const { scanner, declarations } = this;
    const { start } = scanner;
    const problemCount = scanner.problems.length;
    if (this.wasteLeft > 0) {
      const declaration = this.newDeclaration();
      const isWhole = outlineByBrackets(scanner, declaration) && !this.swallowsOthers(declaration);
      this.dropProblemsAfter(problemCount);
      if (isWhole) {
        if (indentAt(scanner.text, start) === 0) this.anchor = declarations.length;
        declarations.push(declaration);
        return;
      }
      this.wasteLeft -= scanner.end - start;
    }
    this.readByLayout(start);
  }

  /** A declaration reports its own errors, once it is parsed. */
  private dropProblemsAfter(count: number): void {
    if (this.scanner.problems.length > count) this.scanner.problems.length = count;
  }

  private readByLayout(start: number): void {
    const { scanner } = this;
    const problemCount = scanner.problems.length;
    scanner.seek(start);
    const declaration = this.newDeclaration();
    outlineByLayout(scanner, declaration);
    this.dropProblemsAfter(problemCount);
    this.declarations.push(declaration);
    this.anchor = -1;
    // Errors in the comments before the next declaration are the file's.
    scanner.unbalanced = true;
    scanner.seek(declaration.end);
    scanner.unbalanced = false;
  }

  /** Two mistakes can cancel out. A declaration with a function's line in it must prove to be valid. */
  private swallowsOthers(declaration: LazyDeclaration): boolean {
    const { text } = this.file;
    if (this.nextFuncLine < declaration.start) {
      const found = text.indexOf('\nfunc ', declaration.start);
      this.nextFuncLine = found < 0 ? text.length : found;
    }
    if (this.nextFuncLine >= declaration.end) return false;
    const isBroken = declaration.problems().some(({ limit }) => !limit);
    declaration.releaseBody();
    return isBroken;
  }

  private readStrayCode(): void {
    const { scanner } = this;
    const anchor = this.declarations[this.anchor];
    if (this.skipsUnclosedComment()) return;
    const followsIndented = anchor !== this.declarations.at(-1);
    const looksInside =
      followsIndented ||
      scanner.indent() > 0 ||
      isCloser(scanner.token) ||
      scanner.at(Token.OpenBrace);
    if (anchor?.keyword === 'func' && looksInside) {
      // A brace too many or too few ended the function early.
      this.declarations.length = this.anchor;
      this.readByLayout(anchor.start);
      return;
    }
    this.anchor = -1;
    scanner.report(
      scanner.at(Token.Import)
        ? 'imports must appear before other declarations'
        : 'non-declaration statement outside function body',
    );
    const indent = scanner.indent() === MID_LINE ? 0 : scanner.indent();
    scanner.unbalanced = true;
    do scanner.next();
    while (!scanner.at(Token.End) && !atDeclarationLine(scanner, indent));
    scanner.unbalanced = false;
  }

  /** Stray code right after a comment may be what follows the next comment, if this one is open. */
  private skipsUnclosedComment(): boolean {
    const { scanner } = this;
    const { start, previousEnd } = scanner;
    scanner.unbalanced = true;
    scanner.seek(previousEnd);
    scanner.unbalanced = false;
    const wasUnclosed = scanner.start < start;
    this.wasteLeft -= start - scanner.start;
    if (wasUnclosed && this.wasteLeft > 0) return true;
    if (wasUnclosed) scanner.seek(start);
    return false;
  }
}

export function skim(file: SourceFile, from: number): Skim {
  return new Skimmer(file).run(from);
}

/** What `skim` would give for a file that differs from a sound one only inside one body, or else undefined. */
export function skimAfterEdit(
  file: SourceFile,
  before: SourceFile,
  skimmed: Skim,
): Skim | undefined {
  const { declarations, problems } = skimmed;
  if (problems.length > 0 || declarations.some(({ unbalanced }) => unbalanced)) return undefined;
  const change = new TextChange(before.text, file.text);
  const edited = declarations.find(
    ({ bodyStart, end }) => bodyStart !== undefined && change.isInside({ start: bodyStart, end }),
  );
  if (edited?.bodyStart === undefined) return undefined;
  const growth = file.text.length - before.text.length;
  const end = edited.end + growth;
  const mayHoldOthers = file.text.slice(edited.start, end).includes('\nfunc ');
  if (mayHoldOthers || endOfBrackets(file.text, edited.bodyStart) !== end) return undefined;
  const moved = (offset: number) => (offset < edited.end ? offset : offset + growth);
  return { declarations: declarations.map((each) => each.movedTo(file, moved)), problems };
}
