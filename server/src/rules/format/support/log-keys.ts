/** Turns a format and its operands into a constant message with keys and values. */
import { decodeUtf8, asByteString } from '../../../../../shared/byte-string';
import { parseDirectives, type Directive } from '../../../../../shared/directives';
import type { FormatText } from '../../../calls';
import { insert, quote, referenceTo, replace, type Edit, type Fix } from '../../../edits';
import { commentsIn, unparen, type Expr } from '../../../syntax';
import { isError, type FileTypes } from '../../../types';

/** Handlers write these themselves. */
const RESERVED_KEYS = ['msg', 'time', 'level', 'source'];
/** Calls that show their operand in another form, and leave its name the better one. */
const VIEWS = /^(?:String|Error|Hex|Bytes|Load|Itoa|Quote|Join|Format|string|u?int\d*|float\d+)$/;
/** A handler shows the value much as these do. */
const PLAIN_DIRECTIVE = /^%(?:[vsdqtwg]|\+v)$/;
const BRACKETS: Readonly<Record<string, string>> = {
  '"': '"',
  "'": "'",
  '`': '`',
  '(': ')',
  '[': ']',
  '<': '>',
};
const DANGLING =
  /(?:[\s:;,=(-]|\b(?:an?|as|at|by|for|from|in|into|is|of|on|the|to|with|after|and))+$/;

const lowerFirstWord = (name: string): string =>
  name.replace(/^[A-Z]+(?![a-z]{2})|^[A-Z]/, (word) => word.toLowerCase());

function nameOf(written: Expr): string | undefined {
  const expr = unparen(written);
  if (expr.kind === 'Ident') return /^(?:nil|true|false)$/.test(expr.name) ? undefined : expr.name;
  if (expr.kind === 'Selector') return expr.member.name;
  if (expr.kind !== 'Call') return 'operand' in expr ? nameOf(expr.operand) : undefined;
  const [called = '', first] = [nameOf(expr.callee), expr.args[0]];
  if (called === 'len' && first) return `${nameOf(first) ?? ''}Count`;
  if (called === 'Since') return 'elapsed';
  if (!VIEWS.test(called)) return called.replace(/^[gG]et(?=[A-Z])/, '') || undefined;
  const receiver =
    expr.callee.kind === 'Selector' && (!first || called === 'Format')
      ? expr.callee.operand
      : first;
  return receiver && nameOf(receiver);
}

/** A key that is named after a value, or after the word that stood before it. */
export function keyFor(file: FileTypes, value: Expr, wordBefore?: string): string {
  const name = nameOf(value);
  const isTerse = name === undefined || name.length === 1;
  if (isError(file.typeOf(value)) === 'yes' && (isTerse || !/err/i.test(name))) return 'err';
  return lowerFirstWord((isTerse ? wordBefore : undefined) ?? name ?? 'value');
}

function unusedKey(wanted: string, value: Expr, taken: Set<string>): string {
  const owner = value.kind === 'Selector' ? nameOf(value.operand) : undefined;
  const qualified = `${lowerFirstWord(owner ?? 'the')}${wanted.charAt(0).toUpperCase()}${wanted.slice(1)}`;
  let key = owner && taken.has(wanted) ? qualified : wanted;
  for (let count = 2; taken.has(key); count++) key = `${wanted}${count}`;
  taken.add(key);
  return key;
}

/** The message without its directives, and for each the label (`id=%d`) or the word before it. */
function withoutDirectives(text: FormatText, directives: readonly Directive[]) {
  const slice = (start: number, end?: number) =>
    decodeUtf8(asByteString(text.bytes.slice(start, end)));
  const contexts: { label: string | undefined; word: string | undefined }[] = [];
  let [message, from] = ['', 0];
  for (const { start, end, verb } of directives) {
    let before = slice(from, start);
    from = end;
    if (verb?.text === '%') {
      message += contexts.length > 0 && before === '' ? '' : `${before}%`;
      continue;
    }
    if (BRACKETS[before.slice(-1)] === text.bytes.charAt(end))
      [before, from] = [before.slice(0, -1), end + 1];
    const label = /([\w.-]+) ?= ?$/.exec(before);
    const word = /([a-z]{3,}):? #?$/i.exec(before.replace(/\b(?:for|from|the|with|and) $/, ''));
    contexts.push({ label: label?.[1], word: word?.[1] });
    message += label ? before.slice(0, label.index) : before.replace(/[#/]$/, '');
  }
  message = (message + slice(from))
    .replace(/\s+/g, ' ')
    .replace(/\( ?[,:]? ?\)|\[ ?\]/g, '')
    .replace(/ ?([:;,])(?: ?[:;,])*(?= |$)/g, '$1')
    .replace(/ {2,}/g, ' ')
    .replace(/^[\s:;,]+/, '');
  return { message: message.replace(/ \.$/, '').replace(DANGLING, ''), contexts };
}

/** The message without its directives, where that leaves one. */
export function constantMessage(file: FileTypes, arg: Expr, text: FormatText): Edit | undefined {
  const { message } = withoutDirectives(text, parseDirectives(text.bytes, Infinity).directives);
  const isEditable = unparen(arg).kind !== 'Ident' && commentsIn(file.source, arg).length === 0;
  return isEditable && message !== '' ? replace(arg, quote(message)) : undefined;
}

/** Undefined unless each operand has one directive, in order. */
export function directivesAsKeys(
  file: FileTypes,
  format: { readonly arg: Expr; readonly text: FormatText },
  operands: readonly Expr[],
): Pick<Fix, 'edits' | 'imports'> | undefined {
  const { arg, text } = format;
  const { directives, needed, reordered } = parseDirectives(text.bytes, operands.length);
  const taking = directives.filter(({ verb }) => verb?.text !== '%');
  const isSound = directives.every(({ problems }) => problems.length === 0);
  if (reordered || !isSound || needed !== operands.length || taking.length !== needed)
    return undefined;
  if (commentsIn(file.source, arg).length > 0) return undefined;
  const { message, contexts } = withoutDirectives(text, directives);
  const written = taking.map(({ start, end }) => text.bytes.slice(start, end));
  const needsSprintf = written.some((each) => !PLAIN_DIRECTIVE.test(each));
  const sprintf = needsSprintf ? referenceTo(file, arg, 'fmt', 'Sprintf') : undefined;
  if (needsSprintf && !sprintf) return undefined;

  const taken = new Set(RESERVED_KEYS);
  const edits = operands.flatMap((value, position) => {
    const [{ label, word } = {}, directive = ''] = [contexts[position], written[position]];
    const key = quote(unusedKey(label ?? keyFor(file, value, word), value, taken));
    if (!sprintf || PLAIN_DIRECTIVE.test(directive)) return [insert(value.start, `${key}, `)];
    return [
      insert(value.start, `${key}, ${sprintf.text}(${quote(directive)}, `),
      insert(value.end, ')'),
    ];
  });
  return { edits: [replace(arg, quote(message)), ...edits], imports: sprintf?.imports ?? [] };
}
