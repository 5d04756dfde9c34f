/**
 * Follows a value forwards for as long as something refers to its memory, and notes what is done to
 * that. `stores.ts` and `calls.ts` take the steps into memory and through callees.
 */
import { remember } from '../../../../shared/memo';
import type { Instruction, Value, Variable } from '../../ir';
import { isStringType, UNKNOWN, type Declared, type Type } from '../../types';
import { ELEMENT, POINTEE } from '../library';
import { composed, copyOf, isSameAlias, partAt, SAME } from './alias';
import { passToCall, passToMethod } from './calls';
import type { Access, Alias, MemoryPath } from './model';
import { elementSteps, hasKind, holdsReferences, overlaps, resultType } from './paths';
import { storageOf, type PointsTo } from './points-to';
import { methodOf, pathFromOperand, stepFrom } from './steps';
import { assign, overwrite, returnValue } from './stores';
import { Translator } from './translation';
import { isWaitedFor } from './waits';

/** Values that one question may follow. Past it, the rest is unknown. */
const MAX_FLOWS = 3000;
/** Fewer in a callee, since a question may have hundreds of those. */
const MAX_FLOWS_IN_SUMMARY = 500;
/** A value to which more is done is a server or the like, whose parts refer to each other. */
const MAX_EVENTS = 600;

/** A value, or a variable, that shares the followed memory. Together they make a graph. */
export interface Flow {
  /** For a variable: the instruction that put the memory there. */
  readonly value: Instruction;
  /** Which of a call's results it is. */
  readonly result: number;
  readonly holder: Variable | Declared | undefined;
  readonly alias: Alias;
  /** The latest mention of a variable on the way. */
  readonly mention: Value | undefined;
  /** No other variable, literal, conversion or call lies between the first mention and this. */
  readonly direct: boolean;
  /** A variable on the way may have held another value there. */
  readonly merged: boolean;
  /** The mention that this is a part, a slice or the address of. */
  readonly base: Flow | undefined;
  /** What is made of it, and by which instruction. */
  readonly next: { readonly at: Instruction; readonly to: Flow }[];
  readonly events: Event[];
  /** For a mention: what may take the memory out of its variable again. */
  readonly removals: Removal[];
  /** For a variable: others see it after the function has returned. */
  outlives: boolean;
}

export interface Event {
  readonly kind: Access['kind'] | 'return' | 'hold';
  /** Undefined where the value is returned, or held by another local. */
  readonly access: Access | undefined;
  readonly flow: Flow;
  readonly at: Instruction;
}

export interface Removal {
  readonly at: Instruction;
  /** `resliced` puts a part of the same slice back. */
  readonly how: 'replaced' | 'resliced' | 'consumed' | 'unknown';
  /** Where the memory lies in what the instruction is given. */
  readonly into: MemoryPath;
}

export interface Question {
  /** The variable that is followed at all its mentions, if it is one. */
  readonly variable?: Variable | Declared | undefined;
  /** Set when the variable is an input of this function, which is being summarized. */
  readonly summarized?: Declared;
  /** Only what this call does is asked. */
  readonly boundary?: Instruction;
  /** An event is certain only if its value refers to the followed memory on every path. */
  readonly mustAlias?: boolean;
  /** Only this part of the value is asked about. */
  readonly focus?: MemoryPath;
}

type Details = Partial<Pick<Flow, 'result' | 'holder' | 'mention' | 'direct' | 'merged'>>;

export const access = (kind: Access['kind'], path = '', isCopy = false): Access => ({
  kind,
  path,
  certain: true,
  isCopy,
});

export class Tracker {
  readonly flows: Flow[] = [];
  /** Those at which it starts. */
  readonly sources: Flow[] = [];
  readonly events: Event[] = [];
  readonly translator: Translator;
  private readonly byValue = new Map<Instruction, Flow[]>();
  private storages: Map<Value, Map<MemoryPath, PointsTo>> | undefined;
  private done = 0;
  /** False once a limit has been met. */
  isComplete = true;

  /** `type` is that of the followed value. `depth` is how many more bodies may be read. */
  constructor(
    type: Type,
    readonly depth: number,
    readonly question: Question,
  ) {
    this.translator = new Translator(type, depth);
  }

  /** `from` is undefined for where it starts. Without `details`, it is the same place or a slice of it. */
  follow(
    from: Flow | undefined,
    at: Instruction,
    value: Instruction,
    alias: Alias | undefined,
    details?: Details,
  ): Flow | undefined {
    const { focus } = this.question;
    if (!alias || (focus && !overlaps(alias.from, focus) && !alias.from.endsWith('?')))
      return undefined;
    const { result = 0, holder, merged = from?.merged ?? false } = details ?? {};
    const known = remember(this.byValue, value, () => []);
    const isSame = (each: Flow) =>
      each.result === result && each.holder === holder && each.merged === merged;
    let to = known.find((each) => isSame(each) && isSameAlias(each.alias, alias));
    if (!to) {
      const mention = details?.mention ?? from?.mention;
      const direct = details ? (details.direct ?? !from) : (from?.direct ?? true);
      const base = details ? undefined : (from?.base ?? from);
      const [next, events, removals, outlives] = [[], [], [], false];
      // prettier-ignore
      to = { value, result, holder, alias, mention, direct, merged, base, next, events, removals, outlives };
      known.push(to);
      this.flows.push(to);
      if (!from) this.sources.push(to);
    }
    from?.next.push({ at, to });
    return to;
  }

  /** Takes every step that is left, nearest first, so that those are known when a limit is met. */
  finish(): this {
    const limit = this.question.summarized ? MAX_FLOWS_IN_SUMMARY : MAX_FLOWS;
    for (let flow = this.flows[this.done]; flow; flow = this.flows[++this.done]) {
      if (this.flows.length > limit || this.events.length > MAX_EVENTS) {
        this.record(access('unknown'), flow, flow.value);
        this.isComplete = false;
        break;
      }
      const { users } = flow.value;
      if (flow.holder) continue;
      // A condition has no user.
      if (users.length === 0 && flow.value.op !== 'call') this.read(flow, flow.value);
      for (const user of users) this.use(flow, user);
    }
    return this;
  }

  /** Many flows may be stored in one place. */
  storageOf(base: Value, path: MemoryPath): PointsTo {
    const byPath = remember(
      (this.storages ??= new Map<Value, Map<MemoryPath, PointsTo>>()),
      base,
      () => new Map(),
    );
    return remember(byPath, path, () => storageOf(base, path, this.depth));
  }

  /** Notes an access to a value of no particular type. */
  apply(done: Access, flow: Flow, at: Instruction, alias = flow.alias): void {
    for (const each of this.translator.translate(done, alias, UNKNOWN)) this.record(each, flow, at);
  }

  record(done: Access, flow: Flow, at: Instruction): void {
    const { kind, path, isCopy, replaces, fills, keepsStorage, method, into } = done;
    const isOver = kind === 'share' && at !== this.question.boundary && isWaitedFor(at);
    const certain = done.certain && !flow.merged && !isOver;
    const noted = { kind, path, certain, isCopy, replaces, fills, keepsStorage, method, into };
    this.note(kind, flow, at, noted);
  }

  note(kind: Event['kind'], flow: Flow, at: Instruction, done?: Access): void {
    const event = { kind, access: done, flow, at };
    this.events.push(event);
    flow.events.push(event);
  }

  private use(flow: Flow, user: Instruction): void {
    const { value, alias } = flow;
    const isFirst = user.operands[0] === value;
    if (user.op === 'store' && isFirst) {
      overwrite(this, flow, user);
      return;
    }
    if (user.op === 'extract') {
      if (user.position === flow.result) this.follow(flow, user, user, alias);
    } else if (user.op === 'field') {
      const method = methodOf(user);
      if (method) passToMethod(this, flow, user, method);
      else this.select(flow, user);
    } else if (user.op === 'address' || user.op === 'deref' || user.op === 'assert') {
      this.select(flow, user);
    } else if ((user.op === 'index' || user.op === 'slice') && isFirst) {
      if (hasKind(value.type, 'basic') && !alias.retyped) this.apply(access('read'), flow, user);
      else if (hasKind(value.type, 'unknown', 'typeParam', 'interface'))
        this.apply(access('unknown'), flow, user);
      else this.select(flow, user);
    } else if (user.op === 'receive') {
      this.apply(access('consume', POINTEE), flow, user);
      this.follow(flow, user, user, composed(alias, stepFrom(value, user) ?? SAME), {});
    } else if (this.read(flow, user)) this.handOver(flow, user, copyOf(alias));
  }

  private select(flow: Flow, user: Instruction): void {
    const step = stepFrom(flow.value, user);
    if (step) this.follow(flow, user, user, composed(flow.alias, step));
    else if (user.op === 'field' && pathFromOperand(user) === undefined)
      this.apply(access('unknown'), flow, user);
  }

  /** The value is loaded. False if the copy shares nothing with it. */
  private read(flow: Flow, at: Instruction): boolean {
    const { value, result, alias } = flow;
    const type = resultType(value.type, result);
    if (alias.into === '' && hasKind(type, 'basic', 'struct', 'array'))
      this.apply(access('read'), flow, at);
    return holdsReferences(type) || (alias.retyped === true && isStringType(type));
  }

  /** `alias` is that of a copy of the value, which holds references. */
  private handOver(flow: Flow, user: Instruction, alias: Alias): void {
    const { value } = flow;
    switch (user.op) {
      case 'composite': {
        const step = stepFrom(value, user);
        this.follow(flow, user, user, step && composed(alias, step), {});
        return;
      }
      case 'call': {
        passToCall(this, flow, user, alias);
        return;
      }
      case 'define':
      case 'store':
      case 'index': {
        assign(this, flow, user, alias);
        return;
      }
      case 'next':
      case 'element': {
        this.range(flow, user, alias);
        return;
      }
      case 'send':
        if (user.operands[0] === value) this.apply(access('write', POINTEE), flow, user, alias);
        else this.apply(access('share'), flow, user, alias);
        return;
      case 'return': {
        returnValue(this, flow, user, alias);
        return;
      }
      case 'operation':
      case 'hasType':
      case 'slice':
        return;
      default:
        this.apply(access('unknown'), flow, user, alias);
    }
  }

  private range(flow: Flow, user: Instruction, alias: Alias): void {
    const { type } = flow.value;
    if (user.op !== 'element') {
      if (hasKind(type, 'unknown', 'typeParam', 'interface'))
        this.apply(access('unknown'), flow, user, alias);
      if (hasKind(type, 'signature')) this.apply(access('call', '', true), flow, user, alias);
      if (hasKind(type, 'chan')) this.apply(access('consume', POINTEE), flow, user, alias);
      return;
    }
    const element = partAt(alias, elementSteps(type));
    if (
      element &&
      (hasKind(type, 'map') || (user.position === 1 && element.from.endsWith(ELEMENT)))
    )
      this.apply(access('read'), flow, user, element);
    const step = stepFrom(flow.value, user);
    this.follow(flow, user, user, step && composed(alias, step), {});
  }
}
