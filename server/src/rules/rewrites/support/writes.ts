/** Calls that only write a Sprint result, and what Fprint would need in their place. */
import { lastName, textOf, unparen, type Call, type Expr } from '../../../syntax';
import { libraryFunctionOf, reachingDefinitions, soleValueOf } from '../../../analysis';
import {
  BASIC,
  calleeName,
  ERROR,
  identical,
  isWriter,
  lookupMember,
  lookupMethod,
  signatureOf,
  underlying,
  type FileTypes,
  type Selection,
  type Type,
} from '../../../types';
import type { RuleContext } from '../../rule';
import { mayChangeWhilePrinting } from './evaluation-order';
import { bytesConversionOf, consumerOf, isMovable, readSprint, type Sprint } from './sprint-call';

interface Write {
  readonly call: Call;
  readonly writer: Expr;
  /** The writer as Fprint's first argument, unless the call already has it there. */
  readonly argument: string | undefined;
}

const WRITE_STRING_SIGNATURE = signatureOf([BASIC.string], [BASIC.int, ERROR]);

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
    member.kind === 'interfaceMethod' || libraryFunctionOf(member)?.sameAsWrite === true;
  return faithful && haveSameHolder(write, writeString);
}

/** What an interface variable is seen to hold, or else the expression's own type. */
export function dynamicTypesOf(file: FileTypes, expr: Expr): Type[] {
  const type = file.typeOf(expr);
  if (underlying(type).kind !== 'interface') return [type];
  const entity = file.entityOf(expr);
  if (entity?.kind !== 'local') {
    const held = soleValueOf(entity);
    return [held ? held.file.typeOf(held.expr) : type];
  }
  return reachingDefinitions(file, entity.binding, expr).definitions.map((definition) => {
    const held = definition.how === 'value' ? file.typeOf(definition.source) : type;
    return isWriter(held) === 'no' ? type : held;
  });
}

function throughIo(file: FileTypes, call: Call, writer: Expr): Write | undefined {
  if (calleeName(file, call) !== 'io.WriteString') return undefined;
  const isFaithful = (type: Type) =>
    isWriter(type) === 'yes' &&
    (lookupMethod(type, 'WriteString') === 'absent' || writesStringsAsBytes(type));
  const faithful = dynamicTypesOf(file, writer).every(isFaithful);
  return faithful ? { call, writer, argument: undefined } : undefined;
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
    if (!fits || !dynamicTypesOf(file, writer).every(writesStringsAsBytes)) return undefined;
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
  const byAddress = isWriter(context.file.typeOf(write.writer)) !== 'yes';
  return mayChangeWhilePrinting(sprint.print, write.writer, { byAddress })
    ? undefined
    : { ...write, sprint };
}
