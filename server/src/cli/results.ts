/** What checking yields, as plain data that can cross between threads. */
import type { RuleId, Severity } from '../../../shared/settings';
import type { FileReport, Notice, RelatedSpan } from '../features';
import { displayPath } from './display-path';
import { positionsIn, type Position } from './positions';

export interface Remark {
  readonly path: string;
  readonly start: Position;
  readonly end: Position;
  readonly message: string;
}

export interface PlacedFinding extends Remark {
  readonly rule: RuleId;
  readonly severity: Severity;
  readonly related: readonly Remark[];
  /** The code around its start, less the spaces. It tells findings apart wherever they move. */
  readonly context: string;
}

/** Something for standard error. */
export interface Message {
  /** Of the messages with one key, only the first is shown. */
  readonly key: string;
  readonly text: string;
  /** True when work that was asked for was not done, so that the exit must not be clean. */
  readonly isFailure: boolean;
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
}

export interface FileResult {
  readonly path: string;
  readonly findings: readonly PlacedFinding[];
  readonly messages: readonly Message[];
  readonly rewrite?: Rewrite | undefined;
}

export interface PackageResult {
  readonly fileCount: number;
  readonly excludedCount: number;
  readonly findings: readonly PlacedFinding[];
  readonly messages: readonly Message[];
  readonly rewrites: readonly Rewrite[];
}

export function packageResultOf(
  selection: Selection,
  results: readonly FileResult[],
): PackageResult {
  const byPath = new Map(results.map((result) => [result.path, result]));
  const files = selection.paths.flatMap((path) => byPath.get(path) ?? []);
  return {
    fileCount: files.length,
    excludedCount: selection.excludedCount,
    findings: files.flatMap(({ findings }) => findings),
    messages: [...selection.messages, ...files.flatMap(({ messages }) => messages)],
    rewrites: files.flatMap(({ rewrite }) => rewrite ?? []),
  };
}

const FAILURES: readonly Notice['kind'][] = ['unreadable', 'limit', 'configuration'];

export const failure = (text: string): Message => ({ key: text, text, isFailure: true });

export const placeOf = (path: string, { line, column }: Position): string =>
  `${displayPath(path)}:${line}:${column}`;

/** Either way from a finding. A generated line can be megabytes long. */
const MAX_CONTEXT = 100;

function contextAt(text: string, offset: number): string {
  const before = text.slice(Math.max(0, offset - MAX_CONTEXT), offset);
  const after = text
    .slice(offset, offset + MAX_CONTEXT)
    .split('\n', 1)
    .join('');
  return (before.slice(before.lastIndexOf('\n') + 1) + after).replace(/\s/g, '');
}

export function findingsOf(path: string, { text = '', findings }: FileReport): PlacedFinding[] {
  const spans = findings.flatMap((finding) => [
    finding,
    ...finding.related.filter(({ file }) => !file),
  ]);
  const offsets = spans.flatMap(({ start, end }) => [start, end]);
  const at = positionsIn(text, offsets);
  const remark = ({ start, end, message, file }: RelatedSpan): Remark => {
    const place = file ? positionsIn(file.text, [start, end]) : at;
    return { path: file?.path ?? path, start: place(start), end: place(end), message };
  };
  return findings.map((finding) => {
    const { rule, severity, related } = finding;
    return {
      ...remark(finding),
      rule,
      severity,
      related: related.map(remark),
      context: contextAt(text, finding.start),
    };
  });
}

export function messagesOf(path: string, { text = '', notices }: FileReport): Message[] {
  const offsets = notices.flatMap(({ span }) => span?.start ?? []);
  const at = positionsIn(text, offsets);
  return notices.map(({ kind, key, message, span }) => {
    const isGeneral = kind === 'no-go' || kind === 'configuration';
    const place = span ? placeOf(path, at(span.start)) : isGeneral ? 'fmtlens' : displayPath(path);
    const missing = kind === 'missing-package' && { missingPackage: key.replace(/^import /, '') };
    return { key, text: `${place}: ${message}`, isFailure: FAILURES.includes(kind), ...missing };
  });
}
