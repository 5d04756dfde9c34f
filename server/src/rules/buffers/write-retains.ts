/**
 * An `io.Writer` has its slice only for the length of the call: `Write` must neither keep nor change it.
 *
 *     func (s *sink) Write(p []byte) (int, error) {        func (s *sink) Write(p []byte) (int, error) {
 *         s.lines <- p                                →        s.lines <- bytes.Clone(p)
 */
import type { Binding, Expr } from '../../syntax';
import { sliceMisusesIn, writeParameterOf, type SliceMisuse } from '../../analysis';
import { cloneFix, cloneOnEntryFix, isPlainByteSlice, widestSlice } from './support/clone';
import { escapeReport, relatedToLoan, subjectOf } from './support/escape-report';
import type { Report, Rule, RuleContext } from '../rule';

function reportOf(
  { file, declaration }: RuleContext,
  parameter: Binding,
  misuse: SliceMisuse,
): Report {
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
    return { start, end, message, related: [relatedToLoan(parameter, 'Write')], fixes };
  }
  const { retention } = misuse;
  const consequence =
    'but callers such as fmt.Fprintf reuse that slice once it returns, so the kept bytes get overwritten';
  return {
    ...escapeReport(file, parameter, misuse, { method: 'Write', consequence }),
    fixes: copying(retention.isSlice ? widestSlice(retention.site) : undefined),
  };
}

export const writeRetains: Rule = {
  id: 'write-retains',
  summary: 'A Write method that keeps or changes its slice',
  level: 'warning',
  methodName: 'Write',
  checkMethod(context) {
    const { declaration, file } = context;
    const parameter = writeParameterOf(file, declaration);
    if (!parameter) return;
    for (const misuse of sliceMisusesIn(file, declaration)) {
      context.report(reportOf(context, parameter, misuse));
    }
  },
};
