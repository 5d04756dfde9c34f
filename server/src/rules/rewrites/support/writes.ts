/** Calls that only write a Sprint result, and what Fprint would need in their place. */
import { lastName, textOf, unparen, type Call, type Expr } from '../../../syntax';
import {
  BASIC,
  calleeName,
  ERROR,
  identical,
  isWriter,
  signatureOf,
  type FileTypes,
} from '../../../types';
import type { RuleContext } from '../../rule';
import { variesByBuild } from './builds';
import { mayChangeWhilePrinting } from './evaluation-order';
import { bytesConversionOf, consumerOf, isMovable, readSprint, type Sprint } from './sprint-call';
import { isIndifferentToFprint } from './writers';

interface Write {
  readonly call: Call;
  readonly writer: Expr;
  /** The writer as Fprint's first argument, unless the call already has it there. */
  readonly argument: string | undefined;
}

const WRITE_STRING_SIGNATURE = signatureOf([BASIC.string], [BASIC.int, ERROR]);

function throughIo(file: FileTypes, call: Call, writer: Expr): Write | undefined {
  const fits =
    calleeName(file, call) === 'io.WriteString' && isWriter(file.typeOf(writer)) === 'yes';
  return fits ? { call, writer, argument: undefined } : undefined;
}

/** `*p` gives `p`, unless the type of p is a defined one: that has no methods. */
function addressOf(file: FileTypes, variable: Expr): string {
  const pointer = variable.kind === 'Unary' ? variable.operand : undefined;
  return pointer && isWriter(file.typeOf(pointer)) === 'yes'
    ? textOf(file.source, pointer)
    : `&${textOf(file.source, variable)}`;
}

function throughMethod(file: FileTypes, call: Call, name: string): Write | undefined {
  const callee = unparen(call.callee);
  if (callee.kind !== 'Selector' || !isMovable(file, callee)) return undefined;
  const writer = unparen(callee.operand);
  const { mode, type } = file.meaningOf(writer);
  if (mode === 'type') return undefined;
  if (name === 'WriteString') {
    const method = file.selectionOf(callee)?.type;
    if (!method || identical(method, WRITE_STRING_SIGNATURE) !== 'yes') return undefined;
  }
  if (isWriter(type) === 'yes') return { call, writer, argument: textOf(file.source, writer) };
  const byAddress = mode === 'variable' && isWriter({ kind: 'pointer', element: type }) === 'yes';
  return byAddress ? { call, writer, argument: addressOf(file, writer) } : undefined;
}

function findWrite(file: FileTypes, text: Call): Write | undefined {
  const call = consumerOf(bytesConversionOf(file, text) ?? text);
  const name = call && lastName(call);
  if (!call || call.ellipsis !== undefined) return undefined;
  if (name !== 'Write' && name !== 'WriteString') return undefined;
  const [first] = call.args;
  if (call.args.length === 1) return throughMethod(file, call, name);
  return first && call.args.length === 2 ? throughIo(file, call, first) : undefined;
}

/** The write that the result of a call goes to, if that is a Sprint call and Fprint would do the same. */
export function writeOf(
  text: Call,
  context: RuleContext,
): (Write & { sprint: Sprint }) | undefined {
  const { file } = context;
  const write = findWrite(file, text);
  const sprint = write && readSprint(text, context);
  if (!sprint) return undefined;
  const { call, writer } = write;
  const byAddress = isWriter(file.typeOf(writer)) !== 'yes';
  const isSame =
    !mayChangeWhilePrinting(sprint.print, writer, { byAddress }) &&
    isIndifferentToFprint(file, writer, lastName(call) === 'WriteString') &&
    !variesByBuild(file, writer);
  return isSame ? { ...write, sprint } : undefined;
}
