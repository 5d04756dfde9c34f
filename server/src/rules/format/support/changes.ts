/** Fixes of a format call. Each is tried on the call's description, and offered only if it mends. */
import { asByteString, encodeUtf8 } from '../../../../../shared/byte-string';
import { parseDirectives } from '../../../../../shared/directives';
import type { Span } from '../../../../../shared/span';
import { appendToString, replaceFormatBytes, type Edit, type Fix } from '../../../edits';
import { ruleOf, type Fault, type Subject } from './fault';
import { countOfRule, faultsOf, type FormatCall } from './format-call';

/** New text for some bytes of the format. */
export interface FormatChange extends Span {
  readonly text: string;
}

export interface Change {
  readonly title: string;
  /** In order. */
  readonly format?: readonly FormatChange[];
  /** The edits to the operands, and the operands that they leave. */
  readonly operands?: { readonly edits: readonly Edit[]; readonly after: Subject['operands'] };
  /** It makes something up, or throws something away, so it is never the preferred one. */
  readonly guesses?: boolean;
  /** It is what was meant, but panics on nil. Then no fix is preferred that ranks below it. */
  readonly mayPanic?: boolean;
}

export const changeFormat = (title: string, { start, end }: Span, text: string): Change => ({
  title,
  format: [{ start, end, text }],
});

/** One of several things that the author may have meant. */
export const asGuess = (change: Change | undefined): Change | undefined =>
  change && { ...change, guesses: true };

function subjectAfter({ subject }: FormatCall, change: Change): Subject {
  const bytes = asByteString(
    (change.format ?? []).reduceRight<string>(
      (now, { start, end, text }) => now.slice(0, start) + encodeUtf8(text) + now.slice(end),
      subject.bytes,
    ),
  );
  const operands = change.operands?.after ?? subject.operands;
  const parsed = parseDirectives(bytes, subject.countKnown ? operands.length : Infinity);
  return { ...subject, bytes, parsed, operands };
}

function formatEdit({ format, formatArg }: FormatCall, change: FormatChange): Edit | undefined {
  const appends = formatArg && change.start === format.text.bytes.length;
  return appends
    ? appendToString(formatArg, change.text)
    : replaceFormatBytes(format.text, change, change.text);
}

/** Undefined where the format is written elsewhere, and so may have other users. */
function editsOf(call: FormatCall, change: Change): Edit[] | undefined {
  const edits = (change.format ?? []).map((each) => formatEdit(call, each));
  if (!edits.every((edit) => edit !== undefined)) return undefined;
  return [...edits, ...(change.operands?.edits ?? [])];
}

/**
 * The changes that remove a fault and add none, as fixes. Those that leave the fewest faults come
 * first, and otherwise the order given decides.
 */
export function fixesFor(
  call: FormatCall,
  fault: Fault,
  changes: readonly (Change | undefined)[],
): Fix[] {
  const rule = ruleOf(fault, call.callee);
  const before = countOfRule(call.faults, call.subject, rule);
  const mending = changes.flatMap((change) => {
    const edits = change && editsOf(call, change);
    if (!change || !edits) return [];
    const left = faultsOf(subjectAfter(call, change));
    const mends =
      countOfRule(left, call.subject, rule) < before && left.length <= call.faults.length;
    return mends ? [{ change, edits, left: left.length }] : [];
  });
  const ranked = mending
    .filter(({ change }, i) => mending.findIndex((m) => m.change.title === change.title) === i)
    .sort((a, b) => a.left - b.left);
  const best = ranked.find(({ change }) => !change.guesses);
  return ranked.map((each) => ({
    title: each.change.title,
    edits: each.edits,
    preferred: each === best && !each.change.mayPanic,
  }));
}
