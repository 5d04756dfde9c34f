/** A wrapper whose last words are the first words of its cause. */
import { decodeUtf8 } from '../../../../../shared/byte-string';
import { contains } from '../../../../../shared/span';
import {
  callBehind,
  exprAt,
  initializerOf,
  openingsIn,
  openingsOf,
  ownerOf,
} from '../../../analysis';
import { originalOf } from '../../../ir';
import type { PrintCall } from '../../../calls';
import { filled, holesAt, isErrorHole, type ErrorHole, type MessageNode } from '../../../messages';
import {
  concatenatedTerms,
  lastName,
  textOf,
  unparen,
  type Call,
  type Expr,
} from '../../../syntax';
import { isError, type Declared, type FileTypes } from '../../../types';
import { budgetFor } from './budget';
import { isSamePlace } from './places';
import { clausesOf, likenessOf, sentenceOf, wordedCausesOf, wordsOf } from './sentences';

export interface Repeat {
  /** The argument that brings the cause. */
  readonly error: Expr;
  readonly hole: ErrorHole;
  readonly cause: MessageNode;
  readonly clause: string;
  readonly sentence: string;
  /** Word for word, and about the same values. */
  readonly isExact: boolean;
  /** No cause would be left without context if the wrapper lost the clause. */
  readonly isNeedless: boolean;
}

/** The callee, and a few helpers that make its errors. Words from further down are seldom repeated. */
const MAX_CALLS = 4;

/** In a format. A verb is no word. */
const LAST_WORD = /^.*(?<![%\\a-z])([a-z]{2,})/is;

/** `err` in `err.Error()`. */
const withoutErrorCall = (expr: Expr): Expr =>
  expr.kind === 'Call' && expr.callee.kind === 'Selector' && lastName(expr) === 'Error'
    ? expr.callee.operand
    : expr;

function isGlobalName(expr: Expr): boolean {
  const name = expr.kind === 'Selector' ? expr.operand : expr;
  return name.kind === 'Ident' && !name.binding;
}

function returnsError({ declaration }: Declared): boolean {
  const node = declaration.node();
  const last = node.kind === 'FuncDecl' ? node.type.results.at(-1)?.type : undefined;
  return last?.kind === 'Ident' && last.name === 'error';
}

function mayMakeError(file: FileTypes, call: Call): boolean {
  const callee = file.calleeOf(call);
  const node = callee?.kind === 'func' ? callee.declaration.node() : undefined;
  const [only, other] = node?.kind === 'FuncDecl' ? node.type.results : [];
  if (!only || other) return callee?.kind === 'var';
  return only.type.kind === 'Ident' ? only.type.name !== 'string' : only.type.kind === 'Unary';
}

/** The words that a call is written with, up to the colon before its error. */
function lastClauseOf(terms: readonly Expr[], print: PrintCall | undefined): string {
  const written = print?.format
    ? decodeUtf8(print.format.text.bytes)
    : terms.map((term) => (term.kind === 'BasicLit' ? term.raw : ' ')).join('');
  return written.split(': ').findLast((clause) => LAST_WORD.test(clause)) ?? '';
}

/** What an error's source suggests that it starts with. Undefined for most expressions, which are no errors. */
function openingsBehind(file: FileTypes, error: Expr) {
  const call = callBehind(error);
  if (call) {
    const callee = file.calleeOf(call);
    if (callee?.kind !== 'func' || !returnsError(callee)) return undefined;
    const { declaration } = callee;
    const isRecursive = declaration.file === file.source && contains(declaration, call);
    if (isRecursive) return undefined;
    const { source, importPath } = callee.file.package;
    if (!source.standard || callee.file.package === file.package) return openingsOf(callee);
    // The system's errors start with the operation, and most of them open a file first.
    return importPath === 'os'
      ? ['open', callee.name.replace(/(?:File|All)$/, '').toLowerCase()]
      : undefined;
  }
  const held = initializerOf(file.entityOf(error));
  return held?.expr.kind === 'Call' ? openingsIn(textOf(held.file.source, held.expr)) : undefined;
}

/** The argument whose source has a literal that starts as the call's own words end. */
function suspectIn(file: FileTypes, call: Call, print: PrintCall | undefined): Expr | undefined {
  const terms = call.args.some(({ kind }) => kind === 'Binary')
    ? call.args.flatMap((arg) => concatenatedTerms(arg))
    : call.args;
  const hasWords = terms.some((term) => term.kind === 'BasicLit' && term.literal === 'string');
  const mayHaveClause =
    print?.callee.evidence === 'library'
      ? print.callee.wraps && print.format?.text.bytes.includes(': %')
      : hasWords || print?.format;
  if (!mayHaveClause || terms.length < 2) return undefined;
  // An error comes last in a format, and first in a helper's arguments.
  return [terms.at(-1), terms[0]].find((term) => {
    const error = term && withoutErrorCall(unparen(term));
    const mayBeError = error && (callBehind(error) ?? (print && isGlobalName(error)));
    const openings = mayBeError && mayMakeError(file, call) && openingsBehind(file, error);
    if (!openings || openings.length === 0) return false;
    const clause = lastClauseOf(terms, print).toLowerCase();
    const [, last = ''] = LAST_WORD.exec(clause) ?? [];
    return openings.some(
      (each) => each.includes(last) && likenessOf(wordsOf(clause), wordsOf(each)),
    );
  });
}

const namesIn = (clause: string): string[] =>
  Array.from(clause.matchAll(/‹([^›]*)›/g), ([, name = '']) => name);

/** A hole is called after the caller's expression if that is followed, and else after the parameter. */
function isPassedAs(file: FileTypes, call: Call | undefined, outer: string, inner: string) {
  const callee = call && file.calleeOf(call);
  const node = callee?.kind === 'func' ? callee.declaration.node() : undefined;
  if (!call || node?.kind !== 'FuncDecl') return false;
  const passed = node.type.params
    .flatMap(({ names }) => names)
    .map((name, at) => [name, call.args[at]] as const);
  if (call.callee.kind === 'Selector' && node.receiver?.names[0])
    passed.push([node.receiver.names[0], call.callee.operand]);
  return passed.some(([{ name }, arg]) => {
    const text = arg && textOf(file.source, arg).replace(/["'`]/g, '');
    if (text === undefined || !`${outer}.`.startsWith(`${text}.`)) return false;
    return inner === outer || inner === name + outer.slice(text.length);
  });
}

/** Functions that call each other say the same of each level, on purpose. */
function isLevelOfRecursion(cause: MessageNode, outer: MessageNode, file: FileTypes, call?: Call) {
  if (isSamePlace(cause.place, outer.place)) return true;
  const above = call ? [file.calleeOf(call), ownerOf(file, call)] : [];
  return cause.holes.some(({ source }) => {
    const site = 'kind' in source ? undefined : source.within.site;
    const error = site && exprAt(site);
    const below = error && callBehind(error);
    const callee = below && site.owner.file.calleeOf(below);
    return callee !== undefined && above.includes(callee);
  });
}

function repeatIn(file: FileTypes, wrapper: Call, error: Expr, outer: MessageNode) {
  const position = outer.parts.findIndex(isErrorHole);
  const hole = outer.parts[position];
  const [rest, clause] = clausesOf(sentenceOf(outer.parts.slice(0, position))).reverse();
  if (!hole || !isErrorHole(hole) || rest !== '' || !clause) return undefined;
  const [names, call] = [namesIn(clause), callBehind(withoutErrorCall(error))];
  const originalName = (name: string | undefined) => {
    const arg = [...wrapper.args, ...(call?.args ?? [])].find(
      (each) => textOf(file.source, each) === name,
    );
    return arg ? textOf(file.source, originalOf(arg)) : name;
  };
  const judge = (cause: MessageNode) => {
    const [opening = ''] = clausesOf(sentenceOf(cause.parts));
    const likeness = likenessOf(wordsOf(clause), wordsOf(opening));
    const inner = namesIn(opening);
    const isSameValue = (name: string, at: number) =>
      cause.via
        ? originalName(name) === originalName(inner[at])
        : isPassedAs(file, call, name, inner[at] ?? '');
    // In `cannot open: open ‹path›`, one word of the system's is no repeated context.
    const isOneWord = cause.via !== undefined && names.length === 0;
    if (!likeness || isOneWord || !names.every(isSameValue)) return undefined;
    if (isLevelOfRecursion(cause, outer, file, call)) return undefined;
    return likeness === 'same' && inner.length === names.length ? 'same' : 'near';
  };
  const { nodes, hasUntraced } = wordedCausesOf(hole, budgetFor(file, MAX_CALLS));
  const verdicts = nodes.map(judge);
  const exact = verdicts.indexOf('same');
  const cause = nodes[exact >= 0 ? exact : verdicts.indexOf('near')];
  if (!cause) return undefined;
  // After the first of a library function's errors come the rare ones.
  const isExact = exact >= 0 && (!cause.via || nodes.find(({ via }) => via) === cause);
  const isNeedless =
    isExact &&
    !hasUntraced &&
    nodes.every(
      (node, at) => verdicts[at] === 'same' || (node.via && isSamePlace(node.madeAt, cause.madeAt)),
    );
  const sentence = sentenceOf(
    filled(outer.parts, (each) => (each === hole ? cause.parts : undefined)),
  );
  return { error, hole, cause, clause, sentence, isExact, isNeedless };
}

export function repeatedContextIn(
  file: FileTypes,
  call: Call,
  print: PrintCall | undefined,
): Repeat | undefined {
  const error = suspectIn(file, call, print);
  if (!error || isError(file.typeOf(call)) !== 'yes') return undefined;
  const budget = budgetFor(file);
  const [made] = holesAt(file, call, budget);
  const { nodes = [] } = made ? wordedCausesOf(made, budget) : {};
  // The words are this call's to mend only if it is given them.
  const own = nodes.find(({ literals, madeAt }) =>
    [madeAt, ...literals].some(
      (each) =>
        each.file.source === file.source && call.start <= each.offset && each.offset < call.end,
    ),
  );
  return own && repeatIn(file, call, error, own);
}
