/** The buffers that start out with blank contents and are then written. */
import { isAmong } from '../../../../shared/kinds';
import {
  mayPrecede,
  versionAt,
  type Call,
  type Instruction,
  type Mention,
  type Value,
} from '../../ir';
import {
  lastName,
  type Call as CallNode,
  type Declaration,
  type Expr,
  type Node,
} from '../../syntax';
import { coreType, isByteType, withoutPointer, type FileTypes, type Type } from '../../types';
import { valueOf } from '../form';
import { CONTENTS, libraryCall, libraryNames, POINTEE } from '../library';
import { boundsOf, isInside, isOnlyMeasured, trackValue } from '../memory';
import { isBuiltIn, isInteger } from '../values';
import { isWrittenThrough } from './reads';

export interface PrefilledWrite {
  /** The `NewBuffer` call. */
  readonly call: CallNode;
  readonly contents: Expr;
  /** Where the blank storage was made. */
  readonly origin: Node;
  readonly write: Node;
}

const MAKING = libraryNames(({ makesBuffer }) => makesBuffer === true);

function isByteArray(type: Type): boolean {
  const shape = coreType(withoutPointer(type));
  return shape.kind === 'array' && shape.length !== 0 && isByteType(shape.element);
}

/** Whether storage in a variable is filled before a mention, or is looked at or patched after it. */
function isUsedOtherwise(mention: Mention, define: Instruction, isCut: boolean): boolean {
  return mention.variable.mentions.some((other) => {
    if (other === mention || isOnlyMeasured(other)) return false;
    // `sector[:16]` says where in `sector` to write, if that is looked at afterwards.
    return mayPrecede(other, mention, define) || isCut || isWrittenThrough(other);
  });
}

/** Where a value that is all zeros, and not empty, was made. */
function blankOrigin(value: Value, isCut = false): Node | undefined {
  const [first, , length] = value.operands;
  if (value.op === 'slice') {
    const { low, high } = boundsOf(value);
    return low || isInteger(high, 0) ? undefined : blankOrigin(value.operands[0], isCut || !!high);
  }
  if (value.op === 'address' || value.op === 'deref') return blankOrigin(value.operands[0], isCut);
  if (value.op === 'local') {
    const define = versionAt(value.variable, value);
    if (define.op !== 'define' || isUsedOtherwise(value, define, isCut)) return undefined;
    const [given] = define.operands;
    return given.op === 'zero' && isByteArray(define.type) ? define.target : blankOrigin(given);
  }
  if (isBuiltIn(value, 'make')) return length && !isInteger(length, 0) ? value.node : undefined;
  const isNew = isBuiltIn(value, 'new') || (value.op === 'composite' && !first);
  return isNew && isByteArray(value.type) ? value.node : undefined;
}

function firstWriteTo(buffer: Call): Instruction | undefined {
  const events = trackValue(buffer).events.filter(({ access }) => access !== undefined);
  // Blank bytes that are patched in place were kept for a header.
  if (
    events.some(
      ({ kind, access }) => kind === 'write' && isInside(access?.path ?? '', POINTEE + CONTENTS),
    )
  )
    return undefined;
  const own = events.filter(({ access }) => access?.path === POINTEE || access?.path === '');
  const changes = own.filter(
    ({ kind }) => !isAmong(kind, 'write', 'grow', 'read', 'print', 'keep'),
  );
  const isFirst = (write: Instruction) =>
    !changes.some(({ at }) => at === write || mayPrecede(at, write, buffer));
  const writes = own.filter(
    ({ kind, access, at }) => kind === 'write' && access?.certain && isFirst(at),
  );
  return writes.map(({ at }) => at).sort((a, b) => a.index - b.index)[0];
}

export function prefilledWritesIn(file: FileTypes, declaration: Declaration): PrefilledWrite[] {
  const found: PrefilledWrite[] = [];
  for (const node of declaration.calls()) {
    const [contents] = node.args;
    if (!contents || !MAKING.has(lastName(node)) || !libraryCall(file, node)?.makesBuffer) continue;
    const call = valueOf(file, node);
    const origin = call?.op === 'call' && call.operands[1] && blankOrigin(call.operands[1]);
    const write = origin && firstWriteTo(call);
    if (write) found.push({ call: node, contents, origin, write: write.node });
  }
  return found;
}
