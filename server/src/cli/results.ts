/** What checking yields, as plain data that can cross between threads. */
import type { Site } from '../../../shared/baseline';
import type { RuleId, Severity } from '../../../shared/settings';
import type { CodeAction, FileReport, Notice, PackageMatch, RelatedSpan } from '../features';
import { displayPath } from './display-path';
import { positionsIn, type Position } from './positions';

export interface Remark {
  readonly path: string;
  readonly start: Position;
  readonly end: Position;
  readonly message: string;
}

export interface PlacedFix {
  readonly title: string;
  readonly safe: boolean;
  readonly edits: readonly {
    readonly start: Position;
    readonly end: Position;
    readonly text: string;
  }[];
}

export interface PlacedFinding extends Remark {
  readonly rule: RuleId;
  readonly severity: Severity;
  readonly related: readonly Remark[];
  readonly site: Site;
  /** Empty unless the job asks for them. */
  readonly fixes: readonly PlacedFix[];
}

/** Something for standard error. */
export interface Message {
  /** Of the messages with one key, only the first is shown. */
  readonly key: string;
  readonly text: string;
  /** True when work that was asked for was not done, so that the exit must not be clean. */
  readonly isFailure: boolean;
  /** True when code was checked only in part, or with less knowledge than usual. `--strict` fails on it. */
  readonly isGap?: boolean;
  /** The import path, if it says that a package was not found. */
  readonly missingPackage?: string;
}

export interface Rewrite {
  readonly path: string;
  readonly original: string;
  readonly fixed: string;
  readonly fixCount: number;
}

/** The files of a match that are to be checked. */
export interface Selection {
  readonly paths: readonly string[];
  readonly excludedCount: number;
  readonly messages: readonly Message[];
  /** The file that their `baseline` key names. */
  readonly baseline?: string | undefined;
}

export interface FileResult {
  readonly path: string;
  readonly findings: readonly PlacedFinding[];
  readonly messages: readonly Message[];
  readonly rewrite?: Rewrite | undefined;
}

export interface PackageResult extends Omit<Selection, 'paths'> {
  readonly match: PackageMatch;
  /** In the order of their paths. */
  readonly files: readonly FileResult[];
}

export function packageResultOf(
  match: PackageMatch,
  { paths, ...selection }: Selection,
  results: readonly FileResult[],
): PackageResult {
  const byPath = new Map(results.map((result) => [result.path, result]));
  return { ...selection, match, files: paths.flatMap((path) => byPath.get(path) ?? []) };
}

export const findingsIn = ({ files }: PackageResult): PlacedFinding[] =>
  files.flatMap(({ findings }) => findings);

const FAILURES: readonly Notice['kind'][] = ['unreadable', 'limit', 'configuration'];
const GAPS: readonly Notice['kind'][] = ['syntax', 'missing-package', 'no-go'];

export const failure = (text: string): Message => ({ key: text, text, isFailure: true });

export const note = (text: string): Message => ({ key: text, text, isFailure: false });

export const placeOf = (path: string, { line, column }: Position): string =>
  `${displayPath(path)}:${line}:${column}`;

/** `actions` has the fixes of each finding in turn. */
export function findingsOf(
  path: string,
  { text = '', findings }: FileReport,
  actions: readonly (readonly CodeAction[])[],
): PlacedFinding[] {
  const spans = [
    ...findings,
    ...findings.flatMap(({ related }) => related.filter(({ file }) => !file)),
    ...actions.flat().flatMap(({ edits }) => edits),
  ];
  const offsets = spans.flatMap(({ start, end }) => [start, end]);
  const at = positionsIn(text, offsets);
  const remark = ({ start, end, message, file }: RelatedSpan): Remark => {
    const place = file ? positionsIn(file.text, [start, end]) : at;
    return { path: file?.path ?? path, start: place(start), end: place(end), message };
  };
  const fix = ({ title, safe, edits }: CodeAction): PlacedFix => ({
    title,
    safe,
    edits: edits.map((edit) => ({ start: at(edit.start), end: at(edit.end), text: edit.text })),
  });
  return findings.map((finding, index) => {
    const { rule, severity, related, site = { in: '', code: '' } } = finding;
    const fixes = actions[index]?.map(fix) ?? [];
    return { ...remark(finding), rule, severity, related: related.map(remark), site, fixes };
  });
}

export function messagesOf(path: string, { text = '', notices }: FileReport): Message[] {
  const offsets = notices.flatMap(({ span }) => span?.start ?? []);
  const at = positionsIn(text, offsets);
  return notices.map(({ kind, key, message, span }) => {
    const isGeneral = kind === 'no-go' || kind === 'configuration';
    const place = span ? placeOf(path, at(span.start)) : isGeneral ? 'fmtlens' : displayPath(path);
    const missing = kind === 'missing-package' && { missingPackage: key.replace(/^import /, '') };
    const [isFailure, isGap] = [FAILURES.includes(kind), GAPS.includes(kind)];
    return { key, text: `${place}: ${message}`, isFailure, isGap, ...missing };
  });
}
