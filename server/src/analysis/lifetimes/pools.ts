/** What goes back to a `sync.Pool`, directly or through helpers, or through a helper to a free list. */
import { contains, type Span } from '../../../../shared/span';
import {
  definitionsAt,
  sourceOf,
  type Define,
  type Parameter,
  type Call,
  type Input,
  type Instruction,
  type Value,
} from '../../ir';
import {
  isDiscarded,
  lastName,
  rootVariableOf,
  textOf,
  unparen,
  type Call as CallNode,
  type Declaration,
  type Expr,
} from '../../syntax';
import type { Declared, FileTypes, Package } from '../../types';
import { formOf, readableFunction, valueOf } from '../form';
import { libraryFunctionOf, libraryNames, POINTEE } from '../library';
import {
  aliasOf,
  composed,
  hasKind,
  isConversion,
  isVariable,
  isWithin,
  locationOf,
  operandsOf,
  outermostPlace,
  storageKeptBy,
  type Location,
  type MemoryPath,
} from '../memory';
import { mayMatch } from '../prefilter';
import { Memo, Summary } from '../summaries';
import { guardsFrom, isBuiltIn, isMadeOf, isNilConstant, type Test } from '../values';
import { putOnFreeList } from './free-lists';
import { placeIn, spanIn, type Place } from './model';
import { factsOf, isHelper } from './prefilters';

export interface Release {
  readonly call: Call;
  /** The variable or field that the call is given. */
  readonly operand: Value;
  /** The memory that goes back. */
  readonly location: Location;
  /** The callee also assigns to the field, so that only older copies still lead to the value. */
  readonly clears: boolean;
  /** Where the callee gives it back. */
  readonly inside?: Place | undefined;
}

/** `Free` calls its pool's `put`, which calls a generic wrapper, which calls `Put`. */
const MAX_DEPTH = 4;
/** The value, and perhaps its pool or its size. */
const MAX_ARGUMENTS = 2;

const RELEASING = libraryNames(({ effects }) => effects.some(({ kind }) => kind === 'release'));

/** A prefilter: whether a package's functions can get at a pool. */
function mayUsePool(owner: Package): boolean {
  const { importsOwnCode, declaresPool } = factsOf(owner);
  return mayMatch(importsOwnCode || declaresPool);
}

/** Past `&`, slicing and conversions. A slice goes back as its elements, whoever points to it. */
function pooledBy(given: Value): { operand: Value; path: MemoryPath } {
  let operand = given;
  let isAddress = false;
  for (;;) {
    const inner = isConversion(operand) ? operand.operands[1] : operand.operands[0];
    const isPassed = operand.op === 'address' || operand.op === 'slice' || operand.op === 'assert';
    if (!inner || !(isPassed || isConversion(operand))) break;
    isAddress = operand.op === 'address' || operand.op === 'slice';
    operand = inner;
  }
  return { operand, path: isAddress && hasKind(operand.type, 'struct', 'array') ? '' : POINTEE };
}

interface InputRelease {
  readonly input: Input;
  readonly path: MemoryPath;
  readonly clears: boolean;
  readonly span?: Span;
}

function releasesOfCallee(file: FileTypes, node: CallNode, depth: number): readonly InputRelease[] {
  const callee = file.calleeOf(node);
  if (callee?.kind !== 'func') return [];
  const listed = libraryFunctionOf(callee)?.effects.filter(({ kind }) => kind === 'release');
  if (listed) return listed.map(({ input }) => ({ input, path: POINTEE, clears: false }));
  const mayRelease = depth > 0 && isHelper(file, callee) && mayUsePool(callee.file.package);
  return mayRelease ? summary.of(callee, depth) : [];
}

export function releasesBy(file: FileTypes, node: CallNode, depth = MAX_DEPTH): Release[] {
  return releasesOfCallee(file, node, depth).flatMap(({ input, path, clears, span }) => {
    const [call, callee] = [valueOf(file, node), file.calleeOf(node)];
    const given = call?.op === 'call' && operandsOf(call).find((each) => each.input === input);
    if (!given || given.variadic || callee?.kind !== 'func') return [];
    const { operand, path: whole } = pooledBy(given.operand);
    const part = composed(given.alias, aliasOf(path, '', false))?.from;
    const location =
      part === POINTEE ? locationOf(operand, whole) : locationOf(given.operand, part ?? '');
    return location
      ? [{ call, operand, location, clears, inside: span && placeIn(callee, span) }]
      : [];
  });
}

/** A helper may turn away nil and what is too large. One that counts references is not sure to release. */
function isAboutSize({ left, right, condition }: Test, { root }: Location): boolean {
  if (isNilConstant(right)) return locationOf(left, POINTEE)?.root === root && left.op === 'local';
  const measures = (value: Instruction) =>
    isBuiltIn(value, 'len', 'cap') ||
    (value.op === 'call' && /^(Len|Cap)$/.test(lastName(value.node)));
  return isMadeOf(condition, measures);
}

function isAssigned({ root, path }: Location): boolean {
  return (isVariable(root) ? root.mentions : []).some((mention) => {
    const { place, path: own } = outermostPlace(mention);
    const [user] = place.users;
    return (
      user?.op === 'store' && user.operands[0] === place && own !== path && isWithin(path, own)
    );
  });
}

export function rootsOf({ callee, args }: CallNode) {
  const method = unparen(callee);
  const operands = method.kind === 'Selector' ? [method.operand, ...args] : args;
  const inner = (each: Expr) =>
    each.kind === 'Call' && each.args.length === 1 ? each.args[0] : each;
  return operands.flatMap((each) => rootVariableOf(inner(each) ?? each)?.binding ?? []);
}

const mayRelease = (call: CallNode): boolean =>
  isDiscarded(call) && call.args.length <= MAX_ARGUMENTS && rootsOf(call).length > 0;

const MAY_OFFER =
  /case\s[^:<\n]*[\w)]\s*<-[^]*\bdefault\s*:|\bdefault\s*:[^]*case\s[^:<\n]*[\w)]\s*<-/;

/** What a function puts on a free list that is made of a channel. */
function offersBy(fn: Declared) {
  const form = MAY_OFFER.test(textOf(fn.file.source, fn.declaration)) ? formOf(fn) : undefined;
  return (form?.unit.instructions ?? []).flatMap((call) => {
    const value = putOnFreeList(call);
    const pooled = value && pooledBy(value);
    const location = pooled && locationOf(pooled.operand, pooled.path);
    return location ? { call, location, clears: false } : [];
  });
}

/** Undefined after `if p == nil { p = get() }`, where what goes back is the function's own. */
function parameterAt({ root, mention }: Location): Parameter | undefined {
  const first = isVariable(root) ? root.definitions[0] : undefined;
  const value = first && sourceOf(first);
  if (!first || value?.op !== 'parameter') return undefined;
  const isOwn = (define: Define) => define !== first && !storageKeptBy(define);
  return definitionsAt(first.variable, mention).every(isOwn) ? undefined : value;
}

const summary: Summary<Declared, readonly InputRelease[], number> = new Summary({
  compute(fn: Declared, depth: number) {
    const isGivenInput = (call: CallNode) =>
      RELEASING.has(lastName(call)) || rootsOf(call).some(({ role }) => role !== 'var');
    const calls = readableFunction(fn) ? fn.declaration.calls() : [];
    const releases = calls
      .filter((call) => mayRelease(call) && isGivenInput(call))
      .flatMap((node) => releasesBy(fn.file, node, depth - 1));
    return [...releases, ...offersBy(fn)].flatMap(({ call, location, clears }) => {
      const { path } = location;
      const value = parameterAt(location);
      if (!value || call.fn.closure || (call.op === 'call' && call.timing === 'go')) return [];
      if (![...guardsFrom(call.block)].flat(2).every((test) => isAboutSize(test, location)))
        return [];
      return [
        {
          input: value.input,
          path,
          clears: clears || isAssigned(location),
          span: spanIn(fn, call.node),
        },
      ];
    });
  },
  unknown: [],
});

const known = new Memo<Declaration, readonly Release[]>();

export function releasesIn(file: FileTypes, declaration: Declaration): readonly Release[] {
  const mayUseHelpers = mayUsePool(file.package);
  const calls = declaration
    .calls()
    .filter((call) => (mayUseHelpers || RELEASING.has(lastName(call))) && mayRelease(call));
  if (calls.length === 0) return [];
  return known.get(file, declaration, () =>
    calls.flatMap((call) => releasesBy(file, call)).filter(({ call }) => call.timing !== 'go'),
  );
}

/** Whether a mention is what a call gives back. */
export const isReleasedAt = (file: FileTypes, declaration: Declaration, mention: Span): boolean =>
  releasesIn(file, declaration).some(({ operand }) => contains(operand.node, mention));
