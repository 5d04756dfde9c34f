/** What a rule is, and what it is given. */
import type { CheckSettings, RuleId, Severity } from '../../../shared/settings';
import type { Span } from '../../../shared/span';
import type { LogCall, PrintCall, Recognizer } from '../calls';
import type { Fix } from '../edits';
import type { GoVersion } from '../packages';
import type { Call, Declaration } from '../syntax';
import type { Declared, FileTypes } from '../types';

/** A place that helps to explain a finding. */
export interface Remark extends Span {
  readonly message: string;
  /** The function that it lies in, in any package, if that is not the one being checked. */
  readonly within?: Declared;
}

/** A finding. It lies in the declaration being checked. */
export interface Report extends Span {
  readonly message: string;
  readonly related?: readonly Remark[];
  /** It may well be meant, so it is a hint whatever the rule's level. */
  readonly doubtful?: boolean;
  /** Runs only when fixes are asked for. */
  readonly fixes?: () => readonly Fix[];
}

/**
 * Findings are kept until their declaration changes, or something outside all function bodies, or a
 * summary that the rule read. So a rule learns of another function's body only through `analysis/`.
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
}

export interface Rule {
  readonly id: RuleId;
  /** What it finds, in one line: for the manual's table, the settings and SARIF. */
  readonly summary: string;
  readonly level: Severity;
  /** From this language version on, its level is `warning`. */
  readonly warnsFromGo?: GoVersion;
  /** It finds a better way to write correct code, so generated and vendored files are spared. */
  readonly rewrite?: true;
  /** Each print call that has arguments. */
  readonly checkPrint?: (call: PrintCall, context: RuleContext) => void;
  readonly checkScan?: (call: PrintCall, context: RuleContext) => void;
  /** Each call of a structured logger that has arguments. */
  readonly checkLog?: (call: LogCall, context: RuleContext) => void;
  /** Every other call that has arguments. It must turn most away at once. */
  readonly checkPlainCall?: (call: Call, context: RuleContext) => void;
  /** The last names of the callees that `checkCall` wants, such as `Write` for `buf.Write(p)`. */
  readonly calleeNames?: readonly string[];
  readonly checkCall?: (call: Call, context: RuleContext) => void;
  /** Every function and variable declaration with a call. It must turn most away at once. */
  readonly checkDeclaration?: (context: RuleContext) => void;
  /** The name of the methods that `checkMethod` wants, whether or not they have calls. */
  readonly methodName?: string;
  readonly checkMethod?: (context: RuleContext) => void;
}
