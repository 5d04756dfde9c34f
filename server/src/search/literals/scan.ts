/** Finds a file's string literals without parsing it. */
import { decodeUtf8 } from '../../../../shared/byte-string';
import { decodeString, type SourceFile } from '../../syntax';

export interface ScannedLiteral {
  readonly offset: number;
  readonly text: string;
}

/** Longer ones are data. Usage texts, the longest that get printed, stay below. */
const MAX_LITERAL_LENGTH = 8_000;

const OPENER = /["`']|\/[/*]/g;
const STRUCT_TAG = /^\w+:"/;
const BINARY_DATA = /\\x0/;

/** How far back a callee's name is looked for. */
const LOOKBEHIND = 32;
const BEFORE_MESSAGE =
  /(?:(?:[eE]rr(?:or)?|New|[pP]rint|[lL]og|[fF]atal|[pP]anic|[wW]arn(?:ing)?|[iI]nfo|[dD]ebug|Trace|Msg|Wrap)(?:f|ln|w|S|Context)?\((?:[\w.]+, )?|\+=? ?|"msg", |Error\(\) string\s*\{\s*return )$/;

const BEFORE_VALUE = /(\w+) += $/;
const NAMED_MESSAGE = /(?:"msg", |\.(?:Debug|Info|Warn|Error|Msg)[wS]?\()(\w+)[,)]/g;

function endOfQuoted(text: string, start: number, quote: string): number {
  for (let at = start + 1; at < text.length; at++) {
    const character = text[at];
    if (character === quote || character === '\n') return at + 1;
    if (character === '\\') at++;
  }
  return text.length;
}

function endOf(text: string, start: number, opener: string): number {
  if (opener === '"' || opener === "'") return endOfQuoted(text, start, opener);
  const closer = opener === '`' ? '`' : opener === '//' ? '\n' : '*/';
  const at = text.indexOf(closer, start + opener.length);
  return at < 0 ? text.length : at + closer.length;
}

/** Most literals are names and keys. One without a blank counts only where messages are written. */
function mayBeMessage(text: string, start: number, raw: string): boolean {
  if (raw.length > MAX_LITERAL_LENGTH || raw.length < 4) return false;
  if (raw.startsWith('`') ? STRUCT_TAG.test(raw.slice(1)) : BINARY_DATA.test(raw)) return false;
  if (
    /[ %\u0080-\uffff]/.test(raw) ||
    /^ ?\+/.test(text.slice(start + raw.length, start + raw.length + 2))
  )
    return true;
  const previous = text[start - 1];
  if (previous !== '(' && previous !== ' ' && previous !== '+') return false;
  return BEFORE_MESSAGE.test(text.slice(Math.max(0, start - LOOKBEHIND), start));
}

export function scanLiterals({ text, importDecls }: SourceFile): ScannedLiteral[] {
  const literals: ScannedLiteral[] = [];
  let logged: Set<string | undefined> | undefined;
  /** A word in a constant counts if its file logs that constant. */
  const isLogged = (start: number) => {
    if (text[start - 2] !== '=') return false;
    logged ??= new Set(Array.from(text.matchAll(NAMED_MESSAGE), ([, name]) => name));
    if (logged.size === 0) return false;
    return logged.has(
      BEFORE_VALUE.exec(text.slice(Math.max(0, start - 2 * LOOKBEHIND), start))?.[1],
    );
  };
  OPENER.lastIndex = importDecls.at(-1)?.end ?? 0;
  for (let found = OPENER.exec(text); found; found = OPENER.exec(text)) {
    const { 0: opener, index: offset } = found;
    OPENER.lastIndex = endOf(text, offset, opener);
    if (opener !== '"' && opener !== '`') continue;
    const raw = text.slice(offset, OPENER.lastIndex);
    if (!mayBeMessage(text, offset, raw) && !isLogged(offset)) continue;
    const isPlain = !/[\\\r]/.test(raw);
    literals.push({ offset, text: isPlain ? raw.slice(1, -1) : decodeUtf8(decodeString({ raw })) });
  }
  return literals;
}
