/**
 * Missing or extra operands, or an index out of range.
 *
 *     fmt.Printf("%s has %d\n", name)
 *     fmt.Printf("%s has %d\n", name, count)
 */
import { textOf } from '../../syntax';
import { isError } from '../../types';
import { asGuess, changeFormat, fixesFor, type Change } from './support/changes';
import { extraSpan, extraText, missingText } from './support/count-reports';
import { extraDamage } from './support/damage';
import {
  escapePercent,
  removeDirectives,
  removeDoubledPercents,
  splitPercentFromVerb,
} from './support/directive-changes';
import { isStar, usesOf, type Fault, type Use } from './support/fault';
import { placeOf, reporting, type FormatCall } from './support/format-call';
import { directivesForExtras } from './support/new-directives';
import { addOperands } from './support/new-operands';
import { removeOperands } from './support/operand-changes';
import { counted, directiveText, shorten } from './support/wording';
import { reportFinishedText } from './support/finished-text';
import type { Report, Rule } from '../rule';

/** In `Errorf("open %s: %w", err)` the error has its directive, and the operand before it is missing. */
function gapOf({ operands }: FormatCall, { gap }: Fault<'missing'>, last: Use | undefined): number {
  const given = gap === operands.length ? operands.at(-1) : undefined;
  const endsInError = given && isError(given.type) === 'yes' && last && !isStar(last.taker);
  return endsInError && 'wv'.includes(last.taker.text) ? gap - 1 : gap;
}

function changesForMissing(call: FormatCall, fault: Fault<'missing'>): (Change | undefined)[] {
  const { operands, format } = call;
  const all = format.parsed.directives.flatMap(usesOf);
  const gap = format.parsed.reordered ? fault.gap : gapOf(call, fault, all.at(-1));
  const uses = gap < operands.length ? all.slice(gap, gap + fault.uses.length) : fault.uses;
  const stars = all.flatMap(({ directive, taker }) =>
    isStar(taker)
      ? changeFormat(`Remove the * from ${directiveText(call, directive)}`, taker, '')
      : [],
  );
  const directives = uses.map(({ directive }) => directive);
  return [
    ...(uses.length === 1 ? stars.slice(-1) : []).map(asGuess),
    addOperands(call, uses, gap),
    asGuess(removeDirectives(call, directives)),
    ...(uses.length === 1 ? directives.map(escapePercent) : []).map(asGuess),
  ];
}

function missing(call: FormatCall, fault: Fault<'missing'>): Report {
  const [{ directive, taker }, ...others] = fault.uses;
  const amount = taker === directive.width ? '%!(BADWIDTH)' : '%!(BADPREC)';
  const damage = isStar(taker) ? amount : `%!${shorten(taker.text)}(MISSING)`;
  return {
    ...placeOf(call, directive),
    message: `${missingText(call, fault)} (prints ${damage})`,
    related: others
      .filter((use) => use.directive !== directive)
      .map((use) => ({ ...placeOf(call, use.directive), message: 'this has no operand either' })),
    fixes: () => fixesFor(call, fault, changesForMissing(call, fault)),
  };
}

function changesForExtra(call: FormatCall, { from, gap }: Fault<'extra'>): (Change | undefined)[] {
  const removal = removeOperands(call, gap, call.operands.length - from);
  return [
    splitPercentFromVerb(call),
    removeDoubledPercents(call),
    ...directivesForExtras(call, from),
    // Only the types can show that an operand does not belong.
    gap < from ? removal : asGuess(removal),
  ];
}

function extra(call: FormatCall, fault: Fault<'extra'>): Report {
  return {
    ...extraSpan(call, fault),
    message: `${extraText(call, fault)} (prints ${extraDamage(call, fault.from)})`,
    fixes: () => fixesFor(call, fault, changesForExtra(call, fault)),
  };
}

function indexRange(call: FormatCall, fault: Fault<'index-range'>): Report {
  const { directive, problem } = fault;
  const index = directiveText(call, problem);
  const count = call.operands.length;
  const isZero = /^\[0+\]$/.test(index);
  const why = isZero ? 'indexes count from 1' : `the call has ${counted(count, 'operand')}`;
  const nearest = `[${isZero ? 1 : count}]`;
  const damage = directive.verb ? ` (prints %!${shorten(directive.verb.text)}(BADINDEX))` : '';
  return {
    ...placeOf(call, directive),
    message: `${directiveText(call, directive)} reads operand ${index.slice(1, -1)}, but ${why}${damage}`,
    fixes: () =>
      fixesFor(call, fault, [
        changeFormat(`Remove the index ${index}`, problem, ''),
        changeFormat(`Change the index to ${nearest}`, problem, nearest),
        asGuess(removeDirectives(call, [directive])),
      ]),
  };
}

function strayPercent(call: FormatCall, fault: Fault<'stray-percent'>): Report {
  const { directive } = fault;
  return {
    ...placeOf(call, directive),
    message: `"${directiveText(call, directive)}" is a directive, and the call has no operand for it; write %% for a percent sign`,
    fixes: () => fixesFor(call, fault, [escapePercent(directive)]),
  };
}

function unusedSpread({ file, node, spread = node }: FormatCall): Report {
  const { start, end } = spread;
  const operands = `${shorten(textOf(file.source, spread))}...`;
  return {
    start,
    end,
    message: `the format has no directive for ${operands} (prints %!(EXTRA …))`,
  };
}

const checkFormat = reporting({
  missing,
  extra,
  'index-range': indexRange,
  'stray-percent': strayPercent,
  'unused-spread': unusedSpread,
});

export const argCount: Rule = {
  id: 'arg-count',
  summary: 'Missing or extra operands, or an index out of range',
  level: 'warning',
  checkPrint(call, context) {
    if (call.format) checkFormat(call, context);
    else reportFinishedText(call, context);
  },
};
