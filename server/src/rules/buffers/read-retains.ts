/**
 * An `io.Reader` has its slice only for the length of the call: `Read` must not keep it.
 *
 *     func (t *tap) Read(p []byte) (int, error) {        func (t *tap) Read(p []byte) (int, error) {
 *         n, err := t.src.Read(p)                   →        n, err := t.src.Read(p)
 *         t.seen <- p[:n]                                    t.seen <- bytes.Clone(p[:n])
 */
import { escapesOf, readParameterOf } from '../../analysis';
import { cloneFix, isPlainByteSlice, widestSlice } from './support/clone';
import { escapeReport } from './support/escape-report';
import type { Rule } from '../rule';

export const readRetains: Rule = {
  id: 'read-retains',
  summary: 'A Read method that keeps its slice',
  level: 'warning',
  methodName: 'Read',
  checkMethod(context) {
    const { declaration, file } = context;
    const parameter = readParameterOf(file, declaration);
    if (!parameter) return;
    for (const escape of escapesOf(file, declaration)) {
      const slice = widestSlice(escape.retention.site);
      // All of the slice is kept in order to fill it, and what is read into a copy would be lost.
      const isWhatWasRead =
        escape.retention.isSlice && slice.kind === 'SliceExpr' && slice.high?.kind === 'Ident';
      context.report({
        ...escapeReport(file, parameter, escape, {
          method: 'Read',
          consequence:
            'but the caller reuses that slice once it returns, so each can overwrite the bytes of the other',
        }),
        start: slice.start,
        end: slice.end,
        fixes: () => (isWhatWasRead && isPlainByteSlice(file, slice) ? cloneFix(file, slice) : []),
      });
    }
  },
};
