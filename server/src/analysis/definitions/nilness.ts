/** Which local variables are nil, or are not, on every path to a call. */
import { remember } from '../../packages';
import {
  isNilLiteral,
  unparen,
  withParens,
  type Binding,
  type Expr,
  type Node,
} from '../../syntax';
import { coreType, type FileTypes } from '../../types';
import {
  commonFacts,
  NO_FACTS,
  sameFacts,
  statesBefore,
  withFact,
  type Analysis,
  type Facts,
  type FunctionNode,
  type Step,
  type Store,
  type Test,
} from '../flow';
import { mayChangeUnseen } from './changes';

interface NilFact {
  readonly isNil: boolean;
  /** The test, assignment or declaration that settles it. */
  readonly since: Node;
}

export type Nilness = Facts<Binding, NilFact>;

export class NilAnalysis implements Analysis<Nilness> {
  readonly entry: Nilness;
  private readonly volatile = new Map<Binding, boolean>();

  constructor(
    private readonly file: FileTypes,
    private readonly owner: FunctionNode,
  ) {
    this.entry = owner.type.results
      .flatMap(({ names }) => names)
      .reduce<Nilness>(
        (known, name) => this.learn(known, name, { isNil: true, since: name }),
        NO_FACTS,
      );
  }

  join(a: Nilness, b: Nilness): Nilness {
    return commonFacts(a, b, (first, second) => (first.isNil === second.isNil ? first : undefined));
  }

  equal(a: Nilness, b: Nilness): boolean {
    return sameFacts(a, b);
  }

  transfer(known: Nilness, step: Step): Nilness {
    if (step.kind === 'unknown') return NO_FACTS;
    if (step.kind !== 'assign') return known;
    return step.stores.reduce(
      (next, store) => this.learn(next, store.target, this.factStoredBy(store, known)),
      known,
    );
  }

  refine(known: Nilness, { expr, equals, holds }: Test): Nilness | undefined {
    if (!equals || isNilLiteral(expr) === isNilLiteral(equals)) return known;
    const tested = isNilLiteral(expr) ? equals : expr;
    const fact = tested.kind === 'Ident' && tested.binding ? known.get(tested.binding) : undefined;
    if (fact) return fact.isNil === holds ? known : undefined;
    const { parent } = withParens(tested);
    return this.learn(known, tested, {
      isNil: holds,
      since: parent?.kind === 'Binary' ? parent : equals,
    });
  }

  private factStoredBy(store: Store, known: Nilness): NilFact | undefined {
    const nil = { isNil: true, since: store.target };
    if (store.how !== 'value') return store.how === 'zero' ? nil : undefined;
    const source = unparen(store.source);
    if (source.kind !== 'Ident' || !source.binding) return isNilLiteral(source) ? nil : undefined;
    // A nil pointer makes an interface that is not nil.
    const copiesNil =
      known.get(source.binding)?.isNil && coreType(this.file.typeOf(source)).kind === 'interface';
    return copiesNil ? nil : undefined;
  }

  private learn(known: Nilness, variable: Expr, fact: NilFact | undefined): Nilness {
    const binding = variable.kind === 'Ident' ? variable.binding : undefined;
    if (!binding || (fact && this.isVolatile(binding))) return known;
    return withFact(known, binding, fact);
  }

  private isVolatile(binding: Binding): boolean {
    return remember(this.volatile, binding, () => mayChangeUnseen(this.file, binding, this.owner));
  }
}

export function nilnessAtCalls(file: FileTypes, owner: FunctionNode): ReadonlyMap<Node, Nilness> {
  return statesBefore(file, owner, new NilAnalysis(file, owner), (node) => node.kind === 'Call');
}
