/** Follows builders and buffers that have been written, and the copies that are made of them. */
import { unparen, type Binding, type Expr, type Node } from '../../../syntax';
import {
  allFacts,
  mapFacts,
  NO_FACTS,
  sameFacts,
  withFact,
  type Analysis,
  type Facts,
  type FunctionNode,
  type Step,
  type Store,
} from '../../../analysis';
import { coreType, type FileTypes, type Type } from '../../../types';
import type { BufferUses } from './buffer-uses';
import type { Effect } from './effects';
import { bufferTypeOf } from './handles';
import { carriedBy, partsStoredBy, type Part } from './parts';
import { anyElement, ELEMENT, forgetWithin, isWithin, placeOfLocal, type Place } from './places';

export interface Copy {
  /** The expression that is copied. */
  readonly source: Expr;
  readonly store: Store;
  readonly statement: Node;
  /** The steps from the store's target to the builder. */
  readonly path: string;
  /** The steps from `source` to the builder. */
  readonly within: string;
  readonly original: Place;
  /** A write that the original had before. */
  readonly filled: Effect;
  /** A buffer's original has been reset since, and then written, which is `overwrite`. */
  readonly reset?: boolean;
  readonly overwrite?: Effect;
}

export interface CopyState {
  readonly filled: Facts<Place, Effect>;
  readonly copies: Facts<Place, Copy>;
  /** What has been given a value of its own or reset, so is no longer the caller's copy. */
  readonly renewed: Facts<Place, true>;
}

/** Whether a copy of a value of this type copies the builder or buffer at `path` inside it. */
export function holdsByValue(type: Type, path: string): boolean {
  let inner: Type | undefined = type;
  for (const step of path.split('.').slice(1)) {
    const shape: Type = coreType(inner);
    if (shape.kind === 'struct') inner = shape.fields.find(({ name }) => name === step)?.type;
    else inner = shape.kind === 'array' ? shape.element : undefined;
    if (!inner) return false;
  }
  return bufferTypeOf(inner) !== undefined;
}

/** Growing a builder also ties it to its address. */
export const isWrite = ({ action, type }: Effect): boolean =>
  action === 'write' || (action === 'grow' && type === 'strings.Builder');

/** The receiver and the parameters that are not plainly pointers. */
export function valueParametersOf(owner: FunctionNode): Binding[] {
  const receiver = owner.kind === 'FuncDecl' && owner.receiver ? [owner.receiver] : [];
  return [...receiver, ...owner.type.params]
    .filter(({ type }) => unparen(type).kind !== 'Unary')
    .flatMap(({ names }) => names.flatMap(({ binding }) => binding ?? []));
}

/** The whole expression that a part's source stands in, with its `*` or `&`. */
function copiedExpression({ source }: Part): Expr {
  let expr = source;
  while (
    expr.parent?.kind === 'Unary' ||
    expr.parent?.kind === 'Paren' ||
    expr.parent?.kind === 'TypeAssert'
  ) {
    expr = expr.parent;
  }
  return expr;
}

const progress = ({ reset, overwrite }: Copy): number => (overwrite ? 2 : reset ? 1 : 0);

export class CopyAnalysis implements Analysis<CopyState> {
  readonly entry: CopyState = { filled: NO_FACTS, copies: NO_FACTS, renewed: NO_FACTS };
  readonly followsClosures = true;
  private readonly file: FileTypes;
  private readonly parameters: readonly Place[];

  constructor(
    private readonly uses: BufferUses,
    owner: FunctionNode,
  ) {
    this.file = uses.file;
    this.parameters = valueParametersOf(owner).map(placeOfLocal);
  }

  join(a: CopyState, b: CopyState): CopyState {
    return {
      filled: allFacts(a.filled, b.filled),
      copies: allFacts(a.copies, b.copies, (x, y) => (progress(y) > progress(x) ? y : x)),
      renewed: allFacts(a.renewed, b.renewed),
    };
  }

  equal(a: CopyState, b: CopyState): boolean {
    return (
      sameFacts(a.filled, b.filled) &&
      sameFacts(a.copies, b.copies) &&
      sameFacts(a.renewed, b.renewed)
    );
  }

  transfer(state: CopyState, step: Step): CopyState | undefined {
    if (step.kind === 'unknown') return undefined;
    if (step.kind === 'assign') {
      return step.stores.reduce((next, store) => this.store(state, next, store, step.node), state);
    }
    const effects = step.node.kind === 'Call' ? this.uses.effectsOf(step.node) : [];
    return effects.reduce((next, effect) => this.affect(next, effect), state);
  }

  private renew(state: CopyState, place: Place): CopyState {
    const isParameter = this.parameters.some((parameter) => isWithin(place, parameter));
    return {
      filled: forgetWithin(state.filled, place),
      copies: forgetWithin(state.copies, place),
      renewed: isParameter ? withFact(state.renewed, place, true) : state.renewed,
    };
  }

  private store(before: CopyState, state: CopyState, store: Store, statement: Node): CopyState {
    const stored = this.uses.placeStoredAt(store.target, statement);
    if (stored === undefined) return state;
    const place = anyElement(stored);
    const next = this.renew(state, place);
    // With its original replaced, a buffer has been moved and not copied.
    let copies = mapFacts(next.copies, (copy) =>
      copy.filled.type === 'bytes.Buffer' && isWithin(copy.original, place) ? undefined : copy,
    );
    let { filled } = next;
    for (const copy of this.copiesMadeBy(before, store, statement)) {
      const holder = place + copy.path;
      filled = withFact(filled, holder, copy.filled);
      // A value that is put back where it was written is the original again.
      if (copy.original !== holder) copies = withFact(copies, holder, copy);
    }
    return { ...next, filled, copies };
  }

  private copiesMadeBy({ filled }: CopyState, store: Store, statement: Node): Copy[] {
    const { file } = this;
    const locate = (source: Expr) => {
      const place = this.uses.placeAt(source, statement);
      return place && anyElement(place);
    };
    const isClosure = 'source' in store && store.source.kind === 'FuncLit';
    const parts = filled.size > 0 && !isClosure ? partsStoredBy(file, store) : [];
    return carriedBy(file, parts, filled, locate).flatMap(({ part, path, value }) => {
      const source = copiedExpression(part);
      const type = part.from === '' ? file.typeOf(source) : file.typeOf(store.target);
      const within = path.slice(part.into.length);
      if (!holdsByValue(type, within)) return [];
      return [
        {
          source,
          store,
          statement,
          path,
          within,
          original: anyElement(value.buffer),
          filled: value,
        },
      ];
    });
  }

  private affect(state: CopyState, effect: Effect): CopyState {
    const { action, type } = effect;
    const place = anyElement(effect.buffer);
    const ofOriginal = (change: (copy: Copy) => Copy) =>
      type === 'bytes.Buffer' && !place.includes(ELEMENT)
        ? mapFacts(state.copies, (copy) => (copy.original === place ? change(copy) : copy))
        : state.copies;
    if (action === 'write' || action === 'grow') {
      const copies = ofOriginal((copy) => (copy.reset ? { overwrite: effect, ...copy } : copy));
      const fills = !state.filled.has(place) && isWrite(effect);
      return {
        ...state,
        copies,
        filled: fills ? withFact(state.filled, place, effect) : state.filled,
      };
    }
    if (action === 'reset' || action === 'truncate') {
      const next = this.renew(state, place);
      // A buffer that is reset keeps its storage, so a copy of one still shares it.
      if (type !== 'bytes.Buffer') return next;
      const copies = ofOriginal((copy) => ({ ...copy, reset: true }));
      return { ...next, copies, filled: action === 'reset' ? next.filled : state.filled };
    }
    if (action === 'release') return this.renew(state, place);
    // Other code may reset a copy, but is far likelier to add to an original.
    return action === 'unknown' ? { ...this.renew(state, place), filled: state.filled } : state;
  }
}
