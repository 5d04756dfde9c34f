/** The calls that are sure to give a value back to a pool. */
import type { Span } from '../../../../shared/span';
import { remember } from '../../packages';
import {
  enclosingFunction,
  isOverwritten,
  lastName,
  textOf,
  unparen,
  walk,
  type Call,
  type Declaration,
  type Expr,
  type SourceFile,
} from '../../syntax';
import { calleeName, type Declared, type FileTypes, type Package } from '../../types';
import {
  inputOfBinding,
  inputsOf,
  pathOf,
  pathOfLocal,
  pointee,
  readableFunction,
  rootVariableOf,
} from '../aliases';
import { conditionsOn, isAboutSize } from '../buffers/guards';
import { importsOwnCode } from '../buffers/imports';
import { placeIn, spanIn, type Place } from '../buffers/places';
import { startOf } from '../buffers/refills';
import type { AccessPath, Input } from '../effects';
import { Memo, noteSearch, Summary } from '../summaries';

export interface Release {
  readonly call: Call;
  /** The variable or field that the call is given. */
  readonly operand: Expr;
  /** What goes back: the operand, or a part of it. */
  readonly path: AccessPath;
  /** The callee also assigns to the path, so that only older copies still lead to the value. */
  readonly clears: boolean;
  /** Where the callee gives it back. */
  readonly inside?: Place;
}

/** `Free` calls its pool's `put`, which calls a generic wrapper, which calls `Put`. */
const MAX_RELEASE_DEPTH = 4;
/** The value, and perhaps its pool or its size. */
const MAX_ARGUMENTS = 2;

const filesWithPool = new WeakMap<SourceFile, boolean>();
const packagesWithPool = new WeakMap<Package, boolean>();

/** Outside function bodies, so that no edit to one changes the answer. */
function declaresPool(source: SourceFile): boolean {
  if (!source.imports.some(({ path }) => path === 'sync')) return false;
  if (!source.text.includes('Pool')) return false;
  return source
    .declarations()
    .some(({ start, bodyStart, end }) =>
      /\bPool\b/.test(textOf(source, { start, end: bodyStart ?? end })),
    );
}

/** A prefilter: whether a package's functions can get at a pool. */
export const mayUsePool = (owner: Package): boolean =>
  importsOwnCode(owner) ||
  remember(packagesWithPool, owner, () => {
    noteSearch(owner, 'Pool');
    return owner.source
      .files()
      .some((file) => remember(filesWithPool, file, () => declaresPool(file)));
  });

/** Past `&`, slicing and conversions. */
function valueGiven(file: FileTypes, written: Expr): Expr {
  const expr = pointee(written);
  if (expr.kind === 'SliceExpr') return valueGiven(file, expr.operand);
  const [only] =
    expr.kind === 'Call' && file.meaningOf(expr.callee).mode === 'type' ? expr.args : [];
  return only ? valueGiven(file, only) : expr;
}

const isStatement = ({ parent, args }: Call): boolean =>
  (parent?.kind === 'ExprStmt' || parent?.kind === 'Defer') && args.length <= MAX_ARGUMENTS;

function releasesBy(file: FileTypes, call: Call, depth: number): Release[] {
  const callee = file.calleeOf(call);
  if (callee?.kind !== 'func') return [];
  const isPut = callee.name === 'Put' && calleeName(file, call) === 'sync.Pool.Put';
  const home = callee.file.package;
  const isForeignLibrary = home.source.standard && home !== file.package;
  if (!isPut && (depth === 0 || isForeignLibrary || !mayUsePool(home))) return [];
  const done: readonly (Omit<InputRelease, 'span'> & { span?: Span })[] = isPut
    ? [{ input: 0, path: '', clears: false }]
    : summary.of(callee, depth);
  return done.flatMap(({ input, path, clears, span }) => {
    const given = inputsOf(file, call).find((each) => each.input === input && !each.variadic);
    const operand = given && valueGiven(file, given.expr);
    const outer = operand && pathOf(file, operand);
    if (!given || !operand || outer === undefined || outer.includes('.[]')) return [];
    const release = { call, operand, path: outer + given.path + path, clears };
    return [span ? { ...release, inside: placeIn(callee, span) } : release];
  });
}

interface InputRelease {
  readonly input: Input;
  readonly path: AccessPath;
  readonly clears: boolean;
  readonly span: Span;
}

/** A helper may turn away nil and what is too large. One that counts references is not sure to release. */
const summary: Summary<Declared, readonly InputRelease[], number> = new Summary({
  compute(fn: Declared, depth: number) {
    const { file } = fn;
    const readable = readableFunction(fn);
    if (!readable) return [];
    const { node, body } = readable;
    const isAssigned = (path: AccessPath) => {
      let found = false;
      walk(body, (each) => {
        const isTarget = each.kind === 'Selector' && each.parent?.kind === 'Assign';
        found ||= isTarget && isOverwritten(each) && pathOf(file, each) === path;
      });
      return found;
    };
    return fn.declaration.calls().flatMap((call) => {
      if (!isStatement(call) || enclosingFunction(call) !== node || !isGivenLocal(call)) return [];
      if (lastName(call) !== 'Put' && !isGivenInput(call)) return [];
      return releasesBy(file, call, depth - 1).flatMap(({ operand, path: whole, clears }) => {
        const start = startOf(file, operand) ?? operand;
        const binding = rootVariableOf(start)?.binding;
        const input = binding && inputOfBinding(node, binding);
        if (!binding || input === undefined) return [];
        if (!conditionsOn(call).every((condition) => isAboutSize(condition, operand))) return [];
        const own = (pathOf(file, start) ?? '') + whole.slice(pathOf(file, operand)?.length);
        const path = own.slice(pathOfLocal(binding).length);
        if (path.includes('.[')) return [];
        return [{ input, path, clears: clears || isAssigned(own), span: spanIn(fn, call) }];
      });
    });
  },
  unknown: [],
});

function rootsOf({ callee, args }: Call) {
  const method = unparen(callee);
  const operands = method.kind === 'Selector' ? [method.operand, ...args] : args;
  return operands.map((each) => {
    const inner = each.kind === 'Call' && each.args.length === 1 ? each.args[0] : each;
    return inner && rootVariableOf(inner)?.binding;
  });
}

const isGivenLocal = (call: Call): boolean => rootsOf(call).some((root) => root !== undefined);

const isGivenInput = (call: Call): boolean =>
  rootsOf(call).some((root) => root?.role === 'param' || root?.role === 'receiver');

const known = new Memo<Declaration, readonly Release[]>();

export function releasesIn(file: FileTypes, declaration: Declaration): readonly Release[] {
  const mayUseHelpers = mayUsePool(file.package);
  const isCandidate = (call: Call) =>
    isStatement(call) && (mayUseHelpers || lastName(call) === 'Put') && isGivenLocal(call);
  const calls = declaration.calls();
  if (!calls.some(isCandidate)) return [];
  return known.get(file, declaration, () =>
    calls.filter(isCandidate).flatMap((call) => releasesBy(file, call, MAX_RELEASE_DEPTH)),
  );
}

const byCall = new WeakMap<readonly Release[], Map<Call, Release[]>>();

/** Those of a declaration's releases that one call makes. */
export function releasesAt(releases: readonly Release[], call: Call): readonly Release[] {
  if (releases.length === 0) return releases;
  const index = remember(byCall, releases, () => {
    const calls = new Map<Call, Release[]>();
    for (const each of releases) remember(calls, each.call, () => []).push(each);
    return calls;
  });
  return index.get(call) ?? [];
}
