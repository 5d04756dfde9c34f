/** Where a value goes that is assigned or returned, and what an assignment does to what was there. */
import { remember } from '../../../../shared/memo';
import {
  definitionsAt,
  encloses,
  mayPrecede,
  noteOn,
  pathsFrom,
  repeats,
  sourceOf,
  type Call,
  type Define,
  type Func,
  type Instruction,
  type Return,
  type Store,
  type Value,
  type Variable,
} from '../../ir';
import type { Declared } from '../../types';
import { CONTENTS, POINTEE } from '../library';
import {
  callsOfClosure,
  emptiedBy,
  guardsFrom,
  isBuiltIn,
  isInteger,
  isMadeOf,
  termOf,
  testsFrom,
  type Test,
} from '../values';
import { copyOf, onlyIf, partAt, placedAt } from './alias';
import type { Access, Alias, InputPart, MemoryPath } from './model';
import { CAPTURED, hasKind, holdsReferences, isWithin, SOMEWHERE } from './paths';
import { globalNamedBy, isOnlyResliced, slicedBy } from './points-to';
import { boundsOf, isAddressed, isOnlyMeasured, outermostPlace, splitPlace } from './steps';
import { access, type Flow, type Tracker } from './tracker';

/** With more, a variable's values are not worth telling apart. */
const MAX_DEFINITIONS = 64;

export const isVariable = (root: Variable | Declared): root is Variable => 'mentions' in root;

const newMentions = () => new Map<Declared, Value[]>();

/** Those in the declaration that `fn` is a part of. */
export function mentionsOf(root: Variable | Declared, fn: Func): readonly Value[] {
  if (isVariable(root)) return root.mentions;
  const isNamed = ({ node }: Value) =>
    (node.kind === 'Selector' ? node.member.name : node.kind === 'Ident' && node.name) ===
    root.name;
  return remember(noteOn(fn, newMentions), root, () =>
    fn.unit.instructions.filter((each) => isNamed(each) && globalNamedBy(each) === root),
  );
}

/** A closure has what it mentions inside it. */
function capturedAt(mention: Value, alias: Alias): Alias | undefined {
  const { place, path } = outermostPlace(mention);
  const part = partAt(alias, path);
  if (!part || isOnlyMeasured(place)) return undefined;
  const isPlain = !holdsReferences(place.type);
  if (isPlain && (part.isCopy || part.into !== '' || !path.includes(POINTEE))) return undefined;
  return placedAt(isPlain ? placedAt(part, POINTEE) : copyOf(part), CAPTURED);
}

export function followMention(
  tracker: Tracker,
  holder: Flow | undefined,
  mention: Value,
  alias: Alias,
  merged = false,
): void {
  const details = { mention, merged, direct: holder?.direct ?? true };
  tracker.follow(holder, mention, mention, alias, details);
  const home = mention.op === 'local' ? mention.variable.fn : mention.fn;
  for (let { fn } = mention; fn !== home && fn.closure; fn = fn.closure.fn) {
    const captured = capturedAt(mention, alias);
    tracker.follow(holder, fn.closure, fn.closure, captured, { ...details, direct: false });
  }
}

/** Tells whether what was put into a variable is there at a mention: surely, on some paths, or not at all. */
function seenAfter(variable: Variable, since: Instruction, mustAlias: boolean) {
  const { definitions } = variable;
  const isReached = pathsFrom(since, definitions);
  return (mention: Value): 'yes' | 'merged' | 'no' => {
    if (definitions.length > MAX_DEFINITIONS) return 'merged';
    if (since.op !== 'define' || since.variable !== variable) {
      const isLocal = since.fn === mention.fn && since.fn === variable.fn;
      return (isLocal ? isReached(mention) : mayPrecede(since, mention)) ? 'yes' : 'no';
    }
    const reaching = definitionsAt(variable, mention);
    if (!reaching.includes(since)) return 'no';
    const isRival = (each: Define) =>
      mustAlias ? each !== since : since.index < each.index && each.index < mention.index;
    return reaching.some(isRival) && !isOnlyResliced(variable) ? 'merged' : 'yes';
  };
}

/** Goes on at the mentions of the variable that a flow is. `isShared`: it lies behind a pointer there. */
export function followHolder(tracker: Tracker, flow: Flow, isShared = false): void {
  const { holder, alias, value: since, merged } = flow;
  if (!holder || flow.next.length > 0) return;
  if (isVariable(holder) && holder.binding.mentionedInBadCode)
    tracker.apply(access('unknown'), flow, since);
  const isSeenAt = isVariable(holder) && seenAfter(holder, since, !!tracker.question.mustAlias);
  for (const mention of mentionsOf(holder, since.fn)) {
    const seen = isSeenAt ? isSeenAt(mention) : 'merged';
    if (seen !== 'no') followMention(tracker, flow, mention, alias, merged || seen === 'merged');
    else if (mention.index < since.index) {
      // An earlier mention may have made an alias, which sees what is stored later.
      const { place, path } = outermostPlace(mention);
      if (isShared || (isAddressed(place) && !path.includes(POINTEE)))
        followMention(tracker, flow, mention, onlyIf(alias, false), merged);
    }
  }
}

/** A variable now has the memory, or has it inside. */
export function hold(
  tracker: Tracker,
  from: Flow,
  at: Instruction,
  holder: Variable | Declared,
  alias: Alias,
  since: Instruction = at,
): Flow | undefined {
  const { variable, summarized } = tracker.question;
  // Every mention of the followed variable is looked at anyway.
  const isPutBack = holder === variable && alias.into === alias.from;
  if (tracker.translator.isSevered(alias) || (isPutBack && (!summarized || alias.into !== '')))
    return undefined;
  if (isVariable(holder)) tracker.note('hold', from, at);
  const flow = tracker.follow(from, at, since, alias, { holder });
  const isShared = since.op !== 'define' && isVariable(holder) && holder.binding.role === 'var';
  if (flow) followHolder(tracker, flow, isShared && alias.into.includes(POINTEE));
  return flow;
}

/** The value is given to a variable, is stored, or is the key of a map's element. */
export function assign(tracker: Tracker, flow: Flow, user: Instruction, alias: Alias): void {
  const [store] = user.users;
  if (user.op === 'define') hold(tracker, flow, user, user.variable, alias);
  else if (user.op === 'store') storeAt(tracker, flow, user, user.operands[0], '', alias);
  else if (store?.op === 'store' && store.operands[0] === user)
    storeAt(tracker, flow, store, user, '', alias);
}

/** Past `&` and slicing too, where the path goes on through what these make. */
function splitTarget(target: Value, rest: MemoryPath) {
  let [value, after] = [target, rest];
  for (;;) {
    const { base, path: steps } = splitPlace(value);
    const path = steps + after;
    const isPassed = base.op === 'slice' || base.op === 'address';
    if (!isPassed || !path.startsWith(POINTEE)) return { base, path };
    [value] = base.operands;
    after = isAddressed(value) ? path.slice(POINTEE.length) : path;
  }
}

/** Whether the function goes on to assign to the same place, at once or in a closure. */
function isReplacedLater({ mentions }: Variable, at: Instruction, path: MemoryPath): boolean {
  return mentions.some((mention) => {
    const { place, path: assigned } = outermostPlace(mention);
    const [user] = place.users;
    if (user?.op !== 'store' || user === at || user.operands[0] !== place) return false;
    return isWithin(path, assigned) && (user.fn !== at.fn || user.index > at.index);
  });
}

/** The memory is put at `rest` inside `target`. */
export function storeAt(
  tracker: Tracker,
  flow: Flow,
  at: Instruction,
  target: Value,
  rest: MemoryPath,
  alias: Alias,
): void {
  const { base, path } = splitTarget(target, rest);
  const root = base.op === 'local' ? base.variable : globalNamedBy(base);
  const isFollowed = (each: Variable | Declared | undefined, place: MemoryPath) =>
    each === tracker.question.variable && place + alias.into === alias.from;
  if (root && path !== '' && isFollowed(root, path)) return;
  const holder = root && hold(tracker, flow, at, root, placedAt(alias, path));
  const isTemporary = base.op === 'local' && isReplacedLater(base.variable, at, path);
  const keep = (certain: boolean, into?: InputPart) => {
    if (holder && certain) holder.outlives = true;
    tracker.apply({ ...access('keep'), into }, flow, at, onlyIf(alias, certain && !isTemporary));
  };
  const isIndirect = path.includes(POINTEE) || path.endsWith(SOMEWHERE);
  if (base.op !== 'local' && (root ?? !isIndirect)) {
    keep(root !== undefined);
    return;
  }
  if (!isIndirect) return;
  const known = path.includes(POINTEE) ? path : path.replace(SOMEWHERE, POINTEE);
  const { origins, variables } = tracker.storageOf(base, known);
  const placeOf = ({ from }: Alias) =>
    known === path ? from : from.slice(0, -POINTEE.length) + SOMEWHERE;
  // Other variables may refer to the same new memory.
  for (const [variable, aliases] of origins.some(({ kind }) => kind === 'fresh') ? variables : []) {
    for (const each of variable === root ? [] : aliases)
      hold(tracker, flow, at, variable, onlyIf(placedAt(alias, placeOf(each)), each.certain));
  }
  for (const origin of origins) {
    const { certain } = origin.alias;
    const place = placeOf(origin.alias);
    if (origin.kind === 'fresh') continue;
    const placed = onlyIf(placedAt(alias, place), certain);
    if (origin.kind === 'variable') {
      if (origin.variable !== root) hold(tracker, flow, at, origin.variable, placed);
    } else if (origin.kind !== 'input') keep(origin.kind === 'global' && certain);
    else if (origin.value.op === 'parameter' && !isFollowed(origin.variable, place)) {
      const into = {
        input: origin.value.input,
        path: place,
        inner: alias.into.replace(CAPTURED, CONTENTS),
      };
      keep(certain, origin.variable.fn.closure ? undefined : into);
    }
  }
}

/** `for len(s.rest) > 0 { s.rest = s.rest[n:] }` leaves nothing of the slice. */
function isDraining(write: Store | Define): boolean {
  const testsForEmpty = (test: Test) => {
    const slice = emptiedBy({ ...test, holds: !test.holds });
    return !!slice && termOf(slice) === termOf(write.operands[0]);
  };
  return write.op === 'store' && repeats(write) && [...testsFrom(write.block)].some(testsForEmpty);
}

/** Whether an assignment leaves a slice with its storage: from the `start`, or the `rest` of it. */
export function storageKeptBy(write: Store | Define): Access['keepsStorage'] {
  const [first, second] = write.operands;
  const given = second ?? first;
  if (!hasKind(write.op === 'define' ? write.type : first.type, 'slice')) return undefined;
  const isTarget = (value: Value) =>
    write.op === 'define'
      ? value.op === 'local' && value.variable === write.variable
      : termOf(value) === termOf(first);
  if (isBuiltIn(given, 'make')) {
    // It only makes the slice larger where it must.
    const [guard] = guardsFrom(write.block);
    const measuresIt = (value: Value) =>
      isBuiltIn(value, 'len', 'cap') && value.operands.some(isTarget);
    return guard?.flat().some(({ condition }) => isMadeOf(condition, measuresIt))
      ? 'start'
      : undefined;
  }
  let kept: Access['keepsStorage'] = 'start';
  for (let value: Value | undefined = given; value;) {
    if (isTarget(value)) return kept === 'rest' && isDraining(write) ? undefined : kept;
    const { low, max } = value.op === 'slice' ? boundsOf(value) : {};
    if (isInteger(max, 0)) return undefined;
    if (low && !isInteger(low, 0)) kept = 'rest';
    const source: Value = sourceOf(value);
    value = slicedBy(value) ?? (source !== value ? source : undefined);
  }
  return undefined;
}

/** The place that a flow is, or the variable that `write` defines, is given another value. */
export function overwrite(tracker: Tracker, flow: Flow, write: Store | Define): void {
  const { alias } = flow;
  const keepsStorage = storageKeptBy(write);
  // Of an element that a variable picks, nobody knows that it is the one that has the memory.
  const mayBeOther = flow.value.op === 'index' && flow.value.operands[1]?.op !== 'name';
  if (!mayBeOther && (alias.isCopy || alias.into !== '')) {
    const how = keepsStorage ? 'resliced' : 'replaced';
    (flow.base ?? flow).removals.push({ at: write, how, into: alias.into });
  }
  tracker.apply({ ...access('write'), replaces: true, keepsStorage }, flow, write);
  // `b = b[:0]` is to a slice what `Reset` is to a buffer.
  const given = write.operands.at(-1);
  const isEmptied = given?.op === 'slice' && isInteger(boundsOf(given).high, 0);
  if (keepsStorage && isEmptied && !alias.isCopy) tracker.apply(access('reset'), flow, write);
}

/** The calls that a function makes to itself. */
const recursiveCallsOf = (fn: Func, summarized: Declared | undefined): Call[] =>
  (summarized?.declaration.calls() ?? []).flatMap((node) => {
    const name = node.callee.kind === 'Selector' ? node.callee.member : node.callee;
    const isNamed = name.kind === 'Ident' && name.name === summarized?.name;
    const call = isNamed && fn.file.calleeOf(node) === summarized && fn.unit.byNode.get(node);
    return call && call.op === 'call' ? [call] : [];
  });

export function returnValue(tracker: Tracker, flow: Flow, exit: Return, alias: Alias): void {
  const { fn } = exit;
  const { boundary, summarized, variable } = tracker.question;
  const result = exit.operands.indexOf(flow.value);
  const calls = fn.closure ? callsOfClosure(fn) : recursiveCallsOf(fn, summarized);
  for (const call of calls ?? []) {
    if (call !== boundary) tracker.follow(flow, exit, call, alias, { result });
  }
  if ((calls && fn.closure) || tracker.translator.isSevered(alias)) return;
  const isOwn =
    !fn.closure || (!summarized && !!variable && isVariable(variable) && encloses(fn, variable.fn));
  if (isOwn) tracker.note('return', flow, exit);
  else tracker.apply(access('unknown'), flow, exit, alias);
}
