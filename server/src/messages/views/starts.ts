/** The calls that give an error words, or print one. */
import { asByteString } from '../../../../shared/byte-string';
import { conditionsAt, isErrorType, ownerOf, soleValueOf, spanOf } from '../../analysis';
import {
  logLine,
  readLogCall,
  readPrintCall,
  type LogCall,
  type LogEntry,
  type PrintCall,
  type Recognizer,
} from '../../calls';
import { lastName, unparen, type Call, type Expr } from '../../syntax';
import { isStringType, type FileTypes } from '../../types';
import { boundIn, framesAround, mayHoldError, mayShowError, nodesOfCallIn } from '../entries';
import {
  EFFORT,
  frameOfCall,
  isPossible,
  newFrame,
  settle,
  type Budget,
  type Frame,
} from '../flow';
import type { ErrorHole, Hole, MessageNode, Part } from '../model';
import { nodeOf, spellerFor } from '../nodes';
import { errorHoleFor, isErrorHole, isHole, joinParts, spellingOf } from '../words';
import { branchesOf } from './tree';

type Reading =
  | { readonly kind: 'print'; readonly call: PrintCall }
  | { readonly kind: 'log'; readonly call: LogCall }
  /** It returns the error that it is given with more words, as `errors.Wrap` does. */
  | { readonly kind: 'wrap' }
  /** It prints that error, as a `fatal` helper does, or ends a chain of calls that have attached one. */
  | { readonly kind: 'report' };

export type Start = Reading & {
  readonly file: FileTypes;
  readonly node: Call;
  /** What it says in each call of its function that matters. Empty if it has no error in it. */
  readonly nodes: readonly MessageNode[];
  /** What it says whoever calls that function. */
  readonly general: MessageNode | undefined;
  /** It says more than it formats, so that running the format would not tell all. */
  readonly addsError: boolean;
};

/** A call in its file, and who says which calls print. */
interface CallAt {
  readonly recognizer: Recognizer;
  readonly file: FileTypes;
  readonly node: Call;
}

/** An error that a logger is given apart from its message and its list. */
interface Attached {
  readonly key: string;
  readonly value: Expr;
}

/** `fatal` calls `fatalWithCode`, which prints. */
const MAX_HELPERS = 2;
const MAX_CHAINED_CALLS = 16;

const isError = (file: FileTypes, expr: Expr) => isErrorType(file.typeOf(expr));

/** With the constant before it as its key. Also the one in a field such as `zap.Error(err)`. */
function errorsAmong(file: FileTypes, args: readonly Expr[], key: string): Attached[] {
  return args.flatMap((value, position) => {
    const before = args[position - 1];
    const constant = before && file.constantOf(before);
    if (isError(file, value))
      return { key: constant?.kind === 'string' ? constant.value : key, value };
    return value.kind === 'Call' ? errorsAmong(file, value.args, key) : [];
  });
}

/** Those that `With`, `WithError` and their like have given the logger. */
function errorsOfReceiver(file: FileTypes, node: Call): Attached[] {
  const found: Attached[] = [];
  let { callee } = node;
  for (let steps = 0; callee.kind === 'Selector' && steps < MAX_CHAINED_CALLS; steps++) {
    const written = unparen(callee.operand);
    const isLocal = written.kind === 'Ident' && written.binding;
    const made = isLocal ? soleValueOf(file.entityOf(written))?.expr : written;
    if (made?.kind !== 'Call' || made.callee.kind !== 'Selector') break;
    found.unshift(...errorsAmong(file, made.args, 'error'));
    ({ callee } = made);
  }
  return found;
}

const LEVEL = /^(?:Trace|Debug|Info|Warn|Error|Fatal)w?$/;

/** `logger.Error("not saved", "error", err)`, where the logger's package is not downloaded. */
function errorsOfAbsentLogger(file: FileTypes, node: Call): Attached[] {
  const { args, callee, parent } = node;
  if (parent?.kind !== 'ExprStmt' || args.length % 2 === 0 || !LEVEL.test(lastName(node)))
    return [];
  const isInPairs = args.every(
    (arg, at) => (at > 0 && at % 2 === 0) || file.constantOf(arg)?.kind === 'string',
  );
  return isInPairs && file.typeOf(callee).kind === 'unknown'
    ? errorsAmong(file, args, 'error')
    : [];
}

const hasKey = (entry: LogEntry) => entry.kind !== 'attribute' || entry.key !== undefined;

function errorsAttachedTo({ file, node }: CallAt, reading: Reading): Attached[] {
  const inherited = errorsOfReceiver(file, node);
  if (reading.kind !== 'log') return [...inherited, ...errorsOfAbsentLogger(file, node)];
  const { listed, entries, spread } = reading.call;
  const leading = node.args.filter(
    (arg) => arg !== spread && !listed.includes(arg) && isError(file, arg),
  );
  const unnamed = entries.flatMap((entry) => (!hasKey(entry) && 'expr' in entry ? entry.expr : []));
  return [
    ...inherited,
    ...errorsAmong(file, leading, 'err'),
    ...errorsAmong(file, unnamed, 'error'),
  ];
}

function showsError(reading: Reading): boolean {
  if (reading.kind === 'log') {
    const { file, messageArg, entries } = reading.call;
    const values = entries.map((entry) => (entry.kind === 'stray' ? entry.expr : entry.value));
    return [messageArg, ...values].some((expr) => expr && mayShowError(file, expr));
  }
  if (reading.kind !== 'print') return false;
  const { file, operands, spread, formatArg } = reading.call;
  if (spread) return mayHoldError(file.typeOf(spread));
  return (
    operands.some(({ expr, type, ofTuple }) =>
      ofTuple ? isErrorType(type) : mayShowError(file, expr),
    ) ||
    (formatArg !== undefined && mayShowError(file, formatArg))
  );
}

const textOf = (text: string): Part => ({ text: asByteString(text) });

/** As slog's text handler writes it. */
function nodeOfLog(call: LogCall, frame: Frame, budget: Budget): MessageNode {
  const speller = spellerFor(budget);
  const { parts } = logLine<Hole | ErrorHole>(call, (expr, directive) =>
    speller.operand(boundIn(frame, expr), directive).parts.map((part, _, { length }) => {
      if (isErrorHole(part)) return { ...part, quoting: length === 1 ? 'field' : 'escaped' };
      return isHole(part) ? part : part.text;
    }),
  );
  const line = parts.map((part) => (typeof part === 'string' ? { text: part } : part));
  return nodeOf(spellingOf(...line), boundIn(frame, call.node));
}

function withAttached(node: MessageNode, attached: readonly Attached[], frame: Frame): MessageNode {
  if (attached.length === 0) return node;
  const fields = attached.flatMap(({ key, value }): Part[] => [
    textOf(` ${key}=`),
    { ...errorHoleFor(boundIn(frame, value)), quoting: 'field' },
  ]);
  const line = node.parts.map((part, position, { length }) =>
    isHole(part) || position < length - 1 ? part : textOf(part.text.replace(/\n$/, '')),
  );
  const parts = joinParts([...line, ...fields]);
  return { ...node, parts, holes: parts.filter(isErrorHole) };
}

/** Whether the error in a hole comes from a call's own function, and not from inside its callee. */
function isHandedIn({ source }: ErrorHole, caller: Frame): boolean {
  const from = 'kind' in source ? undefined : settle(source).frame;
  for (let frame: Frame | undefined = caller; frame; frame = frame.caller) {
    if (frame === from) return true;
  }
  return false;
}

const saysWhatIsHandedIn = (nodes: readonly MessageNode[], caller: Frame) =>
  nodes.filter(({ parts }) => parts.some((part) => isErrorHole(part) && isHandedIn(part, caller)));

/** Whether a frame is that of a call, or of what that call runs. */
function isRunBy(call: Call, caller: Frame, inner: Frame): boolean {
  let frame: Frame | undefined = inner;
  while (frame && frame.caller !== caller) frame = frame.caller;
  const span = frame?.calledAt && spanOf(frame.calledAt);
  return span?.start === call.start && span.end === call.end;
}

function nodesOfWrap({ file, node }: CallAt, frame: Frame, budget: Budget): MessageNode[] {
  const result = boundIn(frame, node);
  const start = nodeOf(spellingOf(errorHoleFor(result)), result);
  const { branches } = branchesOf([{ node: start }], budget.beside(EFFORT.glance));
  // A helper that may also return its error as it is gives that one no words.
  const isItsOwn = ({ holes, madeAt }: MessageNode) =>
    (madeAt.file === file && madeAt.offset === node.start) ||
    holes.some(({ source }) => !('kind' in source) && isRunBy(node, frame, source.frame));
  const made = branches.flatMap(({ ways }) => ways.map((way) => way.node));
  return saysWhatIsHandedIn(made.filter(isItsOwn), frame);
}

function nodesOfReport(site: CallAt, frame: Frame, budget: Budget, helpers: number): MessageNode[] {
  const { file, node } = site;
  const fn = file.calleeOf(node);
  if (fn?.kind !== 'func' || helpers === 0) return [];
  const home = fn.file.package;
  const inner =
    home.source.standard && home !== file.package
      ? undefined
      : frameOfCall(fn, boundIn(frame, node), budget);
  if (!inner) return [];
  const printed = fn.declaration.calls().flatMap((call) => {
    if (call.parent?.kind !== 'ExprStmt') return [];
    const nested = { ...site, file: fn.file, node: call };
    const reading = readingOf(nested);
    const isReached = reading && isPossible({ conditions: conditionsAt(fn, call) }, inner);
    return isReached ? nodesIn(nested, reading, inner, budget, helpers - 1) : [];
  });
  return saysWhatIsHandedIn(printed, frame);
}

function ownNodesIn(site: CallAt, reading: Reading, frame: Frame, budget: Budget, helpers: number) {
  switch (reading.kind) {
    case 'print':
      return nodesOfCallIn(frame, reading.call, budget);
    case 'log':
      return [nodeOfLog(reading.call, frame, budget)];
    case 'wrap':
      return nodesOfWrap(site, frame, budget);
    case 'report': {
      const [message] = site.node.args;
      if (!message || !givesMessage(site)) return nodesOfReport(site, frame, budget, helpers);
      const text = spellerFor(budget).operand(boundIn(frame, message), '%s');
      return [nodeOf(text, boundIn(frame, site.node))];
    }
  }
}

function nodesIn(site: CallAt, reading: Reading, frame: Frame, budget: Budget, helpers: number) {
  const attached = reading.kind === 'wrap' ? [] : errorsAttachedTo(site, reading);
  const own: MessageNode[] = ownNodesIn(site, reading, frame, budget, helpers);
  return own.map((each) => withAttached(each, attached, frame));
}

/** Its first argument is the message for errors that are attached, as in `log.Error().Err(err).Msg("not saved")`. */
function givesMessage({ file, node }: CallAt): boolean {
  const [message, other] = node.args;
  if (errorsOfAbsentLogger(file, node).length > 0) return true;
  if (!message || other || errorsOfReceiver(file, node).length === 0) return false;
  return isStringType(file.typeOf(message));
}

function helperReadingOf(site: CallAt): Reading | undefined {
  const { file, node } = site;
  const isStatement = node.parent?.kind === 'ExprStmt';
  if (isStatement && givesMessage(site)) return { kind: 'report' };
  const isGiven = (arg: Expr) =>
    arg.kind !== 'BasicLit' &&
    (isError(file, arg) || (isStringType(file.typeOf(arg)) && mayShowError(file, arg)));
  if (node.incomplete || !node.args.some(isGiven)) return undefined;
  if (isStatement && !isError(file, node)) return { kind: 'report' };
  return isError(file, node) || file.typeOf(node).kind === 'unknown' ? { kind: 'wrap' } : undefined;
}

function readingOf(site: CallAt): Reading | undefined {
  const { recognizer, file, node } = site;
  const print = readPrintCall(recognizer, file, node);
  if (print) return print.callee.family === 'print' ? { kind: 'print', call: print } : undefined;
  const log = readLogCall(recognizer, file, node);
  return log ? { kind: 'log', call: log } : helperReadingOf(site);
}

/** A helper such as `Wrapf(err, format, args...)` or `failf(err, format)` makes more of its error than it formats. */
function deeperReadingOf(site: CallAt, reading: Reading): Reading | undefined {
  if (reading.kind !== 'print' || reading.call.callee.evidence === 'library') return undefined;
  const { operands, spread } = reading.call;
  const isApart = (arg: Expr) => arg !== spread && !operands.some(({ expr }) => expr === arg);
  const { file, node } = site;
  const isTelling =
    isError(file, node) || node.args.some((arg) => isApart(arg) && isError(file, arg));
  return isTelling ? helperReadingOf(site) : undefined;
}

const hasError = ({ parts }: MessageNode) => parts.some(isErrorHole);

/** Undefined for a call that neither prints nor gives an error words. */
export function startAt(
  recognizer: Recognizer,
  file: FileTypes,
  node: Call,
  budget: Budget,
): Start | undefined {
  const site = { recognizer, file, node };
  const reading = readingOf(site);
  const owner = reading && ownerOf(file, node);
  if (!reading || !owner) return undefined;
  const nodesAs = (way: Reading, frame: Frame) => nodesIn(site, way, frame, budget, MAX_HELPERS);
  const isHelper = reading.kind === 'wrap' || reading.kind === 'report';
  const deeper = isHelper ? reading : deeperReadingOf(site, reading);
  const unbound = newFrame(owner, 0);
  const [byBody] = deeper ? nodesAs(deeper, unbound) : [];
  if (isHelper && !byBody) return undefined;
  const addsError = byBody !== undefined || errorsAttachedTo(site, reading).length > 0;
  const way = (byBody && deeper) ?? reading;
  const frames =
    !node.incomplete && (addsError || showsError(reading)) ? framesAround(file, node, budget) : [];
  const nodes = frames.flatMap((frame) => nodesAs(way, frame));
  if (!nodes.some(hasError))
    return isHelper
      ? undefined
      : { ...reading, file, node, nodes: [], general: undefined, addsError: false };
  const general = byBody ?? (frames.length > 1 ? nodesAs(way, unbound).find(hasError) : undefined);
  return { ...reading, file, node, nodes, general, addsError };
}
