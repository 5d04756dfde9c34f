/** The pooled buffers that a function adds to as it finds them, and gives back with its text in them. */
import { contains, type Span } from '../../../../shared/span';
import { lastName, type Call, type Declaration, type Expr, type Node } from '../../syntax';
import {
  calleeName,
  coreType,
  isByteType,
  withoutPointer,
  type Declared,
  type FileTypes,
  type Type,
} from '../../types';
import { isWithin, overlaps, pathOf, pointee, readableFunction } from '../aliases';
import { holdsBuffer, MAX_FIELD_DEPTH, typeAt } from '../buffers/buffer-types';
import type { Operation } from '../buffers/call-operations';
import { fieldUseAt } from '../buffers/fields';
import { areExclusive } from '../buffers/guards';
import { bufferOperationsIn, type BufferOperations } from '../buffers/operations';
import { placeIn, spanIn, type Place } from '../buffers/places';
import { operandsOf } from '../buffers/pointers';
import { definitionsOf } from '../definitions';
import { usesOfValue, usesOfVariable, type AccessPath } from '../effects';
import {
  allFacts,
  analyzeFlow,
  mapFacts,
  NO_FACTS,
  sameFacts,
  withFact,
  type Facts,
  type Step,
} from '../flow';
import { ELEMENT } from '../library';
import { Summary } from '../summaries';
import { releasesAt, releasesIn, type Release } from './releases';

interface Taking {
  readonly take: Call;
  /** Where the callee takes it. */
  readonly inside?: Place;
}

export interface UnresetBuffer extends Taking {
  readonly write: Node;
  readonly release: Release;
  /** The steps from the released operand to the buffer. */
  readonly path: AccessPath;
  readonly isSlice: boolean;
}

/** A helper that calls a generic wrapper, which calls `Get`. */
const MAX_TAKE_DEPTH = 3;

const isReset = (call: Call): boolean => /^(Reset|Truncate)$/.test(lastName(call));

function takingBy(file: FileTypes, take: Call, depth: number): Taking | undefined {
  if (lastName(take) === 'Get' && calleeName(file, take) === 'sync.Pool.Get') return { take };
  const callee = depth > 0 && take.args.length < 2 ? file.calleeOf(take) : undefined;
  const span = callee?.kind === 'func' ? takesAsItIs.of(callee, depth) : undefined;
  return span && callee?.kind === 'func' ? { take, inside: placeIn(callee, span) } : undefined;
}

/** Where a function takes from a pool the value that it returns without having changed it. */
const takesAsItIs: Summary<Declared, Span | undefined, number> = new Summary({
  compute(fn: Declared, depth: number) {
    const { file, declaration } = fn;
    const calls = readableFunction(fn) ? declaration.calls() : [];
    const take = (calls.some(isReset) ? [] : calls).find((call) => {
      if (call.parent?.kind === 'ExprStmt' || !takingBy(file, call, depth - 1)) return false;
      const uses = usesOfValue(file, call);
      const isUntouched = uses.every(({ kind }) => /^(hold|return|read|grow)$/.test(kind));
      return isUntouched && uses.some(({ kind }) => kind === 'return');
    });
    return take && spanIn(fn, take);
  },
  unknown: undefined,
});

/** Where the value that goes back was taken, in the same function. */
function takingOf(file: FileTypes, value: Expr, hops = 0): Taking | undefined {
  const expr = pointee(value);
  if (expr.kind === 'Call') return takingBy(file, expr, MAX_TAKE_DEPTH);
  const binding = expr.kind === 'Ident' && hops < 2 ? expr.binding : undefined;
  for (const definition of binding ? definitionsOf(binding) : []) {
    const found = 'source' in definition && takingOf(file, definition.source, hops + 1);
    if (found) return found;
  }
  return undefined;
}

/** By pooled object, and then by buffer in it: as it was taken, or added to by that operation. */
type Leftovers = Facts<AccessPath, Operation | 'taken' | 'clean'>;

function afterOperation(state: Leftovers, operation: Operation): Leftovers {
  const { kind, path, type } = operation;
  const isTaken = [...state].some(([outer, how]) => how === 'taken' && isWithin(path, outer));
  const known = state.get(path);
  if (kind === 'write' && type) {
    const isFirst = isTaken && (known === undefined || known === 'taken');
    return isFirst ? withFact(state, path, operation) : state;
  }
  const mayEmpty = /^(reset|truncate|consume|replace|unknown)$/.test(kind);
  if (!mayEmpty) return state;
  const rest = mapFacts(state, (how, inner) => (isWithin(inner, path) ? undefined : how));
  return isTaken ? withFact(rest, path, 'clean') : rest;
}

/** One analysis serves all of a declaration's pooled buffers. */
function unresetBuffers(operations: BufferOperations, takings: ReadonlyMap<Release, Taking>) {
  const { file } = operations;
  const releases = [...takings.keys()];
  const takes = new Set<Expr>([...takings.values()].map(({ take }) => take));
  const operationsAt = ({ node }: Step) => (node.kind === 'Call' ? operations.of(node) : []);
  const transfer = (state: Leftovers, step: Step): Leftovers => {
    if (step.kind === 'unknown') return NO_FACTS;
    if (step.kind !== 'assign') {
      if (state.size === 0) return state;
      // A look at the length before the first write decides whether to reset.
      const { node } = step;
      const [measured] =
        node.kind === 'Call' && lastName(node) === 'Len' ? operandsOf(file, node) : [];
      const look = measured && operations.pathAt(measured, node);
      if (look && state.get(look) === 'taken') return withFact(state, look, 'clean');
      return operationsAt(step).reduce(afterOperation, state);
    }
    return step.stores.reduce((next, store) => {
      const path = operations.pathStoredAt(store.target, step.node);
      if (path === undefined) return next;
      const isTake = 'source' in store && takes.has(pointee(store.source));
      const rest = mapFacts(next, (how, inner) => (isWithin(inner, path) ? undefined : how));
      if (isTake) return withFact(rest, path, 'taken');
      return rest.size > 0 && store.target.kind !== 'Ident' ? withFact(rest, path, 'clean') : rest;
    }, state);
  };
  const join = (a: Leftovers, b: Leftovers) =>
    allFacts(a, b, (first, second) =>
      typeof first === 'string' && second !== 'taken' ? second : first,
    );
  const analysis = { entry: NO_FACTS, followsClosures: true, transfer, join, equal: sameFacts };
  const found = new Map<Release, UnresetBuffer>();
  const observe = (release: Release, state: Leftovers) => {
    const taking = takings.get(release);
    const object = operations.pathAt(release.operand, release.call);
    for (const [buffer, write] of state) {
      if (typeof write === 'string' || !object || !isWithin(buffer, object)) continue;
      if (!taking || found.has(release) || areExclusive(write.call, release.call)) continue;
      const path = buffer.slice(object.length);
      found.set(release, { ...taking, write: write.call, release, path, isSlice: false });
    }
  };
  for (const owner of operations.functions) {
    analyzeFlow<Leftovers>(file, owner, analysis, (step, before) => {
      if (step.node.kind !== 'Call') return;
      for (const release of releasesAt(releases, step.node))
        observe(release, transfer(before, step));
    });
  }
  return found;
}

/** A prefilter, since following a variable through all its callees is dear. */
function mayHoldUnemptiedBytes(root: Type, path: AccessPath, depth: number): boolean {
  const type = typeAt(root, path);
  if (isByteSliceType(type)) return path === '' || fieldUseAt(root, path)?.isEmptied === false;
  const shape = type && depth > 0 ? coreType(withoutPointer(type)) : undefined;
  if (shape && 'element' in shape) return mayHoldUnemptiedBytes(root, path + ELEMENT, depth - 1);
  return (
    shape?.kind === 'struct' &&
    shape.fields.some(({ name }) => mayHoldUnemptiedBytes(root, `${path}.${name}`, depth - 1))
  );
}

/** A slice in a field that is appended to here, and that nothing in its package ever empties. */
function unresetSlice(file: FileTypes, taking: Taking, release: Release) {
  const { operand } = release;
  const type = file.typeOf(operand);
  if (!mayHoldUnemptiedBytes(type, '', MAX_FIELD_DEPTH)) return undefined;
  const uses =
    operand.kind === 'Ident' && operand.binding ? usesOfVariable(file, operand.binding) : [];
  const append = uses.find(({ kind, path, certain }) => {
    if (kind !== 'append' || !certain || !isByteSliceType(typeAt(type, path))) return false;
    const own = uses.filter((each) => overlaps(each.path, path));
    const appends = new Set(own.filter((each) => each.kind === 'append').map(({ node }) => node));
    // Each assignment to it must be the one that an append stands in.
    const mayEmpty = own.some(({ kind: other, node, overwrites }) => {
      if (other !== 'write' && other !== 'keep') return /^(unknown|reset|share)$/.test(other);
      return (overwrites && path !== '') || ![...appends].some((each) => contains(node, each));
    });
    const isStored = own.some((each) => each.kind === 'write');
    return isStored && !mayEmpty && (path === '' || fieldUseAt(type, path)?.isEmptied === false);
  });
  return append && { ...taking, write: append.node, release, path: append.path, isSlice: true };
}

/** A prefilter, for the usual way to write it. */
function isResetAtOnce({ operand }: Release): boolean {
  const variable = operand.kind === 'Ident' ? operand.binding : undefined;
  const first = variable?.references.find((each) => each !== operand)?.parent?.parent;
  const block = variable?.declaration.parent;
  return first?.kind === 'Call' && isReset(first) && first.parent?.parent === block;
}

export function unresetBuffersIn(file: FileTypes, declaration: Declaration): UnresetBuffer[] {
  const releases = releasesIn(file, declaration);
  if (releases.length === 0) return [];
  const takings = new Map<Release, Taking>();
  for (const release of releases) {
    const isWhole = release.path === pathOf(file, release.operand);
    const taking = isWhole && !isResetAtOnce(release) ? takingOf(file, release.operand) : undefined;
    if (taking) takings.set(release, taking);
  }
  const ofBuffers = new Map(
    [...takings].filter(([{ operand }]) => {
      const type = file.typeOf(operand);
      return holdsBuffer(type) || coreType(type).kind === 'interface';
    }),
  );
  const buffers =
    ofBuffers.size > 0
      ? unresetBuffers(bufferOperationsIn(file, declaration.node()), ofBuffers)
      : undefined;
  const found = new Map<Call, UnresetBuffer>();
  for (const [release, taking] of takings) {
    if (found.has(taking.take)) continue;
    const unreset = ofBuffers.has(release)
      ? buffers?.get(release)
      : unresetSlice(file, taking, release);
    if (unreset) found.set(taking.take, unreset);
  }
  return [...found.values()];
}

function isByteSliceType(type: Type | undefined): boolean {
  const shape = type && coreType(withoutPointer(type));
  return shape?.kind === 'slice' && isByteType(shape.element);
}
