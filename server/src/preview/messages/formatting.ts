/** Puts the spellings of operands into a format. */
import { asByteString, type ByteString } from '../../../../shared/byte-string';
import { parseDirectives, type Directive } from '../../../../shared/directives';
import { render } from '../../../../shared/printer/render';
import { quote } from '../../../../shared/strconv/quote';
import { isErrorType } from '../../analysis';
import {
  BASIC,
  isFormatter,
  isStringType,
  underlying,
  type Constant,
  type Type,
} from '../../types';
import { valueOfConstant } from '../printing/constants';
import { MAX_MESSAGE_BYTES } from './limits';
import type { Part } from './model';
import { hasOwnText } from './printed';
import {
  BLANK,
  holeFor,
  isBare,
  isHole,
  isUntraced,
  joinParts,
  untraced,
  type Spelling,
} from './spellings';
import type { Formatted, Printed, Values } from './values';

export type Speller = (values: Values) => readonly Spelling[];

/** What one stretch of the output can be. */
interface Choice {
  readonly spellings: readonly Spelling[];
  /** What stands for it if it is not to vary. */
  readonly hole?: Spelling;
  readonly isWrapped?: boolean;
}

/** A string that varies beside an error multiplies the list. */
const MAX_VARIANTS_BESIDE_ERROR = 3;
const MAX_VARIANTS = 24;
/** Stands for a hole in a format while it is parsed. It is no byte, so no format has it. */
const HOLE_MARK = '\u0100';

const literal = (text: string): Choice => ({
  spellings: [{ ...BLANK, parts: [{ text: asByteString(text) }] }],
});

function printConstant(constant: Constant, type: Type, directive: string): ByteString | undefined {
  const operand = valueOfConstant(constant, underlying(type));
  const format = asByteString(directive);
  return (
    operand && render({ form: 'f', format, operands: [operand], limit: MAX_MESSAGE_BYTES }).bytes
  );
}

const isPlain = (directive: string): boolean => /^%\+?[vsw]$/.test(directive);

function underDirective(spelling: Spelling, directive: string, source: string): Spelling {
  if (isPlain(directive)) return spelling;
  const [only, other] = spelling.parts;
  if (!other && !(only && isHole(only))) {
    const text = printConstant(
      { kind: 'string', value: only?.text ?? asByteString('') },
      BASIC.string,
      directive.replace(/w$/, 'v'),
    );
    if (text !== undefined) return { ...spelling, parts: [{ text }] };
  }
  if (directive !== '%q')
    return spelling.hasError ? untraced(spelling.cost) : holeFor(source, directive);
  const mark = { text: asByteString('"') };
  const inner = spelling.parts.map((part) =>
    isHole(part) ? part : { text: asByteString(quote(part.text).slice(1, -1)) },
  );
  return { ...spelling, parts: [mark, ...inner, mark] };
}

function choiceOf(spell: Speller, operand: Printed | undefined, directive: string): Choice {
  if (!operand) return { spellings: [holeFor('…', directive)] };
  const { source, type, values, constant, exactly } = operand;
  if (exactly !== undefined) return literal(exactly);
  const isError = isErrorType(type) || (type.kind === 'unknown' && directive.endsWith('w'));
  // The way to wrap an error without showing it.
  if (isError && /^%\.0?[vsw]$/.test(directive)) return literal('');
  const takesText = /^%[^#]*[vsqwxX]$/.test(directive);
  if (
    constant &&
    !directive.includes('*') &&
    !/[Tp]$|#v$/.test(directive) &&
    !(takesText && (values || hasOwnText(type)))
  ) {
    const text = printConstant(constant, type, directive);
    if (text !== undefined) return literal(text);
  }
  if (type.kind === 'basic' && type.category === 'nil' && /^%\+?v$/.test(directive))
    return literal('<nil>');
  const isQuoted = directive === '%q' && (isError || isStringType(type) || hasOwnText(type));
  const blank = isPlain(directive) || isQuoted ? holeFor(source) : holeFor(source, directive);
  const named =
    isError && takesText
      ? { ...blank, parts: blank.parts.map((part) => ({ ...part, isError })) }
      : blank;
  const hole = isQuoted ? underDirective(named, directive, source) : named;
  const printsMore = directive === '%+v' && isFormatter(type) === 'yes';
  if (!values || !takesText || directive.includes('*') || printsMore) return { spellings: [hole] };

  const found = spell(values);
  const isOnlyText = !isError && found.every((each) => !each.hasError);
  // `strconv.Itoa(line)` is best told by `line`, and any other string by its own name.
  const isConverted = found.length === 1 && values.entries.some(({ kind }) => kind === 'formatted');
  if (isOnlyText && !isConverted && (found.length === 0 || found.some(isBare)))
    return { spellings: [hole] };
  const isLost = found.length === 0 || found.every((each) => isBare(each) && !each.isTraced);
  if (isLost && operand.isAskedAbout) return { spellings: [{ ...untraced(0), parts: hole.parts }] };
  const asText = (each: Spelling) => (isError && !each.hasError ? untraced(each.cost) : each);
  const spellings = found.map((each) => underDirective(asText(each), directive, source));
  return { spellings, hole: isOnlyText ? hole : untraced(0), isWrapped: directive.endsWith('w') };
}

/** Alternatives of two operands need not occur together, so only one error and one string may vary. */
function independent(choices: readonly Choice[]): Choice[] {
  const varying = choices.filter(({ spellings }) => spellings.length > 1);
  const error = varying.findLast(({ spellings }) => spellings.some((each) => each.hasError));
  const [text, other] = varying.filter(({ spellings }) =>
    spellings.every((each) => !each.hasError),
  );
  const limit = error ? MAX_VARIANTS_BESIDE_ERROR : MAX_VARIANTS;
  const kept = text && !other && text.spellings.length <= limit ? text : undefined;
  return choices.map((choice) =>
    choice.spellings.length > 1 && choice !== error && choice !== kept && choice.hole
      ? { ...choice, spellings: [choice.hole] }
      : choice,
  );
}

function combined(base: Spelling, all: readonly Choice[], wrapsOnlyByVerb: boolean): Spelling[] {
  const choices = independent(all);
  const rows = choices.reduce<Spelling[][]>(
    (built, { spellings }) => {
      const [only] = spellings;
      if (!only || spellings.length > 1)
        return spellings.flatMap((each) => built.map((row) => [...row, each]));
      for (const row of built) row.push(only);
      return built;
    },
    [[]],
  );
  return rows.map((row) => {
    const errors = [base, ...row].filter((each) => each.hasError);
    const wrapped = row.filter(
      (each, at) => each.hasError && (!wrapsOnlyByVerb || choices[at]?.isWrapped),
    );
    const innermost = errors.findLast((each) => each.site && !isBare(each));
    return {
      parts: joinParts(row.flatMap(({ parts }) => parts)),
      cost: row.reduce((most, { cost }) => Math.max(most, cost), base.cost),
      site: innermost?.site ?? base.site ?? row.find(({ site }) => site)?.site,
      via: innermost?.via,
      hasError: errors.length > 0,
      isTraced: errors.some(({ isTraced }) => isTraced),
      isOwn: errors.some(({ isOwn }) => isOwn),
      identities: [],
      wrapped: wrapped.flatMap((each) => [...each.identities, ...each.wrapped]),
      isOpen: wrapped.some(({ isOpen }) => isOpen),
      isRecursive: errors.some((each) => each.isRecursive && isUntraced(each)),
    };
  });
}

function choicesOfFormat(
  spell: Speller,
  parts: readonly Part[],
  given: Formatted['operands'],
): Choice[] {
  const holes = parts.filter(isHole);
  const format = asByteString(parts.map((part) => (isHole(part) ? HOLE_MARK : part.text)).join(''));
  const { directives, needed } = parseDirectives(
    asByteString(format.replaceAll(HOLE_MARK, '?')),
    Infinity,
  );
  // A hole in the format may have directives of its own, which take some of the operands.
  const operands = holes.length > 0 && needed !== given?.length ? undefined : given;
  const choices: Choice[] = [];
  const addText = (text: string) =>
    text.split(HOLE_MARK).forEach((piece, at) => {
      const hole = at > 0 && holes.shift();
      if (hole) choices.push({ spellings: [{ ...BLANK, parts: [hole] }] });
      choices.push(literal(piece));
    });
  const choiceFor = ({ start, end, verb }: Directive) => {
    if (verb?.text === '%') return literal('%');
    const directive = format
      .slice(start, end)
      .replace(/\[[^\]]*\]/g, '')
      .replaceAll(HOLE_MARK, '');
    return choiceOf(
      spell,
      verb?.operand === undefined ? undefined : operands?.[verb.operand],
      directive,
    );
  };
  let position = 0;
  for (const directive of directives) {
    addText(format.slice(position, directive.start));
    choices.push(choiceFor(directive));
    position = directive.end;
  }
  addText(format.slice(position));
  return choices;
}

function choicesWithoutFormat(spell: Speller, { format, operands }: Formatted): Choice[] {
  if (!operands) return [{ spellings: [holeFor('…')] }];
  const choices = operands.flatMap((operand, at) => {
    const before = operands[at - 1];
    const isSpaced =
      before &&
      (format === 'line' ||
        (format === 'plain' && !isStringType(before.type) && !isStringType(operand.type)));
    return [...(isSpaced ? [literal(' ')] : []), choiceOf(spell, operand, '%v')];
  });
  return format === 'line' ? [...choices, literal('\n')] : choices;
}

export function spellFormatted(spell: Speller, value: Formatted): Spelling[] {
  const { format, operands, wraps, at, around } = value;
  const { cost } = at.frame;
  if (typeof format === 'string') {
    const site = format === 'concatenation' ? undefined : at.within.site;
    return combined({ ...BLANK, cost, site }, choicesWithoutFormat(spell, value), false);
  }
  return spell(format).flatMap((each) => {
    const parts = around
      ? [{ text: around.prefix }, ...each.parts, { text: around.suffix }]
      : each.parts;
    return combined(
      { ...each, cost: Math.max(cost, each.cost) },
      choicesOfFormat(spell, parts, operands),
      wraps,
    );
  });
}
