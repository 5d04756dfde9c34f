/** Follows storage that is still all zeros, and the buffers that start out with it as contents. */
import { lastName, unparen, walk, withParens, type Call, type Expr, type Node } from '../../syntax';
import {
  calleeName,
  coreType,
  integerValueOf,
  isByteType,
  withoutPointer,
  type FileTypes,
  type Type,
} from '../../types';
import {
  forgetWithin,
  isOnlyMeasured,
  isWithin,
  isZeroLiteral,
  pathOf,
  pathOfLocal,
  pathOfValue,
  pointee,
} from '../aliases';
import type { AccessPath } from '../effects';
import {
  commonFacts,
  mapFacts,
  NO_FACTS,
  sameFacts,
  withFact,
  type Analysis,
  type Facts,
  type Step,
  type Store,
} from '../flow';
import type { Operation } from './call-operations';
import type { BufferOperations } from './operations';

export interface Prefill {
  /** The `NewBuffer` call. */
  readonly call: Call;
  readonly contents: Expr;
  /** Where the blank storage was made. */
  readonly origin: Node;
}

/** Both hold on every path. */
interface BlankState {
  readonly blank: Facts<AccessPath, Node>;
  readonly prefilled: Facts<AccessPath, Prefill>;
}

/** Tells from the syntax alone that an argument of `NewBuffer` is not blank storage. */
export function isPlainlyFilledOrEmpty(contents: Expr | undefined): boolean {
  let expr = contents && pointee(contents);
  while (expr?.kind === 'SliceExpr' && !isZeroLiteral(expr.high)) expr = pointee(expr.operand);
  if (expr?.kind === 'Call')
    return !/^(make|new)$/.test(lastName(expr)) || isZeroLiteral(expr.args[1]);
  return expr?.kind !== 'Ident' || expr.binding?.role !== 'var';
}

export const keepsContents = ({ kind }: Operation): boolean =>
  ['write', 'grow', 'read', 'print'].includes(kind);

function isByteArray(type: Type): boolean {
  const shape = coreType(type);
  return shape.kind === 'array' && shape.length !== 0 && isByteType(shape.element);
}

/** Whether a mention hands the storage to `NewBuffer`, and to nothing else. */
function isGivenAsContents(mention: Expr): boolean {
  let { parent } = withParens(mention);
  while (parent?.kind === 'SliceExpr') parent = parent.parent;
  return parent?.kind === 'Call' && lastName(parent) === 'NewBuffer';
}

export class BlankAnalysis implements Analysis<BlankState> {
  readonly entry: BlankState = { blank: NO_FACTS, prefilled: NO_FACTS };
  readonly followsClosures = true;
  private readonly file: FileTypes;

  constructor(private readonly operations: BufferOperations) {
    this.file = operations.file;
  }

  join(a: BlankState, b: BlankState): BlankState {
    const prefilled = commonFacts(a.prefilled, b.prefilled, (first) => first);
    return { blank: commonFacts(a.blank, b.blank, (first) => first), prefilled };
  }

  equal(a: BlankState, b: BlankState): boolean {
    return sameFacts(a.blank, b.blank) && sameFacts(a.prefilled, b.prefilled);
  }

  transfer(state: BlankState, step: Step): BlankState {
    if (step.kind === 'unknown') return this.entry;
    if (step.kind === 'assign') {
      return step.stores.reduce((next, store) => this.store(next, store, step.node), state);
    }
    const { node } = step;
    if (node.kind === 'Call') return this.call(state, node);
    if (
      node.kind === 'Ident' &&
      node.binding &&
      !isOnlyMeasured(node) &&
      !isGivenAsContents(node)
    ) {
      return { ...state, blank: forgetWithin(state.blank, pathOfLocal(node.binding)) };
    }
    return node.kind === 'FuncLit' && this.operations.functions.has(node)
      ? forgetMentioned(state, node)
      : state;
  }

  private isConstantZero(expr: Expr | undefined): boolean {
    return expr !== undefined && integerValueOf(this.file.constantOf(expr)) === 0n;
  }

  /** Where a value that is all zeros, and not empty, was made. */
  private blankOrigin({ blank }: BlankState, written: Expr): Node | undefined {
    let expr = pointee(written);
    for (; expr.kind === 'SliceExpr'; expr = pointee(expr.operand)) {
      if (this.isConstantZero(expr.high) || expr.low) return undefined;
    }
    if (expr.kind === 'Ident') return expr.binding && blank.get(pathOfLocal(expr.binding));
    const name = expr.kind === 'Call' ? calleeName(this.file, expr) : undefined;
    if (expr.kind === 'Call' && name === 'make') {
      return expr.args.length > 1 && !this.isConstantZero(expr.args[1]) ? expr : undefined;
    }
    const isFresh = name === 'new' || (expr.kind === 'CompositeLit' && expr.elements.length === 0);
    return isFresh && isByteArray(withoutPointer(this.file.typeOf(expr))) ? expr : undefined;
  }

  private store(state: BlankState, store: Store, at: Node): BlankState {
    const holder = this.operations.pathStoredAt(store.target, at);
    if (holder === undefined) return state;
    let origin: Node | undefined;
    let prefilled = forgetWithin(state.prefilled, holder);
    if (store.how === 'value') {
      origin = this.blankOrigin(state, store.source);
      for (const [path, value] of fieldValues(store.source)) {
        prefilled = withFact(prefilled, holder + path, state.prefilled.get(pathOfValue(value)));
      }
    } else if (store.how === 'zero' && isByteArray(this.file.typeOf(store.target))) {
      origin = store.target;
    }
    return { blank: withFact(state.blank, holder, store.binding && origin), prefilled };
  }

  private call(state: BlankState, call: Call): BlankState {
    const [contents] = call.args;
    if (contents && lastName(call) === 'NewBuffer') {
      const isOurs = calleeName(this.file, call) === 'bytes.NewBuffer';
      const origin = isOurs ? this.blankOrigin(state, contents) : undefined;
      const prefill = origin && { call, contents, origin };
      const sliced = unparen(contents);
      const storage = pathOf(this.file, sliced.kind === 'SliceExpr' ? sliced.operand : sliced);
      // The buffer may write into the storage from now on.
      const blank = storage ? forgetWithin(state.blank, storage) : state.blank;
      return { blank, prefilled: withFact(state.prefilled, pathOfValue(call), prefill) };
    }
    if (state.prefilled.size === 0) return state;
    const spoiled = this.operations.of(call).filter((each) => !keepsContents(each));
    const prefilled = mapFacts(state.prefilled, (prefill, holder) =>
      spoiled.some(({ path }) => isWithin(holder, path)) ? undefined : prefill,
    );
    return { ...state, prefilled };
  }
}

/** A value, or the keyed fields of a struct literal, each with the step to it. */
function fieldValues(written: Expr): [string, Expr][] {
  const expr = pointee(written);
  if (expr.kind !== 'CompositeLit') return [['', expr]];
  return expr.elements.flatMap((element): [string, Expr][] =>
    element.kind === 'KeyValue' && element.key.kind === 'Ident'
      ? [[`.${element.key.name}`, pointee(element.value)]]
      : [],
  );
}

/** A closure that is handed on may fill or reset what it mentions, at any time. */
function forgetMentioned(state: BlankState, closure: Node): BlankState {
  let { blank, prefilled } = state;
  walk(closure, (node) => {
    if (node.kind !== 'Ident' || !node.binding) return true;
    blank = forgetWithin(blank, pathOfLocal(node.binding));
    prefilled = forgetWithin(prefilled, pathOfLocal(node.binding));
    return true;
  });
  return { blank, prefilled };
}
