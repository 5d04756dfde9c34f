/** The slices that a function lends to its callback, and the callbacks that keep them. */
import { contains, type Span } from '../../../../shared/span';
import {
  enclosingFunction,
  type Binding,
  type Call,
  type Declaration,
  type Expr,
  type FuncLit,
  type Node,
} from '../../syntax';
import { coreType, type Declared, type FileTypes } from '../../types';
import {
  bindingOfInput,
  bindingsOf,
  inputsOf,
  isOnlyMeasured,
  readableFunction,
  rootVariableOf,
} from '../aliases';
import { conditionsOn } from '../buffers/guards';
import { bufferOperationsIn } from '../buffers/operations';
import { placeIn, spanIn, type Place } from '../buffers/places';
import { analyzeFlow } from '../flow';
import { libraryCall } from '../library';
import { releasesIn } from '../pools/releases';
import { Summary } from '../summaries';
import { givenAs, ViewAnalysis } from './analysis';
import { escapesFrom } from './escapes';
import { keepersIn } from './helpers';
import { refilledSlicesIn } from './loops';
import type { Keeping } from './model';
import { Owners } from './owners';
import { mayBePutAway } from './shapes';
import { viewCallsAmong } from './sources';
import type { StaleUse } from './stale-uses';

interface Loan {
  /** Among the callback's parameters. */
  readonly position: number;
  /** Where the slice is reused, or where the callback is passed on. */
  readonly span: Span;
}

/** A walk is wrapped once or twice. */
const MAX_LENDING_DEPTH = 3;

function loansBy(file: FileTypes, call: Call, callback: Expr, depth: number) {
  const callee = file.calleeOf(call);
  const input = inputsOf(file, call).find(({ expr }) => expr === callback)?.input;
  if (callee?.kind !== 'func' || typeof input !== 'number' || depth === 0) return [];
  return loans.of(callee, `${input} ${depth}`).map(({ position, span }) => {
    return { position, inside: placeIn(callee, span) };
  });
}

const loans: Summary<Declared, readonly Loan[], string> = new Summary({
  compute(fn: Declared, which: string) {
    const [input = 0, depth = 0] = which.split(' ').map(Number);
    const { file, declaration } = fn;
    const node = readableFunction(fn)?.node;
    const callback = node && bindingOfInput(node, input);
    if (!callback) return [];
    const found = new Map<number, Loan>();
    let isCalled = false;
    for (const mention of callback.references) {
      const call = mention.parent;
      if (call?.kind !== 'Call') continue;
      isCalled ||= call.callee === mention;
      for (const { position } of call.callee === mention
        ? []
        : loansBy(file, call, mention, depth - 1)) {
        found.set(position, { position, span: spanIn(fn, call) });
      }
    }
    if (!isCalled) return [...found.values()];
    const reuse = {
      releases: releasesIn(file, declaration),
      slices: refilledSlicesIn(file, declaration.calls()),
      viewCalls: viewCallsAmong(file, declaration.calls()),
    };
    const analysis = new ViewAnalysis(new Owners(bufferOperationsIn(file, node), reuse), {
      callback,
    });
    analyzeFlow(file, node, analysis, (_, { escaped }) => {
      for (const [holder, { kept, cause, overwritten }] of escaped) {
        const call =
          kept?.how === 'lent' && /^[^.]*\.!/.test(holder) ? kept.value.parent : undefined;
        if (!kept || !cause || !overwritten || call?.kind !== 'Call') continue;
        const position = call.args.indexOf(kept.value);
        if (!found.has(position)) found.set(position, { position, span: spanIn(fn, cause.at) });
      }
    });
    return [...found.values()];
  },
  unknown: [],
});

/** The call that runs a closure as a transaction. */
export function transactionOf(file: FileTypes, { parent }: Node): Call | undefined {
  return parent?.kind === 'Call' && libraryCall(file, parent)?.transaction === 'runs'
    ? parent
    : undefined;
}

/** The variable that an assignment puts a value into, where it is one. */
function variableHolding({ value }: Keeping): Binding | undefined {
  const { parent } = value;
  if (parent?.kind !== 'Assign') return undefined;
  const target = parent.targets[parent.values.length > 1 ? parent.values.indexOf(value) : 0];
  return target && rootVariableOf(target)?.binding;
}

/** Whether anything may look at what a closure has stored, once it has returned. */
export function isSeenAfter(closure: Node, kept: Keeping): boolean {
  const variable = variableHolding(kept);
  if (variable?.role !== 'var' || contains(closure, variable.ident)) return true;
  return variable.references.some((each) => each.start > closure.end && !isOnlyMeasured(each));
}

/** One variable has only the latest slice, and a callback with a result can stop the walk there. */
function outlastsLoan(closure: FuncLit, kept: Keeping): boolean {
  if (kept.how !== 'stored' || kept.isCollected) return true;
  const isChosen = conditionsOn(kept.value).some((condition) => contains(closure, condition));
  return closure.type.results.length === 0 && isChosen;
}

function keptByCallback(file: FileTypes, declaration: Declaration, call: Call, closure: FuncLit) {
  const outlook = keepersIn(file, ({ ident }) => !contains(closure, ident));
  const parameters = bindingsOf(closure.type.params).map((each) => {
    const type = each?.declaration.kind === 'Field' ? each.declaration.type : undefined;
    if (!each || !type || !/^(SliceType|Ident|Selector)$/.test(type.kind)) return undefined;
    if (coreType(file.typeDenotedBy(type)).kind !== 'slice') return undefined;
    return each.references.some((mention) => mayBePutAway(mention, outlook)) ? each : undefined;
  });
  if (!parameters.some(Boolean)) return [];
  let scope: Node | undefined = closure;
  let transaction: Call | undefined;
  if (libraryCall(file, call)?.transaction === 'shows') {
    while (scope && !(transaction = transactionOf(file, scope))) scope = enclosingFunction(scope);
  }
  if (scope?.kind !== 'FuncLit') return [];
  const lent: { position: number; inside?: Place }[] = transaction
    ? parameters.map((_, position) => ({ position }))
    : loansBy(file, call, closure, MAX_LENDING_DEPTH);
  const within = scope;
  return lent.flatMap(({ position, inside }): StaleUse[] => {
    const parameter = parameters[position];
    if (!parameter) return [];
    const owners = new Owners(bufferOperationsIn(file, declaration.node()));
    const operand = (transaction ?? call).callee;
    const taken = {
      kind: transaction ? 'transaction' : 'lender',
      at: parameter.ident,
      operand,
      owner: '',
    } as const;
    const cause = { kind: transaction ? 'close' : 'write', at: operand, operand, inside } as const;
    return escapesFrom(owners, closure, { ...givenAs(parameter), scope: within })
      .filter(
        ({ kept }) => isSeenAfter(within, kept) && (transaction ?? outlastsLoan(closure, kept)),
      )
      .map(({ kept }) => {
        const how = kept.how !== 'stored' ? 'sent' : kept.isCollected ? 'collected' : 'stored';
        return {
          taken,
          cause,
          kept,
          site: kept.site,
          how,
          appended: undefined,
          isOverwritten: true,
        };
      });
  });
}

/** A prefilter: a parameter that is written as a slice. */
const takesSlice = ({ type }: FuncLit): boolean =>
  type.params.some((each) => each.type.kind === 'SliceType');

export function keptByCallbacksIn(file: FileTypes, declaration: Declaration): StaleUse[] {
  const found: StaleUse[] = [];
  for (const call of declaration.calls()) {
    for (const arg of call.args) {
      if (arg.kind !== 'FuncLit' || !takesSlice(arg)) continue;
      found.push(...keptByCallback(file, declaration, call, arg));
    }
  }
  return found;
}
