/** Whether a result is the zero value whenever the function fails. */
import {
  enclosingFunction,
  isNilLiteral,
  isOverwritten,
  unparen,
  type Binding,
  type Expr,
  type Node,
} from '../../syntax';
import { coreType, isError, type Declared, type FileTypes, type Verdict } from '../../types';
import {
  bindingsOf,
  depthFor,
  isAddressTakenAt,
  outermostPart,
  readableFunction,
} from '../aliases';
import {
  analyzeFlow,
  commonFacts,
  mapFacts,
  NO_FACTS,
  sameFacts,
  withFact,
  type Analysis,
  type Facts,
  type FunctionNode,
  type Step,
  type Store,
  type Test,
} from '../flow';
import { libraryFunctionOf } from '../library';
import { Summary } from '../summaries';
import { isNeverNil, MAX_OUTCOME_DEPTH, returned } from './outcomes';

/** What a local is known to be. */
type Known =
  | 'zero'
  | 'true'
  /** `failed` once the error that came with it has been found not to be nil. */
  | { readonly call: Node; readonly result: number; readonly failed?: true };
type State = Facts<Binding, Known>;

const isSame = (a: Known, b: Known): boolean =>
  typeof a === 'string' || typeof b === 'string'
    ? a === b
    : a.call === b.call && a.result === b.result && a.failed === b.failed;

function merge(a: Known, b: Known): Known | undefined {
  if (isSame(a, b)) return a;
  if (typeof a === 'string' || typeof b === 'string') return undefined;
  return a.call === b.call && a.result === b.result
    ? { call: a.call, result: a.result }
    : undefined;
}

function literalValue(file: FileTypes, expr: Expr): Known | undefined {
  if (isNilLiteral(expr)) return 'zero';
  if (expr.kind === 'CompositeLit') {
    return expr.elements.length === 0 && /^(struct|array)$/.test(coreType(file.typeOf(expr)).kind)
      ? 'zero'
      : undefined;
  }
  if (expr.kind === 'BasicLit') return /^(0|0\.0|""|``)$/.test(expr.raw) ? 'zero' : undefined;
  if (expr.kind !== 'Ident' || file.entityOf(expr)?.kind !== 'predeclared') return undefined;
  return expr.name === 'false' ? 'zero' : expr.name === 'true' ? 'true' : undefined;
}

/** Which locals are zero, and which hold the results of one call. */
class ResultValues implements Analysis<State> {
  readonly entry: State = NO_FACTS;

  constructor(
    private readonly file: FileTypes,
    private readonly fn: FunctionNode,
  ) {
    for (const binding of bindingsOf(fn.type.results))
      this.entry = this.learn(this.entry, binding, 'zero');
  }

  join = (a: State, b: State): State => commonFacts(a, b, merge);
  equal = (a: State, b: State): boolean => sameFacts(a, b, isSame);

  valueOf(state: State, written: Expr): Known | undefined {
    const expr = unparen(written);
    return expr.kind === 'Ident' && expr.binding
      ? state.get(expr.binding)
      : literalValue(this.file, expr);
  }

  transfer(state: State, step: Step): State {
    if (step.kind !== 'assign') return step.kind === 'unknown' ? NO_FACTS : state;
    // In a loop, the results of the same call from the last round are not those of this one.
    const current = mapFacts(state, (known) =>
      typeof known !== 'string' &&
      step.stores.some((store) => 'source' in store && unparen(store.source) === known.call)
        ? undefined
        : known,
    );
    return step.stores.reduce(
      (next, store) => this.learn(next, store.binding, this.storedBy(state, store)),
      current,
    );
  }

  refine(state: State, { expr, equals, holds }: Test): State {
    const binding = expr.kind === 'Ident' ? expr.binding : undefined;
    if (!equals) return holds ? this.learn(state, binding, 'true') : state;
    if (!isNilLiteral(equals)) return state;
    if (holds) return this.learn(state, binding, 'zero');
    const status = binding && state.get(binding);
    if (typeof status !== 'object' || isError(this.file.typeOf(expr)) !== 'yes') return state;
    const type = status.call.kind === 'Call' ? this.file.typeOf(status.call) : undefined;
    if (type?.kind !== 'tuple' || status.result !== type.slots.length - 1) return state;
    return mapFacts(state, (known) =>
      typeof known === 'object' && known.call === status.call ? { ...known, failed: true } : known,
    );
  }

  private storedBy(state: State, store: Store): Known | undefined {
    if (store.how === 'value') return this.valueOf(state, store.source);
    if (store.how === 'result') return { call: unparen(store.source), result: store.position };
    return store.how === 'zero' ? 'zero' : undefined;
  }

  private learn(state: State, binding: Binding | undefined, known: Known | undefined): State {
    return binding ? withFact(state, binding, this.isSteady(binding) ? known : undefined) : state;
  }

  /** Whether only this function's assignments to the whole variable change it. */
  isSteady(binding: Binding): boolean {
    return binding.references.every((mention) => {
      const { expr } = outermostPart(this.file, mention);
      if (isAddressTakenAt(this.file, mention)) return false;
      return !isOverwritten(expr) || (expr === mention && enclosingFunction(mention) === this.fn);
    });
  }
}

function passesOn(file: FileTypes, call: Node, result: number, depth: number): Verdict {
  if (call.kind === 'Index' || call.kind === 'TypeAssert' || call.kind === 'Unary') return 'yes';
  const callee = call.kind === 'Call' ? file.calleeOf(call) : undefined;
  return callee?.kind === 'func' ? zeroOnFailure(callee, result, depth - 1) : 'unknown';
}

const summary = new Summary<Declared, Verdict, string>({
  compute(declared, which) {
    const [result = 0, depth = 0] = which.split(' ').map(Number);
    const { file } = declared;
    const fn = readableFunction(declared)?.node;
    const signature = coreType(declared.meaning.get().type);
    const status = signature.kind === 'signature' ? signature.results.at(-1)?.type : undefined;
    if (!fn || !status) return 'unknown';
    const success = isError(status) === 'yes' ? 'zero' : 'true';
    const named = bindingsOf(fn.type.results);
    const last = named.length - 1;
    const analysis = new ResultValues(file, fn);
    if (
      named.some(
        (binding) =>
          binding &&
          !analysis.isSteady(binding) &&
          binding.references.some((each) => enclosingFunction(each) !== fn),
      )
    )
      return 'unknown';
    const verdicts: Verdict[] = [];
    analyzeFlow(file, fn, analysis, ({ kind, node }, state) => {
      if (kind !== 'return' || node.kind !== 'Return') return;
      const valueAt = (position: number): Known | undefined => {
        const [value, binding] = [returned(node, named.length, position), named[position]];
        if (!value) return binding && state.get(binding);
        return node.results.length < named.length
          ? { call: value.expr, result: position }
          : analysis.valueOf(state, value.expr);
      };
      const [value, outcome] = [valueAt(result), valueAt(last)];
      if (outcome === success) return;
      if (value === 'zero') verdicts.push('yes');
      else if (
        typeof value === 'object' &&
        (value.failed || (typeof outcome === 'object' && value.call === outcome.call))
      ) {
        verdicts.push(passesOn(file, value.call, value.result, depth));
      } else {
        const [given, failure] = [node.results[result], node.results[last]];
        const isOther =
          !!given &&
          !!failure &&
          file.constantOf(given) !== undefined &&
          given.kind !== 'Ident' &&
          given.kind !== 'Selector';
        verdicts.push(
          isOther && (outcome === 'zero' || isNeverNil(file, failure)) ? 'no' : 'unknown',
        );
      }
    });
    if (verdicts.includes('no')) return 'no';
    return verdicts.length > 0 && verdicts.every((each) => each === 'yes') ? 'yes' : 'unknown';
  },
  unknown: 'unknown',
});

function zeroOnFailure(fn: Declared, result: number, depth: number): Verdict {
  if (libraryFunctionOf(fn)?.zeroOnFailure) return 'yes';
  return depth > 0 ? summary.of(fn, `${result} ${depthFor(fn, depth)}`) : 'unknown';
}

/** Whenever its last result is an error that is not nil, or is false. */
export const isZeroOnFailure = (fn: Declared, result: number): Verdict =>
  zeroOnFailure(fn, result, MAX_OUTCOME_DEPTH);
