/** Changes to one directive. */
import type { Directive } from '../../../../../shared/directives';
import { suitedVerbs, typeAfterConversion, verbFits, VERBS } from '../../../calls';
import type { Type } from '../../../types';
import { changeFormat, type Change, type FormatChange } from './changes';
import { usesOf, type Use } from './fault';
import type { FormatCall } from './format-call';
import { dereferenced, rewriteOperand } from './operand-changes';
import { directiveText } from './wording';

/** More would bury the other fixes. */
const VERBS_OFFERED = 2;

const SIGNED_VERBS = 'bdoOxXeEfFgG';
const FLOAT_VERBS = 'eEfFgG';

function keepsFlag(flag: string, verb: string): boolean {
  if (!VERBS.get(verb)?.flags.includes(flag)) return false;
  // With the other verbs these mean something else, or nothing.
  return flag === '-' || SIGNED_VERBS.includes(verb);
}

/** A precision counts decimals for a float, cuts text short and pads an integer. */
function keepsPrecision(from: string, to: string): boolean {
  return FLOAT_VERBS.includes(to) || !FLOAT_VERBS.includes(from);
}

/** The directive with another verb, and with the flags and precision that still apply. */
export function withVerb(call: FormatCall, directive: Directive, verb: string): FormatChange {
  const { bytes } = call.subject;
  const { start, end, flags, precision } = directive;
  const from = directive.verb?.text ?? '';
  const verbStart = directive.verb?.start ?? end;
  const areAlike = 'vw'.includes(from) && 'vw'.includes(verb);
  const keptFlags = bytes
    .slice(flags.start, flags.end)
    .replace(/./g, (flag) => (areAlike || keepsFlag(flag, verb) ? flag : ''));
  const amounts =
    precision?.kind === 'number' && !keepsPrecision(from, verb)
      ? bytes.slice(flags.end, precision.start) + bytes.slice(precision.end, verbStart)
      : bytes.slice(flags.end, verbStart);
  return { start, end, text: `%${keptFlags}${amounts}${verb}` };
}

export function changeVerb(call: FormatCall, directive: Directive, verb: string): Change {
  const change = withVerb(call, directive, verb);
  return { title: `Change ${directiveText(call, directive)} to ${change.text}`, format: [change] };
}

/** The verbs to suggest for a type. `%w` is left out, as wrapping changes what callers can test. */
export function verbsToOffer(call: FormatCall, type: Type): string[] {
  const printed = typeAfterConversion(call.callee, type) ?? type;
  // The type or the address is seldom what was meant, unless there is nothing else to print.
  const verbs = suitedVerbs(printed, call.subject.goVersion).filter(
    (verb, rank) => verb !== 'T' && (verb !== 'p' || rank === 0),
  );
  const best = verbs.slice(0, VERBS_OFFERED);
  return best.length > 0 ? best : ['v'];
}

export function changesToSuit(call: FormatCall, directive: Directive, type: Type): Change[] {
  return verbsToOffer(call, type).map((verb) => changeVerb(call, directive, verb));
}

/** Dereferences the operand, and changes the verb too if the value needs another. */
export function printPointee(call: FormatCall, { directive, operand }: Use): Change | undefined {
  const change = rewriteOperand(call, operand, dereferenced);
  const value = change?.operands?.after[operand]?.type;
  if (!change || !value) return undefined;
  if (verbFits(directive.verb?.text ?? '', value, call.subject.goVersion) === 'yes') return change;
  const [verb = 'v'] = verbsToOffer(call, value);
  return { ...change, format: [withVerb(call, directive, verb)] };
}

export const escapePercent = ({ start }: Directive): Change =>
  changeFormat('Write the percent sign as %%', { start, end: start + 1 }, '%%');

function doubledPercents({ subject: { bytes, parsed } }: FormatCall): Directive[] {
  return parsed.directives.filter(
    ({ start, end }) =>
      end - start === 2 && /^%%[sdvqw](?![a-z])/i.test(bytes.slice(start, end + 2)),
  );
}

/** `%%v` to `%v`. */
export function removeDoubledPercents(call: FormatCall): Change | undefined {
  const doubled = doubledPercents(call);
  const verb = call.subject.bytes.charAt(doubled[0]?.end ?? -1);
  const format = doubled.map(({ start, end }) => ({ start, end, text: '%' }));
  return verb === '' ? undefined : { title: `Change %%${verb} to %${verb}`, format };
}

/**
 * `%%s` to `%%%s`, as in a LIKE pattern, where a percent sign and a directive were meant. A lone
 * percent sign further on, the closing wildcard, is doubled with it.
 */
export function splitPercentFromVerb(call: FormatCall): Change | undefined {
  const { bytes, parsed, operands } = call.subject;
  const isLone = ({ verb }: Directive) => !verb || !VERBS.has(verb.text);
  const joined = doubledPercents(call);
  const lone = parsed.directives.filter(isLone);
  const taking = parsed.directives.filter((each) => !isLone(each)).flatMap(usesOf);
  const [first] = joined;
  if (!first || taking.length + joined.length !== operands.length) return undefined;
  const format = [...joined, ...lone]
    .map(({ start }) => ({ start, end: start + 1, text: '%%' }))
    .sort((a, b) => a.start - b.start);
  const verb = bytes.charAt(first.end);
  const isPattern =
    bytes.charAt(first.end + 1) === '%' || /\bi?like\W+$/i.test(bytes.slice(0, first.start));
  const title = `Change %%${verb} to %%%${verb}: a percent sign, then %${verb}`;
  return { title, format, guesses: !isPattern };
}

/** Takes the space or colon before a directive along, where it would be left dangling. */
function removal({ subject: { bytes } }: FormatCall, directive: Directive): FormatChange {
  const { start, end } = directive;
  const next = bytes.charAt(end);
  const separator = /^\n?$/.test(next) ? /[:,]? $/ : /[ ,.;)]/.test(next) ? / $/ : undefined;
  const lead = separator?.exec(bytes.slice(Math.max(0, start - 2), start))?.[0] ?? '';
  return { start: start - lead.length, end, text: '' };
}

export function removeDirectives(call: FormatCall, directives: readonly Directive[]): Change {
  const distinct = [...new Set(directives)];
  const [only] = distinct;
  const what =
    only && distinct.length === 1 ? directiveText(call, only) : `${distinct.length} directives`;
  return { title: `Remove ${what}`, format: distinct.map((each) => removal(call, each)) };
}

/** Adds words and directives to the end of the text, which is before any final line breaks. */
export function appendToFormat(call: FormatCall, pieces: readonly string[]): FormatChange {
  const { bytes } = call.subject;
  let end = bytes.length;
  while (/[\r\n]/.test(bytes.charAt(end - 1))) end--;
  let text = '';
  for (const piece of pieces) {
    const isJoined =
      /^[\s=]?$/.test(text.at(-1) ?? bytes.charAt(end - 1)) || /^[\s,:;.!?)]/.test(piece);
    text += isJoined ? piece : ` ${piece}`;
  }
  return { start: end, end, text };
}

export function addDirectives(call: FormatCall, verbs: readonly string[]): Change {
  const added = verbs.map((verb) => `%${verb}`);
  return { title: `Add ${added.join(' ')} to the format`, format: [appendToFormat(call, added)] };
}
