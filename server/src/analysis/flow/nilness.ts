/** Which local variables are nil, or are not, on every path to a call. */
import { contains } from '../../../../shared/span';
import {
  enclosingFunction,
  isOverwritten,
  unparen,
  withParens,
  type Binding,
  type Expr,
  type Node,
} from '../../syntax';
import { coreType, type FileTypes } from '../../types';
import { commonFacts, NO_FACTS, sameFacts, withFact, type Facts } from './facts';
import type { Analysis, FunctionNode, Step, Store, Test } from './model';
import { statesBefore } from './solver';

interface NilFact {
  readonly isNil: boolean;
  /** The test, assignment or declaration that settles it. */
  readonly since: Node;
}

export type Nilness = Facts<Binding, NilFact>;

const isNilLiteral = (expr: Expr): boolean =>
  expr.kind === 'Ident' && expr.name === 'nil' && !expr.binding;

/** The functions around a closure wait while it runs, and a deferred closure runs after the rest. */
function cannotInterrupt(writer: FunctionNode | undefined, owner: FunctionNode): boolean {
  if (writer?.kind !== 'FuncLit') return writer !== undefined;
  const call = writer.parent;
  const isDeferred =
    call?.kind === 'Call' && call.callee === writer && call.parent?.kind === 'Defer';
  const deferrer = isDeferred ? enclosingFunction(call) : undefined;
  const encloses = (outer: FunctionNode) => outer.kind === 'FuncDecl' || contains(outer, owner);
  return encloses(writer) || (deferrer !== undefined && encloses(deferrer));
}

/** A closure can only name itself through a variable that was declared before it. */
const mayCallItself = ({ parent }: FunctionNode): boolean =>
  parent?.kind === 'Assign' && parent.operator === '=';

class NilAnalysis implements Analysis<Nilness> {
  readonly entry: Nilness;
  private readonly steady = new Map<Binding, boolean>();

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
    if (!binding || (fact && !this.isSteady(binding))) return known;
    return withFact(known, binding, fact);
  }

  /** Whether nothing but this function's own assignments changes a variable while it runs. */
  private isSteady(binding: Binding): boolean {
    let steady = this.steady.get(binding);
    steady ??=
      !binding.mentionedInBadCode &&
      binding.references.filter(isOverwritten).every((write) => {
        const isAddressed = withParens(write).parent?.kind === 'Unary';
        const writer = enclosingFunction(write);
        const reenters =
          writer === this.owner && mayCallItself(writer) && !contains(writer, binding.ident);
        return !isAddressed && !reenters && cannotInterrupt(writer, this.owner);
      });
    this.steady.set(binding, steady);
    return steady;
  }
}

export function nilnessAtCalls(file: FileTypes, owner: FunctionNode): ReadonlyMap<Node, Nilness> {
  return statesBefore(file, owner, new NilAnalysis(file, owner), (node) => node.kind === 'Call');
}
