/** The pooled buffers that a function adds to as it finds them, and gives back with its text in them. */
import { isAmong } from '../../../../shared/kinds';
import type { Span } from '../../../../shared/span';
import type { Call, Instruction, Value } from '../../ir';
import {
  isDiscarded,
  type Call as CallNode,
  type Declaration,
  type Expr,
  type Node,
} from '../../syntax';
import { coreType, isByteType, type Declared, type FileTypes, type Type } from '../../types';
import { readableFunction, valueOf } from '../form';
import { bufferTypeOf, libraryCall, POINTEE } from '../library';
import {
  accessPathOf,
  fieldAt,
  isVariable,
  isWithin,
  overlaps,
  trackValue,
  trackVariable,
  typeAt,
  type AccessPath,
  type Event,
} from '../memory';
import { Summary } from '../summaries';
import { explore } from '../values';
import { fieldUseOf } from './fields';
import { functionsReaching } from './machine';
import { placeIn, spanIn, type Place } from './model';
import { releasesIn, type Release } from './pools';

export interface UnresetBuffer {
  readonly take: CallNode;
  /** Where the callee takes it. */
  readonly inside: Place | undefined;
  readonly write: Node;
  readonly release: {
    readonly call: CallNode;
    readonly operand: Expr;
    readonly inside?: Place | undefined;
  };
  /** The steps from the released operand to the buffer. */
  readonly path: AccessPath;
  readonly isSlice: boolean;
}

/** A helper that calls a generic wrapper, which calls `Get`. */
const MAX_DEPTH = 3;
/** As in `s.conn.out.buf`. Looking deeper would load most of a program's types. */
const MAX_FIELD_DEPTH = 3;

/** Undefined unless a call gives a pooled value just as its last user left it. */
function takingBy(file: FileTypes, call: CallNode, depth: number): { inside?: Place } | undefined {
  const listed = libraryCall(file, call);
  if (listed) return listed.yields === 'pooled' ? {} : undefined;
  const callee = depth > 0 && call.args.length < 2 ? file.calleeOf(call) : undefined;
  const span = callee?.kind === 'func' && takesAsItIs.of(callee, depth);
  return span ? { inside: placeIn(callee, span) } : undefined;
}

const takesAsItIs: Summary<Declared, Span | undefined, number> = new Summary({
  compute(fn: Declared, depth: number) {
    const take = (readableFunction(fn) ? fn.declaration.calls() : []).find((call) => {
      const value =
        !isDiscarded(call) && takingBy(fn.file, call, depth - 1) && valueOf(fn.file, call);
      const events = value ? trackValue(value).events : [];
      const isUntouched = ({ kind, flow }: Event) =>
        !flow.alias.cut && isAmong(kind, 'hold', 'return', 'read', 'grow');
      return events.some(({ kind }) => kind === 'return') && events.every(isUntouched);
    });
    return take && spanIn(fn, take);
  },
  unknown: undefined,
});

/** Whether a value comes from a pool just as its last user left it. */
export function isTakenFromPool(value: Value): boolean {
  const take = callBehind(value);
  return !!take && !!takingBy(take.file, take.node, MAX_DEPTH);
}

function callBehind(given: Value): Call | undefined {
  let value = given;
  while (value.op === 'assert' || value.op === 'extract' || value.op === 'deref')
    [value] = value.operands;
  return value.op === 'call' ? value : undefined;
}

function isByteSlice(type: Type): boolean {
  const shape = coreType(type);
  return shape.kind === 'slice' && isByteType(shape.element);
}

/** A prefilter, since following a variable through all its callees is dear. */
function holdsText(type: Type, depth = MAX_FIELD_DEPTH): boolean {
  const shape = coreType(type);
  if (bufferTypeOf(type) || isByteSlice(type) || shape.kind === 'interface')
    return shape.kind !== 'interface' || depth === MAX_FIELD_DEPTH;
  if (shape.kind === 'pointer') return holdsText(shape.element, depth - 0.5);
  return (
    depth > 0 &&
    shape.kind === 'struct' &&
    shape.fields.some((each) => holdsText(each.type, depth - 1))
  );
}

/** Whether an event may leave the text at `path` other than it was, with nothing added. */
function mayEmpty({ kind, access }: Event, path: string): boolean {
  if (!access || !overlaps(access.path.replace('.?', ''), path)) return false;
  // `b = append(b[:0], …)` fills it from the start.
  if (kind === 'write' && access.fills) return true;
  if (kind === 'write')
    return access.replaces === true && isWithin(path, access.path) && !access.keepsStorage;
  return isAmong(kind, 'reset', 'truncate', 'consume', 'unknown', 'keep', 'share');
}

/** The first write on a path from the take to the release that nothing empties before or after. */
function leftoverOf(take: Instruction, { call }: Release, events: readonly Event[], path: string) {
  const at = (instruction: Instruction) => events.filter((each) => each.at === instruction);
  const isAddition = ({ kind, access }: Event) =>
    kind === 'append'
      ? access?.path === path + POINTEE
      : kind === 'write' && access?.path === path && !access.replaces;
  const isLook = ({ at: each }: Event) =>
    each.op === 'call' && !!libraryCall(each.file, each.node)?.measures;
  const emptying = new Set(events.filter((each) => mayEmpty(each, path)).map((each) => each.at));
  let found: Instruction | undefined;
  for (const fn of functionsReaching([take])) {
    explore<Instruction | 'absent' | 'taken'>(fn, {
      start: 'absent',
      from: take,
      keyOf: (state) => (typeof state === 'string' ? state : String(state.index)),
      step(state, instruction) {
        if (instruction === take) return 'taken';
        if (state === 'absent') return state;
        if (instruction.op === 'unknown' || emptying.has(instruction)) return undefined;
        if (instruction === call) {
          if (state !== 'taken') found ??= state;
          return undefined;
        }
        if (state !== 'taken' || instruction.op !== 'call') return state;
        // A look at the length before the first write decides whether to reset.
        if (at(instruction).some(isLook)) return undefined;
        return at(instruction).some(isAddition) ? instruction : state;
      },
    });
  }
  return found;
}

function unresetBy(release: Release): UnresetBuffer | undefined {
  const { call, operand, location, inside } = release;
  const { root } = location;
  if (!isVariable(root) || location.path !== POINTEE) return undefined;
  for (const { operands, type: declared } of root.definitions) {
    const take = callBehind(operands[0]);
    const taking = take && holdsText(operand.type) && takingBy(take.file, take.node, MAX_DEPTH);
    if (!taking) continue;
    const { events } = trackVariable(root, take.fn);
    const type = coreType(declared).kind === 'interface' ? operand.type : declared;
    const paths = events.flatMap(({ kind, access }) => {
      const own =
        access?.certain || kind === 'append' ? typeAt(type, access?.path ?? '') : undefined;
      const isText =
        own && (kind === 'append' ? isByteSlice(own) : kind === 'write' && bufferTypeOf(own));
      if (!access || !isText) return [];
      return kind === 'append' ? access.path.slice(0, -POINTEE.length) : access.path;
    });
    for (const path of new Set(paths)) {
      const isSlice = isByteSlice(typeAt(type, path));
      const isStored = events.some(({ access }) => access?.path === path && access.keepsStorage);
      if (isSlice && (!isStored || fieldUseOf(fieldAt(type, path))?.isEmptied)) continue;
      const write = leftoverOf(
        take,
        release,
        events.filter(({ at }) => at.op !== 'define'),
        path,
      );
      if (!write) continue;
      const given = { call: call.node, operand: operand.node as Expr, inside };
      return {
        take: take.node,
        inside: taking.inside,
        write: write.node,
        release: given,
        path: accessPathOf(path),
        isSlice,
      };
    }
  }
  return undefined;
}

export function unresetBuffersIn(file: FileTypes, declaration: Declaration): UnresetBuffer[] {
  const found = releasesIn(file, declaration).flatMap((release) => unresetBy(release) ?? []);
  return found.filter(
    ({ take }, position) => found.findIndex((each) => each.take === take) === position,
  );
}
