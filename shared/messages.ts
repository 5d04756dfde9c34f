/** What client and server say to each other beyond the standard protocol. */
import type { CheckSettings } from './settings';

/** The `fmtlens` section of an editor's settings. It holds only what the user has chosen. */
export interface EditorSettings extends CheckSettings {
  readonly inlayHints?: boolean;
  /** The Go installation to read, in place of the one on the PATH. */
  readonly goroot?: string;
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
}

/**
 * Takes an optional `workDoneToken` and can be cancelled. Findings are published as diagnostics;
 * the answer is a `WorkspaceSummary`.
 */
export const CHECK_WORKSPACE_REQUEST = 'fmtlens/checkWorkspace';

export interface WorkspaceSummary {
  readonly files: number;
  /** Without hints, which editors do not list as problems. */
  readonly findings: number;
  /** How many causes kept some code from being checked. Each is in the log. */
  readonly notices: number;
}

export const FIX_ALL_KIND = 'source.fixAll.fmtlens';
