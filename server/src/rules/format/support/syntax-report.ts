/** A directive that Go cannot read to its end. */
import { MAX_AMOUNT, type ProblemKind } from '../../../../../shared/directives';
import type { Report } from '../../rule';
import { changeFormat, fixesFor, type Change } from './changes';
import { escapePercent, splitPercentFromVerb, verbsToOffer } from './directive-changes';
import type { Fault } from './fault';
import { placeOf, type FormatCall } from './format-call';
import { directiveText, shorten } from './wording';

const COMPLAINTS: Readonly<Partial<Record<ProblemKind, string>>> = {
  'unclosed-index': 'has no ] to close its index',
  'bad-index': 'needs an operand number between [ and ]',
  'misplaced-index': 'must have its index just before the verb or a *',
  'number-too-large': `has a width or precision above ${MAX_AMOUNT}`,
  'no-verb': 'ends the format without a verb',
};

function verbsToAdd(call: FormatCall, { directive: { end } }: Fault<'syntax'>): Change[] {
  const operand = call.operands[call.format.parsed.consumed];
  if (!operand || call.callee.family === 'scan') return [];
  return verbsToOffer(call, operand.type).map((verb) =>
    changeFormat(`Add the verb ${verb}`, { start: end, end }, verb),
  );
}

function changesFor(call: FormatCall, fault: Fault<'syntax'>): (Change | undefined)[] {
  const { directive, problem } = fault;
  const { bytes } = call.subject;
  if (problem.kind === 'no-verb')
    return [splitPercentFromVerb(call), escapePercent(directive), ...verbsToAdd(call, fault)];
  if (problem.kind === 'number-too-large') return [];
  const removal = changeFormat(`Remove ${directiveText(call, problem)}`, problem, '');
  if (problem.kind === 'misplaced-index') {
    const end = directive.verb?.start ?? directive.end;
    const moved = bytes.slice(problem.end, end) + bytes.slice(problem.start, problem.end);
    const span = { start: problem.start, end };
    return [changeFormat('Move the index to the verb', span, moved), removal];
  }
  const [number] = /^\[\d+/.exec(bytes.slice(problem.start)) ?? [];
  if (number === undefined) return [removal, escapePercent(directive)];
  const end = problem.start + number.length;
  return [
    changeFormat('Close the index with ]', { start: end, end }, ']'),
    escapePercent(directive),
  ];
}

function outcome(call: FormatCall, { directive: { verb } }: Fault<'syntax'>): string {
  if (call.callee.family === 'scan') return ', so the call fails';
  if (!verb) return ' (prints %!(NOVERB))';
  return verb.text === '%' ? '' : ` (prints %!${shorten(verb.text)}(BADINDEX))`;
}

export function syntaxReport(call: FormatCall, fault: Fault<'syntax'>): Report {
  const { directive, problem } = fault;
  const advice = problem.kind === 'no-verb' ? '; write %% for a percent sign' : '';
  return {
    ...placeOf(call, directive),
    message: `"${directiveText(call, directive)}" ${COMPLAINTS[problem.kind] ?? ''}${outcome(call, fault)}${advice}`,
    fixes: () => fixesFor(call, fault, changesFor(call, fault)),
  };
}
