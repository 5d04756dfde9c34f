/**
 * buf.Write(strconv.AppendInt(nil, n, 10))                    b := buf.Bytes()[buf.Len():]
 * buf.Write(strconv.AppendInt(buf.AvailableBuffer(), n, 10))  b := buf.AvailableBuffer()
 */
import {
  effectsOnOperand,
  ESCAPES,
  hasEffect,
  isStandardCall,
  libraryCall,
  liesApart,
  resultsOfCall,
} from '../../analysis';
import { hasEffects, replace, type Edit } from '../../edits';
import { lastName, textOf, unparen, type Call, type Expr, type Selector } from '../../syntax';
import { calleeName, lookupMember, underlying, type FileTypes } from '../../types';
import type { Rule } from '../rule';
import { variesByBuild } from './support/builds';
import { emptyTailEdits } from './support/empty-tail';
import { mayChangeWhileEvaluating } from './support/evaluation-order';
import { consumerOf, isMovable, isPlainBytes } from './support/sprint-call';
import { haveSameHolder } from './support/writers';

/** The release that added bytes.Buffer.AvailableBuffer. */
const FIRST_VERSION = 21;
const BUFFERED_WRITES = new Set(['bytes.Buffer.Write', 'bufio.Writer.Write']);

/** Whether the method's receiver has the AvailableBuffer of the same buffer, and can be repeated. */
function offersSpareRoom(file: FileTypes, method: Selector): boolean {
  const own = file.selectionOf(method);
  const spare = lookupMember(file.typeOf(method.operand), 'AvailableBuffer');
  if (!own || typeof spare === 'string' || !haveSameHolder(own, spare)) return false;
  return !hasEffects(file, method.operand) && isMovable(file, method);
}

/** Whether a call returns its first argument with more appended, and does not hold on to it. */
function appendsToFirst(file: FileTypes, call: Call, first: Expr): boolean {
  const { transfers } = resultsOfCall(file, call);
  return (
    transfers.some(({ input, appended }) => input === 0 && appended) &&
    hasEffect(effectsOnOperand(file, call, first), ESCAPES) === 'no'
  );
}

/** `strconv.AppendInt(nil, …)` and its kin. Other code may tell nil from an empty slice. */
function nilAppendedTo(file: FileTypes, call: Call): Expr | undefined {
  const [first] = call.args;
  if (!first || !lastName(call).startsWith('Append')) return undefined;
  const entity = file.entityOf(first);
  const isNil = entity?.kind === 'predeclared' && entity.name === 'nil';
  if (!isNil || !isStandardCall(file, call) || !isPlainBytes(file.typeOf(call))) return undefined;
  return appendsToFirst(file, call, first) ? first : undefined;
}

/** Whether the append may read the spare room that it fills, or run a method that could write there. */
function mayReachBuffer(file: FileTypes, append: Call, buffer: Expr): boolean {
  const printsOperands = libraryCall(file, append)?.prints !== undefined;
  return append.args.slice(1).some((arg) => {
    const type = file.typeOf(arg);
    const isData =
      isPlainBytes(type) || (printsOperands ? type : underlying(type)).kind === 'basic';
    return !isData || !liesApart(file, arg, buffer);
  });
}

function nilEdits(file: FileTypes, write: Call, { operand: buffer }: Selector): Edit[] | undefined {
  const append = write.args[0] && unparen(write.args[0]);
  if (append?.kind !== 'Call' || consumerOf(append) !== write) return undefined;
  const nil = nilAppendedTo(file, append);
  if (!nil || !BUFFERED_WRITES.has(calleeName(file, write) ?? '')) return undefined;
  const operands = [append.callee, ...append.args];
  if (operands.some((operand) => mayChangeWhileEvaluating(file, operand, buffer))) return undefined;
  if (mayReachBuffer(file, append, buffer)) return undefined;
  return [replace(nil, `${textOf(file.source, buffer)}.AvailableBuffer()`)];
}

export const availableBuffer: Rule = {
  id: 'available-buffer',
  summary: "An append that can use the buffer's AvailableBuffer",
  level: 'hint',
  rewrite: true,
  calleeNames: ['Write', 'Bytes'],
  checkCall(call, context) {
    const { file } = context;
    const method = unparen(call.callee);
    if (method.kind !== 'Selector' || file.goVersion < FIRST_VERSION) return;
    const writes = method.member.name === 'Write';
    const edits = writes ? nilEdits(file, call, method) : emptyTailEdits(file, call, method);
    if (!edits || !offersSpareRoom(file, method) || variesByBuild(file, method)) return;
    context.report({
      start: call.start,
      end: call.end,
      message: writes
        ? "appending to the buffer's AvailableBuffer() instead of nil saves an allocation"
        : 'AvailableBuffer() returns this empty slice at the end of the buffer',
      fixes: () => [{ title: 'Use AvailableBuffer', edits, preferred: true, keepsBehaviour: true }],
    });
  },
};
