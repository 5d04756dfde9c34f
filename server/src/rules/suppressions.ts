/** `//fmtlens:ignore`, `//nolint` and `//lint:ignore` comments. */
import { RULE_IDS, type RuleId } from '../../../shared/settings';
import type { Span } from '../../../shared/span';
import { commentsIn, declarationAt, nodeAt, type Comment, type SourceFile } from '../syntax';
import { readLintIgnore, rulesOfNolint } from './other-linters';

const IGNORE = /(?:^|\s)\/\/ ?fmtlens:ignore(?:\s+([^\s,]+(?:,\s*[^\s,]+)*)|\s*$)/;
const MAY_SUPPRESS = /fmtlens:ignore|nolint|lint:(?:file-)?ignore/i;

/** An ignore comment that names no rule, or one that does not exist. */
export interface BadSuppression extends Span {
  readonly id: string | undefined;
}

const isRuleId = (id: string): id is RuleId => (RULE_IDS as readonly string[]).includes(id);

export class Suppressions {
  readonly bad: BadSuppression[] = [];
  private cachedCoverage: Coverage | undefined;

  constructor(private readonly file: SourceFile) {
    if (!file.text.includes('fmtlens:ignore')) return;
    for (const { start, end, text } of allComments(file)) {
      const ids = ignoredBy(text);
      if (ids?.length === 0) this.bad.push({ start, end, id: undefined });
      for (const id of ids ?? []) if (!isRuleId(id)) this.bad.push({ start, end, id });
    }
  }

  /** `anchor` is where the finding's call starts. Most files have no finding, and never get here. */
  covers({ rule, start, anchor }: { rule: RuleId; start: number; anchor: number }): boolean {
    const coverage = (this.cachedCoverage ??= new Coverage(this.file));
    return coverage.has(rule, start) || coverage.has(rule, anchor);
  }
}

const allComments = (file: SourceFile) => commentsIn(file, { start: 0, end: file.text.length });

function ignoredBy(comment: string): string[] | undefined {
  const match = IGNORE.exec(comment);
  return match ? (match[1]?.split(/,\s*/) ?? []) : undefined;
}

/** The rules that are silenced on each line. */
class Coverage {
  /** By the offset at which the covered line starts. */
  private readonly lines = new Map<number, string[]>();
  private readonly spans: (Span & { readonly rules: readonly RuleId[] })[] = [];

  constructor(private readonly file: SourceFile) {
    if (MAY_SUPPRESS.test(file.text)) for (const comment of allComments(file)) this.add(comment);
  }

  has(rule: RuleId, offset: number): boolean {
    if (this.lines.size === 0) return false;
    if (this.lines.get(this.lineStart(offset))?.includes(rule)) return true;
    return this.spans.some(
      ({ start, end, rules }) => start <= offset && offset < end && rules.includes(rule),
    );
  }

  private add(comment: Comment): void {
    const nolint = rulesOfNolint(comment.text);
    const lint = readLintIgnore(comment.text);
    const rules = [...(ignoredBy(comment.text) ?? []), ...nolint, ...lint.rules];
    if (rules.length === 0) return;
    const line = this.lineCoveredBy(comment);
    this.lines.set(line, [...(this.lines.get(line) ?? []), ...rules]);
    if (lint.isForFile) this.spans.push({ start: 0, end: Infinity, rules: lint.rules });
    const end = nolint.length > 0 && line > comment.start ? this.endOfCodeAt(line) : undefined;
    if (end !== undefined) this.spans.push({ start: line, end, rules: nolint });
  }

  /** A comment after code covers its own line; one that stands alone, the next line of code. */
  private lineCoveredBy(comment: Span): number {
    const { text } = this.file;
    const line = this.lineStart(comment.start);
    if (text.slice(line, comment.start).trim() !== '') return line;
    const commentLines = /(?:[ \t\uFEFF]*(?:\/\/[^\n]*|\/\*(?:[^*]|\*(?!\/))*\*\/[ \t\r]*)\n)*/y;
    commentLines.lastIndex = line;
    return line + (commentLines.exec(text)?.[0].length ?? 0);
  }

  /** As in golangci-lint, `//nolint` covers the largest piece of code that starts right below it. */
  private endOfCodeAt(line: number): number | undefined {
    const { file } = this;
    const indent = /[ \t]*/y;
    indent.lastIndex = line;
    const start = line + (indent.exec(file.text)?.[0].length ?? 0);
    if (start === file.packageClause?.start) return Infinity;
    const declaration = declarationAt(file, start);
    if (declaration?.start === start) return declaration.end;
    let node = nodeAt(file, start);
    while (node?.parent?.start === start) node = node.parent;
    return node?.start === start ? node.end : undefined;
  }

  private lineStart(offset: number): number {
    return offset === 0 ? 0 : this.file.text.lastIndexOf('\n', offset - 1) + 1;
  }
}
