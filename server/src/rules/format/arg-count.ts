/**
 * Missing or extra operands, or an index out of range.
 *
 *     fmt.Printf("%s has %d\n", name)
 *     fmt.Printf("%s has %d\n", name, count)
 */
import { suitedVerbs } from '../../calls';
import { textOf } from '../../syntax';
import { changeFormat, fixesFor, type Change } from './support/changes';
import { extraSpan, extraText, missingText } from './support/count-reports';
import { extraDamage } from './support/damage';
import {
  addDirectives,
  escapePercent,
  removeDirectives,
  splitPercentFromVerb,
} from './support/directive-changes';
import { isStar, usesOf, type Fault } from './support/fault';
import { placeOf, reporting, type FormatCall } from './support/format-call';
import { addOperands } from './support/new-operands';
import { removeOperands } from './support/operand-changes';
import { counted, directiveText, shorten } from './support/wording';
import { reportFinishedText } from './support/finished-text';
import type { Report, Rule } from '../rule';

function changesForMissing(call: FormatCall, fault: Fault<'missing'>): (Change | undefined)[] {
  const { operands, format } = call;
  const all = format.parsed.directives.flatMap(usesOf);
  const uses =
    fault.gap < operands.length ? all.slice(fault.gap, fault.gap + fault.uses.length) : fault.uses;
  const stars = all.flatMap(({ directive, taker }) =>
    isStar(taker)
      ? changeFormat(`Remove the * from ${directiveText(call, directive)}`, taker, '')
      : [],
  );
  return [
    ...(uses.length === 1 ? stars.slice(-1) : []),
    addOperands(call, uses, fault.gap),
    removeDirectives(
      call,
      uses.map(({ directive }) => directive),
    ),
    ...(uses.length === 1 ? uses.map(({ directive }) => escapePercent(directive)) : []),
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
  const extras = call.operands.slice(from);
  const verbs = extras.map(({ type }) => suitedVerbs(type, call.subject.goVersion)[0] ?? 'v');
  return [
    splitPercentFromVerb(call),
    addDirectives(call, verbs),
    removeOperands(call, gap, extras.length),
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
        removeDirectives(call, [directive]),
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
