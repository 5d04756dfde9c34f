/** Turns a format and its operands into a constant message with keys and values. */
import { asByteString, decodeUtf8, isValidUtf8 } from '../../../../../shared/byte-string';
import { parseDirectives } from '../../../../../shared/directives';
import type { FormatText } from '../../../calls';
import { insert, quote, referenceTo, replace, type Edit, type Fix } from '../../../edits';
import { commentsIn, lastName, unparen, type Expr } from '../../../syntax';
import {
  isByteType,
  isError,
  isNamed,
  isStringer,
  underlying,
  type FileTypes,
} from '../../../types';
import { hasMark, markOf, sentenceWithout, type Naming, type SentenceValue } from './log-sentence';

/** Handlers write these keys themselves. */
const FOR_RESERVED_KEY = new Map([
  ['msg', 'message'],
  ['time', 'at'],
  ['level', 'lvl'],
  ['source', 'src'],
]);
/** Calls that show their operand in another form, and leave its name the better one. */
const VIEWS = /^(?:String|Error|Hex|Bytes|Load|Itoa|Quote|Join|Format|string|u?int\d*|float\d+)$/;
/** Methods that give their time or duration again. */
const SAME_TIME = /^(?:Round|Truncate|UTC|Local)$/;
/** A handler shows the value much as these do. Padding is of no use to it. */
const PLAIN_DIRECTIVE = /^%(?:(?:-?[1-9]\d*)?[vsdqtwgf]|\+v)$/;

const lowerFirstWord = (name: string): string =>
  name.replace(/^[A-Z]+(?![a-z]{2})|^[A-Z]/, (word) => word.toLowerCase());

function nameOf(written: Expr): string | undefined {
  const expr = unparen(written);
  if (expr.kind === 'Ident') return /^(?:nil|true|false)$/.test(expr.name) ? undefined : expr.name;
  if (expr.kind === 'Selector') return expr.member.name;
  if (expr.kind !== 'Call') return 'operand' in expr ? nameOf(expr.operand) : undefined;
  const [called = '', first] = [nameOf(expr.callee), expr.args[0]];
  if (called === 'len' && first) return `${nameOf(first) ?? ''}Count`;
  if (called === 'Len' && expr.callee.kind === 'Selector')
    return `${nameOf(expr.callee.operand) ?? ''}Count`;
  if (called === 'Since') return 'elapsed';
  if (SAME_TIME.test(called) && expr.callee.kind === 'Selector') {
    const measured = expr.callee.operand;
    if (measured.kind !== 'Ident' || measured.binding) return nameOf(measured);
  }
  if (!VIEWS.test(called)) return called.replace(/^[gG]et(?=[A-Z])/, '') || undefined;
  const receiver =
    expr.callee.kind === 'Selector' && (!first || called === 'Format')
      ? expr.callee.operand
      : first;
  return receiver && nameOf(receiver);
}

/** A function that is given arguments is mostly named for how it works, and not for what it gives. */
function isPoorlyNamed(value: Expr, name: string): boolean {
  const expr = unparen(value);
  const isComputed = expr.kind === 'Call' && expr.args.length > 0 && name === lastName(expr);
  return isComputed || /^(?:.\d?|str|val|buf|tmp)$/.test(name);
}

/** A key that is named after a value, or else after a word that stood beside it. */
export function keyFor(file: FileTypes, value: Expr, hint?: string): string {
  const name = nameOf(value);
  const isPoor = name === undefined || isPoorlyNamed(value, name);
  if (isError(file.typeOf(value)) === 'yes' && (isPoor || !/err/i.test(name))) return 'err';
  const word = hint !== undefined && /^[a-z]\w+$/i.test(hint) ? hint : undefined;
  return lowerFirstWord((isPoor ? word : undefined) ?? name ?? 'value');
}

function unusedKey(wanted: string, value: Expr, taken: Set<string>): string {
  const owner = value.kind === 'Selector' ? nameOf(value.operand) : undefined;
  const qualified = `${lowerFirstWord(owner ?? 'the')}${wanted.charAt(0).toUpperCase()}${wanted.slice(1)}`;
  let key = owner && taken.has(wanted) ? qualified : (FOR_RESERVED_KEY.get(wanted) ?? wanted);
  for (let count = 2; taken.has(key); count++) key = `${wanted}${count}`;
  taken.add(key);
  return key;
}

/** The format from `start` on as a sentence without its values, where that reads well. */
function withoutDirectives(
  file: FileTypes,
  { bytes }: FormatText,
  operands: readonly Expr[],
  start = 0,
) {
  const slice = (from: number, to?: number) => decodeUtf8(asByteString(bytes.slice(from, to)));
  if (!isValidUtf8(bytes) || hasMark(slice(0))) return undefined;
  const values: SentenceValue[] = [];
  let [marked, from] = ['', start];
  for (const directive of parseDirectives(bytes, Infinity).directives) {
    const verb = directive.verb?.text;
    marked += slice(from, directive.start) + (verb === '%' ? '%' : markOf(values.length));
    from = directive.end;
    if (verb === '%') continue;
    const operand = operands[values.length];
    const shape = operand && underlying(file.typeOf(operand));
    values.push({
      isNumber: verb === 'd' || (shape?.kind === 'basic' && shape.category === 'integer'),
      isDuration: operand !== undefined && isNamed(file.typeOf(operand), 'time', 'Duration'),
      isError: operand !== undefined && keyFor(file, operand) === 'err',
      name: operand && nameOf(operand),
    });
  }
  return sentenceWithout(marked + slice(from), values);
}

/** The message without its directives, where that leaves one that reads well. */
export function constantMessage(file: FileTypes, arg: Expr, text: FormatText): Edit | undefined {
  const isEditable = unparen(arg).kind !== 'Ident' && commentsIn(file.source, arg).length === 0;
  const sentence = isEditable ? withoutDirectives(file, text, []) : undefined;
  return sentence && replace(arg, quote(sentence.message));
}

/** What keeps a value as its directive showed it, where a handler would show it otherwise. */
function conversionFor(file: FileTypes, value: Expr, directive: string) {
  if (!PLAIN_DIRECTIVE.test(directive)) return 'Sprintf';
  const type = file.typeOf(value);
  const hasText = isStringer(type) === 'yes' || isError(type) === 'yes';
  if (directive.endsWith('d')) return hasText ? 'Sprintf' : undefined;
  const shape = underlying(type);
  const isBytes = shape.kind === 'slice' && isByteType(shape.element);
  return isBytes && !hasText && /[sq]$/.test(directive) ? 'string' : undefined;
}

function keysFor(file: FileTypes, operands: readonly Expr[], namings: readonly Naming[]): string[] {
  const hints = namings.map(({ hint }) => hint?.toLowerCase());
  // Without the two words, nothing would tell which way it goes.
  const isMove = hints.includes('from') && hints.includes('to');
  const taken = new Set(FOR_RESERVED_KEY.keys());
  return operands.map((value, position) => {
    const [{ label, hint } = {}, word] = [namings[position], hints[position]];
    const role = isMove && (word === 'from' || word === 'to') ? word : undefined;
    return unusedKey(
      label ? lowerFirstWord(label) : (role ?? keyFor(file, value, hint)),
      value,
      taken,
    );
  });
}

/**
 * Undefined unless each operand has one directive, in order, and the message reads well without
 * them. The format's bytes before `start` are left out.
 */
export function directivesAsKeys(
  file: FileTypes,
  format: { readonly arg: Expr; readonly text: FormatText; readonly start?: number },
  operands: readonly Expr[],
): Pick<Fix, 'edits' | 'imports'> | undefined {
  const { arg, text, start } = format;
  const { directives, needed, reordered } = parseDirectives(text.bytes, operands.length);
  const taking = directives.filter(({ verb }) => verb?.text !== '%');
  const isSound = directives.every(({ problems }) => problems.length === 0);
  if (reordered || !isSound || needed !== operands.length || taking.length !== needed)
    return undefined;
  if (commentsIn(file.source, arg).length > 0) return undefined;
  const sentence = withoutDirectives(file, text, operands, start);
  if (!sentence) return undefined;

  const namings = sentence.namings.map((naming, position) =>
    taking[position]?.verb?.text === 'T' ? { label: 'type', ...naming } : naming,
  );
  const keys = keysFor(file, operands, namings);
  const edits = [replace(arg, quote(sentence.message))];
  let imports: Fix['imports'] = [];
  for (const [position, value] of operands.entries()) {
    const directive = text.bytes.slice(taking[position]?.start, taking[position]?.end);
    const conversion = conversionFor(file, value, directive);
    let opening = conversion ? 'string(' : '';
    if (conversion === 'Sprintf') {
      const sprintf = referenceTo(file, arg, 'fmt', 'Sprintf');
      if (!sprintf) return undefined;
      [opening, imports] = [`${sprintf.text}(${quote(directive)}, `, sprintf.imports];
    }
    edits.push(insert(value.start, `${quote(keys[position] ?? '')}, ${opening}`));
    if (conversion) edits.push(insert(value.end, ')'));
  }
  return { edits, imports };
}
