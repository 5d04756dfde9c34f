/** The finding for a `Write` or a `Read` that keeps its slice. */
import type { Escape, Retention } from '../../../analysis';
import type { Binding, Expr } from '../../../syntax';
import type { FileTypes } from '../../../types';
import type { Report } from '../../rule';
import { widestSlice } from './clone';
import { quoted, relatedAt, relatedIn } from './wording';

const KEEPS: Partial<Record<Retention['how'], string>> = {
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
  { retention, exit }: Escape,
  { method, consequence }: { method: string; consequence: string },
): Report {
  const subject = subjectOf(
    file,
    retention.isSlice ? widestSlice(retention.site) : retention.site,
    parameter,
  );
  const through = retention.inside ? ` through ${retention.inside.within.name}` : '';
  return {
    start: retention.value.start,
    end: retention.value.kind === 'FuncLit' ? retention.value.type.end : retention.value.end,
    message: `${method} ${KEEPS[retention.how] ?? 'stores'} ${subject}${through}, ${consequence}`,
    related: [
      relatedToLoan(parameter, method),
      ...relatedIn(retention.inside, (name) => `${name} keeps it here`),
      ...(exit.kind === 'Return' ? [relatedAt(exit, `${method} returns here`)] : []),
    ],
  };
}
