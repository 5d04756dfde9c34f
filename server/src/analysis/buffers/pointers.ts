/** What each pointer, interface or encoder that leads to a buffer refers to, on every path. */
import { unparen, type Call, type Expr } from '../../syntax';
import { coreType, type FileTypes } from '../../types';
import {
  aliasesOf,
  aliasesStoredBy,
  dependsOn,
  isInside,
  isWithin,
  pathOf,
  pathOfValue,
  pointee,
  receiverOf,
  type Alias,
} from '../aliases';
import type { AccessPath } from '../effects';
import { commonFacts, mapFacts, withFact, type Facts, type Store } from '../flow';
import { ELEMENT, STREAM, libraryCall } from '../library';
import { bufferTypeAt, holdsBuffer, typeAt, type BufferType } from './buffer-types';

/** Of a writer that holds its output back, such as `gzip.Writer`. Each has less left to write. */
const STAGES = ['holding', 'flushed', 'closed'] as const;

export type Stage = (typeof STAGES)[number];

export interface Target {
  readonly path: AccessPath;
  /** Undefined for something else, which may have a buffer inside. */
  readonly type: BufferType | undefined;
  /** Only for the stream under a library's wrapper. `direct` passes each call on at once. */
  readonly stage?: Stage | 'direct' | undefined;
}

export type PointsTo = Facts<AccessPath, Target>;

/** Encoders are stacked, and pointers lead to pointers, a few deep at most. */
export const MAX_HOPS = 6;

export const sameTarget = (a: Target, b: Target): boolean =>
  a.path === b.path && a.stage === b.stage;

function mergeTargets(a: Target, b: Target): Target | undefined {
  if (a.path !== b.path) return undefined;
  const rank = ({ stage }: Target) => STAGES.findIndex((each) => each === stage);
  return rank(b) > rank(a) ? b : a;
}

export const joinPointsTo = (a: PointsTo, b: PointsTo): PointsTo => commonFacts(a, b, mergeTargets);

function pointerOn(pointsTo: PointsTo, path: AccessPath, last: boolean): AccessPath | undefined {
  for (const pointer of pointsTo.keys()) {
    const isOnPath = path === pointer ? last : isInside(path, pointer);
    if (isOnPath && pointsTo.get(pointer)?.path !== pointer) return pointer;
  }
  return undefined;
}

/** Follows the pointers on a path. With `last` false, not the one that it ends in. */
export function resolve(pointsTo: PointsTo, from: Target, last = true): Target {
  let { path, type } = from;
  for (let hops = 0; hops < MAX_HOPS; hops++) {
    const pointer = pointerOn(pointsTo, path, last);
    const target = pointer === undefined ? undefined : pointsTo.get(pointer);
    if (pointer === undefined || !target) break;
    if (path === pointer) type ??= target.type;
    path = target.path + path.slice(pointer.length);
  }
  return { path, type: type ?? pointsTo.get(path)?.type };
}

/** Whether a known pointer, or what one refers to, passes a test. */
export function somePointer(pointsTo: PointsTo, test: (path: AccessPath) => boolean): boolean {
  for (const pointer of pointsTo.keys()) if (test(pointer)) return true;
  for (const { path } of pointsTo.values()) if (test(path)) return true;
  return false;
}

/** The storage at `inner` within an expression's value, before any pointer is followed. */
export function storageOf(file: FileTypes, written: Expr, inner: AccessPath): Target | undefined {
  const expr = pointee(written);
  const type = bufferTypeAt(file.typeOf(unparen(written)), inner);
  const own = pathOf(file, expr);
  // One element cannot be told from the next.
  if (own !== undefined) return own.includes(ELEMENT) ? undefined : { path: own + inner, type };
  const alias = aliasesOf(file, expr).find(
    ({ source, into, certain }) => certain && source !== expr && isWithin(inner, into),
  );
  if (!alias) return { path: pathOfValue(expr) + inner, type };
  const found = storageOf(file, alias.source, alias.from + inner.slice(alias.into.length));
  return found && { path: found.path, type: found.type ?? type };
}

export function operandsOf(file: FileTypes, call: Call): readonly Expr[] {
  const receiver = receiverOf(call);
  const isValue = receiver && /^(variable|value)$/.test(file.meaningOf(receiver).mode);
  return isValue ? [receiver, ...call.args] : call.args;
}

/** A prefilter, so that no summary is computed for a call that is given no buffer. */
export function mayLeadToBuffer(
  file: FileTypes,
  pointsTo: PointsTo,
  written: Expr,
  hops = 0,
): boolean {
  if (holdsBuffer(file.typeOf(written))) return true;
  const expr = pointee(written);
  if (expr.kind === 'Call' || expr.kind === 'CompositeLit') {
    const inner = expr.kind === 'Call' ? operandsOf(file, expr) : expr.elements;
    return inner.some((each) => {
      const value = each.kind === 'KeyValue' ? each.value : each;
      return hops < MAX_HOPS && mayLeadToBuffer(file, pointsTo, value, hops + 1);
    });
  }
  const path = pointsTo.size > 0 ? pathOf(file, expr) : undefined;
  if (path === undefined) return false;
  return somePointer(pointsTo, (each) => isWithin(each, path));
}

/** What an assignment replaces. Assigning to a pointer leaves alone what it pointed to. */
export function storedPath(file: FileTypes, pointsTo: PointsTo, target: Expr) {
  const path = pathOf(file, target);
  return path && resolve(pointsTo, { path, type: undefined }, target.kind === 'Unary').path;
}

export function forgetReplaced(pointsTo: PointsTo, replaced: AccessPath): PointsTo {
  return mapFacts(pointsTo, (target, pointer) =>
    dependsOn(pointer, replaced) || dependsOn(target.path, replaced) ? undefined : target,
  );
}

function stageOf(file: FileTypes, { through, into }: Alias): Target['stage'] {
  const made = through && into.endsWith(STREAM) ? libraryCall(file, through) : undefined;
  return made && (made.buffers ? 'holding' : 'direct');
}

function isReference(file: FileTypes, { target }: Store, { into }: Alias): boolean {
  const type = typeAt(file.typeOf(target), into);
  const kind = type && coreType(type).kind;
  return kind === 'pointer' || kind === 'interface' || into.endsWith(STREAM);
}

/** The pointers that a store sets, which lie at or inside `stored`. */
function pointersSetBy(file: FileTypes, before: PointsTo, store: Store, stored: AccessPath) {
  const pointers = new Map<AccessPath, Target>();
  if (store.how !== 'value' && store.how !== 'result') return pointers;
  if (!mayLeadToBuffer(file, before, store.source)) return pointers;
  // A buffer that has just been made lives on under the name that it is given.
  const type = bufferTypeAt(file.typeOf(store.source), '');
  if (type) pointers.set(stored, { path: stored, type });
  const aliases = aliasesStoredBy(file, store);
  for (const alias of aliases.toReversed()) {
    const { source, from, into, certain } = alias;
    const isOneOfMany = aliases.some((other) => other !== alias && other.into === into);
    if (!certain || into.includes(ELEMENT) || (isOneOfMany && !into.endsWith(STREAM))) continue;
    const isNamed = pathOf(file, source) !== undefined;
    const storage = isNamed && isReference(file, store, alias) && storageOf(file, source, from);
    if (!storage) continue;
    const target = resolve(before, { ...storage, type: storage.type ?? (into ? undefined : type) });
    pointers.set(stored + into, { ...target, stage: stageOf(file, alias) });
  }
  return pointers;
}

export function afterStores(file: FileTypes, before: PointsTo, stores: readonly Store[]): PointsTo {
  const paths = stores.map(({ target }) => storedPath(file, before, target));
  const replaced = paths.filter((path) => path !== undefined);
  let pointsTo = replaced.reduce(forgetReplaced, before);
  stores.forEach((store, position) => {
    const stored = paths[position];
    for (const [pointer, target] of stored ? pointersSetBy(file, before, store, stored) : []) {
      const isGone = replaced.some((path) => dependsOn(target.path, path));
      if (!isGone || target.path === pointer) pointsTo = withFact(pointsTo, pointer, target);
    }
  });
  return pointsTo;
}
