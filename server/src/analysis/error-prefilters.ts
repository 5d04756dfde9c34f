/** What a function's text and tree suggest about its errors. These pick the few questions that are put to the error graph. */
import { storesOf } from '../ir';
import {
  partitionPoint,
  pointee,
  returnsIn,
  textOf,
  unparen,
  type Call,
  type CompositeLit,
  type Expr,
  type Ident,
} from '../syntax';
import { lookupMember, qualifiedName, type Declared, type FileTypes } from '../types';
import { readableFunction } from './form';
import { Summary } from './summaries';
import { identityOfType, isErrorType } from './texts';

/** The call that an error is, or that last set its variable further up in the text. */
export function callBehind(error: Expr, before = error.start): Call | undefined {
  const expr = unparen(error);
  if (expr.kind === 'Call') return expr;
  if (expr.kind !== 'Ident' || !expr.binding) return undefined;
  const { references, ident } = expr.binding;
  const earlier = partitionPoint(references, ({ end }) => end <= before);
  for (let at = earlier - 1; at >= -1; at--) {
    const mention = references[at] ?? ident;
    const { parent } = mention;
    const stores = parent && parent.end <= before ? storesOf(parent) : [];
    const store = stores.find(({ target }) => target === mention);
    if (!store) continue;
    const source = 'source' in store ? unparen(store.source) : undefined;
    return source && callBehind(source);
  }
  return undefined;
}

/** A literal that is an argument, a field's value or a result. */
const OPENING = /(?:[(,:{]\s*|return )["`]((?:[^"`\\\n:]|\\.|:(?! ))+)/g;
const TAIL_CALL = /\breturn (?:\w+\.)?\w+(?=\()/g;

/** What the string literals in some Go text say before their first colon, in lower case. */
export const openingsIn = (text: string): string[] =>
  Array.from(text.matchAll(OPENING), ([, opening = '']) => opening.toLowerCase());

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

/** How far a test looks: at the error itself, into the system's wrappers too, or into all that it wraps. */
export type TestReach = 'same' | 'system' | 'wraps';

/** `os.IsNotExist` and its like look inside these, and no others. */
export const SYSTEM_WRAPPERS = [
  'type io/fs.PathError',
  'type os.LinkError',
  'type os.SyscallError',
];

interface Question {
  readonly reach: TestReach;
  readonly depth: number;
}

/** Errors that come through more calls than this can seldom all be traced. */
const MAX_DEPTH = 3;

/** These run none of their caller's code, so even their rare errors are the library's own. */
export const makesOnlyOwnErrors = (name: string): boolean => /^(?:os|strconv|time)\./.test(name);

/** These return a bare number. */
const SYSTEM_CALL = /^(?:syscall\.|golang\.org\/x\/sys\/)/;

const newOutlook = (isOpen = false): Outlook => ({ isOpen, hides: false, sentinels: [] });

/** The types of fields and calls may load packages, and only the last operand is likely to be such an error. */
const errorsAmong = (file: FileTypes, operands: readonly Expr[]): Expr[] =>
  operands.filter((operand, at) => {
    const name = operand.kind === 'Selector' ? operand.operand : operand;
    const isName = name.kind === 'Ident' && (name === operand || !name.binding);
    return (isName || at === operands.length - 1) && isErrorType(file.typeOf(operand));
  });

function addCall(outlook: Outlook, file: FileTypes, call: Call, question: Question): void {
  const callee = file.calleeOf(call);
  if (callee?.kind !== 'func' || question.depth === 0) {
    outlook.isOpen = true;
    return;
  }
  const name = qualifiedName(callee) ?? '';
  if (SYSTEM_CALL.test(name)) return;
  const makesError = /^(?:fmt\.Errorf|errors\.(?:New|Join))$/.test(name);
  if (!makesError && callee.file.package.source.standard && callee.file.package !== file.package) {
    outlook.isOpen ||= !makesOnlyOwnErrors(name);
    return;
  }
  const text = textOf(file.source, call);
  const errors = errorsAmong(file, call.args);
  const wrapped = name === 'fmt.Errorf' ? text.split('%w').length - 1 : errors.length;
  if (errors.length > (question.reach === 'wraps' ? wrapped : 0)) {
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

function addLiteral(outlook: Outlook, file: FileTypes, literal: CompositeLit, question: Question) {
  const values = literal.elements.map((each) => (each.kind === 'KeyValue' ? each.value : each));
  const errors = errorsAmong(file, values);
  if (errors.length === 0) return;
  const type = file.typeOf(literal);
  const isEntered =
    question.reach === 'wraps'
      ? lookupMember({ kind: 'pointer', element: type }, 'Unwrap') !== 'absent'
      : question.reach === 'system' && SYSTEM_WRAPPERS.includes(identityOfType(type) ?? '');
  if (isEntered) for (const error of errors) addError(outlook, file, error, question);
  else outlook.hides = true;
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
  else if (expr.kind === 'CompositeLit') addLiteral(outlook, file, expr, question);
  else outlook.isOpen = true;
}

const outlooks: Summary<Declared, Outlook, Question> = new Summary({
  compute(fn, question) {
    const readable = readableFunction(fn);
    const outlook = newOutlook(!readable);
    if (!readable) return outlook;
    const named: Ident | undefined = readable.node.type.results.at(-1)?.names.at(-1);
    for (const { results, start } of returnsIn(readable.body)) {
      const error = results.at(-1) ?? named;
      if (error && !outlook.isOpen) addError(outlook, fn.file, error, question, start);
    }
    return outlook;
  },
  unknown: newOutlook(true),
});

/** Whether a call's errors look traceable, and one of them hides another from a test that cannot see its sentinel. */
export function seemsToHide(
  file: FileTypes,
  call: Call,
  reach: TestReach,
  sentinel: string | undefined,
): boolean {
  // `Cause(err)` and its like take an error apart, and what they are given is seldom known.
  if (errorsAmong(file, call.args).length > 0) return false;
  const outlook = newOutlook();
  addCall(outlook, file, call, { reach, depth: MAX_DEPTH });
  return outlook.hides && !outlook.isOpen && !outlook.sentinels.includes(sentinel ?? '');
}
