/** What a declaration does to one owner, instruction by instruction. */
import { isAmong } from '../../../../shared/kinds';
import { remember } from '../../../../shared/memo';
import {
  hasPath,
  isSoleDefinition,
  mayPrecede,
  type Define,
  type Func,
  type Instruction,
  type Value,
} from '../../ir';
import type { Expr } from '../../syntax';
import { CONTENTS } from '../library';
import {
  isInside,
  isVariable,
  isWithin,
  storageKeptBy,
  targetOf,
  trackVariable,
  type Event,
  type Flow,
  type Location,
  type Tracker,
} from '../memory';
import { termOf } from '../values';
import type { Operation, OperationKind, Place } from './model';
import { isHelper } from './prefilters';

/** A summary does not order its effects. This is the order in which storage is reused. */
const USUAL_ORDER: readonly OperationKind[] = [
  'replace',
  'reset',
  'truncate',
  'consume',
  'grow',
  'append',
  'write',
  'flush',
  'close',
];

/** The variable or field that a value is the address or a slice of, or is wrapped around. */
export function operandOf({ value, mention }: Pick<Flow, 'value' | 'mention'>): Expr {
  let place = mention ?? value;
  const isPart = (user: Value) =>
    (user.op === 'field' && user.file.selectionOf(user.node)?.member.kind === 'field') ||
    (user.op === 'index' && user.operands[0] === place);
  for (let [user] = place.users; user && place !== value && isPart(user); [user] = place.users)
    place = user;
  return place.op === 'define' ? place.target : (place.node as Expr);
}

/** `Flush` or `Close`, by the table or by a contract. */
function finishBy(at: Instruction): OperationKind | undefined {
  const target = at.op === 'call' ? targetOf(at.file, at.node) : undefined;
  const effects = target && 'name' in target ? target.effects : [];
  // `Encode` and `WriteAll` flush too, but always have output of their own.
  if (effects.some(({ kind, method }) => kind === 'write' && !method)) return undefined;
  return effects.find(({ kind }) => kind === 'flush' || kind === 'close')?.kind;
}

function kindOf({ kind, access }: Event, owner: string): OperationKind | undefined {
  if (!access || kind === 'hold' || kind === 'return') return undefined;
  if (access.replaces && access.path === owner)
    return access.keepsStorage === 'start' ? undefined : 'replace';
  if (isAmong(kind, 'keep', 'share', 'release')) return 'unknown';
  if (access.certain) return kind;
  // A write that may not happen proves nothing, and undoes nothing either.
  return kind === 'unknown' || (kind !== 'write' && USUAL_ORDER.includes(kind))
    ? 'unknown'
    : undefined;
}

/** A second `Close` has nothing left to write, nor has a second `Flush` with no write between. */
function hasNothingLeft(finish: Event, all: readonly Event[]): boolean {
  const writer = termOf(finish.flow.value);
  const own = all.filter((each) => each.at !== finish.at && termOf(each.flow.value) === writer);
  const writes = all.filter(({ kind, at }) => kind === 'write' && !finishBy(at));
  const isRefilled = (earlier: Instruction) =>
    finishBy(finish.at) === 'close' ||
    writes.some(({ at }) => mayPrecede(earlier, at) && mayPrecede(at, finish.at));
  return own.some(({ at }) => {
    const kind = finishBy(at);
    return kind && mayPrecede(at, finish.at) && (kind === 'close' || !isRefilled(at));
  });
}

/** What is made of a helper's results. To fill that is to use the room that the helper gave out. */
function handedOutAmong({ flows, question }: Tracker): Set<Flow> {
  const found = new Set(
    flows.filter(
      ({ value, holder }) =>
        value.op === 'call' && !holder && isHelper(value.file, value.file.calleeOf(value.node)),
    ),
  );
  for (const { next } of found) {
    for (const { to } of next) if (!to.holder || to.holder !== question.variable) found.add(to);
  }
  return found;
}

export class Operations {
  readonly all: Operation[] = [];
  private readonly byInstruction = new Map<Instruction, Operation[]>();

  /** `path` is where the owner lies in what the tracker follows. */
  constructor(
    readonly tracker: Tracker,
    readonly path: string,
  ) {
    const { flows, events, question } = tracker;
    for (const flow of flows) this.addReplacements(flow);
    const root = question.variable;
    for (const define of root && isVariable(root) ? root.definitions : []) {
      const flow = { value: define, mention: undefined };
      if (storageKeptBy(define) !== 'start') this.add('replace', define, flow, path);
    }
    const replacements = this.all.map(({ instruction }) => instruction);
    const handedOut = events.some(({ access }) => access?.fills)
      ? handedOutAmong(tracker)
      : undefined;
    for (const event of events) {
      const { at, flow, access } = event;
      const kind = flow.holder && event.kind !== 'reset' ? undefined : kindOf(event, path);
      const isOnView = isWithin(flow.alias.from, path + CONTENTS);
      if (!kind || !access || isOnView || isOfEarlierOwner(event, replacements)) continue;
      const finishes = kind === 'write' && access.path === path && finishBy(at) !== undefined;
      if (finishes && hasNothingLeft(event, events)) continue;
      this.add(kind, at, flow, access.path, {
        fills: access.fills && !handedOut?.has(flow),
        isOnCopy: flow.alias.isCopy,
        finishes,
        replaces: access.replaces && !access.keepsStorage,
      });
    }
    const rank = ({ kind }: Operation) => USUAL_ORDER.indexOf(kind);
    for (const own of this.byInstruction.values()) own.sort((a, b) => rank(a) - rank(b));
  }

  static at({ root, path }: Location, fn: Func): Operations {
    return new Operations(trackVariable(root, fn, path), path);
  }

  /** Code that is given a struct may swap the owner that it points to. */
  private addReplacements(flow: Flow): void {
    const { removals, alias, direct } = flow;
    if (!direct || alias.from !== this.path || alias.isCopy) return;
    for (const { at, how, into } of removals) {
      const isSwapped = how === 'unknown' && isInside(into, '.*') && into.endsWith('.*');
      if (how === 'replaced' || isSwapped) this.add('replace', at, flow, this.path);
    }
  }

  add(
    kind: OperationKind,
    instruction: Instruction,
    flow: Pick<Flow, 'value' | 'mention'>,
    path: string,
    details?: Partial<Operation>,
  ): void {
    const operation = {
      kind,
      instruction,
      at: instruction.node,
      operand: operandOf(flow),
      path,
      ...details,
    };
    this.all.push(operation);
    remember(this.byInstruction, instruction, () => []).push(operation);
  }

  /** What the call does besides is part of giving it back. If it `clears` the field, that comes last. */
  release(
    call: Instruction,
    flow: Pick<Flow, 'value' | 'mention'>,
    inside: Place | undefined,
    clears: boolean,
  ): void {
    const own = this.of(call);
    this.byInstruction.set(
      call,
      own.filter(({ kind, replaces }) => (kind === 'replace' ? replaces : kind !== 'unknown')),
    );
    this.add('release', call, flow, this.path, { inside });
    if (clears) this.add('replace', call, flow, this.path);
  }

  of(instruction: Instruction): readonly Operation[] {
    return this.byInstruction.get(instruction) ?? NONE;
  }

  /** The flows at which the tracker starts. */
  get sources(): Flow[] {
    return this.tracker.sources.filter(({ holder }) => !holder);
  }
}

const NONE: readonly Operation[] = [];

/** The definition of a local, or of the one that it is a copy of. */
function firstCopyOf(value: Value): Define | undefined {
  const define = value.op === 'local' ? value.variable.definitions[0] : undefined;
  const earlier =
    define && define.operands[0].index < value.index ? firstCopyOf(define.operands[0]) : undefined;
  return earlier && isSoleDefinition(earlier) ? earlier : define;
}

/** Whether the owner may have been replaced since an alias of it was made, or a call on it deferred. */
export function isOfEarlierOwner(
  { flow, at }: { readonly flow: Pick<Flow, 'mention' | 'direct'>; readonly at: Instruction },
  replacements: readonly Instruction[],
): boolean {
  const { mention, direct } = flow;
  const isAfter = (since: Instruction) => (each: Instruction) =>
    each !== since && each !== at && each.fn === since.fn && hasPath(since, each, [since]);
  if (at.op === 'call' && at.timing === 'defer' && replacements.some(isAfter(at))) return true;
  const made = !direct && mention ? firstCopyOf(mention) : undefined;
  return !!made && replacements.filter(isAfter(made)).some((each) => mayPrecede(each, at, made));
}
