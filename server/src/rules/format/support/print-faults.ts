/** Finds every fault of a formatted print call, and one fault only for one cause. */
import { DirectiveScan } from './directive-faults';
import { isNonEmpty, type Fault, type Subject, type Use } from './fault';
import { operandFault } from './operand-faults';

type CountFault = Fault<'missing' | 'extra'>;

function countFault(subject: Subject, scan: DirectiveScan): CountFault | undefined {
  const count = subject.operands.length;
  const { reordered } = subject.parsed;
  if (!subject.countKnown || (!reordered && scan.uses.length === count)) return undefined;
  const uses = reordered
    ? scan.certainUses.filter(({ operand }) => operand >= count)
    : scan.uses.slice(count);
  if (isNonEmpty(uses)) return { kind: 'missing', uses, gap: count };
  const from = scan.uses.length + scan.doubtfulOperands;
  return reordered || count <= from ? undefined : { kind: 'extra', from, gap: from };
}

/** Whether all would fit, had the missing operands been left out, or the extra put in, at `gap`. */
function isExplainedByGap(subject: Subject, uses: readonly Use[], gap: number): boolean {
  const surplus = subject.operands.length - uses.length;
  return uses
    .slice(gap + Math.max(0, -surplus))
    .every((use) => !operandFault(subject, use, use.operand + surplus));
}

export function printFaults(subject: Subject): readonly Fault[] {
  const { parsed, spread } = subject;
  if (spread && parsed.directives.length === 0) return [{ kind: 'unused-spread' }];
  const scan = new DirectiveScan(subject);
  const misfits: Fault[] = [];
  let firstMisfit: number | undefined;
  for (const use of scan.certainUses) {
    const fault = operandFault(subject, use, use.operand);
    if (!fault) continue;
    misfits.push(fault);
    firstMisfit ??= use.operand;
  }
  const count = countFault(subject, scan);
  if (!count) return misfits.length === 0 ? scan.faults : [...scan.faults, ...misfits];

  // One operand left out of the middle shifts all that follow. The first misfit shows where.
  const inOrder = !parsed.reordered && scan.doubtfulOperands === 0;
  const [first] = misfits;
  if (first && firstMisfit !== undefined && inOrder) {
    if (isExplainedByGap(subject, scan.uses, firstMisfit)) {
      const shown = first.kind === 'misfit' ? { ...first, slipped: true } : first;
      return [...scan.faults, shown, { ...count, gap: firstMisfit }];
    }
  }
  return [...scan.faults, ...misfits, count];
}
