/** The service's vocabulary. Offsets count UTF-16 code units; paths use forward slashes. */
import type { Site } from '../../../shared/baseline';
import type { CheckSettings, RuleId, Severity } from '../../../shared/settings';
import type { Span } from '../../../shared/span';
import type { FileSystem, GoEnvironment, PackageMatch } from '../packages/model';
import type { ProjectService } from './project-api';
import type { FindService } from './find-api';
import type { PreviewService } from './preview-api';

export type * from './project-api';
export type * from './find-api';
export type * from './preview-api';

export interface FolderConfiguration {
  readonly environment: GoEnvironment;
  /** Laid over `.fmtlens.json`, so it holds only what the user has chosen. */
  readonly settings: CheckSettings;
}

/** Everything that the service needs from its surroundings. */
export interface ServiceHost {
  readonly fileSystem: FileSystem;
  /** Return the same object until the configuration changes. */
  configurationFor(path: string): FolderConfiguration;
  /** An exception that cost one rule or feature on one piece of code. */
  logError(context: string, error: unknown): void;
  /** In milliseconds. With it, work that comes in steps also pauses while it loads packages. */
  readonly clock?: () => number;
}

export interface TextEdit extends Span {
  readonly text: string;
}

export interface RelatedSpan extends Span {
  readonly message: string;
  /** The file that the offsets refer to, if it is not the finding's own. */
  readonly file?: { readonly path: string; readonly text: string };
}

export interface Finding extends Span {
  readonly rule: RuleId;
  readonly severity: Severity;
  /** One line of plain text, with no control characters. */
  readonly message: string;
  readonly related: readonly RelatedSpan[];
  /** Only under `withSites`. */
  readonly site?: Site;
}

/** A reason why code went unchecked, or was checked with less knowledge than usual. */
export interface Notice {
  readonly kind:
    'unreadable' | 'syntax' | 'limit' | 'missing-package' | 'no-go' | 'configuration' | 'comment';
  /** Notices with the same key have the same cause, so the user needs to see only one. */
  readonly key: string;
  readonly message: string;
  /** Its place in the checked file, if it has one. */
  readonly span?: Span;
}

export interface FileReport {
  /** The text that the offsets refer to. Undefined when the file could not be read. */
  readonly text: string | undefined;
  /** In source order. */
  readonly findings: readonly Finding[];
  readonly notices: readonly Notice[];
}

export interface CheckOptions {
  /** Rules below it are not run. The default is `hint`. */
  readonly minimumSeverity?: Severity;
  /** Gives each finding its site, and leaves the baseline to the caller. Otherwise known findings are hints. */
  readonly withSites?: boolean;
  /** In the first check of a long open document, it gets the findings of the quick rules ahead of the rest, perhaps in two parts. */
  readonly onEarlyReport?: (report: FileReport) => void;
}

export interface CodeAction {
  readonly title: string;
  /** The finding that it mends. Without one, it is a refactoring offered on request. */
  readonly finding: Finding | undefined;
  readonly preferred: boolean;
  /** The program does just what it did before, so fix-all applies it. */
  readonly safe: boolean;
  /** In source order and never overlapping, imports included. */
  readonly edits: readonly TextEdit[];
}

/** The ways to be rid of a finding without mending it. */
export interface Dismissal {
  readonly finding: Finding;
  /** Writes the ignore comment. Undefined where there is no place for one. */
  readonly ignore: TextEdit | undefined;
  /** Whether `.fmtlens.json` can turn its rule off. */
  readonly canTurnOff: boolean;
}

export interface Menu {
  readonly actions: readonly CodeAction[];
  readonly dismissals: readonly Dismissal[];
}

export interface FixAllOptions {
  /** Also apply each fault's preferred fix, which changes output on purpose. */
  readonly unsafe?: boolean;
}

export interface FixAllResult {
  readonly original: string;
  readonly fixed: string;
  /** Turn `original` into `fixed`. */
  readonly edits: readonly TextEdit[];
  readonly fixCount: number;
}

export interface Installation {
  readonly goroot: string;
  /** Such as `go1.26.8`. */
  readonly version: string;
}

/** The Go files that some patterns name, a package at a time, and why any pattern failed. */
export interface Expansion {
  readonly packages: readonly (readonly string[])[];
  readonly errors: readonly string[];
}

/** The folders that some patterns name, and why any pattern failed. */
export interface Matches {
  readonly matches: readonly PackageMatch[];
  readonly errors: readonly string[];
  /** The roots of the nested modules that a `...` passed over, and that no pattern reached. */
  readonly otherModules: readonly string[];
}

export interface MatchOptions {
  /** `...` goes on into nested modules. */
  readonly allModules?: boolean;
}

/** The whole engine, with no transport in it. A path need not be open: then the disk is read. */
export interface Service extends PreviewService, FindService, ProjectService {
  /** Opens a document or replaces its text. It overrides the disk until it is closed. */
  setDocument(path: string, text: string): void;
  closeDocument(path: string): void;
  /** Files or folders were created, changed or deleted on disk. */
  filesChanged(paths: readonly string[]): void;
  /** `configurationFor` may now answer differently. */
  configurationChanged(): void;

  /** Reads files, folders and `dir/...` as the go command does, test files included. */
  expand(patterns: readonly string[], directory: string): Expansion;
  /** The first half of `expand`. It reads no Go file, so the rest can be shared out or put off. */
  match(patterns: readonly string[], directory: string, options?: MatchOptions): Matches;
  /** The second half: the files of one match that the build takes. */
  select(match: PackageMatch): readonly string[];
  installationFor(path: string): Installation | undefined;

  /** Cheap when nothing that the file depends on has changed. */
  check(path: string, options?: CheckOptions): FileReport;
  /**
   * `check` in steps, to be paused or dropped between them. Other requests may come between two
   * steps; after a change to any document or file, drop it and start anew.
   */
  checkInSteps(path: string, options?: CheckOptions): Generator<void, FileReport, void>;
  /**
   * Some requests in short steps, to be paused or dropped between them. `requests` is run anew
   * after each pause, so it must change nothing. Its result is about the documents as they then are.
   */
  inSteps<Result>(requests: () => Result): Generator<void, Result, void>;
  /** Does ahead of time what the first hover in a file would wait longest for. It suits `inSteps`. */
  prepare(path: string): void;

  codeActions(path: string, span: Span): readonly CodeAction[];
  /** Those, with the other things that a light bulb offers. */
  menuAt(path: string, span: Span): Menu;
  /** The quick fixes of each of a file's findings. */
  fixesOf(path: string, findings: readonly Finding[]): readonly (readonly CodeAction[])[];
  /** Applies every safe rewrite until none is left. Undefined when there is none. */
  fixAll(path: string, options?: FixAllOptions): FixAllResult | undefined;
}
