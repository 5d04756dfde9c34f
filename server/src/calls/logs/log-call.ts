/** One call of a structured logger, taken apart. */
import type { Call, Expr } from '../../syntax';
import {
  isStringType,
  qualifiedName,
  underlying,
  type Entity,
  type FileTypes,
  type Signature,
  type Type,
} from '../../types';
import { variadicSignatureOf } from '../parameters';
import type { Recognizer } from '../recognizer';
import { takesOperands } from '../shape';
import { attributeOf, pairUp } from './entries';
import type { LogCall, LogFunction } from './model';
import { pairingOf } from './pairing';

const MESSAGE_NAME = /^(?:msg|message)$/i;

/** A struct with a key in it, as `slog.Attr` and `zap.Field` are. */
function isAttributeList(list: Type | undefined): boolean {
  const shape = list?.kind === 'slice' ? underlying(list.element) : undefined;
  return shape?.kind === 'struct' && shape.fields.some(({ name }) => /^key$/i.test(name));
}

/** A function that returns something may take a name there, as `slog.Group` and `logger.Named` do. */
function messageFromEnd({ params, results }: Signature): number | undefined {
  const named = params.findLastIndex(
    ({ name, type }) => MESSAGE_NAME.test(name) && isStringType(type),
  );
  if (named >= 0) return params.length - 1 - named;
  const last = params.at(-2);
  return last && results.length === 0 && isStringType(last.type) ? 1 : undefined;
}

function describe(
  recognizer: Recognizer,
  entity: Entity,
  signature: Signature,
): LogFunction | undefined {
  const message = messageFromEnd(signature);
  const found = takesOperands(signature) ? pairingOf(entity, 0) : undefined;
  if (found) {
    if (recognizer.describeEntity(entity)) return undefined;
    if (found.keys === 'any' && message === undefined) return undefined;
  } else {
    const name = message === undefined ? '' : (signature.params.at(-1 - message)?.name ?? '');
    if (!MESSAGE_NAME.test(name) || !isAttributeList(signature.params.at(-1)?.type))
      return undefined;
  }
  const sink = qualifiedName(entity)?.startsWith('log/slog.') ? 'log/slog' : undefined;
  const pairing = found?.keys === 'any' ? { ...found, keys: 'text' as const } : found;
  return { sink, messageFromEnd: message, pairing };
}

/** The call as a structured log call. A print call is never one. */
export function readLogCall(
  recognizer: Recognizer,
  file: FileTypes,
  node: Call,
): LogCall | undefined {
  const signature = variadicSignatureOf(file, node);
  const entity = signature && file.calleeOf(node);
  const callee = entity && describe(recognizer, entity, signature);
  if (!callee) return undefined;
  const leading = signature.params.length - 1;
  const [only] = node.args;
  const isTuple = only?.kind === 'Call' && file.typeOf(only).kind === 'tuple';
  if (node.args.length < leading || isTuple) return undefined;

  const spread = node.ellipsis === undefined ? undefined : node.args.at(-1);
  const listed = spread || node.incomplete ? [] : node.args.slice(leading);
  const { entries, isAmbiguous } = callee.pairing
    ? pairUp(file, listed, callee.pairing)
    : { entries: listed.map((expr) => attributeOf(file, expr)), isAmbiguous: false };
  const messageArg =
    callee.messageFromEnd === undefined ? undefined : node.args[leading - callee.messageFromEnd];
  const complete = !spread && !node.incomplete && !isAmbiguous;
  return { file, node, callee, messageArg, listed, entries, spread, complete };
}

/** Whether the call's logger would find nothing stray among other arguments. */
export function isInStep({ file, callee: { pairing } }: LogCall, args: readonly Expr[]): boolean {
  return !pairing || pairUp(file, args, pairing).entries.every(({ kind }) => kind !== 'stray');
}
