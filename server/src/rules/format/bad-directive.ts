/**
 * An unknown verb, a useless flag, bad index syntax or no verb.
 *
 *     fmt.Printf("%i items, 100%\n", count)
 *     fmt.Printf("%d items, 100%%\n", count)
 */
import type { Directive, Verb } from '../../../../shared/directives';
import { suitedVerbs, VERBS, type Operand } from '../../calls';
import { changeFormat, fixesFor, type Change } from './support/changes';
import { badVerbDamage } from './support/damage';
import {
  changesToSuit,
  changeVerb,
  escapePercent,
  splitPercentFromVerb,
  verbsToOffer,
} from './support/directive-changes';
import type { Fault } from './support/fault';
import { placeOf, reporting, type FormatCall } from './support/format-call';
import { syntaxReport } from './support/syntax-report';
import { directiveText, operandAndType, operandText, shorten, verbList } from './support/wording';
import type { Report, Rule } from '../rule';

/** C's `l`, `ll`, `h`, `z` and the like, with the verb after them. */
const C_LENGTH = /^(?:hh|ll|[hljzL])([diuxXofeEgG])/;
const C_INTEGER_VERBS = /[iu]/;

const operandOf = (call: FormatCall, { operand }: Verb) =>
  operand === undefined ? undefined : call.operands[operand];

/** What a programmer used to C, or with a finger on Shift, probably meant. */
function respelling(call: FormatCall, directive: Directive, verb: Verb): Change | undefined {
  const { bytes } = call.subject;
  const rewrite = (end: number, text: string) => {
    const span = { start: directive.start, end };
    return changeFormat(`Change ${directiveText(call, span)} to ${shorten(text)}`, span, text);
  };
  const lead = bytes.slice(directive.start + 1, verb.start);
  const rest = bytes.slice(verb.start, verb.start + 'lld'.length);
  const [sized, plain] = C_LENGTH.exec(rest) ?? [];
  if (sized && plain) {
    return rewrite(verb.start + sized.length, `%${lead}${plain.replace(C_INTEGER_VERBS, 'd')}`);
  }
  // A flag after the width, as in %5-d.
  if (/^[-+#][a-zA-Z]/.test(rest) && lead !== '') {
    return rewrite(verb.end + 1, `%${verb.text}${lead}${rest.charAt(1)}`);
  }
  const lowered = verb.text.toLowerCase().replace(C_INTEGER_VERBS, 'd');
  return VERBS.has(lowered) ? changeVerb(call, directive, lowered) : undefined;
}

function changesForUnknown(call: FormatCall, { directive, verb }: Fault<'unknown-verb'>) {
  const operand = operandOf(call, verb);
  const isLetter = /\p{L}/u.test(verb.text) && !directive.flags.space;
  // Punctuation after the % is part of the text, so the verb goes before it.
  const kept = call.subject.bytes.slice(directive.start + 1, verb.start);
  const at = directive.start + 1 + (kept.trim() === '' ? 0 : kept.length);
  const added = (operand ? verbsToOffer(call, operand.type) : []).map((each) =>
    changeFormat(`Add the verb ${each}`, { start: at, end: at }, each),
  );
  if (!isLetter) return [respelling(call, directive, verb), escapePercent(directive), ...added];
  const suited = operand ? changesToSuit(call, directive, operand.type) : [];
  return [respelling(call, directive, verb), ...suited, escapePercent(directive)];
}

/** The same letter in lower case, where that suits the operand. */
function verbsMeant(call: FormatCall, { text }: Verb, { type }: Operand): string[] {
  const lowered = text.toLowerCase();
  const suits = suitedVerbs(type, call.subject.goVersion, call.callee.wraps).includes(lowered);
  return suits ? [lowered] : verbsToOffer(call, type);
}

function unknownVerb(call: FormatCall, fault: Fault<'unknown-verb'>): Report {
  const { directive, verb } = fault;
  const operand = operandOf(call, verb);
  const written = directiveText(call, directive);
  const isLetter = /^%\S*\p{L}$/u.test(written) && /\p{L}/u.test(verb.text);
  const advice =
    operand && isLetter
      ? `${operandAndType(call, operand)}, so use ${verbList(verbsMeant(call, verb, operand))}`
      : 'write %% for a percent sign';
  const damage = badVerbDamage(call, verb.text, operand);
  return {
    ...placeOf(call, directive),
    message: `${isLetter ? written : `"${written}"`} has an unknown verb${damage ? ` (prints ${damage})` : ''}; ${advice}`,
    fixes: () =>
      fixesFor(call, fault, [splitPercentFromVerb(call), ...changesForUnknown(call, fault)]),
  };
}

function verbInWord(call: FormatCall, fault: Fault<'verb-in-word'>): Report {
  const { directive, verb, word } = fault;
  const operand = operandOf(call, verb);
  const at = { start: directive.start + 1, end: directive.start + 1 };
  const verbs = operand ? verbsToOffer(call, operand.type) : ['v'];
  const added = verbs.map((each) => changeFormat(`Add the verb ${each}`, at, each));
  const value = operand ? operandText(call, operand) : 'an operand';
  // Where the operands cannot be counted, the text before it says which was meant.
  const isPercentage = !operand && /[\w)]$/.test(call.subject.bytes.slice(0, directive.start));
  const escaped = escapePercent(directive);
  return {
    ...placeOf(call, directive),
    message: `the ${verb.text} of "${shorten(word)}" is read as the verb, so this prints ${value} with %${verb.text} and then "${shorten(word.slice(1))}"; use ${verbList(verbs)}, or %% for a percent sign`,
    fixes: () => fixesFor(call, fault, isPercentage ? [escaped, ...added] : [...added, escaped]),
  };
}

function flags(call: FormatCall, fault: Fault<'flags'>): Report {
  const { directive, verb, useless } = fault;
  const names = useless
    .replace(/./g, '$&,')
    .slice(0, -1)
    .replace(' ', 'space')
    .replaceAll(',', ' and ');
  const noun = `${names} flag${useless.length > 1 ? 's' : ''}`;
  const written = call.subject.bytes.slice(directive.flags.start, directive.flags.end);
  const kept = written.replace(/./g, (flag) => (useless.includes(flag) ? '' : flag));
  const mayBeText = written === ' ';
  const advice = mayBeText ? '; write %% for a percent sign' : '';
  return {
    ...placeOf(call, directive),
    message: `%${verb.text} does not take the ${noun} in "${directiveText(call, directive)}"${advice}`,
    fixes: () =>
      fixesFor(call, fault, [
        changeFormat(`Remove the ${noun}`, directive.flags, kept),
        mayBeText ? escapePercent(directive) : undefined,
      ]),
  };
}

export const badDirective: Rule = {
  id: 'bad-directive',
  summary: 'An unknown verb, a useless flag, bad index syntax or no verb',
  level: 'warning',
  checkPrint: reporting({
    syntax: syntaxReport,
    'unknown-verb': unknownVerb,
    'verb-in-word': verbInWord,
    flags,
  }),
};
