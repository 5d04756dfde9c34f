/** Ways to keep a nil error out of a message. */
import type { Directive } from '../../../../../shared/directives';
import type { PrintCall } from '../../../calls';
import {
  canDrop,
  hasEffects,
  indentationAt,
  insert,
  newlineOf,
  removeArguments,
  replaceFormatBytes,
  type Fix,
} from '../../../edits';
import { textOf, type Ident } from '../../../syntax';

/** Words that lead up to the error, and would dangle without it. */
const ANNOUNCES_ERROR = /(?:[,;]|,? (?:with|due to)(?: an| the)?) err(?:or)?$/i;

export function removalFix(
  { file, node, format }: PrintCall,
  directive: Directive,
  use: Ident,
): Fix[] {
  const position = node.args.indexOf(use);
  const hasStar = directive.width?.kind === 'star' || directive.precision?.kind === 'star';
  if (!format || format.parsed.reordered || hasStar || position < 0) return [];
  const { bytes } = format.text;
  const [before, after] = [bytes.slice(0, directive.start), bytes.slice(directive.end)];
  const bracketed = /[([]$/.test(before) && /^[)\]]/.test(after) ? 1 : 0;
  const kept = before
    .slice(0, before.length - bracketed)
    .replace(/[:,;-]? *(\b\w+=)?$/, '')
    .replace(ANNOUNCES_ERROR, '');
  const skipped = kept === '' ? (/^[:,;-]? */.exec(after)?.[0].length ?? 0) : 0;
  const span = { start: kept.length, end: directive.end + (bracketed || skipped) };
  const edit = replaceFormatBytes(format.text, span, '');
  if (!edit || span.end - span.start === bytes.length || !canDrop(file, [use])) return [];
  const edits = [edit, ...removeArguments(file, node, position, position + 1)];
  return [
    { title: `Remove ${bytes.slice(directive.start, directive.end)} and ${use.name}`, edits },
  ];
}

/** Puts the statement under `if err != nil`. A `return` is followed by one for success. */
export function testFix({ file, node }: PrintCall, use: Ident): Fix[] {
  const { source } = file;
  const statement = node.parent;
  const results = statement?.kind === 'Return' ? statement.results : [];
  const others = results.slice(0, -1);
  if (!statement || (statement.kind !== 'ExprStmt' && results.at(-1) !== node)) return [];
  const indentation = indentationAt(source.text, statement.start);
  const rest = source.text.slice(statement.end, statement.end + 1);
  const isOwnLine =
    source.text[statement.start - indentation.length - 1] === '\n' &&
    /[\r\n]/.test(rest) &&
    !textOf(source, statement).includes('\n');
  if (!isOwnLine || others.some((each) => hasEffects(file, each))) return [];
  const line = newlineOf(source.text) + indentation;
  const values = [...others.map((each) => textOf(source, each)), 'nil'].join(', ');
  const edits = [
    insert(statement.start, `if ${use.name} != nil {${line}\t`),
    insert(statement.end, `${line}}${results.length > 0 ? `${line}return ${values}` : ''}`),
  ];
  return [{ title: `Test ${use.name} first`, edits }];
}
