/** What a rule is, and what it is given. */
import type { CheckSettings, RuleId, Severity } from '../../../shared/settings';
import type { Span } from '../../../shared/span';
import type { PrintCall, Recognizer } from '../calls';
import type { GoVersion } from '../packages';
import type { Call, Declaration } from '../syntax';
import type { FileTypes } from '../types';

export interface Edit extends Span {
  readonly text: string;
}

export interface ImportRequest {
  readonly path: string;
  /** Where the package's own name is taken. */
  readonly alias?: string;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
  /** Imports that the edits need. Those that they leave unused are removed without asking. */
  readonly imports?: readonly ImportRequest[];
  /** The likeliest of a finding's fixes: the one that `--unsafe-fixes` applies. */
  readonly preferred?: boolean;
  /** The program does just what it did before, so `--fix` and fix-all apply it. */
  readonly keepsBehaviour?: boolean;
}

/** A finding. Its spans lie in the declaration being checked, except after `noteOtherBodies`. */
export interface Report extends Span {
  readonly message: string;
  readonly related?: readonly (Span & { readonly message: string })[];
  /** Runs only when fixes are asked for. */
  readonly fixes?: () => readonly Fix[];
}

/**
 * Findings are kept until their declaration, or something outside all function bodies, changes. So a
 * rule must not look into another function's body, except through `calls` and `soleValueOf`,
 * or after `noteOtherBodies`.
 */
export interface RuleContext {
  readonly file: FileTypes;
  readonly declaration: Declaration;
  readonly settings: CheckSettings;
  readonly recognizer: Recognizer;
  /** Any call of the declaration as a print or scan call. */
  printCallOf(call: Call): PrintCall | undefined;
  /** Computes something once for all the rules that ask in turn about one subject. */
  shared<Subject, Result>(compute: (subject: Subject) => Result, subject: Subject): Result;
  report(report: Report): void;
  /** What is found, or not, rests on other functions of the file, so every edit must check it anew. */
  noteOtherBodies(): void;
}

export interface Rule {
  readonly id: RuleId;
  readonly level: Severity | ((goVersion: GoVersion) => Severity);
  /** It finds a better way to write correct code, so generated and vendored files are spared. */
  readonly rewrite?: true;
  /** Each print call that has arguments. */
  checkPrint?(call: PrintCall, context: RuleContext): void;
  checkScan?(call: PrintCall, context: RuleContext): void;
  /** The last names of the callees that `checkCall` wants, such as `Write` for `buf.Write(p)`. */
  readonly calleeNames?: readonly string[];
  checkCall?(call: Call, context: RuleContext): void;
  /** Every function, and every variable declaration with a call. It must turn most away at once. */
  checkDeclaration?(context: RuleContext): void;
}
