/**
 * `io.Writer` lends its slice for the length of the call: `Write` must neither keep nor change it.
 *
 *     func (s *sink) Write(p []byte) (int, error) {        func (s *sink) Write(p []byte) (int, error) {
 *         s.lines <- p                                →        s.lines <- bytes.Clone(p)
 */
import {
  walk,
  withParens,
  type Binding,
  type Block,
  type Expr,
  type FuncDecl,
  type Node,
} from '../../syntax';
import { analyzeFlow, type Step } from '../../analysis';
import { BYTE_SLICE, identical, WRITE_SIGNATURE, type FileTypes } from '../../types';
import { cloneFix, cloneOnEntryFix } from './support/clone';
import { waits } from './support/lending';
import { LoanAnalysis, type Escape, type Loans } from './support/loans';
import { partsOf } from './support/parts';
import { appendedSlice, CONTENTS, slicesChangedBy } from './support/slice-calls';
import { quoted, relatedAt } from './support/wording';
import type { Report, Rule, RuleContext } from '../rule';

const KEEPS: Readonly<Record<Escape['how'], string>> = {
  stored: 'stores',
  sent: 'sends',
  started: 'gives a goroutine',
};

/**
 * Where the last wait starts that the graph can bypass but the program may not, because it is in a
 * loop or depends on a flag: `for range workers { <-done }`.
 */
function lastDoubtfulWait(file: FileTypes, body: Block): number {
  let last = -1;
  walk(body, (node) => {
    for (let outer = waits(file, node) ? node.parent : undefined; outer; outer = outer.parent) {
      const onFlag = outer.kind === 'If' && outer.condition.kind !== 'Selector';
      if (!onFlag && outer.kind !== 'For' && outer.kind !== 'Range') continue;
      last = Math.max(last, outer.start);
      break;
    }
    return true;
  });
  return last;
}

class WriteCheck {
  private readonly file: FileTypes;
  private readonly analysis: LoanAnalysis;
  private readonly reported = new Set<Node>();
  private readonly escapes = new Set<Expr>();
  private lastWait: number | undefined;

  constructor(
    private readonly context: RuleContext,
    private readonly method: FuncDecl,
    private readonly body: Block,
    private readonly parameter: Binding,
  ) {
    this.file = context.file;
    this.analysis = new LoanAnalysis(context.file, parameter);
  }

  run(): void {
    analyzeFlow(this.file, this.method, this.analysis, (step, loans) => {
      if (step.kind === 'exit' && step.owner === this.method) {
        for (const { escape } of loans.values()) if (escape) this.reportEscape(escape, step.node);
      } else {
        this.checkChanges(step, loans);
      }
    });
  }

  private report(at: Node, report: Omit<Report, 'start' | 'end'>): void {
    if (this.reported.has(at)) return;
    this.reported.add(at);
    const lent = relatedAt(
      this.parameter.ident,
      'The caller lends this slice only until Write returns',
    );
    const related = [lent, ...(report.related ?? [])];
    this.context.report({ ...report, start: at.start, end: at.end, related });
  }

  private subject(expr: Expr): string {
    const [text, name] = [quoted(this.file, expr), this.parameter.name];
    if (expr.kind === 'FuncLit') return name;
    return text === name ? name : `${text}, which shares the bytes of ${name}`;
  }

  private reportEscape({ how, value, carried: { part, path } }: Escape, exit: Node): void {
    if (this.escapes.has(value)) return;
    this.escapes.add(value);
    this.lastWait ??= lastDoubtfulWait(this.file, this.body);
    if (this.lastWait > value.start) return;
    const inClosure = part.into.includes(CONTENTS);
    const isAddressed = withParens(part.source).parent?.kind === 'Unary';
    const held =
      inClosure || isAddressed || path !== part.into ? undefined : widestSlice(part.source);
    const at = value.kind === 'FuncLit' ? { ...value, end: value.type.end } : value;
    this.report(at, {
      message: `Write ${KEEPS[how]} ${this.subject(held ?? part.source)}, but callers such as fmt.Fprintf reuse that slice once it returns, so the kept bytes get overwritten`,
      related:
        exit.kind === 'Return'
          ? [relatedAt(exit, 'Write returns here, and the caller may reuse it')]
          : [],
      fixes: () => this.fixes(held),
    });
  }

  /** Only a plain `[]byte` is wrapped, as the copy must have the type of what it replaces. */
  private fixes(slice: Expr | undefined) {
    return slice && identical(this.file.typeOf(slice), BYTE_SLICE) === 'yes'
      ? cloneFix(this.file, slice)
      : cloneOnEntryFix(this.file, this.parameter.ident, this.body);
  }

  private loanIn(loans: Loans, slice: Expr) {
    const carried = this.analysis.carried(loans, partsOf(this.file, slice));
    return carried.find(({ path, value }) => path === '' && value.certain && !value.grown)?.value;
  }

  private checkChanges(step: Step, loans: Loans): void {
    const { file } = this;
    for (const slice of slicesChangedBy(file, step)) {
      if (!this.loanIn(loans, slice)) continue;
      this.report(step.kind === 'assign' ? (withParens(slice).parent ?? slice) : step.node, {
        message: `Write changes ${this.subject(slice)}, but the slice is the caller's, so the caller and any other writer that it feeds see the changed bytes`,
        fixes: () => this.fixes(undefined),
      });
    }
    const grown = step.node.kind === 'Call' ? appendedSlice(file, step.node) : undefined;
    if (!grown || this.loanIn(loans, grown)?.clipped !== false) return;
    this.report(step.node, {
      message: `Write appends to ${this.subject(grown)}, but its spare capacity is the caller's, so this can overwrite the bytes that follow it`,
      fixes: () => this.fixes(grown),
    });
  }
}

/** `p[:n]` for the `p` in it: no more is copied than is kept. */
function widestSlice(source: Expr): Expr {
  let outer = source;
  while (outer.parent?.kind === 'SliceExpr' && outer.parent.operand === outer) outer = outer.parent;
  return outer;
}

export const writeRetains: Rule = {
  id: 'write-retains',
  summary: 'A Write method that keeps or changes its slice',
  level: 'warning',
  checkDeclaration(context) {
    const { declaration, file } = context;
    if (declaration.receiverType === undefined || declaration.names[0] !== 'Write') return;
    const [method, body] = [declaration.node(), declaration.body()];
    if (method.kind !== 'FuncDecl' || !body) return;
    const parameter = method.type.params[0]?.names[0];
    if (!parameter?.binding) return;
    if (identical(file.typeDenotedBy(method.type), WRITE_SIGNATURE) !== 'yes') return;
    new WriteCheck(context, method, body, parameter.binding).run();
  },
};
