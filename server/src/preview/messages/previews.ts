/** A call's preview together with its messages. */
import { isAmong } from '../../../../shared/kinds';
import { asByteString, type ByteString } from '../../../../shared/byte-string';
import { isMadeFrom } from '../../analysis';
import { logLine, type LogCall, type LogPart, type PrintCall } from '../../calls';
import type { Call, Expr } from '../../syntax';
import type { FileTypes } from '../../types';
import type { CallOutput, Output, Stretch } from '../model';
import type { Previewer } from '../previewer';
import { placeholder, sourceOf } from '../samples/placeholders';
import { THOROUGH, type Effort } from './limits';
import type { Messages, Part, Wording } from './model';
import { mayShowError, messagesOfCall, soleWordingOf } from './print-calls';
import { messagesOfExpr } from './questions';
import { isHole, joinParts } from './spellings';

export interface Preview {
  /** Where an error is traced, the first message. */
  readonly output: Output;
  /** The same with its pieces, for a print call that is not traced. */
  readonly sample?: CallOutput;
  /** It prints an error, of which some text could be told. */
  readonly traced: boolean;
  /** Unless it is traced there is one, which takes further work. */
  readonly messages: () => Messages;
}

export const bytesOf = (parts: readonly Part[]): ByteString =>
  asByteString(
    parts.map((part) => (isHole(part) ? placeholder(part.unknown) : part.text)).join(''),
  );

function stretchOf(part: Part): Stretch {
  return isHole(part)
    ? { kind: 'unknown', bytes: placeholder(part.unknown), source: part.unknown }
    : { kind: 'certain', bytes: part.text, source: '' };
}

function outputOf(stretches: readonly Stretch[], reason: string | undefined): Output {
  const bytes = asByteString(stretches.map((each) => each.bytes).join(''));
  return { bytes, exact: reason === undefined, reason, truncated: false, stretches };
}

/** What is made up is no part of a message: it gives way to its source. */
function partsOf(stretches: readonly Stretch[]): Part[] {
  const parts: Part[] = [];
  let hidden: string | undefined;
  for (const { kind, bytes, source } of stretches) {
    const isInside = kind === 'unknown' && hidden !== undefined;
    if (kind === 'certain') parts.push({ text: bytes });
    else if (!isInside && source !== hidden) parts.push({ unknown: source, isError: false });
    if (kind !== 'unknown') hidden = kind === 'madeUp' ? source : undefined;
  }
  return joinParts(parts);
}

const atCall = (file: FileTypes, node: Call, parts: readonly Part[]): Wording => ({
  parts,
  place: { file, offset: node.start },
});

/** The operands that are printed once, and exactly. */
function exactOperands(output: CallOutput): Map<number, ByteString> {
  const exact = new Map<number, ByteString>();
  const seen = new Set<number>();
  for (const { operand, exact: isExact, bytes } of output.pieces) {
    if (operand === undefined) continue;
    if (isExact && !seen.has(operand)) exact.set(operand, bytes);
    else exact.delete(operand);
    seen.add(operand);
  }
  return exact;
}

const isTraced = ({ wordings }: Messages): boolean => wordings.some((each) => each.isTraced);

function tracedPreview(messages: Messages): Preview {
  const stretches = messages.wordings[0]?.parts.map(stretchOf) ?? [];
  const output = outputOf(stretches, 'it is the first of its messages');
  return { output, traced: true, messages: () => messages };
}

/** Running the code is slow, and gives no exact text for what is made from a parameter. */
function mayBeExact({ node }: PrintCall, { wordings }: Messages): boolean {
  if (wordings.length === 1 && !wordings[0]?.parts.some(isHole)) return true;
  return !isMadeFrom(
    node.args,
    (each) => each.kind === 'Ident' && isAmong(each.binding?.role, 'param', 'receiver'),
  );
}

/** Undefined where the format is not known. */
export function previewOfCall(
  previewer: Previewer,
  call: PrintCall,
  effort: Effort = THOROUGH,
): Preview | undefined {
  const found = messagesOfCall(call, effort);
  const traced = found && isTraced(found) ? tracedPreview(found) : undefined;
  const sample = found && traced && !mayBeExact(call, found) ? undefined : previewer.call(call);
  if (!sample || (traced && !sample.exact)) return traced;

  const messages = (): Messages => {
    const own = atCall(call.file, call.node, partsOf(sample.stretches));
    const [first, second] = found?.wordings ?? [];
    if (sample.exact)
      return {
        wordings: [{ ...own, place: (!second && first?.place) || own.place }],
        complete: true,
      };
    const sole =
      first ?? (sample.truncated ? undefined : soleWordingOf(call, exactOperands(sample)));
    return { wordings: [{ ...own, parts: sole?.parts ?? own.parts }], complete: !found };
  };
  return { output: sample, sample, traced: false, messages };
}

/** For a call whose format is known only at run time. */
export function previewWithoutFormat(previewer: Previewer, call: PrintCall): Preview {
  const { file, node, formatArg } = call;
  const unknown = { unknown: sourceOf(file, formatArg ?? node), isError: false };
  const messages = () => ({ wordings: [atCall(file, node, [unknown])], complete: true });
  return { output: previewer.withoutFormat(call), traced: false, messages };
}

const logPartOf = (stretch: Stretch): LogPart<Stretch> =>
  stretch.kind === 'certain' ? stretch.bytes : stretch;

/** As slog's text handler writes it. Of several errors, the first that can be traced is the one that varies. */
export function previewOfLog(
  previewer: Previewer,
  call: LogCall,
  effort: Effort = THOROUGH,
): Preview {
  const { file, node } = call;
  const samples = new Map<Expr, Output>();
  const lineWith = (replaced?: Expr, parts: readonly Part[] = []) => {
    const line = logLine<Stretch>(call, (expr, directive) => {
      const sample = samples.get(expr) ?? previewer.operand(expr, directive);
      samples.set(expr, sample);
      if (!replaced) return sample.stretches.map(logPartOf);
      return (expr === replaced ? parts : partsOf(sample.stretches)).map(stretchOf).map(logPartOf);
    });
    const stretches = line.parts.map((part) =>
      typeof part === 'string' ? stretchOf({ text: part }) : part,
    );
    return { stretches, doubt: line.doubt };
  };
  const { stretches, doubt } = lineWith();
  for (const [expr, { exact }] of samples) {
    const found =
      !exact && mayShowError(file, expr) ? messagesOfExpr(file, expr, 0, effort) : undefined;
    if (!found || !isTraced(found)) continue;
    const wordings = found.wordings.map((each) => ({
      ...each,
      parts: partsOf(lineWith(expr, each.parts).stretches),
    }));
    return tracedPreview({ wordings, complete: found.complete });
  }
  const reason = [...samples.values()].find(({ exact }) => !exact)?.reason ?? doubt;
  const messages = () => ({ wordings: [atCall(file, node, partsOf(stretches))], complete: true });
  return { output: outputOf(stretches, reason), traced: false, messages };
}
