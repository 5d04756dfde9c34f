/** A Go file, its top-level declarations, whose trees are built on request, and its local names. */
import type { Span } from '../../../shared/span';
import type {
  Assign,
  Block,
  Call,
  CaseClause,
  Field,
  FuncDecl,
  GenDecl,
  Ident,
  Range,
  TypeSpec,
  ValueSpec,
} from './ast';

/** A name declared inside a top-level declaration. Package-level names have no binding. */
export interface Binding {
  readonly name: string;
  readonly role: 'var' | 'const' | 'type' | 'param' | 'result' | 'receiver' | 'typeParam';
  /** Where it is declared. For a type switch, the one name that all the clauses share. */
  readonly ident: Ident;
  /**
   * What declares it. A `Field` for parameters, results, receivers and type parameters (for `T` in
   * `func (l *List[T])`, the receiver's field). A `CaseClause` for a type switch's variable.
   */
  readonly declaration: Assign | ValueSpec | TypeSpec | Field | Range | CaseClause;
  /** Its place among the declaration's names, targets or receiver type arguments. */
  readonly position: number;
  /**
   * Every other mention in source order, a `:=` that reuses it included. A bare key in a composite
   * literal is listed even where it names a field. For a parameter, complete once the body is parsed.
   */
  readonly references: readonly Ident[];
  /** True when a statement that could not be read mentions the name, so `references` may lack some. */
  mentionedInBadCode: boolean;
  /** What analyses have worked out from `references`, by analysis. */
  notes: Map<object, unknown> | undefined;
}

export interface SyntaxProblem extends Span {
  readonly message: string;
  /** Set when the code may be valid, but passes a limit. */
  readonly limit?: true;
}

export interface Comment extends Span {
  /** The source text, markers included. */
  readonly text: string;
}

export interface ImportSpec extends Span {
  /** The explicit name, which may be `.` or `_`. */
  readonly name: string | undefined;
  readonly path: string;
}

export interface ImportDecl extends Span {
  readonly grouped: boolean;
  readonly specs: readonly ImportSpec[];
}

/** A top-level declaration as the skim found it. Its trees are built on request, and kept. */
export interface Declaration extends Span {
  readonly file: SourceFile;
  readonly keyword: 'func' | 'const' | 'var' | 'type';
  /** Every name it declares. For a method, the method's name. */
  readonly names: readonly string[];
  /** For a method, the name of the receiver's base type. */
  readonly receiverType: string | undefined;
  /** Where a function's body opens. The body runs to `end`. */
  readonly bodyStart: number | undefined;
  /** Its brackets do not add up, so its layout decided where it ends, and guides its parse. */
  readonly unbalanced: boolean;
  /** The tree, without a function's body. */
  node(): FuncDecl | GenDecl;
  body(): Block | undefined;
  /** Every call in the declaration, body and closures included, by start and outermost first. */
  calls(): readonly Call[];
  /** Every syntax error in the declaration, body included. */
  problems(): readonly SyntaxProblem[];
  /** Frees a function's body. Asking again parses it anew, into different nodes. */
  releaseBody(): void;
  /** Whether `node` has a tree at hand. */
  isParsed(): boolean;
  /** Frees all its trees, as `releaseBody` does a body. */
  release(): void;
}

/** One version of one Go file. Only the header is read up front. */
export interface SourceFile {
  readonly path: string;
  /** As saved: a byte-order mark and carriage returns stay in. */
  readonly text: string;
  /** From `package` to the end of the name. */
  readonly packageClause: (Span & { readonly name: string }) | undefined;
  readonly importDecls: readonly ImportDecl[];
  readonly imports: readonly ImportSpec[];
  /** Skims the file on first use. */
  declarations(): readonly Declaration[];
  /** Syntax errors outside any declaration. */
  problems(): readonly SyntaxProblem[];
}
