/** `//fmtlens:ignore` and `//nolint` comments. */
import { RULE_IDS, type RuleId } from '../../../shared/settings';
import type { Span } from '../../../shared/span';
import { commentsIn, declarationAt, type SourceFile } from '../syntax';

const IGNORE = /(?:^|\s)\/\/ ?fmtlens:ignore(?:\s+([^\s,]+(?:,\s*[^\s,]+)*)|\s*$)/;
const NOLINT = /(?:^|\s)\/\/ ?nolint(?::\s*([\w-]+(?:,\s*[\w-]+)*)|\s*(?:$|\/\/))/;
const OUR_LINTER_NAMES = new Set(['all', 'govet', 'fmtlens']);

type Coverage = readonly string[] | 'all';

/** An ignore comment that names no rule, or one that does not exist. */
export interface BadSuppression extends Span {
  readonly id: string | undefined;
}

const isRuleId = (id: string): id is RuleId => (RULE_IDS as readonly string[]).includes(id);
const listed = (list: string | undefined): string[] => list?.split(/,\s*/) ?? [];

export class Suppressions {
  readonly bad: BadSuppression[] = [];
  /** By the offset at which the covered line starts. */
  private readonly lines = new Map<number, Coverage[]>();
  private readonly declarations: Span[] = [];

  constructor(private readonly file: SourceFile) {
    const { text } = file;
    if (!text.includes('fmtlens:ignore') && !text.includes('nolint')) return;
    for (const comment of commentsIn(file, { start: 0, end: text.length })) {
      const ignore = IGNORE.exec(comment.text);
      if (ignore) this.addIgnore(comment, listed(ignore[1]));
      const nolint = NOLINT.exec(comment.text);
      const linters = listed(nolint?.[1]);
      if (nolint && (linters.length === 0 || linters.some((name) => OUR_LINTER_NAMES.has(name)))) {
        this.addNolint(comment);
      }
    }
  }

  /** `anchor` is where the finding's call starts. */
  covers({ rule, start, anchor }: { rule: RuleId; start: number; anchor: number }): boolean {
    const onLine = (offset: number) =>
      this.lines.get(this.lineStart(offset))?.some((ids) => ids === 'all' || ids.includes(rule));
    if (this.lines.size === 0) return false;
    if (onLine(start) === true || onLine(anchor) === true) return true;
    return this.declarations.some((span) => span.start <= start && start < span.end);
  }

  private addIgnore(comment: Span, ids: readonly string[]): void {
    const { start, end } = comment;
    if (ids.length === 0) this.bad.push({ start, end, id: undefined });
    for (const id of ids) if (!isRuleId(id)) this.bad.push({ start, end, id });
    this.cover(comment, ids);
  }

  /** As in golangci-lint, one that stands above a declaration covers all of it. */
  private addNolint(comment: Span): void {
    const line = this.cover(comment, 'all');
    const declaration = line > comment.start ? declarationAt(this.file, line) : undefined;
    if (declaration?.start === line) this.declarations.push(declaration);
  }

  /** A comment after code covers its own line; one that stands alone, the next line of code. */
  private cover(comment: Span, coverage: Coverage): number {
    const { text } = this.file;
    let line = this.lineStart(comment.start);
    if (text.slice(line, comment.start).trim() === '') {
      const commentLines = /(?:[ \t]*\/\/[^\n]*\n)*/y;
      commentLines.lastIndex = line;
      line += commentLines.exec(text)?.[0].length ?? 0;
    }
    this.lines.set(line, [...(this.lines.get(line) ?? []), coverage]);
    return line;
  }

  private lineStart(offset: number): number {
    return offset === 0 ? 0 : this.file.text.lastIndexOf('\n', offset - 1) + 1;
  }
}
