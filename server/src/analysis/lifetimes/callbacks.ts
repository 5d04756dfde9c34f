/** The slices that a function lends to its callback, and the callbacks that keep them. */
import { contains, type Span } from '../../../../shared/span';
import { bindingsOf, encloses, type Call, type Func, type Value } from '../../ir';
import {
  unparen,
  type Binding,
  type Call as CallNode,
  type Declaration,
  type FuncLit,
} from '../../syntax';
import type { Declared, FileTypes } from '../../types';
import { callersOf } from '../call-graph';
import { formOf, functionAt, valueOf } from '../form';
import { libraryCall } from '../library';
import { hasKind, inputsOf, isOnlyMeasured, parameterOf, splitPlace } from '../memory';
import { mayMatch } from '../prefilter';
import { Summary } from '../summaries';
import { testsFrom } from '../values';
import { run } from './machine';
import {
  placeIn,
  spanIn,
  type Operation,
  type Place,
  type Retention,
  type StaleUse,
} from './model';
import { mayBeKept } from './prefilters';
import { escapesOfInput } from './retention';
import { ownersIn } from './stale-uses';
import { Views, type ViewState } from './views';

interface Loan {
  /** Among the callback's parameters. */
  readonly position: number;
  /** Where the slice is reused, or where the callback is passed on. */
  readonly span: Span;
}

/** A walk is wrapped once or twice. */
const MAX_DEPTH = 3;

function loansBy(file: FileTypes, call: CallNode, callback: Value['node'], depth: number) {
  const callee = file.calleeOf(call);
  const input = inputsOf(file, call).find(({ expr }) => unparen(expr) === callback)?.input;
  if (callee?.kind !== 'func' || typeof input !== 'number' || depth === 0) return [];
  const found = loans.of(callee, { input, depth });
  return found.map(({ position, span }) => ({ position, inside: placeIn(callee, span) }));
}

const loans: Summary<Declared, readonly Loan[], { input: number; depth: number }> = new Summary({
  compute(declared: Declared, { input, depth }: { input: number; depth: number }) {
    const { file, declaration } = declared;
    const body = formOf(declared);
    const callback = body && parameterOf(body, input)?.variable;
    const found = new Map<number, Loan>();
    const note = (position: number, span: Span) =>
      found.has(position) || found.set(position, { position, span: spanIn(declared, span) });
    let isCalled = false;
    for (const mention of callback?.mentions ?? []) {
      const [call] = mention.users;
      if (call?.op !== 'call') continue;
      if (call.operands[0] === mention) isCalled = true;
      else
        for (const each of loansBy(file, call.node, mention.node, depth - 1))
          note(each.position, call.node);
    }
    for (const [owner, fn] of isCalled ? ownersIn(file, declaration) : []) {
      const stale = run(
        fn,
        (states: ViewState[]) =>
          new Views(fn, owner, { callback, stale: (state) => states.push(state) }),
      );
      for (const { retention, cause, overwritten } of stale) {
        const call = retention?.how === 'lent' && !retention.isCollected && retention.instruction;
        if (call && call.op === 'call' && cause && overwritten)
          note(call.node.args.map(unparen).indexOf(retention.value), cause.at);
      }
    }
    return [...found.values()];
  },
  unknown: [],
});

const endOf = (call: Call, kind: Operation['kind'], inside?: Place): Operation => {
  const { callee } = call.node;
  return { kind, instruction: call, at: callee, operand: callee, path: '', inside };
};

/** The end of the call that runs a closure as a transaction. */
export function transactionOf({ closure }: Func): Operation | undefined {
  const [call] = closure?.users ?? [];
  const runs = call?.op === 'call' && libraryCall(call.file, call.node)?.transaction === 'runs';
  return runs ? endOf(call, 'close') : undefined;
}

/** Whether anything may look at what a closure has stored, once it has returned. */
export function isSeenAfter(
  closure: Func,
  { instruction: at }: Pick<Retention, 'instruction'>,
): boolean {
  const { base } = at.op === 'store' ? splitPlace(at.operands[0]) : { base: at };
  const variable = 'variable' in base ? base.variable : undefined;
  if (variable?.binding.role !== 'var' || encloses(closure, variable.fn)) return true;
  return variable.mentions.some(
    (each) => each.node.start > closure.node.end && !isOnlyMeasured(each),
  );
}

/** Whether some caller in its package keeps a function's first result beyond the transaction that it calls it in. */
const outlivesTransaction = new Summary<Declared, boolean>({
  compute: (fn) =>
    callersOf(fn).calls.some(({ file, call: node }) => {
      const call = valueOf(file, node);
      if (!call || !transactionOf(call.fn)) return false;
      const result =
        call.users.find((each) => each.op === 'extract' && each.position === 0) ?? call;
      const [define] = result.users;
      return (
        define?.op === 'define' &&
        !encloses(call.fn, define.variable.fn) &&
        isSeenAfter(call.fn, { instruction: define })
      );
    }),
  unknown: false,
});

/** Whether a closure stores to what its function returns first, and a caller keeps that too long. */
function isReturnedFromTransaction(
  { instruction: at }: Retention,
  declaration: Declaration,
): boolean {
  const { base } = at.op === 'store' ? splitPlace(at.operands[0]) : { base: at };
  const variable = 'variable' in base ? base.variable : undefined;
  const isReturned = variable?.mentions.some((mention) =>
    mention.users.some(
      ({ op, fn, operands }) => op === 'return' && !fn.closure && operands[0] === mention,
    ),
  );
  const own =
    isReturned && declaration.keyword === 'func' && at.file.package.functionOf(declaration);
  return !!own && outlivesTransaction.of(own);
}

/** One variable has only the latest slice, and a callback with a result can stop the walk there. */
function outlastsLoan({ type }: FuncLit, { how, isCollected, instruction }: Retention): boolean {
  const [isChosen] = testsFrom(instruction.block);
  return how !== 'stored' || isCollected || (type.results.length === 0 && !!isChosen);
}

function keptByCallback(
  file: FileTypes,
  declaration: Declaration,
  node: CallNode,
  literal: FuncLit,
): StaleUse[] {
  const parameters = bindingsOf(literal.type.params);
  const isSlice = (position: number) => {
    const { declaration: field, ident, references } = parameters[position] ?? {};
    const written = field?.kind === 'Field' ? field.type : undefined;
    if (
      !ident ||
      !written ||
      written.kind === 'Unary' ||
      !hasKind(file.typeDenotedBy(written), 'slice')
    )
      return false;
    const outlasts = (local: Binding) => !contains(literal, local.ident);
    return mayMatch(!!references?.some((mention) => mayBeKept(file, mention, { outlasts })));
  };
  const slices = [...parameters.keys()].filter(isSlice);
  const isShown = slices.length > 0 && libraryCall(file, node)?.transaction === 'shows';
  const lent = slices.length === 0 || isShown ? [] : loansBy(file, node, literal, MAX_DEPTH);
  const closure = isShown || lent.length > 0 ? functionAt(file, literal) : undefined;
  let scope = closure;
  while (isShown && scope && !transactionOf(scope)) scope = scope.closure?.fn;
  const [call] = closure?.closure?.users ?? [];
  if (!closure || call?.op !== 'call') return [];
  // Without a transaction in sight, the function was given one.
  const outer = scope ?? closure;
  const transaction = isShown ? (transactionOf(outer) ?? endOf(call, 'close')) : undefined;
  return slices.flatMap((position) => {
    const loan = lent.find((each) => each.position === position);
    const cause = transaction ?? (loan && endOf(call, 'write', loan.inside));
    const parameter = parameterOf(closure, position);
    if (!cause || !parameter) return [];
    const kind = transaction ? 'transaction' : 'lender';
    const view = {
      kind,
      at: parameter.target,
      instruction: parameter,
      operand: cause.operand,
    } as const;
    return escapesOfInput(closure, position, { scope: outer })
      .map(({ retention }) => retention)
      .filter((each) => isSeenAfter(outer, each) && (transaction ?? outlastsLoan(literal, each)))
      .filter((each) => scope ?? isReturnedFromTransaction(each, declaration))
      .map((retention): StaleUse => {
        const { site, isCollected } = retention;
        const how = retention.how !== 'stored' ? 'sent' : isCollected ? 'collected' : 'stored';
        return { view, cause, retention, site, how, appended: undefined, isOverwritten: true };
      });
  });
}

export function keptByCallbacksIn(file: FileTypes, declaration: Declaration): StaleUse[] {
  const found: StaleUse[] = [];
  for (const call of declaration.calls()) {
    for (const written of call.args) {
      const arg = unparen(written);
      if (arg.kind === 'FuncLit') found.push(...keptByCallback(file, declaration, call, arg));
    }
  }
  return found;
}
