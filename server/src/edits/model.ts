import type { Span } from '../../../shared/span';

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
