/** The messages of a print call. */
import type { ByteString } from '../../../../shared/byte-string';
import { isErrorType, isMadeFrom, operandOf, ownerOf } from '../../analysis';
import type { PrintCall } from '../../calls';
import { lastName, type Expr } from '../../syntax';
import { isEmptyInterface, isStringType, type FileTypes, type Type } from '../../types';
import { operandsOf } from './intrinsics';
import { QUICK, THOROUGH } from './limits';
import type { Messages, Wording } from './model';
import { printedValues } from './printed';
import { Trace } from './trace';
import { boundOf, type Formatted, type Frame } from './values';
import { inEachCall, messagesOfExpr, remembered, spelled, wordingOf } from './questions';

const mayHoldError = (type: Type): boolean =>
  isErrorType(type) ||
  isEmptyInterface(type) ||
  (type.kind === 'slice' && mayHoldError(type.element));

/** Whether an operand is an error, or may have the text of one in it. */
export function mayShowError(file: FileTypes, expr: Expr): boolean {
  const type = file.typeOf(expr);
  if (mayHoldError(type) && type.kind !== 'slice') return true;
  if (!isStringType(type) || file.constantOf(expr)) return false;
  return isMadeFrom(
    [expr],
    (node) =>
      node.kind === 'Call' &&
      (lastName(node) === 'Error' ||
        (lastName(node).startsWith('Sprint') &&
          node.args.some((arg) => isErrorType(file.typeOf(arg))))),
  );
}

function printsError({ file, operands, spread, formatArg }: PrintCall): boolean {
  if (spread) return mayHoldError(file.typeOf(spread));
  return (
    operands.some(({ expr, type, ofTuple }) =>
      ofTuple ? isErrorType(type) : mayShowError(file, expr),
    ) ||
    (formatArg !== undefined && mayShowError(file, formatArg))
  );
}

function printedBy(
  trace: Trace,
  call: PrintCall,
  frame: Frame,
  exact?: ReadonlyMap<number, ByteString>,
): Formatted {
  const { node, callee, formatArg, spread } = call;
  const bound = (expr: Expr, result = 0) => boundOf(operandOf(frame.fn, expr, result), frame);
  const args = spread
    ? [bound(spread)]
    : call.operands.map(({ expr, ofTuple }, at) => bound(expr, ofTuple ? at : 0));
  const operands = operandsOf(trace, args, spread !== undefined)?.map((operand, at) => {
    const exactly = isErrorType(operand.type) ? undefined : exact?.get(at);
    return { ...operand, isAskedAbout: true, ...(exactly !== undefined && { exactly }) };
  });
  const format = formatArg
    ? printedValues(trace, bound(formatArg))
    : callee.style === 'line'
      ? 'line'
      : 'plain';
  return { kind: 'formatted', format, operands, wraps: false, at: bound(node), around: callee };
}

/** Undefined if it prints no error. */
export function messagesOfCall(call: PrintCall, effort = THOROUGH): Messages | undefined {
  const { file, node, callee } = call;
  const owner = ownerOf(file, node);
  if (!owner || node.incomplete) return undefined;
  // A helper such as `Wrapf(err, format, args...)` makes more of its error than it formats.
  const makesError = callee.evidence !== 'library' && isErrorType(file.typeOf(node));
  if (makesError && node.args.some((arg) => isErrorType(file.typeOf(arg)))) {
    const made = messagesOfExpr(file, node, 0, effort);
    if (made.wordings.some(({ parts }) => parts.some((part) => 'text' in part))) return made;
  }
  if (!printsError(call)) return undefined;
  const found = remembered(file, node, `printed ${effort.calls}`, () => {
    const trace = new Trace(file.package, effort);
    return [
      trace,
      inEachCall(trace, owner, node.args, (frame) => trace.setOf(printedBy(trace, call, frame))),
    ];
  });
  return found.wordings.some(({ hasError }) => hasError) ? found : undefined;
}

/** For a call that prints no error: its text, if the source decides on one. `exact` is by the operand's position. */
export function soleWordingOf(
  call: PrintCall,
  exact: ReadonlyMap<number, ByteString>,
): Wording | undefined {
  const { file, node } = call;
  const owner = ownerOf(file, node);
  if (!owner || node.incomplete) return undefined;
  const trace = new Trace(file.package, QUICK);
  const values = inEachCall(trace, owner, node.args, (frame) =>
    trace.setOf(printedBy(trace, call, frame, exact)),
  );
  const [only, other] = spelled(trace, values).spellings;
  return only && !other ? wordingOf(only) : undefined;
}
