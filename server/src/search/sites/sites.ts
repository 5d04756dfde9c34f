/** From a string in the source to the places that make a message of it. */
import { decodeUtf8 } from '../../../../shared/byte-string';
import { FormatText, readLogCall, readPrintCall, type LogCall } from '../../calls';
import { concatenatedTerms, enclosingFunction, lastName, type Call, type Expr } from '../../syntax';
import { calleeName, isError, type FileTypes } from '../../types';
import type { Corpus } from '../literals';
import {
  joined,
  templateOfOperand,
  trimmed,
  type Template,
  type TemplateOperand,
} from '../matching';
import { finishedStrings } from './built-up';
import { isInTest, type Site } from './model';
import { operandOf } from './operands';
import {
  templateOfFormatArg,
  templateOfString,
  templatesOfPrintCall,
  withWrappedError,
} from './templates';
import { nameGivenTo, usesOf, wholeString, type Use } from './uses';

/** Constants made of constants. */
const MAX_NAMES_FOLLOWED = 2;

/** They look for a text, or take it apart. */
const READS_TEXT =
  /^(?:regexp\.|(?:strings|bytes)\.(?:Contains|Has|Equal|Index|LastIndex|Trim|Cut|Split|Count|Compare))/;
const MAKES_MESSAGE = /^(?:panic|print|println)$|(?:^|\/)x?errors\.\w+$/;
/** Unlike `50% done`, or the `%2F` of a URL. */
const LOOKS_LIKE_FORMAT = /%[-+#\d.*[\]]*[vsdqwxTtfgcp]/;

function isOnlyRead(expr: Expr): boolean {
  const { parent } = expr;
  if (parent?.kind === 'KeyValue') return parent.key === expr;
  if (parent?.kind === 'Assign') return parent.targets.includes(expr);
  return ['Binary', 'CaseClause', 'Index', 'Field', 'Switch'].includes(parent?.kind ?? '');
}

function site(
  { source }: FileTypes,
  node: Expr,
  kind: Site['kind'],
  templates: readonly Template[],
): Site {
  const file = { path: source.path, text: source.text };
  const isStatement = node.parent?.kind === 'ExprStmt';
  const isFixture = kind === 'call' && isInTest(file) && !isStatement;
  return {
    file,
    start: node.start,
    end: node.end,
    kind: isFixture ? 'fixture' : kind,
    templates: templates.map(trimmed),
    isStatement,
  };
}

function fieldsOf({ file, entries }: LogCall): Map<string, TemplateOperand> {
  const fields = new Map<string, TemplateOperand>();
  for (const entry of entries) {
    if (entry.kind === 'stray' || !entry.key || !entry.value) continue;
    const key = FormatText.of(file, entry.key);
    if (key) fields.set(decodeUtf8(key.bytes), operandOf(file, entry.value));
  }
  return fields;
}

const constantAt = (file: FileTypes, { args }: Call, at: number) => {
  const arg = args[at];
  return arg && FormatText.of(file, arg)?.bytes;
};

/** The keys and values around a message, for a logger that is not known to take them. */
function pairsAround(file: FileTypes, call: Call, message: Expr): Map<string, TemplateOperand> {
  const { args } = call;
  const position = args.indexOf(message);
  const fields = new Map<string, TemplateOperand>();
  args.forEach((value, at) => {
    const key = at !== position && (at - position) % 2 === 0 && constantAt(file, call, at - 1);
    if (key) fields.set(decodeUtf8(key), operandOf(file, value));
  });
  return fields;
}

/** Nothing says whether the string is a format, so its looks decide. */
function templatesByLooks(file: FileTypes, expr: Expr, operands?: readonly Expr[]): Template[] {
  const asItStands = templateOfString(file, expr);
  if (!asItStands.some((part) => typeof part === 'string' && LOOKS_LIKE_FORMAT.test(part)))
    return [asItStands];
  const known = operands?.length ? operands.map((each) => operandOf(file, each)) : undefined;
  return [templateOfFormatArg(file, expr, known), asItStands];
}

function sitesOfArgument({ types: file, recognizer, expr }: Use, call: Call): Site[] {
  if (constantAt(file, call, call.args.indexOf(expr) - 1) === 'msg') {
    const fields = pairsAround(file, call, expr);
    return [{ ...site(file, call, 'call', [templateOfString(file, expr)]), fields }];
  }
  const print = readPrintCall(recognizer, file, call);
  const isPrinted = print?.formatArg === expr || print?.operands.some((each) => each.expr === expr);
  if (print && isPrinted) {
    if (print.callee.family === 'scan') return [];
    const first = print.formatArg ?? print.operands[0]?.expr ?? expr;
    const own = withWrappedError(file, call, first, templatesOfPrintCall(print));
    // As in `Wrap(err, fmt.Sprintf(…))`.
    const outer = call.parent?.kind === 'Call' && call.parent.args.at(-1) === call && call.parent;
    const isWrapped =
      outer && isError(file.typeOf(outer)) === 'yes' && !readPrintCall(recognizer, file, outer);
    const whole = site(
      file,
      call,
      'call',
      isWrapped ? withWrappedError(file, outer, call, own) : own,
    );
    const isHole =
      print.formatArg && print.formatArg !== expr && concatenatedTerms(expr).length > 1;
    return isHole ? [site(file, expr, 'text', [templateOfString(file, expr)])] : [whole];
  }
  const log = readLogCall(recognizer, file, call);
  if (log?.messageArg === expr) {
    return [{ ...site(file, call, 'call', [templateOfString(file, expr)]), fields: fieldsOf(log) }];
  }
  const name = calleeName(file, call);
  if (READS_TEXT.test(name ?? '')) return [];
  const rest =
    call.ellipsis === undefined ? call.args.slice(call.args.indexOf(expr) + 1) : undefined;
  const templates =
    name === 'errors.New' ? [templateOfString(file, expr)] : templatesByLooks(file, expr, rest);
  const isMessage =
    MAKES_MESSAGE.test(name ?? '') ||
    (name === undefined && /^(?:Errorf?|Fatalf?|New|Wrapf?)$/.test(lastName(call)));
  const kind = isMessage ? 'call' : 'text';
  const fields = pairsAround(file, call, expr);
  return [{ ...site(file, call, kind, withWrappedError(file, call, expr, templates)), fields }];
}

/** `term` is a literal, or a name that stands for one. */
export function sitesOf(term: Use, corpus: Corpus, namesFollowed = 0): Site[] {
  const { types: file } = term;
  const expr = wholeString(term.expr);
  const { parent } = expr;
  if (isOnlyRead(expr)) return [];
  if (parent?.kind === 'Call' && parent.args.includes(expr))
    return sitesOfArgument({ ...term, expr }, parent);

  const name = namesFollowed < MAX_NAMES_FOLLOWED ? nameGivenTo(expr) : undefined;
  const isFixed = name && FormatText.of(file, name);
  const uses = isFixed ? usesOf(name, term, corpus) : [];
  const users = uses.flatMap((use) => sitesOf(use, corpus, namesFollowed + 1));
  if (users.some(({ kind }) => kind === 'call')) return users;
  const finished = (name && !isFixed ? finishedStrings(file, name) : []).map((each) =>
    siteOfString(file, each.expr, each.templates),
  );
  const own = templatesByLooks(file, expr);
  const isAppended = parent?.kind === 'Assign' && parent.operator === '+=';
  if (!name || !isAppended) return [siteOfString(file, expr, own), ...finished, ...users];
  // What `text += ": a hint"` adds comes after the text so far. It stands for the finished string if that has no other words.
  const wordsOf = (template: Template) =>
    template
      .filter((part) => typeof part === 'string')
      .join('')
      .trim();
  const isSame = ({ templates }: Site) =>
    templates.every((each) => wordsOf(each) === wordsOf(own[0] ?? []));
  const [opening] = finished.find(isSame)?.templates[0] ?? [];
  const holdsError = typeof opening === 'object' && opening.operand.isError;
  const start = templateOfOperand({ ...operandOf(file, name), isError: holdsError }, '%s');
  const templates = [...own.map((each) => joined([...start, ...each])), ...own];
  return [siteOfString(file, expr, templates), ...finished.filter((each) => !isSame(each))];
}

/** As the text in `&SyntaxError{"unexpected end"}` is. */
function isInErrorValue(file: FileTypes, { parent }: Expr): boolean {
  const literal = parent?.kind === 'KeyValue' ? parent.parent : parent;
  if (literal?.kind !== 'CompositeLit') return false;
  const value = literal.parent?.kind === 'Unary' ? literal.parent : literal;
  return isError(file.typeOf(value)) === 'yes';
}

function siteOfString(file: FileTypes, expr: Expr, templates: readonly Template[]): Site {
  const { parent } = expr;
  if (parent?.kind === 'Call' && MAKES_MESSAGE.test(calleeName(file, parent) ?? ''))
    return site(file, parent, 'call', templates);
  const fn = parent?.kind === 'Return' ? enclosingFunction(expr) : undefined;
  const isErrorText =
    fn?.kind === 'FuncDecl' && fn.receiver !== undefined && fn.name.name === 'Error';
  return site(file, expr, isErrorText || isInErrorValue(file, expr) ? 'call' : 'text', templates);
}
