/** The typestate of a builder or a buffer that is written, copied by value, and then written through the copy. */
import { isAmong } from '../../../../shared/kinds';
import { storesOf, type Assignment, type Call, type Instruction } from '../../ir';
import type { Binding, Call as CallNode, Expr, Node } from '../../syntax';
import type { Declared } from '../../types';
import { CONTENTS, POINTEE, type BufferType } from '../library';
import {
  accessPathOf,
  bindingOfInput,
  composed,
  isVariable,
  isWithin,
  operandsOf,
  splitPlace,
  type Event,
  type Flow,
} from '../memory';
import { isOperandOf, type Typestate } from './machine';
import type { Operation } from './model';
import { Operations } from './operations';

interface Copy {
  readonly type: BufferType;
  /** The expression that is copied. */
  readonly source: Expr;
  /** A write that the original had before. */
  readonly filled: Operation;
  /** The steps from `source` to the builder. */
  readonly within: string;
}

export interface AssignedCopy extends Copy {
  readonly kind: 'assigned';
  readonly store: Assignment;
  readonly statement: Node;
  /** The steps from the store's target to the builder. */
  readonly path: string;
  /** To the copy, or else to the original after a reset. */
  readonly write: Node;
  readonly isOverwritten: boolean;
}

export interface PassedCopy extends Copy {
  readonly kind: 'passed';
  readonly call: CallNode;
  readonly callee: Declared;
  readonly parameter: Binding;
}

/** The function writes to what its caller has passed by value. */
export interface WrittenParameter {
  readonly kind: 'parameter';
  readonly type: BufferType;
  readonly parameter: Binding;
  /** The steps from the parameter to the builder. */
  readonly within: string;
  readonly write: Node;
  /** A field that is filled and read in one call may be scratch space that callers leave empty. */
  readonly isScratch: boolean;
}

export type WrittenCopy = AssignedCopy | PassedCopy | WrittenParameter;

interface State {
  /** The first write to the original. */
  readonly filled?: Operation | undefined;
  /** The original is no longer the copy that the caller made. */
  readonly isRenewed?: boolean;
  /** The value that was last copied, and the variable that the copy went into. */
  readonly copied?: Flow | undefined;
  readonly holder?: Flow | undefined;
  /** A buffer's original has been reset since, and then written. */
  readonly isReset?: boolean;
  readonly overwrite?: Operation;
}

const startsAfresh = ({ kind }: Operation | Event): boolean =>
  isAmong(kind, 'reset', 'replace', 'unknown', 'release');

/** It is a variable, or a part of one, and not something that is made of that. */
const isPlace = ({ base, value, mention }: Flow): boolean =>
  base !== undefined || value === mention;

export class Copies implements Typestate<State> {
  readonly start: State = {};
  readonly sources: readonly Flow[];

  constructor(
    private readonly operations: Operations,
    private readonly type: BufferType,
    private readonly found: WrittenCopy[],
  ) {
    this.sources = operations.sources;
  }

  keyOf({ filled, isRenewed, copied, holder, isReset, overwrite }: State): string {
    return [
      filled?.at.start,
      isRenewed,
      copied?.value.index,
      holder?.value.index,
      isReset,
      overwrite?.at.start,
    ].join();
  }

  /** Growing a builder also ties it to its address. */
  private readonly isWrite = ({ kind }: Operation | Event): boolean =>
    kind === 'write' || (kind === 'grow' && this.type === 'strings.Builder');

  after(state: State, at: Instruction, flow: Flow | undefined): State | undefined {
    if (at.op === 'unknown') return undefined;
    if (!flow) return this.afterOnOriginal(state, at);
    if (flow.holder) return state.holder ? this.afterOnCopy(state, at, flow) : state;
    if (at.op === 'call' && isOperandOf(flow, at)) {
      if (isPlace(flow)) this.notePassed(state, at, flow);
      if (flow.alias.isCopy) this.noteWritten(state, at, flow);
    }
    return state;
  }

  private afterOnOriginal(before: State, at: Instruction): State {
    const { operations } = this;
    let state = before;
    for (const operation of operations.of(at)) {
      const isEntry = at.op === 'define' && at.operands[0].op === 'parameter';
      if (isEntry || operation.isOnCopy || !isWithin(operations.path, operation.path)) continue;
      if (startsAfresh(operation)) {
        // Other code may reset an original, but is far likelier to add to it.
        state = {
          filled: operation.kind === 'unknown' ? state.filled : undefined,
          isRenewed: true,
        };
      } else if (this.isWrite(operation) && !state.filled) {
        if (!state.isRenewed) this.noteParameter(operation);
        state = { ...state, filled: operation };
      }
    }
    return state;
  }

  private afterOnCopy(before: State, at: Instruction, { holder }: Flow): State | undefined {
    const resetsCopy = (event: Event) => {
      const { mention } = event.flow;
      return (
        event.at === at &&
        startsAfresh(event) &&
        mention?.op === 'local' &&
        mention.variable === holder
      );
    };
    if (at.op === 'call' && this.operations.tracker.events.some(resetsCopy)) return undefined;
    let state = before;
    for (const operation of this.type === 'bytes.Buffer' ? this.operations.of(at) : []) {
      // With its original replaced, a buffer has been moved and not copied.
      if (operation.kind === 'replace') return undefined;
      if (isAmong(operation.kind, 'reset', 'truncate')) state = { ...state, isReset: true };
      else if (operation.kind === 'write' && state.isReset)
        state = { overwrite: operation, ...state };
    }
    return state;
  }

  across(state: State, _at: Instruction, from: Flow | undefined, to: Flow): State | undefined {
    if (!from) return state.filled && { filled: state.filled };
    if (to.alias.from !== this.operations.path) return undefined;
    const isLoaded =
      !from.holder && !to.base && isPlace(from) && !from.alias.into.includes(POINTEE);
    const copied = isLoaded || to.value.op === 'element' ? from : state.copied;
    const isStored = to.holder && to.alias.isCopy && copied && from.value.op !== 'address';
    return { ...state, copied, holder: isStored ? to : state.holder };
  }

  private copyOf(filled: Operation, { value, alias }: Flow): Copy {
    return {
      type: this.type,
      source: value.node as Expr,
      filled,
      within: accessPathOf(alias.into),
    };
  }

  private noteWritten({ filled, copied, holder, overwrite }: State, call: Call, flow: Flow): void {
    const done = flow.events.filter(
      ({ at, access }) => at === call && access?.path === this.operations.path,
    );
    const isByValue = !flow.alias.into.includes(POINTEE) && call.operands.includes(flow.value);
    const write = done.some(this.isWrite) && !isByValue ? call.node : overwrite?.at;
    if (!filled || !copied || !holder || !write || done.some(startsAfresh)) return;
    const { value: at, alias } = holder;
    const [place] = at.op === 'store' ? at.operands : [];
    const target = at.op === 'define' ? at.target : place?.node;
    const store = storesOf(at.node).find((each) => each.target === target);
    const path = accessPathOf(alias.into.slice(place ? splitPlace(place).path.length : 0));
    const details = { statement: at.node, path, write, isOverwritten: write !== call.node };
    if (store)
      this.found.push({ kind: 'assigned', ...this.copyOf(filled, copied), store, ...details });
  }

  /** Only within a file, where a fix can change the callee. */
  private notePassed({ filled }: State, call: Call, flow: Flow): void {
    const callee = call.file.calleeOf(call.node);
    if (!filled || callee?.kind !== 'func' || callee.declaration.file !== call.file.source) return;
    const given = operandsOf(call).find(({ operand }) => operand === flow.value);
    const passed = given && composed(flow.alias, given.alias);
    const node = callee.declaration.node();
    const parameter = given && node.kind === 'FuncDecl' && bindingOfInput(node, given.input);
    if (!parameter || !passed || passed.into.includes(POINTEE)) return;
    this.found.push({
      kind: 'passed',
      ...this.copyOf(filled, flow),
      call: call.node,
      callee,
      parameter,
    });
  }

  private noteParameter({ at: write }: Operation): void {
    const { type, operations } = this;
    const { path, tracker } = operations;
    const root = tracker.question.variable;
    const variable = root && isVariable(root) && !path.includes(POINTEE) ? root : undefined;
    if (variable?.definitions[0]?.operands[0].op !== 'parameter') return;
    // `func (b B) With(…) B` hands its copy back.
    if (type === 'bytes.Buffer' && variable.mentions.some(({ users }) => users[0]?.op === 'return'))
      return;
    const reads = ({ kind, instruction: at, path: own }: Operation) =>
      at.op === 'call' &&
      own === path &&
      isAmong(kind, 'read', 'consume') &&
      !operations.of(at).some(this.isWrite);
    const isRead =
      operations.all.some(reads) ||
      tracker.flows.some(({ alias }) => alias.from === path + CONTENTS);
    const isScratch = path !== '' && isRead;
    this.found.push({
      kind: 'parameter',
      type,
      parameter: variable.binding,
      within: accessPathOf(path),
      write,
      isScratch,
    });
  }
}
