/** Which locals hold the result of a call or lookup that is known to have failed. */
import { contains } from '../../../../shared/span';
import { remember } from '../../packages';
import {
  enclosingFunction,
  isNilLiteral,
  unparen,
  withParens,
  type Binding,
  type Call,
  type Expr,
  type Ident,
  type Node,
} from '../../syntax';
import { calleeName, coreType, isError, type FileTypes } from '../../types';
import { rootVariableOf } from '../aliases';
import { mayChangeUnseen } from '../definitions';
import { isZeroOnFailure } from '../effects';
import {
  commonFacts,
  mapFacts,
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
import { Memo } from '../summaries';

export interface FailedResult {
  /** The call, map lookup, type assertion or receive. */
  readonly source: Expr;
  /** The one failure after which the result is not the zero value. */
  readonly exception: string | undefined;
}

interface Result {
  readonly source: Expr;
  readonly position: number;
  /** The `err` or `ok` that came with it, until that is assigned again. */
  readonly status: Binding | undefined;
  readonly failed: boolean;
}

type State = Facts<Binding, Result>;

const OUT_OF_RANGE = 'the number is out of range';

/** These give the zero value with every error but one, which their documentation names. */
const EXCEPTIONS: ReadonlyMap<string, string> = new Map([
  ['strconv.Atoi', OUT_OF_RANGE],
  ['strconv.ParseInt', OUT_OF_RANGE],
  ['strconv.ParseUint', OUT_OF_RANGE],
  ['strconv.ParseFloat', OUT_OF_RANGE],
  ['os/exec.LookPath', 'the error is ErrDot'],
]);

/** True only of an error that is not nil. */
const ERROR_TESTS = /^(errors\.(Is|As)|os\.Is(Exist|NotExist|Permission|Timeout))$/;

/** With more, one analysis of the function is cheaper than a look at each for every call. */
const MAX_MENTIONS_READ = 100;

const TEST_PARTS = new Set<Node['kind']>(['Paren', 'Unary', 'Binary', 'Call']);
const BRANCHES = new Set<Node['kind']>(['If', 'For', 'Switch', 'CaseClause']);

const isSame = (a: Result, b: Result) =>
  a.source === b.source && a.status === b.status && a.failed === b.failed;

function merge(a: Result, b: Result): Result | undefined {
  if (a.source !== b.source || a.position !== b.position) return undefined;
  if (isSame(a, b)) return a;
  return {
    ...a,
    status: a.status === b.status ? a.status : undefined,
    failed: a.failed && b.failed,
  };
}

class Failures implements Analysis<State> {
  readonly entry: State = NO_FACTS;

  constructor(private readonly file: FileTypes) {}

  join = (a: State, b: State): State => commonFacts(a, b, merge);
  equal = (a: State, b: State): boolean => sameFacts(a, b, isSame);

  transfer(state: State, step: Step): State {
    if (step.kind !== 'assign') return step.kind === 'unknown' ? NO_FACTS : state;
    const written = step.stores.map(({ target }) => rootVariableOf(target)?.binding);
    const kept = mapFacts(state, (result, binding) => {
      if (written.includes(binding)) return undefined;
      const isStale = result.status && written.includes(result.status);
      return isStale ? { ...result, status: undefined } : result;
    });
    const status = step.stores.at(-1)?.binding;
    const learn = (next: State, store: Store): State => {
      if (store.how !== 'result' || !store.binding || !status) return next;
      const { source, position } = store;
      return withFact(next, store.binding, { source, position, status, failed: false });
    };
    return step.stores.slice(0, -1).reduce(learn, kept);
  }

  refine(state: State, test: Test): State {
    const tested = state.size > 0 ? this.failureShownBy(test) : undefined;
    const status = tested?.kind === 'Ident' ? tested.binding : undefined;
    return mapFacts(state, (result) =>
      status && result.status === status && !result.failed ? { ...result, failed: true } : result,
    );
  }

  /** The expression that a test has found to be false, or not nil. */
  private failureShownBy({ expr, equals, holds }: Test): Expr | undefined {
    if (equals)
      return holds
        ? undefined
        : isNilLiteral(equals)
          ? expr
          : isNilLiteral(expr)
            ? equals
            : undefined;
    if (!holds) return expr;
    if (expr.kind !== 'Call' || isNilLiteral(expr.args[1])) return undefined;
    return ERROR_TESTS.test(calleeName(this.file, expr) ?? '') ? expr.args[0] : undefined;
  }
}

/** Whether a mention of an `err` or `ok` may be a test that a later call stands behind. */
function mayGuard(mention: Ident, call: Call): boolean {
  const { parent } = withParens(mention);
  if (parent?.kind === 'If' && parent.condition.start === mention.start) return true;
  if (parent?.kind === 'Binary' && parent.operator !== '!=') return true;
  let test: Node = mention;
  while (test.parent && TEST_PARTS.has(test.parent.kind)) {
    // A branch that is also taken for another reason knows nothing of this status.
    const outer: Node = test.parent;
    if (test === parent && isOneOfTwoReasons(test, outer, mention, call)) return false;
    test = outer;
  }
  const branch = test.parent;
  return !!branch && BRANCHES.has(branch.kind) && contains(branch, call);
}

/** `err != nil` in `if err != nil || got != want { call }`. */
function isOneOfTwoReasons(test: Node, either: Node, { binding }: Ident, call: Call): boolean {
  if (either.kind !== 'Binary' || either.operator !== '||') return false;
  let condition: Node = either;
  while (condition.parent?.kind === 'Binary' && condition.parent.operator === '||')
    condition = condition.parent;
  if (condition.parent?.kind !== 'If' || !contains(condition.parent.body, call)) return false;
  const other = either.left === test ? either.right : either.left;
  return !binding?.references.some((each) => contains(other, each));
}

/** The last target of a statement that gives several variables the results of one expression. */
function statusSetBy(node: Node | undefined): Binding | undefined {
  if (node?.kind !== 'Assign' && node?.kind !== 'ValueSpec') return undefined;
  const targets = node.kind === 'Assign' ? node.targets : node.names;
  const last = targets.length > 1 && node.values.length === 1 ? targets.at(-1) : undefined;
  return last?.kind === 'Ident' ? last.binding : undefined;
}

/** A prefilter: it came with a status, and the call may stand behind a test of that. */
function mayHaveFailed(binding: Binding, call: Call): boolean {
  const isGuarded = (node: Node | undefined) => {
    const status = statusSetBy(node);
    if (!node || !status || status === binding || node.end > call.start) return false;
    if (status.references.length > MAX_MENTIONS_READ) return true;
    return status.references.some(
      (each) => each.start >= node.end && each.end <= call.start && mayGuard(each, call),
    );
  };
  if (isGuarded(binding.declaration)) return true;
  const { references } = binding;
  return (
    references.length > MAX_MENTIONS_READ ||
    references.some((each) => isGuarded(withParens(each).parent))
  );
}

function zeroResult(file: FileTypes, result: Result, status: Binding): FailedResult | undefined {
  const source = unparen(result.source);
  if (source.kind !== 'Call') return { source, exception: undefined };
  const { type } = file.local(status).meaning.get();
  const shape = coreType(type);
  const isBool = shape.kind === 'basic' && shape.category === 'bool';
  const callee = isBool || isError(type) === 'yes' ? file.calleeOf(source) : undefined;
  if (callee?.kind !== 'func') return undefined;
  const exception = EXCEPTIONS.get(calleeName(file, source) ?? '');
  const isZero = exception !== undefined || isZeroOnFailure(callee, result.position) === 'yes';
  return isZero ? { source, exception } : undefined;
}

const volatility = new Memo<FunctionNode, Map<Binding, boolean>>();
const analysed = new Memo<FunctionNode, ReadonlyMap<Node, State>>();

/** Defined when, on every path to the call, the variable holds the zero result of one failure. */
export function failedResultAt(
  file: FileTypes,
  binding: Binding,
  call: Call,
): FailedResult | undefined {
  const fn = mayHaveFailed(binding, call) ? enclosingFunction(call) : undefined;
  if (!fn) return undefined;
  const states = analysed.get(file, fn, () =>
    statesBefore(file, fn, new Failures(file), ({ kind }) => kind === 'Call'),
  );
  const result = states.get(call)?.get(binding);
  const status = result?.failed ? statusSetBy(withParens(result.source).parent) : undefined;
  if (!result || !status) return undefined;
  const volatile = volatility.get(file, fn, () => new Map());
  const isVolatile = (each: Binding) =>
    remember(volatile, each, () => mayChangeUnseen(file, each, fn));
  if (isVolatile(binding) || isVolatile(status)) return undefined;
  return zeroResult(file, result, status);
}
