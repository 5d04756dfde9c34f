/** Whether code blocks until other goroutines have got somewhere. Taking a lock is no such wait. */
import { enclosingFunction, functionBody, unparen, walk, type Call, type Node } from '../../syntax';
import { coreType, type Declared, type FileTypes, type Verdict } from '../../types';
import { isInSight, readableFunction, targetOf } from '../aliases';
import { isStandardCall, libraryFunctionOf } from '../library';
import { Memo, Summary } from '../summaries';
import { agreementOf, someOf } from './verdicts';

/** A wait is seldom wrapped more than twice, and every call of a body must be looked at. */
const MAX_WAIT_DEPTH = 3;

/** The calls and the channel operations that run as a part of some code. */
function* blockingCandidates(root: Node): Generator<Node> {
  const found: Node[] = [];
  const skipped = new Set<Node>();
  walk(root, (node) => {
    if (node.kind === 'Select' && node.clauses.some((clause) => !clause.communication)) {
      for (const { communication } of node.clauses) if (communication) skipped.add(communication);
    }
    if (node.kind === 'Go' || node.kind === 'FuncLit' || skipped.has(node)) return false;
    const isReceive = node.kind === 'Unary' && node.operator === '<-';
    if (isReceive || /^(Call|Range|Select|BadStmt)$/.test(node.kind)) found.push(node);
    return true;
  });
  yield* found.filter(({ kind }) => kind !== 'Call');
  yield* found.filter(({ kind }) => kind === 'Call');
}

function nodeWaits(file: FileTypes, node: Node, depth: number): Verdict {
  switch (node.kind) {
    case 'Call':
      return callWaits(file, node, depth);
    case 'Range':
      return coreType(file.typeOf(node.operand)).kind === 'chan' ? 'yes' : 'no';
    case 'Select':
      return node.clauses.every((clause) => clause.communication) ? 'yes' : 'no';
    default:
      return node.kind === 'BadStmt' ? 'unknown' : 'yes';
  }
}

const bodyWaits = (file: FileTypes, body: Node, depth: number): Verdict =>
  someOf(blockingCandidates(body), (node) => nodeWaits(file, node, depth - 1));

const summary = new Summary<Declared, Verdict, number>({
  compute(fn, depth) {
    const body = readableFunction(fn)?.body;
    return body ? bodyWaits(fn.file, body, depth) : 'unknown';
  },
  unknown: 'unknown',
});

function callWaits(file: FileTypes, call: Call, depth: number): Verdict {
  if (file.meaningOf(call.callee).mode === 'type') return 'no';
  const target = targetOf(file, call);
  if ('name' in target && target.waits) return 'yes';
  if (isStandardCall(file, call) && file.calleeOf(call)?.kind !== 'field') {
    // The library knows nothing of the caller's goroutines, but may run a callback that does.
    const callbacks = call.args.map(unparen).filter((arg) => arg.kind === 'FuncLit');
    const isStarted = 'name' in target && target.effects.some(({ kind }) => kind === 'share');
    const mayWait =
      !isStarted && callbacks.some(({ body }) => bodyWaits(file, body, depth) !== 'no');
    return mayWait ? 'unknown' : 'no';
  }
  if ('name' in target) return /^(Close|Flush)$/.test(target.name) ? 'unknown' : 'no';
  return agreementOf(target.functions, (callee) => {
    if (callee.kind !== 'literal') {
      const listed = libraryFunctionOf(callee);
      if (listed) return listed.waits ? 'yes' : 'no';
      return depth > 0 ? summary.of(callee, depth) : 'unknown';
    }
    return depth > 0 && isInSight(file, call, callee)
      ? bodyWaits(file, callee.node.body, depth)
      : 'unknown';
  });
}

export const waits = (file: FileTypes, call: Call): Verdict =>
  callWaits(file, call, MAX_WAIT_DEPTH);

const lastWaits = new Memo<Node, number>();

function isDeferred(node: Node): boolean {
  return node.parent?.kind === 'Defer';
}

/** Whether the function around a node may wait after it, and so outlast what it has started. */
export function isWaitedFor(file: FileTypes, node: Node): boolean {
  for (let fn = enclosingFunction(node); fn; fn = enclosingFunction(fn)) {
    const body = functionBody(fn);
    if (!body) break;
    const last = lastWaits.get(file, body, () => {
      const ends = (each: Node) => (isDeferred(each) ? body.end : each.end);
      const candidates = [...blockingCandidates(body)].sort((a, b) => ends(b) - ends(a));
      const wait = candidates.find((each) => nodeWaits(file, each, MAX_WAIT_DEPTH) !== 'no');
      return wait ? ends(wait) : -1;
    });
    const isOwnCase = node.parent?.kind === 'CommClause' && node.parent.parent?.end === last;
    if (last > node.end && !isOwnCase) return true;
  }
  return false;
}
