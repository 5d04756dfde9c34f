/** Parameters that take a finished message: text that is shown as it stands and never formatted. */
import type { Call, Expr } from '../syntax';
import {
  calleeName,
  isError,
  isStringType,
  lookupMethod,
  qualifiedName,
  type Entity,
  type FileTypes,
  type Signature,
} from '../types';
import { usesFor, type MessageUses } from './message-uses';
import { placeFromEnd, signatureOfCallee } from './parameters';
import { readUnfinishedPrintCall, type PrintCall } from './print-call';
import type { Recognizer } from './recognizer';
import { siblingOf } from './siblings';

/** By the place of the message among the arguments. */
const LIBRARY_MESSAGES: Readonly<Record<string, number>> = {
  panic: 0,
  'errors.New': 0,
  'net/http.Error': 1,
};
const MESSAGE_NAME = /^(?:\w*(?:msg|message)|text|reason|desc(?:ription)?)$/i;

/** An error, or something like gRPC's status that gives one. */
function makesError({ results: [result, more] }: Signature): boolean {
  if (!result || more) return false;
  return isError(result.type) === 'yes' || typeof lookupMethod(result.type, 'Err') !== 'string';
}

/** `Msg` beside `Msgf`: one takes finished text because the other takes a format. */
function hasFormattingSibling(
  recognizer: Recognizer,
  file: FileTypes,
  call: Call,
  callee: Entity,
): boolean {
  const sibling = siblingOf(file, call, `${callee.name}f`);
  return !!sibling && recognizer.describeEntity(sibling)?.formatFromEnd === 1;
}

/** `errNoUser = errors.New("no user %q")` may be meant for `fmt.Errorf(errNoUser.Error(), name)`. */
function becomesFormat(uses: MessageUses, file: FileTypes, call: Call): boolean {
  if (uses.leadsToFormat(file, call)) return true;
  const { parent } = call;
  if (parent?.kind !== 'ValueSpec' && parent?.kind !== 'Assign') return false;
  const target = (parent.kind === 'Assign' ? parent.targets : parent.names)[
    parent.values.indexOf(call)
  ];
  if (target?.kind !== 'Ident') return false;
  if (target.binding)
    return target.binding.references.some((each) => uses.leadsToFormat(file, each));
  const variable = file.package.lookup(target.name);
  return variable !== undefined && uses.isKeptAsFormat.of(variable);
}

/** Whether the text that a wrapper hands back is the format of another call. */
export const makesFormat = ({ recognizer, file, node, callee }: PrintCall): boolean =>
  callee.evidence !== 'library' && becomesFormat(usesFor(recognizer), file, node);

/** Whether an argument is the format of a wrapper that takes it as plain text for want of operands. */
export function isFormattedOnlyWithOperands(
  recognizer: Recognizer,
  file: FileTypes,
  node: Call,
  arg: Expr,
): boolean {
  const call = readUnfinishedPrintCall(recognizer, file, node);
  if (call?.formatArg !== arg || !call.countKnown || call.operands.length > 0) return false;
  const { family, needsOperands, formatLeads } = call.callee;
  // A wrapper with other results may build a query or a command, whose percent signs are its own.
  const results = signatureOfCallee(file, node)?.results ?? [];
  const makesMessage = formatLeads || results.every(({ type }) => isError(type) === 'yes');
  return family === 'print' && needsOperands && makesMessage && !makesFormat(call);
}

/** Whether a structured logger does anything with its message but show it. */
export function interpretsMessage(
  recognizer: Recognizer,
  file: FileTypes,
  call: Call,
  message: Expr,
): boolean {
  const [callee, place] = [file.calleeOf(call), placeFromEnd(file, call, message)];
  if (
    callee?.kind !== 'func' ||
    place === undefined ||
    qualifiedName(callee)?.startsWith('log/slog.')
  )
    return false;
  return usesFor(recognizer).ofParameter.of(callee, place) === 'interpreted';
}

/** Whether an argument is the message of an error or a log entry, and nothing will format it. */
export function isFinishedMessage(
  recognizer: Recognizer,
  file: FileTypes,
  call: Call,
  arg: Expr,
): boolean {
  const uses = usesFor(recognizer);
  const name = calleeName(file, call) ?? '';
  if (Object.hasOwn(LIBRARY_MESSAGES, name))
    return call.args[LIBRARY_MESSAGES[name] ?? -1] === arg && !becomesFormat(uses, file, call);
  const [callee, signature] = [file.calleeOf(call), signatureOfCallee(file, call)];
  const place = placeFromEnd(file, call, arg);
  const param = place === undefined ? undefined : signature?.params.at(-1 - place);
  if (!callee || !signature || !param || place === undefined || !isStringType(param.type))
    return false;
  const hasSibling = place === 0 && hasFormattingSibling(recognizer, file, call, callee);
  if (callee.kind !== 'func') return hasSibling;
  const logs = signature.variadic && signature.results.length === 0;
  if (!hasSibling && !(MESSAGE_NAME.test(param.name) && (logs || makesError(signature))))
    return false;
  // Text that is handed back is not finished: it may yet become a format.
  if (isStringType(file.typeOf(call)) && !uses.isShown(file, call)) return false;
  const use = uses.ofParameter.of(callee, place);
  return (use === 'shown' || (hasSibling && use === 'unknown')) && !becomesFormat(uses, file, call);
}
