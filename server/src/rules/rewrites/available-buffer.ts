/**
 * buf.Write(strconv.AppendInt(nil, n, 10))                    b := buf.Bytes()[buf.Len():]
 * buf.Write(strconv.AppendInt(buf.AvailableBuffer(), n, 10))  b := buf.AvailableBuffer()
 */
import {
  lastName,
  someNode,
  textOf,
  unparen,
  type Call,
  type Expr,
  type Selector,
} from '../../syntax';
import { calleeName, lookupMember, underlying, type FileTypes } from '../../types';
import { hasEffects, isPureCall, replace, type Edit } from '../../edits';
import { emptyTailEdits } from './support/empty-tail';
import { consumerOf, isMovable, isPlainBytes, rootOf } from './support/sprint-call';
import { haveSameHolder } from './support/writes';
import type { Rule, RuleContext } from '../rule';

/** The release that added bytes.Buffer.AvailableBuffer. */
const FIRST_VERSION = 21;
const BUFFERED_WRITES = new Set(['bytes.Buffer.Write', 'bufio.Writer.Write']);
/** Calls after which a slice may share memory with a buffer. */
const TAKES_VIEW = /\.(?:Bytes|Next|AvailableBuffer|NewBuffer)\(/;

/** Whether the method's receiver has the AvailableBuffer of the same buffer, and can be repeated. */
function offersSpareRoom(file: FileTypes, method: Selector): boolean {
  const own = file.selectionOf(method);
  const spare = lookupMember(file.typeOf(method.operand), 'AvailableBuffer');
  if (!own || typeof spare === 'string' || !haveSameHolder(own, spare)) return false;
  return !hasEffects(file, method.operand) && isMovable(file, method);
}

function isStandardFunction(file: FileTypes, call: Call): boolean {
  const callee = file.calleeOf(call);
  return (
    callee?.kind === 'func' &&
    callee.file.package.source.standard &&
    callee.file.package !== file.package
  );
}

/** `strconv.AppendInt(nil, …)` and its kin, which only append to their first argument. */
function nilAppendedTo(file: FileTypes, call: Call): Expr | undefined {
  const [first] = call.args;
  if (!first || !lastName(call).startsWith('Append')) return undefined;
  const entity = file.entityOf(first);
  const isNil = entity?.kind === 'predeclared' && entity.name === 'nil';
  return isNil && isStandardFunction(file, call) && isPlainBytes(file.typeOf(call))
    ? first
    : undefined;
}

/** Whether anything may write to the buffer, or read from its spare room, while the append runs. */
function mayReachBuffer(append: Call, buffer: Expr, { file, declaration }: RuleContext): boolean {
  const root = rootOf(buffer);
  const isHarmless = (call: Call) =>
    call.args.every((arg) => {
      const type = file.typeOf(arg);
      if (isPlainBytes(type)) return !TAKES_VIEW.test(textOf(file.source, declaration));
      // Package fmt calls the methods of a defined type.
      return (
        (calleeName(file, call)?.startsWith('fmt.') ? type : underlying(type)).kind === 'basic'
      );
    });
  const name = root.kind === 'Ident' ? root.name : undefined;
  return someNode(append, (node) => {
    if (node.kind === 'Unary') return node.operator === '<-';
    if (node.kind !== 'Call' || isPureCall(file, node)) return false;
    const receiver = rootOf(unparen(node.callee));
    const onBuffer = receiver.kind === 'Ident' && receiver.name === name;
    return onBuffer || !isStandardFunction(file, node) || !isHarmless(node);
  });
}

function nilEdits(write: Call, method: Selector, context: RuleContext): Edit[] | undefined {
  const { file } = context;
  const append = write.args[0] && unparen(write.args[0]);
  if (append?.kind !== 'Call' || consumerOf(append) !== write) return undefined;
  const nil = nilAppendedTo(file, append);
  if (!nil || !BUFFERED_WRITES.has(calleeName(file, write) ?? '')) return undefined;
  if (mayReachBuffer(append, method.operand, context)) return undefined;
  return [replace(nil, `${textOf(file.source, method.operand)}.AvailableBuffer()`)];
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
    const edits = writes ? nilEdits(call, method, context) : emptyTailEdits(file, call, method);
    if (!edits || !offersSpareRoom(file, method)) return;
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
