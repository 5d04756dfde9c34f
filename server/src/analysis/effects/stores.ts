/** Where a value goes that is assigned or returned. */
import {
  enclosingFunction,
  lastName,
  unparen,
  withParens,
  type Binding,
  type Call,
  type Expr,
  type FuncLit,
  type Node,
} from '../../syntax';
import { coreType, type FileTypes } from '../../types';
import {
  bindingsOf,
  inputOfBinding,
  isReplacedLater,
  referentsOf,
  splitSteps,
  typeAt,
  withoutPointees,
  type Origin,
} from '../aliases';
import { CONTENTS, POINTEE } from '../library';
import type { InputPart, MemoryPath } from './model';
import {
  CAPTURED,
  doubted,
  memoryPathOf,
  passedOn,
  placedAt,
  SOMEWHERE,
  type Reach,
} from './reach';
import type { Tracker } from './tracker';

/** A local now has the value, or has it inside. `isShared`: it lies behind a pointer there. */
export function hold(
  tracker: Tracker,
  binding: Binding,
  given: Reach,
  node: Node,
  isShared = false,
): void {
  if (tracker.translator.isSevered(given)) return;
  const { variable, summarized } = tracker.question;
  // Every mention of the followed variable is looked at anyway.
  const isPutBack = binding === variable && given.into === given.from;
  if (isPutBack && (!summarized || given.into !== '')) return;
  const reach = passedOn(given);
  tracker.events.push({ kind: 'hold', access: undefined, reach: given, node });
  const isDeclared = node === binding.declaration || !isAssignment(node);
  tracker.followVariable(binding, reach, isDeclared ? undefined : node, isShared);
  const fn = binding.role === 'result' ? enclosingFunction(binding.ident) : undefined;
  if (fn) returnValue(tracker, binding.ident, bindingsOf(fn.type.results).indexOf(binding), reach);
}

const isAssignment = ({ kind }: Node): boolean => kind === 'Assign' || kind === 'Range';

/** Past `&` and slicing too, where the path goes on through what these make. */
function splitTarget(file: FileTypes, target: Expr, rest: MemoryPath) {
  let [expr, after] = [target, rest];
  for (;;) {
    const { base, path: steps } = splitSteps(file, expr);
    const path = steps + after;
    const isSlice = base.kind === 'SliceExpr';
    const isPassed = isSlice || (base.kind === 'Unary' && base.operator === '&');
    if (!isPassed || !path.startsWith(POINTEE)) return { base, path };
    const isAddress = !isSlice || coreType(file.typeOf(base.operand)).kind === 'array';
    [expr, after] = [base.operand, isAddress ? path.slice(POINTEE.length) : path];
  }
}

function keep(tracker: Tracker, reach: Reach, node: Node, into?: InputPart): void {
  tracker.apply({ kind: 'keep', path: '', certain: true, isCopy: false, into }, reach, node);
}

/** The value is put at `rest` inside `target`. */
export function store(
  tracker: Tracker,
  target: Expr,
  rest: MemoryPath,
  reach: Reach,
  node: Node,
): void {
  const { file } = tracker;
  const { base, path } = splitTarget(file, target, rest);
  if (base.kind === 'Ident' && base.name === '_') return;
  const binding = base.kind === 'Ident' ? base.binding : undefined;
  const last =
    path.endsWith(SOMEWHERE) && !path.includes(POINTEE)
      ? path.length - SOMEWHERE.length
      : path.lastIndexOf(POINTEE);
  if (
    binding &&
    binding === tracker.question.variable &&
    path !== '' &&
    path + reach.into === reach.from
  )
    return;
  if (binding)
    hold(tracker, binding, placedAt(reach, path), node, last >= 0 && binding.role === 'var');
  if (binding && last < 0) return;
  const entity = binding ? undefined : file.entityOf(base);
  if (entity?.kind === 'var' || last < 0) {
    keep(tracker, doubted(reach, entity?.kind === 'var'), node);
    return;
  }
  const isTemporary = binding && isReplacedLater(binding, node, withoutPointees(path));
  const { origins, locals } = referentsOf(
    file,
    base,
    withoutPointees(path.slice(0, last)),
    tracker.depth,
  );
  for (const origin of origins) {
    storeBehind(
      tracker,
      origin,
      path.slice(last),
      doubted(reach, origin.certain && !isTemporary),
      node,
    );
  }
  if (origins.every(({ kind }) => kind === 'input' || kind === 'global')) return;
  for (const other of locals) {
    if (other.binding === binding) continue;
    const type = file.local(other.binding).meaning.get().type;
    const outer = memoryPathOf(type, other.from);
    // Where the local is the pointee itself, its origin has said so.
    const isPointee = /^(struct|array)$/.test(coreType(typeAt(type, outer)).kind);
    const place = outer.endsWith(SOMEWHERE) ? outer : outer + path.slice(last);
    if (!isPointee) hold(tracker, other.binding, placedAt(reach, place), node, true);
  }
}

/** `rest` starts with the step through the pointer that `origin` is the origin of. */
function storeBehind(
  tracker: Tracker,
  origin: Origin,
  rest: MemoryPath,
  reach: Reach,
  node: Node,
): void {
  if (origin.kind === 'fresh') return;
  if (!('binding' in origin)) {
    keep(tracker, doubted(reach, origin.kind === 'global'), node);
    return;
  }
  const { binding } = origin;
  const outer = memoryPathOf(tracker.file.local(binding).meaning.get().type, origin.from);
  const inner = origin.kind === 'variable' ? rest.replace(POINTEE, '') : rest;
  const path = outer.endsWith(SOMEWHERE) ? outer : outer + inner;
  if (origin.kind === 'variable') {
    hold(tracker, binding, placedAt(reach, path), node, true);
    return;
  }
  if (binding === tracker.question.variable && path + reach.into === reach.from) return;
  const fn = enclosingFunction(binding.ident);
  const input = fn?.kind === 'FuncDecl' ? inputOfBinding(fn, binding) : undefined;
  // What holds it is not part of the answer, so the caller looks for it somewhere in there.
  const place = reach.into === '' || path.endsWith(SOMEWHERE) ? path : path + SOMEWHERE;
  keep(tracker, reach, node, input === undefined ? undefined : { input, path: place });
}

/** All the calls of a closure. Undefined if it goes anywhere else. */
function callsOf(closure: FuncLit): Call[] | undefined {
  const callOf = (expr: Expr): Call | undefined => {
    const callee = withParens(expr);
    return callee.parent?.kind === 'Call' && callee.parent.callee === callee
      ? callee.parent
      : undefined;
  };
  const immediate = callOf(closure);
  if (immediate) return [immediate];
  const { parent } = closure;
  const names =
    parent?.kind === 'Assign' ? parent.targets : parent?.kind === 'ValueSpec' ? parent.names : [];
  const name = names.length === 1 && names[0] ? unparen(names[0]) : undefined;
  const binding = name?.kind === 'Ident' ? name.binding : undefined;
  if (binding?.role !== 'var' || binding.mentionedInBadCode) return undefined;
  const calls = binding.references.filter((each) => each !== name).map(callOf);
  return calls.every((call) => call !== undefined) ? calls : undefined;
}

/** The calls that a function makes to itself. */
function recursiveCallsOf({ file, question: { summarized } }: Tracker): Call[] {
  const calls = summarized?.declaration.calls() ?? [];
  return calls.filter(
    (call) => lastName(call) === summarized?.name && file.calleeOf(call) === summarized,
  );
}

export function returnValue(tracker: Tracker, node: Node, result: number, reach: Reach): void {
  const fn = enclosingFunction(node);
  const calls = fn?.kind === 'FuncLit' ? callsOf(fn) : recursiveCallsOf(tracker);
  for (const call of calls ?? []) {
    if (call !== tracker.question.boundary) tracker.follow(call, passedOn(reach), result);
  }
  if (calls && fn?.kind === 'FuncLit') return;
  if (tracker.translator.isSevered(reach)) return;
  const isOwn =
    fn?.kind === 'FuncDecl' ||
    (!!fn && !tracker.question.summarized && isDeclaredIn(fn, tracker.question.variable));
  if (!isOwn) {
    tracker.note('unknown', reach, node);
    return;
  }
  tracker.events.push({ kind: 'return', access: undefined, reach, node });
  const { from, isCopy, certain, cut, appended, retyped } = reach;
  // The caller has not read the closure's body.
  const into = reach.into.replace(CAPTURED, CONTENTS);
  tracker.transfers.push({ result, from, into, isCopy, certain, cut, appended, retyped });
}

const isDeclaredIn = (fn: Node, variable: Binding | undefined): boolean =>
  variable !== undefined && enclosingFunction(variable.ident) === fn;
