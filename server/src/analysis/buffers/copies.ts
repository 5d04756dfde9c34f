/** Follows builders and buffers that have been written, and the copies that are made of them. */
import { unparen, type Binding, type Expr, type Node } from '../../syntax';
import type { FileTypes } from '../../types';
import {
  aliasesStoredBy,
  anyElement,
  forgetWithin,
  isWithin,
  pathOfLocal,
  type Alias,
} from '../aliases';
import type { AccessPath } from '../effects';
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
} from '../flow';
import { ELEMENT } from '../library';
import { holdsByValue } from './buffer-types';
import type { Operation } from './call-operations';
import { carriedBy } from './carried';
import type { BufferOperations } from './operations';

export interface Copy {
  /** The expression that is copied. */
  readonly source: Expr;
  readonly store: Store;
  readonly statement: Node;
  /** The steps from the store's target to the builder. */
  readonly path: string;
  /** The steps from `source` to the builder. */
  readonly within: string;
  readonly original: AccessPath;
  /** A write that the original had before. */
  readonly filled: Operation;
  /** A buffer's original has been reset since, and then written, which is `overwrite`. */
  readonly reset?: boolean;
  readonly overwrite?: Operation;
}

export interface CopyState {
  readonly filled: Facts<AccessPath, Operation>;
  readonly copies: Facts<AccessPath, Copy>;
  /** What has been given a value of its own or reset, so is no longer the caller's copy. */
  readonly renewed: Facts<AccessPath, true>;
}

/** Growing a builder also ties it to its address. */
export const isWrite = ({ kind, type }: Operation): boolean =>
  (kind === 'write' && type !== undefined) || (kind === 'grow' && type === 'strings.Builder');

/** Whether the call that does this also resets or replaces the buffer, perhaps first. */
export const startsAfresh = (all: readonly Operation[], { path }: Operation): boolean =>
  all.some(
    (each) => ['reset', 'replace', 'unknown'].includes(each.kind) && isWithin(path, each.path),
  );

/** The receiver and the parameters that are not plainly pointers. */
export function valueParametersOf(owner: FunctionNode): Binding[] {
  const receiver = owner.kind === 'FuncDecl' && owner.receiver ? [owner.receiver] : [];
  return [...receiver, ...owner.type.params]
    .filter(({ type }) => unparen(type).kind !== 'Unary')
    .flatMap(({ names }) => names.flatMap(({ binding }) => binding ?? []));
}

/** The whole expression that an alias's source stands in, with its `*` or `&`. */
function copiedExpression({ source }: Alias): Expr {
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
  private readonly parameters: readonly AccessPath[];

  constructor(
    private readonly operations: BufferOperations,
    owner: FunctionNode,
  ) {
    this.file = operations.file;
    this.parameters = valueParametersOf(owner).map(pathOfLocal);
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
    const done = step.node.kind === 'Call' ? this.operations.of(step.node) : [];
    return done.reduce((next, operation) => this.affect(next, operation), state);
  }

  private renew(state: CopyState, target: AccessPath): CopyState {
    const isParameter = this.parameters.some((parameter) => isWithin(target, parameter));
    return {
      filled: forgetWithin(state.filled, target),
      copies: forgetWithin(state.copies, target),
      renewed: isParameter ? withFact(state.renewed, target, true) : state.renewed,
    };
  }

  private store(before: CopyState, state: CopyState, store: Store, statement: Node): CopyState {
    const stored = this.operations.pathStoredAt(store.target, statement);
    if (stored === undefined) return state;
    const target = anyElement(stored);
    const next = this.renew(state, target);
    // With its original replaced, a buffer has been moved and not copied.
    let copies = mapFacts(next.copies, (copy) =>
      copy.filled.type === 'bytes.Buffer' && isWithin(copy.original, target) ? undefined : copy,
    );
    let { filled } = next;
    for (const copy of this.copiesMadeBy(before, store, statement)) {
      const holder = target + copy.path;
      filled = withFact(filled, holder, copy.filled);
      // A value that is put back where it was written is the original again.
      if (copy.original !== holder) copies = withFact(copies, holder, copy);
    }
    return { ...next, filled, copies };
  }

  private copiesMadeBy({ filled }: CopyState, store: Store, statement: Node): Copy[] {
    const { file } = this;
    const locate = (source: Expr) => {
      const target = this.operations.pathAt(source, statement);
      return target && anyElement(target);
    };
    const isClosure = 'source' in store && store.source.kind === 'FuncLit';
    const aliases = filled.size > 0 && !isClosure ? aliasesStoredBy(file, store) : [];
    return carriedBy(aliases, filled, locate).flatMap(({ alias, path, value }) => {
      const source = copiedExpression(alias);
      const type = alias.from === '' ? file.typeOf(source) : file.typeOf(store.target);
      const within = path.slice(alias.into.length);
      if (!holdsByValue(type, within)) return [];
      return [
        {
          source,
          store,
          statement,
          path,
          within,
          original: anyElement(value.path),
          filled: value,
        },
      ];
    });
  }

  private affect(state: CopyState, operation: Operation): CopyState {
    const { kind, type } = operation;
    const target = anyElement(operation.path);
    const ofOriginal = (change: (copy: Copy) => Copy) =>
      type === 'bytes.Buffer' && !target.includes(ELEMENT)
        ? mapFacts(state.copies, (copy) => (copy.original === target ? change(copy) : copy))
        : state.copies;
    if (kind === 'write' || kind === 'grow') {
      const copies = ofOriginal((copy) => (copy.reset ? { overwrite: operation, ...copy } : copy));
      const fills = !state.filled.has(target) && isWrite(operation);
      return {
        ...state,
        copies,
        filled: fills ? withFact(state.filled, target, operation) : state.filled,
      };
    }
    if (kind === 'reset' || kind === 'truncate') {
      const next = this.renew(state, target);
      // A buffer that is reset keeps its storage, so a copy of one still shares it.
      if (type !== 'bytes.Buffer') return next;
      const copies = ofOriginal((copy) => ({ ...copy, reset: true }));
      return { ...next, copies, filled: kind === 'reset' ? next.filled : state.filled };
    }
    if (kind === 'release' || kind === 'replace') return this.renew(state, target);
    // Other code may reset a copy, but is far likelier to add to an original.
    return kind === 'unknown' ? { ...this.renew(state, target), filled: state.filled } : state;
  }
}
