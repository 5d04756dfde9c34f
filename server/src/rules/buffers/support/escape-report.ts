/** The finding for a `Write` or a `Read` that keeps its slice. */
import type { Binding, Expr } from '../../../syntax';
import type { Escape, Keeping } from '../../../analysis';
import type { FileTypes } from '../../../types';
import type { Report } from '../../rule';
import { widestSlice } from './clone';
import { quoted, relatedAt, relatedIn } from './wording';

const KEEPS: Partial<Record<Keeping['how'], string>> = {
  sent: 'sends',
  started: 'gives a goroutine',
};

export function subjectOf(file: FileTypes, expr: Expr, { name }: Binding): string {
  const text = quoted(file, expr);
  return text === name ? name : `${text}, which shares the bytes of ${name}`;
}

export const relatedToLoan = ({ ident }: Binding, method: string) =>
  relatedAt(ident, `The caller may reuse this slice once ${method} returns`);

export function escapeReport(
  file: FileTypes,
  parameter: Binding,
  { kept, exit }: Escape,
  { method, consequence }: { method: string; consequence: string },
): Report {
  const subject = subjectOf(file, kept.isSlice ? widestSlice(kept.site) : kept.site, parameter);
  const through = kept.inside ? ` through ${kept.inside.within.name}` : '';
  return {
    start: kept.value.start,
    end: kept.value.kind === 'FuncLit' ? kept.value.type.end : kept.value.end,
    message: `${method} ${KEEPS[kept.how] ?? 'stores'} ${subject}${through}, ${consequence}`,
    related: [
      relatedToLoan(parameter, method),
      ...relatedIn(kept.inside, (name) => `${name} keeps it here`),
      ...(exit.kind === 'Return' ? [relatedAt(exit, `${method} returns here`)] : []),
    ],
  };
}
