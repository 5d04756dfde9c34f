/** What a function does with a slice that is its caller's again once it returns. */
import { isAmong } from '../../../../shared/kinds';
import type { Span } from '../../../../shared/span';
import { mayPrecede, repeats, type Call, type Func, type Input, type Instruction } from '../../ir';
import type { Binding, Declaration, Expr, Node } from '../../syntax';
import {
  identical,
  WRITE_SIGNATURE,
  type Declared,
  type FileTypes,
  type Verdict,
} from '../../types';
import { formOf, unitOf } from '../form';
import { ELEMENT, POINTEE } from '../library';
import {
  CHANGES,
  effectsOf,
  ESCAPES,
  hasEffect,
  isWhole,
  operandsOf,
  parameterOf,
  slicedBy,
  trackValue,
  usesOfVariable,
  type Event,
  type Flow,
} from '../memory';
import { mayMatch } from '../prefilter';
import { Summary } from '../summaries';
import { constantOf, testsFrom } from '../values';
import { run } from './machine';
import { placeIn, spanIn, type Retention } from './model';
import { sharesSlice } from './owners';
import { isHelper, mayBeKept } from './prefilters';
import { mayWait, Views, type Owner } from './views';

export interface Escape {
  readonly retention: Retention;
  readonly exit: Node;
}

export type SliceMisuse =
  | ({ readonly kind: 'escapes'; readonly at: Node } & Escape)
  | { readonly kind: 'changes' | 'appends'; readonly slice: Expr; readonly at: Node };

interface Terms {
  /** A closure whose captured variables outlive it. */
  readonly scope?: Func;
  /** The function may not change the input either. */
  readonly isReadOnly?: boolean;
}

/** A wait in a loop or under a flag, which the graph can bypass but the program may not: `for range workers { <-done }`. */
function mayBeAwaited({ instruction: start, isPermanent }: Retention, fn: Func): boolean {
  const isDoubtful = (wait: Instruction) =>
    (repeats(wait) && !mayPrecede(wait, start)) ||
    [...testsFrom(wait.block)].some(
      ({ condition }) => condition.index > start.index && condition.op !== 'field',
    );
  return fn.unit.instructions.some(
    (each) =>
      each.index > start.index &&
      (each.op === 'call' || each.op === 'receive' || each.op === 'next') &&
      isDoubtful(each) &&
      mayWait(each, isPermanent),
  );
}

/** Where others still have an input when its function returns, and where that is changed. */
function misusesOfInput(fn: Func, input: Input, { scope, isReadOnly }: Terms = {}): SliceMisuse[] {
  const parameter = parameterOf(fn, input)?.operands[0];
  if (!parameter) return [];
  const { sources, events, flows, isComplete } = trackValue(parameter);
  const mayMatter = ({ kind }: Event) =>
    isAmong(kind, ESCAPES) || (isReadOnly && isAmong(kind, 'write', 'append'));
  if (!isComplete || !(events.some(mayMatter) || (scope && flows.some(({ holder }) => holder))))
    return [];
  const owner: Owner = {
    kind: 'lender',
    sources,
    flows,
    operationsAt: () => [],
    isViewAt: () => true,
    shares: (alias) => sharesSlice(alias, ''),
    after: (state) => state,
  };
  const all = run(
    fn,
    (found: SliceMisuse[]) =>
      new Views(fn, owner, {
        scope,
        escaped({ appended }, retention, exit) {
          if (!appended)
            found.push({ kind: 'escapes', retention, exit: exit.node, at: retention.value });
        },
        consumed({ appended }, flow, at) {
          // After an append, that is the one fault.
          if (isReadOnly && !appended && !isSwitchedOff(at)) found.push(...changesBy(flow, at));
        },
      }),
  );
  return all
    .filter(({ at }, position) => all.findIndex((each) => each.at === at) === position)
    .filter((each) => each.kind !== 'escapes' || !mayBeAwaited(each.retention, fn))
    .sort((a, b) => a.at.start - b.at.start);
}

/** Under a constant that is false in this build, as where a debug build spoils its input on purpose. */
const isSwitchedOff = ({ block }: Instruction): boolean =>
  [...testsFrom(block)].some(({ relation, left, holds }) => {
    const constant = relation === 'true' ? constantOf(left) : undefined;
    return constant?.kind === 'bool' && constant.value !== holds;
  });

function changesBy(
  { alias, events, value, merged }: Flow,
  instruction: Instruction,
): SliceMisuse[] {
  return (alias.into === '' ? events : []).flatMap(({ kind, access, at }): SliceMisuse[] => {
    if (at !== instruction || !access || access.isCopy || !(access.certain || merged)) return [];
    if (kind !== 'append' && (kind !== 'write' || access.path !== POINTEE + ELEMENT)) return [];
    const [slice = value] = at.op === 'store' ? value.operands : [];
    const how = kind === 'append' || slicedBy(at) ? 'appends' : 'changes';
    return [{ kind: how, slice: slice.node as Expr, at: at.op === 'store' ? value.node : at.node }];
  });
}

export const escapesOfInput = (fn: Func, input: Input, terms?: Terms): Escape[] =>
  misusesOfInput(fn, input, terms).filter((each) => each.kind === 'escapes');

type Kept = Pick<Retention, 'how' | 'isCollected'>;

const retained = new Summary<Declared, (Kept & { span: Span }) | undefined, Input>({
  compute(declared, input) {
    const fn = formOf(declared);
    const all = (fn ? escapesOfInput(fn, input) : []).map(({ retention }) => retention);
    const found = all.find(({ how, isCollected }) => how !== 'stored' || isCollected) ?? all[0];
    return (
      found && {
        how: found.how,
        isCollected: found.isCollected,
        span: spanIn(declared, found.site),
      }
    );
  },
  unknown: undefined,
});

/**
 * How a callee keeps an operand beyond its return. Effects have no order, so they cannot tell a
 * helper that keeps from one that lets go again. Outside the table, the library is taken not to keep.
 */
export function retentionByHelper(
  call: Call,
  { value, alias }: Flow,
): (Kept & Pick<Retention, 'inside'>) | undefined {
  const { file, node } = call;
  const callee = file.calleeOf(node);
  if (!isHelper(file, callee)) return undefined;
  const given = operandsOf(call).find(({ operand }) => operand === value);
  // A receiver or a parameter has other fields, so passing it on says nothing of this one.
  const isOwn = isWhole(alias) || value.op !== 'local' || value.variable.binding.role === 'var';
  if (!given || given.variadic || !isOwn) return undefined;
  const kept = retained.of(callee, given.input);
  return (
    kept && { how: kept.how, isCollected: kept.isCollected, inside: placeIn(callee, kept.span) }
  );
}

function sliceParameterOf(file: FileTypes, declaration: Declaration, name: string) {
  if (declaration.receiverType === undefined || declaration.names[0] !== name) return undefined;
  const method = declaration.node();
  if (method.kind !== 'FuncDecl') return undefined;
  const fits = identical(file.typeDenotedBy(method.type), WRITE_SIGNATURE) === 'yes';
  return fits ? method.type.params[0]?.names[0]?.binding : undefined;
}

/** The slice that a method is given as an `io.Writer`. */
export const writeParameterOf = (file: FileTypes, declaration: Declaration): Binding | undefined =>
  sliceParameterOf(file, declaration, 'Write');

/** The slice that a method is given as an `io.Reader`. */
export const readParameterOf = (file: FileTypes, declaration: Declaration): Binding | undefined =>
  sliceParameterOf(file, declaration, 'Read');

/** Of a method's first parameter. */
export function escapesOf(file: FileTypes, declaration: Declaration): Escape[] {
  const { references = [] } = (declaration.body() && readParameterOf(file, declaration)) ?? {};
  const mayEscape = references.some((mention) =>
    mayBeKept(file, mention, { outlasts: () => false }),
  );
  const [fn] = mayMatch(mayEscape) ? unitOf(file, declaration).functions : [];
  return fn ? escapesOfInput(fn, 0) : [];
}

/** Of a `Write` method's slice. */
export function sliceMisusesIn(file: FileTypes, declaration: Declaration): SliceMisuse[] {
  const [fn] = unitOf(file, declaration).functions;
  return fn ? misusesOfInput(fn, 0, { isReadOnly: true }) : [];
}

const misuse = new Summary<Declared, Verdict>({
  compute(write) {
    const { file, declaration } = write;
    const parameter = writeParameterOf(file, declaration);
    const seemsSafe = hasEffect(effectsOf(write, 0), [...CHANGES, ...ESCAPES]) === 'no';
    // Where the slice reaches code that cannot be followed, its summary takes the contract on trust.
    const isOnTrust = (slice: Binding) =>
      usesOfVariable(file, slice).some(({ kind }) => kind === 'unknown');
    if (seemsSafe && (file.package.source.standard || !parameter || !isOnTrust(parameter)))
      return 'no';
    return parameter && sliceMisusesIn(file, declaration).length > 0 ? 'yes' : 'unknown';
  },
  unknown: 'unknown',
});

/** Whether a `Write` method keeps, shares or changes its slice. */
export const misusesSlice = (write: Declared): Verdict => misuse.of(write);
