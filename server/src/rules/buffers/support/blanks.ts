/** Follows storage that is still all zeros, and the buffers that start out with it as contents. */
import {
  lastName,
  unparen,
  walk,
  withParens,
  type Call,
  type Expr,
  type Node,
} from '../../../syntax';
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
} from '../../../analysis';
import {
  calleeName,
  coreType,
  integerValueOf,
  isByteType,
  withoutPointer,
  type FileTypes,
  type Type,
} from '../../../types';
import type { BufferUses } from './buffer-uses';
import { isOnlyMeasured, isZero } from './parts';
import {
  forgetWithin,
  isWithin,
  placeOf,
  placeOfLocal,
  placeOfValue,
  pointee,
  type Place,
} from './places';

export interface Prefill {
  /** The `NewBuffer` call. */
  readonly call: Call;
  readonly contents: Expr;
  /** Where the blank storage was made. */
  readonly origin: Node;
}

/** Both hold on every path. */
interface BlankState {
  readonly blank: Facts<Place, Node>;
  readonly prefilled: Facts<Place, Prefill>;
}

/** Tells from the syntax alone that an argument of `NewBuffer` is not blank storage. */
export function isPlainlyFilledOrEmpty(contents: Expr | undefined): boolean {
  let expr = contents && pointee(contents);
  while (expr?.kind === 'SliceExpr' && !isZero(expr.high)) expr = pointee(expr.operand);
  if (expr?.kind === 'Call') return !/^(make|new)$/.test(lastName(expr)) || isZero(expr.args[1]);
  return expr?.kind !== 'Ident' || expr.binding?.role !== 'var';
}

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

  constructor(private readonly uses: BufferUses) {
    this.file = uses.file;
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
      return { ...state, blank: forgetWithin(state.blank, placeOfLocal(node.binding)) };
    }
    return node.kind === 'FuncLit' && this.uses.functions.has(node)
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
    if (expr.kind === 'Ident') return expr.binding && blank.get(placeOfLocal(expr.binding));
    const name = expr.kind === 'Call' ? calleeName(this.file, expr) : undefined;
    if (expr.kind === 'Call' && name === 'make') {
      return expr.args.length > 1 && !this.isConstantZero(expr.args[1]) ? expr : undefined;
    }
    const isFresh = name === 'new' || (expr.kind === 'CompositeLit' && expr.elements.length === 0);
    return isFresh && isByteArray(withoutPointer(this.file.typeOf(expr))) ? expr : undefined;
  }

  private store(state: BlankState, store: Store, at: Node): BlankState {
    const place = this.uses.placeStoredAt(store.target, at);
    if (place === undefined) return state;
    let origin: Node | undefined;
    let prefilled = forgetWithin(state.prefilled, place);
    if (store.how === 'value') {
      origin = this.blankOrigin(state, store.source);
      for (const [path, value] of fieldValues(store.source)) {
        prefilled = withFact(prefilled, place + path, state.prefilled.get(placeOfValue(value)));
      }
    } else if (store.how === 'zero' && isByteArray(this.file.typeOf(store.target))) {
      origin = store.target;
    }
    return { blank: withFact(state.blank, place, store.binding && origin), prefilled };
  }

  private call(state: BlankState, call: Call): BlankState {
    const [contents] = call.args;
    if (contents && lastName(call) === 'NewBuffer') {
      const isOurs = calleeName(this.file, call) === 'bytes.NewBuffer';
      const origin = isOurs ? this.blankOrigin(state, contents) : undefined;
      const prefill = origin && { call, contents, origin };
      const sliced = unparen(contents);
      const storage = placeOf(this.file, sliced.kind === 'SliceExpr' ? sliced.operand : sliced);
      // The buffer may write into the storage from now on.
      const blank = storage ? forgetWithin(state.blank, storage) : state.blank;
      return { blank, prefilled: withFact(state.prefilled, placeOfValue(call), prefill) };
    }
    if (state.prefilled.size === 0) return state;
    const spoiled = this.uses
      .effectsOf(call)
      .filter(({ action }) => !['write', 'grow', 'inspect'].includes(action));
    const prefilled = mapFacts(state.prefilled, (prefill, place) =>
      spoiled.some(({ buffer }) => isWithin(place, buffer)) ? undefined : prefill,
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
    blank = forgetWithin(blank, placeOfLocal(node.binding));
    prefilled = forgetWithin(prefilled, placeOfLocal(node.binding));
    return true;
  });
  return { blank, prefilled };
}
