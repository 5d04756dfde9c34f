/** `//fmtlens:ignore`, `//nolint` and `//lint:ignore` comments. */
import { remember } from '../../../shared/memo';
import { RULE_IDS, type RuleId } from '../../../shared/settings';
import type { Span } from '../../../shared/span';
import type { Edit } from '../edits';
import { indentationAt, insert, lineStart, newlineOf } from '../edits/text';
import {
  commentsAbove,
  commentsIn,
  declarationAt,
  nodeAt,
  type Comment,
  type SourceFile,
} from '../syntax';
import { readLintIgnore, rulesOfNolint } from './other-linters';

const MARK = 'fmtlens:ignore';
const IGNORE = /(?<=^|\s)\/\/ ?fmtlens:ignore(?:\s+([^\s,]+(?:,\s*[^\s,]+)*)|\s*$)/;
const OF_OTHER_LINTERS = /nolint|lint:(?:file-)?ignore/i;

/** What gofmt keeps at the end of a doc comment, below an empty line of it. */
const DIRECTIVE = /^\/\/[a-z\d]+:[a-z\d]/;

interface IgnoreComment {
  /** From our mark on, which may stand behind another comment. */
  readonly span: Span;
  /** Where the line that it covers starts. */
  readonly line: number;
  readonly names: IgnoredName[];
}

/** One word in the list of an ignore comment. */
export interface IgnoredName extends Span {
  readonly id: string;
  readonly comment: IgnoreComment;
  /** Set once it has silenced a finding. */
  isUsed: boolean;
}

/** An ignore comment that names no rule, or one that does not exist. */
export interface BadSuppression extends Span {
  readonly id: string | undefined;
}

/** `anchor` is where the finding's call starts. */
interface Place {
  readonly rule: RuleId;
  readonly start: number;
  readonly anchor: number;
}

const isRuleId = (id: string): id is RuleId => (RULE_IDS as readonly string[]).includes(id);

export class Suppressions {
  readonly bad: BadSuppression[] = [];
  /** Of our own comments, in source order. */
  readonly names: IgnoredName[] = [];
  private readonly namesByLine = new Map<number, IgnoredName[]>();
  private cachedCoverage: Coverage | undefined;

  constructor(
    private readonly file: SourceFile,
    private readonly isStrict = false,
  ) {
    if (Suppressions.mayBeIn(file)) for (const comment of allComments(file)) this.read(comment);
  }

  /** Whether the file may have a comment of our own. */
  static mayBeIn(file: SourceFile): boolean {
    return file.text.includes(MARK);
  }

  /** Most files have no finding, and never get here. */
  covers(place: Place): boolean {
    const { rule, start, anchor } = place;
    const own = this.namesAt(place).filter(({ id }) => id === rule);
    for (const name of own) name.isUsed = true;
    if (own.length > 0) return true;
    const coverage = (this.cachedCoverage ??= new Coverage(this.file, this.isStrict));
    return coverage.has(rule, start) || coverage.has(rule, anchor);
  }

  /** The edit that silences a finding: one more name in the comment that is there, or a new comment above. */
  ignoring(place: Place): Edit | undefined {
    const { file } = this;
    const last = this.namesAt(place).at(-1);
    if (last) return insert(last.end, `,${place.rule}`);
    const line = lineStart(file.text, place.anchor);
    if (isWithinToken(file, line)) return undefined;
    const [indent, newline] = [indentationAt(file.text, line), newlineOf(file.text)];
    const doc = declarationAt(file, line)?.start === line && commentsAbove(file, line).at(-1);
    const gap = doc && doc.text.startsWith('//') && !DIRECTIVE.test(doc.text) ? `//${newline}` : '';
    return insert(line, `${gap}${indent}//${MARK} ${place.rule}${newline}`);
  }

  private namesAt({ start, anchor }: Place): IgnoredName[] {
    if (this.names.length === 0) return [];
    const lines = new Set([start, anchor].map((offset) => lineStart(this.file.text, offset)));
    return [...lines].flatMap((line) => this.namesByLine.get(line) ?? []);
  }

  private read({ start, end, text }: Comment): void {
    const match = IGNORE.exec(text);
    if (!match) return;
    const [whole, list = ''] = match;
    const span = { start: start + match.index, end: start + text.trimEnd().length };
    if (list === '') this.bad.push({ ...span, id: undefined });
    const line = lineCoveredBy(this.file, { start, end });
    // Within a block comment, no more than the mark and its list are ours.
    if (text.startsWith('/*')) span.end = span.start + whole.length;
    const comment: IgnoreComment = { span, line, names: [] };
    for (const { 0: id, index } of list.matchAll(/[^\s,]+/g)) {
      const at = span.start + whole.length - list.length + index;
      const name = { id, start: at, end: at + id.length, comment, isUsed: false };
      if (!isRuleId(id)) this.bad.push(name);
      for (const names of [comment.names, this.names, remember(this.namesByLine, line, () => [])])
        names.push(name);
    }
  }
}

const allComments = (file: SourceFile) => commentsIn(file, { start: 0, end: file.text.length });

/** Whether a raw string or a block comment runs on over the start of a line. */
function isWithinToken(file: SourceFile, line: number): boolean {
  const node = nodeAt(file, line);
  if (node?.kind === 'BasicLit' && node.start < line) return true;
  const start = declarationAt(file, line)?.start ?? 0;
  return commentsIn(file, { start, end: line }).some(({ end }) => end > line);
}

/** A comment after code covers its own line; one that stands alone, the next line of code. */
function lineCoveredBy({ text }: SourceFile, comment: Span): number {
  const line = lineStart(text, comment.start);
  if (text.slice(line, comment.start).trim() !== '') return line;
  const commentLines = /(?:[ \t\uFEFF]*(?:\/\/[^\n]*|\/\*(?:[^*]|\*(?!\/))*\*\/[ \t\r]*)\n)*/y;
  commentLines.lastIndex = line;
  return line + (commentLines.exec(text)?.[0].length ?? 0);
}

/** The rules that other linters' comments silence on each line. */
class Coverage {
  /** By the offset at which the covered line starts. */
  private readonly lines = new Map<number, string[]>();
  private readonly spans: (Span & { readonly rules: readonly RuleId[] })[] = [];

  constructor(
    private readonly file: SourceFile,
    private readonly isStrict: boolean,
  ) {
    if (OF_OTHER_LINTERS.test(file.text))
      for (const comment of allComments(file)) this.add(comment);
  }

  has(rule: RuleId, offset: number): boolean {
    if (this.lines.size === 0) return false;
    if (this.lines.get(lineStart(this.file.text, offset))?.includes(rule)) return true;
    return this.spans.some(
      ({ start, end, rules }) => start <= offset && offset < end && rules.includes(rule),
    );
  }

  private add(comment: Comment): void {
    const nolint = rulesOfNolint(comment.text, this.isStrict);
    const lint = readLintIgnore(comment.text);
    const rules = [...nolint, ...lint.rules];
    if (rules.length === 0) return;
    const line = lineCoveredBy(this.file, comment);
    this.lines.set(line, [...(this.lines.get(line) ?? []), ...rules]);
    if (lint.isForFile) this.spans.push({ start: 0, end: Infinity, rules: lint.rules });
    const end = nolint.length > 0 && line > comment.start ? this.endOfCodeAt(line) : undefined;
    if (end !== undefined) this.spans.push({ start: line, end, rules: nolint });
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
}
