/** What client and server say to each other beyond the standard protocol. */
import type { CheckSettings } from './settings';

/** The `fmtlens` section of an editor's settings. It holds only what the user has chosen. */
export interface EditorSettings extends CheckSettings {
  readonly inlayHints?: boolean;
  /** The Go installation to read, in place of the one on the PATH. */
  readonly goroot?: string;
  /** The go command whose installation to read, by its path or its name. `goroot` outranks it. */
  readonly goProgram?: string;
  /** As for `go build`. Those that choose files and modules count. */
  readonly buildFlags?: readonly string[];
  /** Laid over the server's environment: GOOS, GOFLAGS and the like. */
  readonly env?: Readonly<Record<string, string>>;
}

/** Takes a text document and a position. Answers a `Preview`, or null outside a print call. */
export const PREVIEW_REQUEST = 'fmtlens/preview';

export interface Preview {
  readonly output: string;
  readonly exact: boolean;
  readonly truncated: boolean;
}

/** Takes a text document. Answers a `GoInstallation`, or null when there is none. */
export const INSTALLATION_REQUEST = 'fmtlens/installation';

export interface GoInstallation {
  readonly goroot: string;
  readonly version: string;
  /** Why it is not the one that the settings name. */
  readonly problem?: string;
}

/**
 * Takes an optional `workDoneToken` and can be cancelled. Findings are published as diagnostics;
 * the answer is a `WorkspaceSummary`.
 */
export const CHECK_WORKSPACE_REQUEST = 'fmtlens/checkWorkspace';

export interface WorkspaceSummary {
  readonly files: number;
  readonly filesWithFindings: number;
  /** Without hints, which editors do not list as problems. */
  readonly findings: number;
  /** How many causes kept some code from being checked. Each is in the log. */
  readonly notices: number;
}

export const FIX_ALL_KIND = 'source.fixAll.fmtlens';

export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Location {
  readonly uri: string;
  readonly range: { readonly start: Position; readonly end: Position };
}

/** Takes a text document and a position. Answers a `MessageList`, or null where a hover lists none. */
export const MESSAGES_REQUEST = 'fmtlens/messages';

export interface MessageList {
  /** The call, variable or function, as written. */
  readonly subject: string;
  /** Best first. */
  readonly messages: readonly {
    readonly parts: readonly ({ readonly text: string } | { readonly unknown: string })[];
    /** The parts on one line. */
    readonly label: string;
    /** Such as `config.go:31` or `os.ReadFile`. */
    readonly origin: string;
    readonly location: Location;
  }[];
  readonly complete: boolean;
}

/** Takes `CauseParams`. Answers a `CauseList`, or null where a hover shows no call or error, and for a row that is gone. */
export const CAUSES_REQUEST = 'fmtlens/causes';

export interface CauseParams {
  /** It must be open. */
  readonly textDocument: { readonly uri: string };
  readonly position: Position;
  /** A row's, to get its causes. Without it, those of the call or the name at the position. */
  readonly route?: readonly string[];
}

export interface Cause {
  /** Names the row for as long as the code stays the same. Empty for the start. */
  readonly route: readonly string[];
  /** Its own words. */
  readonly parts: MessageList['messages'][number]['parts'];
  /** The same on one line, with `…` for its causes. */
  readonly label: string;
  /** From the start down to this row, uncut. */
  readonly message: string;
  /** Such as `config.go:31` or `os.ReadFile`. */
  readonly origin: string;
  /** Where its words are written. */
  readonly location: Location;
  readonly hasCauses: boolean;
}

export interface CauseList {
  /** The call, variable or function, as written. */
  readonly subject: string;
  /** The row that was asked for. */
  readonly node: Cause;
  /** Most telling first, with no cap. */
  readonly causes: readonly Cause[];
  /** False when there may be others. */
  readonly complete: boolean;
}

/** Our extension's command behind a hover's last link. It takes a URI and a position. */
export const SHOW_MESSAGES_COMMAND = 'fmtlens.showMessages';

/** For `workspace/executeCommand`. It takes a message, and answers `Found[]`, best first. */
export const FIND_COMMAND = 'fmtlens.find';

export interface Found {
  readonly location: Location;
  /** What the place prints, written as a format. */
  readonly format: string;
  /** The part of the message that it accounts for. */
  readonly matched: string;
  readonly partial: boolean;
  /** False for a cause that only its text suggests. Show it as a guess. */
  readonly traced: boolean;
  readonly values: readonly { readonly operand: string; readonly text: string }[];
  /** Where the text of its error is made in turn, best first. */
  readonly causes: readonly Found[];
  /** The positions in `causes` of each value's best. With two `%w` there are two. */
  readonly next: readonly number[];
  /** The stack that came with the message, innermost first. Only the first match has it. */
  readonly frames?: readonly StackFrame[];
}

export interface StackFrame {
  readonly function: string;
  /** As the log has them. The line counts from 1. */
  readonly path: string;
  readonly line: number;
  /** Absent when no file here is that one. */
  readonly location?: Location;
}

/** Takes `LogParams`, reports progress and can be cancelled. Answers `FoundGroup[]`, most frequent first. */
export const FIND_IN_LOG_REQUEST = 'fmtlens/findInLog';

export interface LogParams {
  /** Any number of lines. */
  readonly text: string;
  readonly workDoneToken?: string | number;
}

/** The messages of a log that have the same chain. */
export interface FoundGroup {
  /** The first of them, without its stack. */
  readonly message: string;
  /** Where that one is in the text, from 0. */
  readonly line: number;
  readonly count: number;
  /** For that one, best first. Empty for messages that were not found, which are grouped by their words. */
  readonly matches: readonly Found[];
}
