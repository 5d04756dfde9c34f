/** The writers that hold output back, and the paths on which they are dropped with it. */
import { isAmong } from '../../../../shared/kinds';
import type { Span } from '../../../../shared/span';
import {
  mayPrecede,
  originalOf,
  repeats,
  sourceOf,
  timingOf,
  type Call,
  type Func,
  type Instruction,
  type Value,
} from '../../ir';
import {
  lastName,
  textOf,
  type Binding,
  type Call as CallNode,
  type Declaration,
  type Node,
} from '../../syntax';
import { isError, qualifiedName, type Declared, type FileTypes } from '../../types';
import { formOf, readableFunction, valueOf } from '../form';
import { libraryCall, libraryFunctionOf, POINTEE, type Buffering } from '../library';
import { globalNamedBy, methodOf, trackValue, trackVariable, type Event } from '../memory';
import { mayMatch } from '../prefilter';
import { Summary } from '../summaries';
import { constantOf, explore, isBuiltIn, isNilConstant, testsOnEdge, type Test } from '../values';
import { placeIn, spanIn, type Place } from './model';
import { CalleeFilter, isHelper } from './prefilters';

export interface Maker extends Buffering {
  /** The library's constructor, such as `compress/gzip.NewWriter`. */
  readonly maker: string;
  /** Where the callee makes it. */
  readonly inside?: Place;
}

export interface UnflushedWriter extends Maker {
  readonly call: CallNode;
  /** Undefined where the writer is passed on at once. */
  readonly variable: Binding | undefined;
  readonly writes: readonly Node[];
  /** The write whose output is lost, and where: a `return`, or the function's body. */
  readonly write: Node;
  readonly exit: Node;
  /** Some other path does finish it. */
  readonly isFinishedElsewhere: boolean;
}

const MAX_DEPTH = 3;

/** A helper's first result is a pointer to some package's `Writer`, or can be closed. */
const YIELDS_WRITER = /\)\s*\(?\s*(\w+ )?(\*\w+\.Writer|\w+\.WriteCloser)\b[^()]*\)?\s*$/;

const MAKING = new CalleeFilter(
  ({ buffers }) => buffers !== undefined,
  (header) => YIELDS_WRITER.test(header),
);

function makerOf(file: FileTypes, call: CallNode, depth = MAX_DEPTH): Maker | undefined {
  const callee = file.calleeOf(call);
  const listed = libraryFunctionOf(callee);
  if (listed) return listed.buffers && { ...listed.buffers, maker: listed.name };
  if (!isHelper(file, callee) || depth === 0) return undefined;
  const { start, bodyStart = start, file: source } = callee.declaration;
  const made =
    YIELDS_WRITER.test(textOf(source, { start, end: bodyStart })) && makers.of(callee, depth);
  return made ? { ...made.maker, inside: placeIn(callee, made.span) } : undefined;
}

/** Every `return` must give the one new writer, or nil, and nothing else may get hold of it. */
const makers: Summary<Declared, { maker: Maker; span: Span } | undefined, number> = new Summary({
  compute(fn: Declared, depth: number) {
    const returned = (formOf(fn)?.returns ?? [])
      .flatMap(({ operands: [first] }) => (first ? sourceOf(first) : []))
      .map((value) => (value.op === 'extract' && value.position === 0 ? value.operands[0] : value));
    const [call, another] = new Set(returned.filter((value) => !isNilConstant(value)));
    const made = !another && call?.op === 'call' && makerOf(fn.file, call.node, depth - 1);
    const isOwn =
      made &&
      trackValue(call).events.every(({ kind }) => isAmong(kind, 'hold', 'return', 'read', 'write'));
    return isOwn
      ? { maker: { ...made, inside: undefined }, span: spanIn(fn, call.node) }
      : undefined;
  },
  unknown: undefined,
});

const adopts: Summary<Declared, boolean, number> = new Summary({
  compute(fn: Declared, depth: number) {
    const isGivenParameter = ({ args }: CallNode) =>
      args.map(originalOf).some((arg) => arg.kind === 'Ident' && arg.binding?.role === 'param');
    const calls = readableFunction(fn) ? fn.declaration.calls() : [];
    return calls.some((call) => isGivenParameter(call) && mayAdopt(fn.file, call, depth - 1));
  },
  unknown: true,
});

/** Whether a call may take a `bufio.Writer` that it is given as its own, and so flush it. */
function mayAdopt(file: FileTypes, call: CallNode, depth = MAX_DEPTH): boolean {
  const callee = file.calleeOf(call);
  const listed = libraryFunctionOf(callee);
  return listed
    ? !!listed.adoptsWriter
    : depth > 0 && callee?.kind === 'func' && adopts.of(callee, depth);
}

/** The `w` of `w.Init(…)`, if its declaration makes it. */
function initializedBy({ operands: [callee], users }: Call) {
  const receiver = users.length === 0 && methodOf(callee) ? callee.operands[0] : undefined;
  const isNew = (value: Value): boolean =>
    value.op === 'address'
      ? isNew(value.operands[0])
      : isAmong(value.op, 'zero', 'composite') || isBuiltIn(value, 'new');
  const variable = receiver?.op === 'local' ? receiver.variable : undefined;
  return variable?.definitions.every(({ operands }) => isNew(operands[0])) ? variable : undefined;
}

function variableOf(call: Call) {
  const [user] = call.users[0]?.op === 'extract' ? call.users[0].users : call.users;
  return user?.op === 'define' ? user.variable : initializedBy(call);
}

function isOutOfSight(call: Call, { isAdoptable }: Maker, values: readonly Value[]): boolean {
  const isDiscard = (arg: Value) =>
    /^io(\/ioutil)?\.Discard$/.test(qualifiedName(globalNamedBy(arg)) ?? '');
  const users = values.flatMap(({ users }) =>
    users.flatMap((user) => (methodOf(user) ? user.users : user)),
  );
  return (
    call.operands.some(isDiscard) ||
    users.some((user) => {
      if (user.op !== 'call') return false;
      // Code that asks how much is held back knows that some is.
      const asks = libraryCall(user.file, user.node)?.measures === 'held';
      return asks || (isAdoptable && user !== call && mayAdopt(user.file, user.node));
    })
  );
}

const isFailure = ({ left, right, holds }: Test): boolean =>
  !holds && isNilConstant(right) && isError(left.type) === 'yes';

/** An exit of a function that has no result to say that it failed counts only at its end. */
function succeeds(exit: Instruction, writes: ReadonlySet<Instruction>): boolean {
  const isLast = exit === exit.fn.returns.at(-1);
  const status = exit.operands.at(-1);
  if (!status || (!isNilConstant(status) && isError(status.type) !== 'yes')) return isLast;
  const source = sourceOf(status);
  const maker = source.op === 'extract' ? source.operands[0] : source;
  if (isNilConstant(source)) return isLast || hasErrorResult(exit.fn);
  const isWritten = 'results' in exit.node && exit.node.results.at(-1)?.kind === 'Call';
  if (!isWritten || maker.op !== 'call')
    return (
      isLast &&
      source.op !== 'name' &&
      source.op !== 'field' &&
      source.op !== 'address' &&
      source.op !== 'composite'
    );
  return (
    writes.has(maker) || (isLast && /^(Close|Err|Error|Sync|Flush)$/.test(lastName(maker.node)))
  );
}

function hasErrorResult({ node, file }: Func): boolean {
  const last = node.kind === 'GenDecl' ? undefined : node.type.results.at(-1);
  return !!last && isError(file.typeDenotedBy(last.type)) === 'yes';
}

/** A tabwriter holds back only lines that have cells. */
function passesAtOnce(write: Call, { holdsOnlyCells }: Maker): boolean {
  const prints = holdsOnlyCells && libraryCall(write.file, write.node)?.prints;
  const texts = write.operands.slice(2).map((each) => {
    const constant = prints ? constantOf(each) : undefined;
    return constant?.kind === 'string' ? constant.value : '\t';
  });
  const endsLine = !!prints && (prints.style === 'line' || !!texts.at(-1)?.endsWith('\n'));
  return endsLine && !texts.some((text) => /[\t\v\f]/.test(text));
}

function droppedWriter(call: Call, maker: Maker): UnflushedWriter | undefined {
  const { fn } = call;
  const variable = variableOf(call);
  if (variable && variable.fn !== fn) return undefined;
  const { events, flows } =
    call.users.length === 0 && variable ? trackVariable(variable, fn) : trackValue(call);
  const mayOutlive = events.some(({ kind }) =>
    isAmong(kind, 'return', 'keep', 'share', 'release', 'unknown'),
  );
  const names = flows.filter(
    ({ holder, alias }) => !holder && alias.from === '' && alias.into === '',
  );
  if (
    mayOutlive ||
    isOutOfSight(
      call,
      maker,
      names.map(({ value }) => value),
    )
  )
    return undefined;
  const own = events.filter(
    ({ access, at }) => at !== call && (access?.path === '' || access?.path === POINTEE),
  );
  // A flush in each round of a loop serves a reader that does not wait for the end.
  const isFinish = ({ kind, at }: Event) =>
    kind === 'flush' ? !maker.needsClose || repeats(at) : kind === 'close' || kind === 'reset';
  const finishes = new Set(own.filter(isFinish).map(({ at }) => at));
  // A deferred `Close` of a writer on top of this one has nothing left to write after a first `Close`.
  const isWrite = ({ kind, access, at }: Event) =>
    kind === 'write' &&
    !!access?.certain &&
    at.op === 'call' &&
    !finishes.has(at) &&
    !passesAtOnce(at, maker) &&
    (at.timing === 'now' || finishes.size === 0);
  const writes = new Set(own.filter(isWrite).map(({ at }) => at));
  // One in a closure or a method value may run at any time.
  const isInSight = (at: Instruction) => at.op === 'call' && at.timing === 'now' && at.fn === fn;
  if (writes.size === 0 || ![...finishes].every(isInSight)) return undefined;
  const writeIn = ({ node }: Instruction) =>
    [...writes].find((each) => node.start <= each.node.start && each.node.end <= node.end);
  // A finish that lies between may be under a condition that holds whenever there is output.
  const isBypassed = (write: Instruction, exit: Instruction) =>
    [...finishes].some((finish) => mayPrecede(write, finish) && finish.index < exit.index);
  let found: { write: Instruction; exit: Instruction } | undefined;
  explore<Instruction | 'absent' | 'empty'>(fn, {
    start: 'absent',
    keyOf: (state) => (typeof state === 'string' ? state : String(state.index)),
    branch: (state, from, to) => (testsOnEdge(from, to).some(isFailure) ? undefined : state),
    step(state, at) {
      if (at.op === 'unknown' || at === call) return at === call ? 'empty' : undefined;
      if (state === 'absent') return state;
      if (finishes.has(at)) return maker.finish === 'Close' ? 'absent' : 'empty';
      if (state === 'empty')
        return (at.op === 'closure' ? writeIn(at) : writes.has(at) && at) || state;
      const isLost =
        at.op === 'return' && at.fn === fn && succeeds(at, writes) && !isBypassed(state, at);
      if (isLost && (!found || at.index < found.exit.index)) found = { write: state, exit: at };
      return state;
    },
  });
  return (
    found && {
      ...maker,
      call: call.node,
      variable: variable?.binding,
      writes: [...writes].map(({ node }) => node),
      write: found.write.node,
      exit: found.exit.node,
      isFinishedElsewhere: finishes.size > 0,
    }
  );
}

/** A prefilter: the usual `defer w.Close()` leaves nothing to look for. */
function isFinishedByDefer({ parent }: CallNode, { finish, needsClose }: Maker): boolean {
  const [name] = parent && 'targets' in parent ? parent.targets : [];
  const references = name?.kind === 'Ident' ? (name.binding?.references ?? []) : [];
  return references.some(({ parent: selector }) => {
    const method = selector?.kind === 'Selector' ? selector.member.name : '';
    const finishes = method === finish || (method === 'Flush' && !needsClose);
    const call = selector?.parent;
    return finishes && call?.kind === 'Call' && timingOf(call) === 'defer';
  });
}

export function unflushedWritersIn(file: FileTypes, declaration: Declaration): UnflushedWriter[] {
  const found: UnflushedWriter[] = [];
  for (const node of MAKING.among(file, declaration.calls())) {
    const maker = makerOf(file, node);
    const call = maker && mayMatch(!isFinishedByDefer(node, maker)) && valueOf(file, node);
    const dropped = call && call.op === 'call' && droppedWriter(call, maker);
    if (dropped) found.push(dropped);
  }
  return found;
}
