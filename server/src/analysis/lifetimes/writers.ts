/** The writers that hold output back, and the paths on which that output is lost. */
import { isAmong } from '../../../../shared/kinds';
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
  type Binding,
  type Call as CallNode,
  type Declaration,
  type Expr,
  type Node,
} from '../../syntax';
import {
  integerValueOf,
  isError,
  isNamed,
  qualifiedName,
  withoutPointer,
  type FileTypes,
} from '../../types';
import { valueOf } from '../form';
import { bufferTypeOf, libraryCall, POINTEE } from '../library';
import { globalNamedBy, methodOf, trackValue, trackVariable, type Event } from '../memory';
import { mayMatch } from '../prefilter';
import {
  constantOf,
  explore,
  isBuiltIn,
  isNilConstant,
  testsFrom,
  testsOnEdge,
  type Test,
} from '../values';
import { destinationOf, isLentAsPlainWriter } from './destinations';
import { staleUsesIn } from './stale-uses';
import { makerOf, MAKING, mayAdopt, producerOf, type Maker } from './writer-makers';

interface Writer extends Maker {
  readonly call: CallNode;
  /** Undefined where the writer is passed on at once. */
  readonly variable: Binding | undefined;
  /** The write whose output is lost. */
  readonly write: Node;
}

export interface DroppedWriter extends Writer {
  readonly kind: 'dropped';
  readonly writes: readonly Node[];
  /** Where the output is lost: a `return`, or the function's body. */
  readonly exit: Node;
  /** Some other path does finish it. */
  readonly isFinishedElsewhere: boolean;
}

/** Its destination is read or closed too early: it is finished only `late`, or was `lent` and never is. */
export interface CutOffWriter extends Writer {
  readonly kind: 'late' | 'lent';
  readonly destination: Expr;
  readonly end: CallNode;
  readonly isBuffer: boolean;
  readonly finishedAt: Node | undefined;
  /** A writer on top of it is finished late too, and would have to come first. */
  readonly isUnderAnother: boolean;
}

export type UnflushedWriter = DroppedWriter | CutOffWriter;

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

/** A `bufio.Writer` with less room is not adopted, but wrapped in another. */
const ADOPTED_SIZE = 4096n;

const mayOutlive = ({ kind }: Event): boolean =>
  isAmong(kind, 'return', 'keep', 'share', 'release', 'unknown');

/** Whether it adopts a `bufio.Writer` that may be flushed under its own name. */
function sharesFlushedBuffer(
  { file, node, operands: [, given] }: Call,
  { finish }: Maker,
): boolean {
  if (!given || finish !== 'Flush' || !libraryCall(file, node)?.adoptsWriter) return false;
  const inner = producerOf(given);
  if (![given, inner].some(({ type }) => isNamed(withoutPointer(type), 'bufio', 'Writer')))
    return false;
  if (inner.op !== 'call' || !libraryCall(file, inner.node)?.buffers) return true;
  const size = inner.operands[2] && integerValueOf(constantOf(inner.operands[2]));
  if (size !== undefined && size > 0n && size < ADOPTED_SIZE && node.args.length === 1)
    return false;
  return trackValue(inner).events.some((each) => each.kind === 'flush' || mayOutlive(each));
}

/** All that a function does with a writer that it has made. */
interface Usage {
  readonly call: Call;
  readonly writer: Omit<Writer, 'write'>;
  readonly events: readonly Event[];
  /** The values that are the writer itself. */
  readonly names: readonly Value[];
  readonly finishes: ReadonlySet<Instruction>;
  /** Those of `events` that write to it, or may. */
  readonly writes: readonly Event[];
}

function usageOf(call: Call, maker: Maker): Usage | undefined {
  const variable = variableOf(call);
  if ((variable && variable.fn !== call.fn) || sharesFlushedBuffer(call, maker)) return undefined;
  const { events, flows } =
    call.users.length === 0 && variable ? trackVariable(variable, call.fn) : trackValue(call);
  const names = flows
    .filter(({ holder, alias }) => !holder && alias.from === '' && alias.into === '')
    .map(({ value }) => value);
  if (isOutOfSight(call, maker, names)) return undefined;
  const own = events.filter(
    ({ access, at }) =>
      at !== call && (access?.path === maker.path || access?.path === maker.path + POINTEE),
  );
  // A flush in each round of a loop serves a reader that does not wait for the end.
  const isFinish = ({ kind, at }: Event) =>
    kind === 'flush' ? !maker.needsClose || repeats(at) : kind === 'close' || kind === 'reset';
  const finishes = new Set(own.filter(isFinish).map(({ at }) => at));
  const writes = own.filter(
    ({ kind, at }) =>
      kind === 'write' && at.op === 'call' && !finishes.has(at) && !passesAtOnce(at, maker),
  );
  const writer = { ...maker, call: call.node, variable: variable?.binding };
  return { call, writer, events, names, finishes, writes };
}

const runsAtOnce = (at: Instruction): boolean => at.op === 'call' && at.timing === 'now';

/** Shows each instruction that a path comes to, with no failure on the way, while a write is held back. */
function whileHeldBack(
  { call, writer, finishes }: Usage,
  writes: ReadonlySet<Instruction>,
  visit: (at: Instruction, write: Instruction) => void,
): void {
  const writeIn = ({ node }: Instruction) =>
    [...writes].find((each) => node.start <= each.node.start && each.node.end <= node.end);
  explore<Instruction | 'absent' | 'empty'>(call.fn, {
    start: 'absent',
    keyOf: (state) => (typeof state === 'string' ? state : String(state.index)),
    branch: (state, from, to) => (testsOnEdge(from, to).some(isFailure) ? undefined : state),
    step(state, at) {
      if (at.op === 'unknown' || at === call) return at === call ? 'empty' : undefined;
      if (state === 'absent') return state;
      if (finishes.has(at)) return writer.finish === 'Close' ? 'absent' : 'empty';
      if (state === 'empty')
        return (at.op === 'closure' ? writeIn(at) : writes.has(at) && at) || state;
      visit(at, state);
      return state;
    },
  });
}

/** A finish that lies between may be under a condition that holds whenever there is output. */
const isBypassed = ({ finishes }: Usage, write: Instruction, end: Instruction): boolean =>
  [...finishes].some(
    (finish) =>
      runsAtOnce(finish) &&
      finish.fn === end.fn &&
      mayPrecede(write, finish) &&
      finish.index < end.index,
  );

function droppedWriter(usage: Usage): DroppedWriter | undefined {
  const {
    call: { fn },
    writer,
    finishes,
  } = usage;
  // A deferred `Close` of a writer on top of this one has nothing left to write after a first `Close`.
  const isSure = ({ access, at }: Event) =>
    access?.certain && (runsAtOnce(at) || finishes.size === 0);
  const writes = new Set(usage.writes.filter(isSure).map(({ at }) => at));
  // One in a closure or a method value may run at any time.
  if (writes.size === 0 || ![...finishes].every((at) => runsAtOnce(at) && at.fn === fn))
    return undefined;
  let found: { write: Instruction; exit: Instruction } | undefined;
  whileHeldBack(usage, writes, (at, write) => {
    const isLost =
      at.op === 'return' && at.fn === fn && succeeds(at, writes) && !isBypassed(usage, write, at);
    if (isLost && (!found || at.index < found.exit.index)) found = { write, exit: at };
  });
  return (
    found && {
      ...writer,
      kind: 'dropped',
      writes: [...writes].map(({ node }) => node),
      write: found.write.node,
      exit: found.exit.node,
      isFinishedElsewhere: finishes.size > 0,
    }
  );
}

/** The last look at a buffer of the function's own comes before the writer is finished. */
function lateWriter(usage: Usage): CutOffWriter | undefined {
  const { call, writer, finishes } = usage;
  const destination = finishes.size > 0 ? destinationOf(call) : undefined;
  if (
    !destination?.isBuffer ||
    destination.variable.binding.role !== 'var' ||
    destination.variable.fn !== call.fn
  )
    return undefined;
  const isInSight = ({ fn }: Instruction) => fn === call.fn || fn.timing === 'defer';
  const isImmediate = (at: Instruction) => runsAtOnce(at) && at.fn === call.fn;
  const writes = new Set(usage.writes.map(({ at }) => at).filter(isImmediate));
  const isLast = (end: Call) =>
    runsAtOnce(end) &&
    ![...writes, ...destination.ends].some((each) => mayPrecede(end, each, call));
  const ends: readonly Instruction[] = destination.ends.filter(isLast);
  if (ends.length === 0 || ![...finishes].every(isInSight)) return undefined;
  let found: { write: Instruction; end: Call } | undefined;
  whileHeldBack(usage, writes, (at, write) => {
    if (at.op === 'call' && ends.includes(at) && !isBypassed(usage, write, at))
      found ??= { write, end: at };
  });
  if (!found) return undefined;
  const { write, end } = found;
  const finish = [...finishes].find((each) => mayPrecede(end, each, call));
  return (
    finish && {
      ...writer,
      kind: 'late',
      write: write.node,
      destination: destination.expr,
      end: end.node,
      isBuffer: true,
      finishedAt: finish.node,
      isUnderAnother: usage.writes.some(({ at }) => !isImmediate(at)),
    }
  );
}

/** What others write cannot be seen, but they cannot finish it, and the function is done with the destination. */
function lentWriter({ call, writer, events, names, finishes }: Usage): CutOffWriter | undefined {
  if (
    finishes.size > 0 ||
    events.some(({ kind }) => isAmong(kind, 'return', 'release', 'flush')) ||
    !isLentAsPlainWriter(names)
  )
    return undefined;
  const destination = destinationOf(call);
  const loans = events.filter(mayOutlive).map(({ at }) => at);
  for (const end of destination?.ends ?? []) {
    const loan = loans.find((each) => mayPrecede(each, end));
    if (!destination || !loan || [...testsFrom(end.block)].some(isFailure)) continue;
    return {
      ...writer,
      kind: 'lent',
      write: loan.node,
      destination: destination.expr,
      end: end.node,
      isBuffer: destination.isBuffer,
      finishedAt: undefined,
      isUnderAnother: false,
    };
  }
  return undefined;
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

const writesToBuffer = (file: FileTypes, { args }: CallNode): boolean =>
  args.some((arg) => bufferTypeOf(withoutPointer(file.typeOf(originalOf(arg)))));

export function unflushedWritersIn(file: FileTypes, declaration: Declaration): UnflushedWriter[] {
  const found: UnflushedWriter[] = [];
  for (const node of MAKING.among(file, declaration.calls())) {
    const maker = makerOf(file, node);
    const call =
      maker &&
      mayMatch(!isFinishedByDefer(node, maker) || writesToBuffer(file, node)) &&
      valueOf(file, node);
    const usage = call && call.op === 'call' && usageOf(call, maker);
    if (!usage) continue;
    const fault = usage.events.some(mayOutlive)
      ? lentWriter(usage)
      : (droppedWriter(usage) ?? lateWriter(usage));
    // A view that is taken too early is a stale one.
    const isStaleView =
      fault?.kind === 'late' &&
      staleUsesIn(file, declaration).some(
        ({ view, isOverwritten }) => isOverwritten && view.at === fault.end,
      );
    if (fault && !isStaleView) found.push(fault);
  }
  return found;
}
