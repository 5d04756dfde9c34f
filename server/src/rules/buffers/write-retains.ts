/**
 * An `io.Writer` has its slice only for the length of the call: `Write` must neither keep nor change it.
 *
 *     func (s *sink) Write(p []byte) (int, error) {        func (s *sink) Write(p []byte) (int, error) {
 *         s.lines <- p                                →        s.lines <- bytes.Clone(p)
 */
import type { Binding, Expr } from '../../syntax';
import { sliceMisusesIn, writeParameterOf, type Keeping, type SliceMisuse } from '../../analysis';
import type { FileTypes } from '../../types';
import { cloneFix, cloneOnEntryFix, isPlainByteSlice } from './support/clone';
import { quoted, relatedAt } from './support/wording';
import type { Report, Rule, RuleContext } from '../rule';

const KEEPS: Partial<Record<Keeping['how'], string>> = {
  sent: 'sends',
  started: 'gives a goroutine',
};

/** `p[:n]` for the `p` in it: no more is copied than is kept. */
function widestSlice(source: Expr): Expr {
  let outer = source;
  while (outer.parent?.kind === 'SliceExpr' && outer.parent.operand === outer) outer = outer.parent;
  return outer;
}

function subjectOf(file: FileTypes, expr: Expr, { name }: Binding): string {
  const text = quoted(file, expr);
  return text === name ? name : `${text}, which shares the bytes of ${name}`;
}

function reportOf(
  { file, declaration }: RuleContext,
  parameter: Binding,
  misuse: SliceMisuse,
): Report {
  const related = [
    relatedAt(parameter.ident, 'The caller may reuse this slice once Write returns'),
  ];
  const copying = (slice?: Expr) => () => {
    if (slice && isPlainByteSlice(file, slice)) return cloneFix(file, slice);
    const body = declaration.body();
    return body ? cloneOnEntryFix(file, parameter.ident, body) : [];
  };
  if (misuse.kind !== 'escapes') {
    const { start, end } = misuse.at;
    const subject = subjectOf(file, misuse.slice, parameter);
    const message =
      misuse.kind === 'changes'
        ? `Write changes ${subject}, but the slice is the caller's, so the caller and any other writer that it feeds see the changed bytes`
        : `Write appends to ${subject}, but its spare capacity is the caller's, so this can overwrite the bytes that follow it`;
    const fixes = copying(misuse.kind === 'appends' ? misuse.slice : undefined);
    return { start, end, message, related, fixes };
  }
  const { kept, exit } = misuse;
  const slice = kept.isSlice ? widestSlice(kept.site) : undefined;
  if (exit.kind === 'Return') related.push(relatedAt(exit, 'Write returns here'));
  return {
    start: kept.value.start,
    end: kept.value.kind === 'FuncLit' ? kept.value.type.end : kept.value.end,
    message: `Write ${KEEPS[kept.how] ?? 'stores'} ${subjectOf(file, slice ?? kept.site, parameter)}, but callers such as fmt.Fprintf reuse that slice once it returns, so the kept bytes get overwritten`,
    related,
    fixes: copying(slice),
  };
}

export const writeRetains: Rule = {
  id: 'write-retains',
  summary: 'A Write method that keeps or changes its slice',
  level: 'warning',
  checkDeclaration(context) {
    const { declaration, file } = context;
    const parameter = writeParameterOf(file, declaration);
    if (!parameter) return;
    for (const misuse of sliceMisusesIn(file, declaration, parameter)) {
      context.report(reportOf(context, parameter, misuse));
    }
  },
};
