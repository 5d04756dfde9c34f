import type { RuleId } from './rule-catalog';

export { RULE_IDS, type RuleId } from './rule-catalog';

/** Mildest first. */
export const SEVERITIES = ['hint', 'info', 'warning', 'error'] as const;
export type Severity = (typeof SEVERITIES)[number];
export type RuleLevel = Severity | 'off';

/** How a constant error is written. `auto` follows the module's Go version. */
export const ERROR_STYLES = ['auto', 'errors.New', 'fmt.Errorf'] as const;
export type ErrorStyle = (typeof ERROR_STYLES)[number];

/** What `.fmtlens.json`, the editor's settings and the command's flags can each choose. */
export interface CheckSettings {
  readonly rules?: Readonly<Partial<Record<RuleId, RuleLevel>>>;
  /** Extra print functions, named as for `go vet -printf.funcs`. */
  readonly funcs?: readonly string[];
  readonly buildTags?: readonly string[];
  readonly errorStyle?: ErrorStyle;
}

/** With what an editor's settings cannot choose. */
export interface RunSettings extends CheckSettings {
  /** Globs, from the folder of `.fmtlens.json`, for the files that get no findings and no fixes. */
  readonly exclude?: readonly string[];
  /** The file of known findings, from the same folder. */
  readonly baseline?: string | undefined;
  /** The command's `--strict`: all code is parsed, and `//nolint:govet` covers only what vet finds. */
  readonly strict?: boolean | undefined;
  /** No other rule runs. Only the command's `--only` sets it. */
  readonly only?: readonly RuleId[] | undefined;
}
