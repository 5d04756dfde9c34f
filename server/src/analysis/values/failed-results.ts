/** Which locals hold the result of a call or lookup that is known to have failed. */
import { contains } from '../../../../shared/span';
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
import { definitionsOf, mayChangeUnseen } from '../definitions';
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
  while (test.parent && /^(Paren|Unary|Binary|Call)$/.test(test.parent.kind)) test = test.parent;
  const branch = test.parent;
  return !!branch && /^(If|For|Switch|CaseClause)$/.test(branch.kind) && contains(branch, call);
}

/** A prefilter: it came with a status, and the call may stand behind a test of that. */
function mayHaveFailed(binding: Binding, call: Call): boolean {
  return definitionsOf(binding).some(({ how, node }) => {
    if (how !== 'result' || node.end > call.start) return false;
    const targets =
      node.kind === 'Assign' ? node.targets : node.kind === 'ValueSpec' ? node.names : [];
    const last = targets.at(-1);
    const status = last?.kind === 'Ident' ? last.binding : undefined;
    if (!status || status === binding) return false;
    return status.references.some(
      (each) => each.start >= node.end && each.end <= call.start && mayGuard(each, call),
    );
  });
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

function statusOf({ source }: Result): Binding | undefined {
  const { parent } = withParens(source);
  const last = parent?.kind === 'Assign' ? parent.targets.at(-1) : undefined;
  const name = parent?.kind === 'ValueSpec' ? parent.names.at(-1) : last;
  return name?.kind === 'Ident' ? name.binding : undefined;
}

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
  const status = result?.failed ? statusOf(result) : undefined;
  if (!result || !status) return undefined;
  if ([binding, status].some((each) => mayChangeUnseen(file, each, fn))) return undefined;
  return zeroResult(file, result, status);
}
