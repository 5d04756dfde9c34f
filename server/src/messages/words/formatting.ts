/** Puts the spellings of operands into a format. */
import { asByteString, type ByteString } from '../../../../shared/byte-string';
import { parseDirectives, type Directive } from '../../../../shared/directives';
import { render } from '../../../../shared/printer/render';
import { isErrorType } from '../../analysis';
import { valueOfConstant } from '../../preview/printing/constants';
import {
  BASIC,
  isEmptyInterface,
  isFormatter,
  isStringer,
  isStringType,
  underlying,
  type Constant,
  type Type,
} from '../../types';
import { nameOf, settle, type Bound, type Formatted, type Operand } from '../flow';
import type { ErrorHole, Part } from '../model';
import {
  hasWords,
  holeFor,
  inCommon,
  isBare,
  isErrorHole,
  isHole,
  joinParts,
  MAX_MESSAGE_BYTES,
  MAX_PARTS,
  quoted,
  spellingOf,
  type Spelling,
} from './spellings';

/** What formatting asks about its operands. */
export interface Strings {
  spell(bound: Bound): readonly Spelling[];
  mayBeError(bound: Bound): boolean;
  isFormatted(bound: Bound): boolean;
}

/** What one stretch of the output can be. */
interface Choice {
  readonly spellings: readonly Spelling[];
  /** What stands for it if it is not to vary. */
  readonly hole?: Spelling;
}

/** How the call that formats treats its operands. */
interface Manner extends Pick<Formatted, 'wraps' | 'leavesOutNil'> {
  /** For the terms of a concatenation, whose methods are not called. */
  readonly isRaw?: boolean;
}

/** A string that varies beside an error multiplies the messages. */
const MAX_VARIANTS_BESIDE_ERROR = 3;
const MAX_VARIANTS = 24;
/** Stands for a hole in a format while it is parsed. It is no byte, so no format has it. */
const HOLE_MARK = '\u0100';

const only = (spelling: Spelling): Choice => ({ spellings: [spelling] });
const literal = (text: string): Choice => only(spellingOf({ text: asByteString(text) }));

/** Whether fmt prints it by a method other than `Error`. */
export const hasOwnText = (type: Type): boolean =>
  !isErrorType(type) && (isStringer(type) === 'yes' || isFormatter(type) === 'yes');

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
  const [first, other] = spelling.parts;
  if (!other && !(first && isHole(first))) {
    const value = first?.text ?? asByteString('');
    const text = printConstant({ kind: 'string', value }, BASIC.string, directive);
    if (text !== undefined) return { ...spelling, parts: [{ text }] };
  }
  return directive === '%q'
    ? { ...spelling, parts: quoted(spelling.parts) }
    : holeFor(source, directive);
}

export function errorHoleFor(source: Bound): ErrorHole {
  const { named, isNonNil } = settle(source);
  return { unknown: nameOf(named), wraps: 'no', isNonNil, source, tests: [] };
}

function spellError(operand: Bound, type: Type, directive: string, manner: Manner): Spelling {
  const isWrapped = manner.wraps === true && directive.endsWith('w');
  const own = errorHoleFor(operand);
  const isNonNil = own.isNonNil || manner.leavesOutNil === true;
  const hole: ErrorHole = { ...own, isNonNil, wraps: isWrapped ? 'yes' : 'no' };
  const printsMore = directive === '%+v' && isFormatter(type) === 'yes';
  if (isPlain(directive) && !printsMore) return spellingOf(hole);
  if (directive === '%q') return spellingOf(...quoted([hole]));
  // `%.0w` is the way to wrap an error without showing it.
  const shown = /^%\.0?[vsw]$/.test(directive) ? spellingOf() : holeFor(hole.unknown, directive);
  return { ...shown, hidden: isWrapped ? [hole] : [] };
}

function printedTypeOf(operand: Operand): Type {
  if (typeof operand === 'string') return BASIC.string;
  const declared = operand.within.type;
  const settled = isEmptyInterface(declared) ? settle(operand) : undefined;
  return settled && settled.template.kind !== 'nil' ? settled.within.type : declared;
}

function choiceOf(strings: Strings, operand: Operand, directive: string, manner: Manner): Choice {
  if (typeof operand === 'string')
    return only(underDirective(holeFor(operand), directive, operand));
  const { template, named } = settle(operand);
  const [source, type] = [nameOf(named), printedTypeOf(operand)];
  const takesText = /^%[^#*]*[vsqwxX]$/.test(directive);
  const isAnything = isEmptyInterface(type) || type.kind === 'unknown';
  const isError =
    isErrorType(type) ||
    (isAnything && takesText && (directive.endsWith('w') || strings.mayBeError(operand)));
  if (isError && !manner.isRaw && (takesText || directive.endsWith('w')))
    return only(spellError(operand, type, directive, manner));

  const isText = isStringType(type) && (manner.isRaw === true || !hasOwnText(type));
  const isPrinted = !/\*|[Tp]$|#v$/.test(directive) && !(takesText && (isText || hasOwnText(type)));
  const text =
    template.kind === 'constant' && isPrinted
      ? printConstant(template.constant, type, directive)
      : undefined;
  if (text !== undefined) return literal(text);
  if (type.kind === 'basic' && type.category === 'nil' && /^%\+?v$/.test(directive))
    return literal('<nil>');
  const isQuoted = directive === '%q' && (isStringType(type) || hasOwnText(type));
  const hole =
    isPlain(directive) || isQuoted
      ? underDirective(holeFor(source), directive, source)
      : holeFor(source, directive);
  if (!takesText || !(isText || isAnything)) return only(hole);

  const found = strings.spell(operand);
  // `strconv.Itoa(line)` is best told by `line`, and any other string by its own name.
  const isConverted = found.length === 1 && strings.isFormatted(operand);
  const isLost = found.some(isBare) && !isConverted && !found.some(hasError);
  if (found.length === 0 || isLost) return only(hole);
  const spellings = found.map((each) =>
    isBare(each) && !isConverted ? hole : underDirective(each, directive, source),
  );
  return { spellings, hole: (spellings.length > 1 && inCommon(spellings)) || hole };
}

export function spellOperand(strings: Strings, operand: Bound, directive: string): Spelling {
  const { spellings, hole = holeFor('…') } = choiceOf(strings, operand, directive, {});
  const [first, second] = spellings;
  return (second ? spellings.find(hasError) : first) ?? hole;
}

const hasError = ({ parts }: Spelling): boolean => parts.some(isErrorHole);

/** Alternatives of two operands need not occur together, so only one may vary. */
function varyingAmong(choices: readonly Choice[]): Choice | undefined {
  const varying = choices.filter(({ spellings }) => spellings.length > 1);
  const withError = varying.findLast(({ spellings }) => spellings.some(hasError));
  const [text, other] = varying;
  const isBesideError = choices.some(({ spellings }) => spellings.some(hasError));
  const hasOtherWords = choices.some(({ spellings, hole }) => {
    const fixed = spellings.length > 1 ? hole : spellings[0];
    return fixed !== undefined && hasWords(fixed);
  });
  const limit = isBesideError && hasOtherWords ? MAX_VARIANTS_BESIDE_ERROR : MAX_VARIANTS;
  return withError ?? (text && !other && text.spellings.length <= limit ? text : undefined);
}

function combined(base: Spelling, choices: readonly Choice[]): Spelling[] {
  const varying = varyingAmong(choices);
  const fixed = ({ spellings, hole }: Choice) =>
    spellings.length > 1 && hole ? [hole] : spellings;
  return (varying?.spellings ?? [base]).map((variant) => {
    const row = choices.flatMap((choice) => (choice === varying ? variant : fixed(choice)));
    return {
      parts: joinParts(row.flatMap(({ parts }) => parts)),
      literals: [base, ...row].flatMap(({ literals }) => literals).slice(0, MAX_PARTS),
      hidden: row.flatMap(({ hidden }) => hidden),
      isOpen: base.isOpen,
    };
  });
}

function choiceAt(strings: Strings, value: Formatted, at: number | undefined, directive: string) {
  const operand = at === undefined ? undefined : value.operands?.[at];
  if (at === undefined || operand === undefined) return only(holeFor('…', directive));
  const exact = isErrorType(printedTypeOf(operand)) ? undefined : value.exact?.get(at);
  if (exact !== undefined) return literal(exact);
  return choiceOf(strings, operand, directive, {
    ...value,
    isRaw: value.format === 'concatenation',
  });
}

function withFormat(strings: Strings, value: Formatted, base: Spelling): Spelling[] {
  const { around, operands } = value;
  const parts: readonly Part[] = around
    ? [{ text: around.prefix }, ...base.parts, { text: around.suffix }]
    : base.parts;
  const holes = parts.filter(isHole);
  const format = asByteString(parts.map((part) => (isHole(part) ? HOLE_MARK : part.text)).join(''));
  const parsed = parseDirectives(asByteString(format.replaceAll(HOLE_MARK, '?')), Infinity);
  // A hole in the format may have directives of its own, which take some of the operands.
  const isInStep = operands && (holes.length === 0 || parsed.needed === operands.length);
  const choices: Choice[] = [];
  const addText = (text: string) =>
    text.split(HOLE_MARK).forEach((piece, at) => {
      const hole = at > 0 && holes.shift();
      if (hole) choices.push(only(spellingOf(hole)));
      choices.push(literal(piece));
    });
  const choiceFor = ({ start, end, verb }: Directive) => {
    if (verb?.text === '%') return literal('%');
    const directive = format
      .slice(start, end)
      .replace(/\[[^\]]*\]/g, '')
      .replaceAll(HOLE_MARK, '');
    return choiceAt(strings, value, isInStep ? verb?.operand : undefined, directive);
  };
  let position = 0;
  for (const directive of parsed.directives) {
    addText(format.slice(position, directive.start));
    choices.push(choiceFor(directive));
    position = directive.end;
  }
  addText(format.slice(position));
  return combined({ ...base, isOpen: !isInStep }, choices);
}

function choicesWithoutFormat(strings: Strings, value: Formatted): Choice[] {
  const { format, operands } = value;
  if (!operands) return [only(holeFor('…'))];
  const isText = (operand: Operand) => isStringType(printedTypeOf(operand));
  const choices = operands.flatMap((operand, at) => {
    const before = operands[at - 1];
    const isSpaced =
      before !== undefined &&
      (format === 'line' || (format === 'plain' && !isText(before) && !isText(operand)));
    return [...(isSpaced ? [literal(' ')] : []), choiceAt(strings, value, at, '%v')];
  });
  return format === 'line' ? [...choices, literal('\n')] : choices;
}

export function spellFormatted(strings: Strings, value: Formatted): Spelling[] {
  const { format } = value;
  if (typeof format === 'string')
    return combined(spellingOf(), choicesWithoutFormat(strings, value));
  const formats = 'text' in format ? [spellingOf(format)] : strings.spell(format);
  return formats.flatMap((each) => withFormat(strings, value, each));
}
