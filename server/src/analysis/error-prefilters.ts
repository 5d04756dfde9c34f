/** What a function's text and tree suggest about its errors. These pick the few questions that are put to the error graph. */
import { definitionsOf } from '../ir';
import {
  pointee,
  textOf,
  unparen,
  walk,
  type Call,
  type Expr,
  type Ident,
  type Return,
} from '../syntax';
import { qualifiedName, type Declared, type FileTypes } from '../types';
import { readableFunction } from './form';
import { Summary } from './summaries';
import { isErrorType } from './texts';

/** The call that an error is, or that last set its variable further up in the text. */
export function callBehind(error: Expr, before = error.start): Call | undefined {
  const expr = unparen(error);
  if (expr.kind === 'Call') return expr;
  if (expr.kind !== 'Ident' || !expr.binding) return undefined;
  const last = definitionsOf(expr.binding).findLast(
    ({ node }) => node.end <= before && node.kind !== 'Return',
  );
  const source = last && 'source' in last ? unparen(last.source) : undefined;
  return source?.kind === 'Call' ? source : undefined;
}

/** A literal that is an argument, a field's value or a result. */
const OPENING = /(?:[(,:{]\s*|return )["`]((?:[^"`\\\n:]|\\.|:(?! ))+)/g;
const TAIL_CALL = /\breturn (?:\w+\.)?\w+(?=\()/g;

/** What the string literals in some Go text say before their first colon. */
export const openingsIn = (text: string): string[] =>
  Array.from(text.matchAll(OPENING), ([, opening = '']) => opening);

const ownOpenings = new Summary<Declared, readonly string[]>({
  compute: ({ declaration }) => openingsIn(textOf(declaration.file, declaration)),
  unknown: [],
});

const openings = new Summary<Declared, readonly string[]>({
  compute({ file, declaration }) {
    const text = textOf(declaration.file, declaration);
    const passedOn = [...new Set(text.match(TAIL_CALL))].flatMap((call) => {
      const [name = '', method] = call.slice('return '.length).split('.');
      const callee = method
        ? file.package.method(declaration.receiverType ?? '', method)
        : file.package.lookup(name);
      return callee?.kind === 'func' ? ownOpenings.of(callee) : [];
    });
    return [...openingsIn(text), ...passedOn];
  },
  unknown: [],
});

/** Those of a function, and of the functions of its package whose results it returns as they are. */
export const openingsOf = (fn: Declared): readonly string[] => openings.of(fn);

/** What a test of an error would meet. */
interface Outlook {
  /** Some error may come from anywhere, so nothing could be proved. */
  isOpen: boolean;
  /** Some error may have another inside, where the test does not look. */
  hides: boolean;
  /** The names of the sentinels that the test sees. */
  readonly sentinels: string[];
}

interface Question {
  /** The test goes through `%w`. */
  readonly unwraps: boolean;
  readonly depth: number;
}

/** Errors that come through more calls than this can seldom all be traced. */
const MAX_DEPTH = 4;

/** These run none of their caller's code, so even their rare errors are the library's own. */
export const makesOnlyOwnErrors = (name: string): boolean => /^(?:os|strconv|time)\./.test(name);

const newOutlook = (isOpen = false): Outlook => ({ isOpen, hides: false, sentinels: [] });

function addCall(outlook: Outlook, file: FileTypes, call: Call, question: Question): void {
  const callee = file.calleeOf(call);
  if (callee?.kind !== 'func' || question.depth === 0) {
    outlook.isOpen = true;
    return;
  }
  const name = qualifiedName(callee) ?? '';
  const makesError = /^(?:fmt\.Errorf|errors\.(?:New|Join))$/.test(name);
  if (!makesError && callee.file.package.source.standard && callee.file.package !== file.package) {
    outlook.isOpen ||= !makesOnlyOwnErrors(name);
    return;
  }
  const text = textOf(file.source, call);
  const errors = call.args.filter((arg) => isErrorType(file.typeOf(arg)));
  const wrapped = name === 'fmt.Errorf' ? text.split('%w').length - 1 : errors.length;
  if (errors.length > (question.unwraps ? wrapped : 0)) {
    outlook.hides = true;
    return;
  }
  outlook.hides ||= makesError && /\.Error\(\)|Sprint/.test(text);
  const seen = outlook.sentinels.length;
  for (const error of errors) addError(outlook, file, error, question);
  if (makesError || outlook.isOpen) return;
  // A helper may flatten what it is given.
  outlook.sentinels.length = seen;
  const inner = outlooks.of(callee, { ...question, depth: question.depth - 1 });
  outlook.isOpen = inner.isOpen;
  outlook.hides ||= inner.hides;
  outlook.sentinels.push(...inner.sentinels.filter((each) => !outlook.sentinels.includes(each)));
}

function addError(
  outlook: Outlook,
  file: FileTypes,
  error: Expr,
  question: Question,
  before = error.start,
): void {
  const [call, expr] = [callBehind(error, before), pointee(error)];
  if (call) addCall(outlook, file, call, question);
  else if (expr.kind === 'Ident') outlook.sentinels.push(expr.name);
  else if (expr.kind === 'Selector' && !file.selectionOf(expr))
    outlook.sentinels.push(expr.member.name);
  else if (expr.kind === 'CompositeLit')
    outlook.hides ||= expr.elements.some((each) =>
      isErrorType(file.typeOf(each.kind === 'KeyValue' ? each.value : each)),
    );
  else outlook.isOpen = true;
}

const outlooks: Summary<Declared, Outlook, Question> = new Summary({
  compute(fn, question) {
    const readable = readableFunction(fn);
    const outlook = newOutlook(!readable);
    if (!readable) return outlook;
    const named: Ident | undefined = readable.node.type.results.at(-1)?.names.at(-1);
    const add = ({ results, start }: Return) => {
      const error = results.at(-1) ?? named;
      if (error) addError(outlook, fn.file, error, question, start);
    };
    walk(readable.body, (node) => {
      if (node.kind === 'Return' && !outlook.isOpen) add(node);
      return !outlook.isOpen && node.kind !== 'Call' && node.kind !== 'FuncLit';
    });
    return outlook;
  },
  unknown: newOutlook(true),
});

/** Whether a call's errors look traceable, and one of them hides another from a test that cannot see its sentinel. */
export function seemsToHide(
  file: FileTypes,
  call: Call,
  unwraps: boolean,
  sentinel: string | undefined,
): boolean {
  const outlook = newOutlook();
  addCall(outlook, file, call, { unwraps, depth: MAX_DEPTH });
  return outlook.hides && !outlook.isOpen && !outlook.sentinels.includes(sentinel ?? '');
}
