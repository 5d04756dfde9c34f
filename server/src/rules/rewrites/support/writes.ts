/** Calls that only write a Sprint result, and what Fprint would need in their place. */
import { lastName, textOf, unparen, type Call, type Expr } from '../../../syntax';
import { soleValueOf } from '../../../analysis';
import {
  BASIC,
  calleeName,
  ERROR,
  identical,
  isWriter,
  lookupMember,
  lookupMethod,
  qualifiedName,
  signatureOf,
  underlying,
  type FileTypes,
  type Selection,
  type Type,
} from '../../../types';
import type { RuleContext } from '../../rule';
import {
  bytesConversionOf,
  consumerOf,
  isMovable,
  mayChangeWhilePrinting,
  readSprint,
  type Sprint,
} from './sprint-call';

interface Write {
  readonly call: Call;
  readonly writer: Expr;
  /** The writer as Fprint's first argument, unless the call already has it there. */
  readonly argument: string | undefined;
}

const WRITE_STRING_SIGNATURE = signatureOf([BASIC.string], [BASIC.int, ERROR]);

/** Their WriteString does just what their Write does. */
const FAITHFUL_WRITE_STRINGS = new Set(
  [
    'bufio.Writer',
    'bytes.Buffer',
    'hash/maphash.Hash',
    'net/http/httptest.ResponseRecorder',
    'os.File',
    'strings.Builder',
  ].map((type) => `${type}.WriteString`),
);

/** Whether two methods are promoted from the same embedded field, or are both the type's own. */
export function haveSameHolder(a: Selection, b: Selection): boolean {
  return a.path.length === b.path.length && a.path.every(({ name }, i) => name === b.path[i]?.name);
}

/** A type's own two methods may differ. An interface promises, as io.StringWriter does, that they agree. */
function writesStringsAsBytes(type: Type): boolean {
  const [write, writeString] = [lookupMember(type, 'Write'), lookupMember(type, 'WriteString')];
  if (typeof write === 'string' || typeof writeString === 'string') return false;
  const { member } = writeString;
  const faithful =
    member.kind === 'interfaceMethod' || FAITHFUL_WRITE_STRINGS.has(qualifiedName(member) ?? '');
  return faithful && haveSameHolder(write, writeString);
}

/** What an interface variable is known to hold, or else the expression's own type. */
export function dynamicTypeOf(file: FileTypes, expr: Expr): Type {
  const type = file.typeOf(expr);
  const held = underlying(type).kind === 'interface' ? soleValueOf(file.entityOf(expr)) : undefined;
  return held ? held.file.typeOf(held.expr) : type;
}

function throughIo(file: FileTypes, call: Call, writer: Expr): Write | undefined {
  if (calleeName(file, call) !== 'io.WriteString') return undefined;
  const type = dynamicTypeOf(file, writer);
  const faithful = lookupMethod(type, 'WriteString') === 'absent' || writesStringsAsBytes(type);
  return faithful && isWriter(type) === 'yes' ? { call, writer, argument: undefined } : undefined;
}

function throughMethod(file: FileTypes, call: Call, name: string): Write | undefined {
  const callee = unparen(call.callee);
  if (callee.kind !== 'Selector' || !isMovable(file, callee)) return undefined;
  const writer = unparen(callee.operand);
  const { mode, type } = file.meaningOf(writer);
  if (mode === 'type') return undefined;
  if (name === 'WriteString') {
    const method = file.selectionOf(callee)?.type;
    const fits = method && identical(method, WRITE_STRING_SIGNATURE) === 'yes';
    if (!fits || !writesStringsAsBytes(dynamicTypeOf(file, writer))) return undefined;
  }
  const written = textOf(file.source, writer);
  if (isWriter(type) === 'yes') return { call, writer, argument: written };
  const byAddress = mode === 'variable' && isWriter({ kind: 'pointer', element: type }) === 'yes';
  if (!byAddress) return undefined;
  return { call, writer, argument: written.startsWith('*') ? written.slice(1) : `&${written}` };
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
  const write = findWrite(context.file, text);
  const sprint = write && readSprint(text, context);
  if (!sprint) return undefined;
  const byAddress = write.argument?.startsWith('&') === true;
  return byAddress || !mayChangeWhilePrinting(sprint, write.writer)
    ? { ...write, sprint }
    : undefined;
}
