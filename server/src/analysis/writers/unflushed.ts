/** Follows a new writer to the ends of its function. */
import { contains } from '../../../../shared/span';
import {
  enclosingFunction,
  functionBody,
  isNilLiteral,
  lastName,
  someNode,
  unparen,
  type Binding,
  type Call,
  type Declaration,
  type Ident,
  type Node,
} from '../../syntax';
import { calleeName, isError, qualifiedName, type FileTypes } from '../../types';
import { pointee, receiverOf } from '../aliases';
import { enclosingLoop } from '../buffers/guards';
import { definitionsOf, type Definition } from '../definitions';
import { returns, usesOfValue, usesOfVariable, type ValueUse } from '../effects';
import { analyzeFlow, type FunctionNode, type Step, type Test } from '../flow';
import { makingBy, mayAdoptWriter, mayMakeWriter, type Making } from './makers';

export interface UnflushedWriter extends Making {
  readonly call: Call;
  /** Undefined where the writer is passed on at once. */
  readonly variable: Binding | undefined;
  readonly writes: readonly Node[];
  /** The write whose output is lost, and where: a `return`, or the function's body. */
  readonly write: Node;
  readonly exit: Node;
  /** Some other path does finish it. */
  readonly isFinishedElsewhere: boolean;
}

/** The `w` of `w.Init(…)`, if its declaration makes it. */
function initializedBy(call: Call): Binding | undefined {
  const receiver = lastName(call) === 'Init' ? receiverOf(call) : undefined;
  const variable = receiver?.kind === 'Ident' ? receiver.binding : undefined;
  const isNew = (each: Definition) => {
    const value = each.how === 'value' ? pointee(each.source) : undefined;
    if (!value) return each.how === 'zero';
    return value.kind === 'CompositeLit' || (value.kind === 'Call' && lastName(value) === 'new');
  };
  return variable?.role === 'var' && definitionsOf(variable).every(isNew) ? variable : undefined;
}

function variableOf(call: Call): Binding | undefined {
  const { parent } = call;
  if (parent?.kind === 'ExprStmt') return initializedBy(call);
  if (parent?.kind !== 'Assign' && parent?.kind !== 'ValueSpec') return undefined;
  const targets = parent.kind === 'Assign' ? parent.targets : parent.names;
  const target = targets[parent.values.indexOf(call)];
  return target?.kind === 'Ident' ? target.binding : undefined;
}

const methodAt = ({ parent }: Ident): string =>
  parent?.kind === 'Selector' ? parent.member.name : '';

/** A gzip stream that is only flushed has no checksum, and a zip file no directory: no reader accepts them. */
const NEEDS_CLOSE = /\b(gzip|zip)\.NewWriter/;

function isFinishName({ callee }: Call, mention: Ident): boolean {
  const holder =
    callee.kind === 'Selector' && callee.operand.kind === 'Ident' ? callee.operand.name : '';
  const method = methodAt(mention);
  return method === 'Close' || (method === 'Flush' && !NEEDS_CLOSE.test(`${holder}.NewWriter`));
}

const isUnderErrorCheck = ({ parent: block }: Node): boolean =>
  block?.parent?.kind === 'If' &&
  block.parent.body === block &&
  block.parent.condition.kind === 'Binary' &&
  block.parent.condition.operator === '!=' &&
  isNilLiteral(block.parent.condition.right);

/** A prefilter: it is written by its own methods or as a first argument, and no `defer` finishes it. */
function mayBeDropped(call: Call): boolean {
  const variable = variableOf(call);
  if (!variable) return call.parent?.kind === 'Call' && /^New(Writer|Encoder)/.test(lastName(call));
  const isDeferredFinish = (mention: Ident) =>
    isFinishName(call, mention) && mention.parent?.parent?.parent?.kind === 'Defer';
  const mayWrite = (mention: Ident) =>
    mention.parent?.kind === 'Call' ||
    mention.parent?.kind === 'KeyValue' ||
    mention.parent?.kind === 'CompositeLit' ||
    /^(Write|ReadFrom|Create|AddFS)/.test(methodAt(mention));
  const { references } = variable;
  if (!references.some(mayWrite) || references.some(isDeferredFinish)) return false;
  const last = references.at(-1);
  if (!last || !isFinishName(call, last)) return true;
  const leavesEarly = (node: Node) =>
    node.kind === 'Return' &&
    node.start > call.end &&
    node.end < last.start &&
    !isUnderErrorCheck(node);
  return someNode(variable.declaration.parent ?? call, leavesEarly);
}

function isOutOfSight(file: FileTypes, call: Call, { maker }: Making): boolean {
  const isDiscard = (arg: Node) =>
    arg.kind === 'Selector' &&
    /^io(\/ioutil)?\.Discard$/.test(qualifiedName(file.entityOf(arg)) ?? '');
  if (call.args.some(isDiscard)) return true;
  const mentions = variableOf(call)?.references ?? [];
  // Code that asks how much is held back knows that some is.
  if (mentions.some((each) => /^(Buffered|Available)$/.test(methodAt(each)))) return true;
  const isAdopted = ({ parent }: Node) => parent?.kind === 'Call' && mayAdoptWriter(file, parent);
  return maker.startsWith('bufio.') && [call, ...mentions].some(isAdopted);
}

/** Whether a branch has found an error. */
const isFailure = (file: FileTypes, { expr, equals, holds }: Test): boolean =>
  !holds && isNilLiteral(equals) && isError(file.typeOf(expr)) === 'yes';

/** An exit of a function that has no result to say that it failed counts only at its end. */
function succeeds(file: FileTypes, fn: FunctionNode, exit: Node, writes: ReadonlySet<Node>) {
  const isLast = exit.kind !== 'Return' || exit.parent === functionBody(fn);
  const result = fn.type.results.at(-1);
  if (!result || isError(file.typeDenotedBy(result.type)) !== 'yes') return isLast;
  const last = exit.kind === 'Return' ? exit.results.at(-1) : undefined;
  if (isNilLiteral(last)) return true;
  const value = last && unparen(last);
  if (value?.kind !== 'Call')
    return isLast && (!value || (value.kind === 'Ident' && !!value.binding));
  return writes.has(value) || (isLast && /^(Close|Err|Error|Sync|Flush)$/.test(lastName(value)));
}

/** A tabwriter holds back only lines that have cells. */
function passesAtOnce(file: FileTypes, write: Call, { maker }: Making): boolean {
  if (!maker.startsWith('text/tabwriter.') || !/^fmt\.Fprint/.test(calleeName(file, write) ?? ''))
    return false;
  const texts = write.args.slice(1).map((arg) => (arg.kind === 'BasicLit' ? arg.raw : '\t'));
  const endsLine = lastName(write) === 'Fprintln' || texts.at(-1)?.endsWith('\\n"') === true;
  return endsLine && !texts.some((text) => /[\t\v]|\\[^n"]/.test(text));
}

function droppedWriter(file: FileTypes, call: Call, making: Making): UnflushedWriter | undefined {
  const [fn, variable] = [enclosingFunction(call), variableOf(call)];
  if (!fn || (variable && enclosingFunction(variable.ident) !== fn)) return undefined;
  const isInPlace = call.parent?.kind === 'ExprStmt';
  const uses: readonly ValueUse[] =
    isInPlace && variable ? usesOfVariable(file, variable) : usesOfValue(file, call);
  const mayOutlive = uses.some(({ kind }) => /^(return|keep|share|release|unknown)$/.test(kind));
  if (mayOutlive || isOutOfSight(file, call, making)) return undefined;
  const own = uses.filter(({ path, node }) => path === '' && node !== call);
  // A flush in each round of a loop serves a reader that does not wait for the end.
  const isFinish = ({ kind, node }: ValueUse) =>
    kind === 'flush'
      ? !NEEDS_CLOSE.test(making.maker) || enclosingLoop(node) !== undefined
      : kind === 'close' || kind === 'reset';
  const finishes = new Set(own.filter(isFinish).map(({ node }) => node));
  // A deferred `Close` of a writer on top of this one has nothing left to write after a first `Close`.
  const isWrite = ({ kind, certain, node, postponed }: ValueUse) =>
    kind === 'write' &&
    certain &&
    node.kind === 'Call' &&
    !finishes.has(node) &&
    !passesAtOnce(file, node, making) &&
    (!postponed || finishes.size === 0);
  const writes = new Set(own.filter(isWrite).map(({ node }) => node));
  // One in a closure or a method value may run at any time.
  const isInSight = (node: Node) =>
    node.kind === 'Call' && node.parent?.kind !== 'Defer' && enclosingFunction(node) === fn;
  if (writes.size === 0 || ![...finishes].every(isInSight)) return undefined;

  type State = Node | 'absent' | 'empty';
  const transfer = (state: State, { kind, node }: Step): State | undefined => {
    if (kind === 'unknown') return undefined;
    if (kind !== 'evaluate' && kind !== 'deferred') return state;
    if (node === call) return 'empty';
    if (state === 'absent') return state;
    if (finishes.has(node)) return making.finish === 'Close' ? 'absent' : 'empty';
    const inner =
      node.kind === 'FuncLit' ? [...writes].find((each) => contains(node, each)) : undefined;
    if (writes.has(node) || inner) return state === 'empty' ? (inner ?? node) : state;
    const isStatement = node.kind === 'Call' && node.parent?.kind === 'ExprStmt';
    return isStatement && returns(file, node) === 'no' ? undefined : state;
  };
  const rank = (state: State) => (state === 'absent' ? 0 : state === 'empty' ? 1 : 2);
  let found: UnflushedWriter | undefined;
  analyzeFlow<State>(
    file,
    fn,
    {
      entry: 'absent',
      transfer,
      refine: (state, test) => (isFailure(file, test) ? undefined : state),
      join: (a, b) => (rank(b) > rank(a) ? b : a),
      equal: Object.is,
    },
    ({ kind, node: exit }, write) => {
      if (kind !== 'exit' || typeof write === 'string' || !succeeds(file, fn, exit, writes)) return;
      // A finish that lies between may be under a condition that holds whenever there is output.
      const end = exit.kind === 'Return' ? exit.start : exit.end;
      const isBypassed = (finish: Node) =>
        finish.start < end && (finish.start > write.start || sharesLoop(finish, write));
      if ([...finishes].some(isBypassed)) return;
      const isFinishedElsewhere = finishes.size > 0;
      found ??= {
        ...making,
        call,
        variable,
        writes: [...writes],
        write,
        exit,
        isFinishedElsewhere,
      };
    },
  );
  return found;
}

function sharesLoop(a: Node, b: Node): boolean {
  let loop = enclosingLoop(a);
  while (loop && !contains(loop, b)) loop = enclosingLoop(loop);
  return loop !== undefined;
}

export function unflushedWritersIn(file: FileTypes, declaration: Declaration): UnflushedWriter[] {
  const found: UnflushedWriter[] = [];
  for (const call of declaration.calls()) {
    if (!mayMakeWriter(file, call) || !mayBeDropped(call)) continue;
    const making = makingBy(file, call);
    const dropped = making && droppedWriter(file, call, making);
    if (dropped) found.push(dropped);
  }
  return found;
}
