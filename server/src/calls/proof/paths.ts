/** Follows one call of a wrapper along every path that its arguments leave open. */
import { contains } from '../../../../shared/span';
import {
  analyzeFlow,
  mayRunBefore,
  neverReturns,
  type FunctionNode,
  type Step,
} from '../../analysis';
import type { Call, Expr, Node, Return } from '../../syntax';
import { calleeName, isStringType, type FileTypes } from '../../types';
import type { PrintFunction } from '../print-function';
import type { Arguments } from './arguments';

export interface Paths {
  /** The prints that some path reaches. */
  readonly reached: ReadonlySet<Call>;
  readonly mayPrintTwice: boolean;
  /** The worst that a path without the print does. `silence` is chosen by something other than the message. */
  readonly otherwise: 'none' | 'silence' | 'withheld' | 'other text';
  /** A path that prints the message also writes something else with fmt. */
  readonly printsMore: boolean;
  /** The names that some path reads, and the closures that it makes. */
  readonly mentions: ReadonlySet<Node>;
}

// A state is a set of these.
const UNPRINTED = 1;
/** Unprinted, after a branch on the message that could go either way. */
const STEERED = 2;
const PRINTED = 4;
const PRINTED_TWICE = 8;

const steered = (state: number): number =>
  state & UNPRINTED ? (state & ~UNPRINTED) | STEERED : state;

const printed = (state: number): number =>
  (state & (UNPRINTED | STEERED) ? PRINTED : 0) |
  (state & ~(UNPRINTED | STEERED) ? PRINTED_TWICE : 0);

/** When a call runs, as opposed to where it is deferred. */
const callRunBy = ({ kind, node }: Step): Call | undefined =>
  (kind === 'evaluate' || kind === 'deferred') && node.kind === 'Call' ? node : undefined;

/** Type switches and loops branch without a test. */
const isBranchedOn = (expr: Expr): boolean =>
  (expr.parent?.kind === 'TypeSwitch' || expr.parent?.kind === 'Range') &&
  expr.parent.operand === expr;

const WRITES = /^(?:fmt\.F?[pP]rint(?:f|ln)?|io\.WriteString|os\.File\.Write(?:String)?)$/;

function isVisibleText(file: FileTypes, expr: Expr): boolean {
  const constant = file.constantOf(expr);
  return constant?.kind === 'string' && constant.value.replaceAll('%s', '').trim() !== '';
}

function givesText(file: FileTypes, { results }: Return): boolean {
  return results.some((result) => {
    const constant = file.constantOf(result);
    if (constant) return constant.kind === 'string' && constant.value !== '';
    return result.kind === 'Call' || isStringType(file.typeOf(result));
  });
}

export function pathsThrough(
  file: FileTypes,
  fn: FunctionNode,
  prints: readonly Call[],
  args: Arguments,
  style: PrintFunction['style'],
): Paths {
  const [reached, mentions] = [new Set<Call>(), new Set<Node>()];
  const [before, after] = [new Set<Call>(), new Set<Call>()];
  let [ends, returnsText] = [0, false];
  // Loggers spare Sprint where the one operand is a string, which gives the same text.
  const isShortcut = (node: Node) =>
    style === 'plain' &&
    node.kind === 'Ident' &&
    (node.parent?.kind === 'Return' || node.parent?.parent?.kind === 'ExprStmt') &&
    args.isLoneString(node);
  const transfer = (state: number, step: Step): number => {
    const call = callRunBy(step);
    if (call && prints.includes(call)) return printed(state);
    if (step.kind === 'evaluate' && isShortcut(step.node)) return printed(state);
    if (step.kind === 'unknown') return steered(state);
    const branches = step.kind === 'evaluate' && isBranchedOn(step.node);
    return branches && args.restsOnMessage(step.node) ? steered(state) : state;
  };
  analyzeFlow<number>(
    file,
    fn,
    {
      entry: UNPRINTED,
      followsClosures: true,
      transfer,
      refine(state, test) {
        const isTaken = args.decides(test);
        if (isTaken !== undefined) return isTaken ? state : undefined;
        const sides = test.equals ? [test.expr, test.equals] : [test.expr];
        return sides.some((side) => args.restsOnMessage(side)) ? steered(state) : state;
      },
      join: (a, b) => a | b,
      equal: Object.is,
    },
    (step, state) => {
      const call = callRunBy(step);
      if (step.node.kind === 'Ident' || step.node.kind === 'FuncLit') mentions.add(step.node);
      if (call && prints.includes(call)) reached.add(call);
      else if (call) (state & PRINTED ? after : before).add(call);
      const isEnd = call ? neverReturns(file, call) : step.kind === 'exit' && step.owner === fn;
      if (isEnd) ends |= transfer(state, step);
      if (step.kind === 'return' && step.node.kind === 'Return' && state & (UNPRINTED | STEERED))
        returnsText ||= givesText(file, step.node);
    },
  );

  const leadsToPrint = (call: Call) =>
    [...reached].some((print) => mayRunBefore(file, call, print));
  const isInstead = (call: Call) => call.parent?.kind === 'ExprStmt' && !leadsToPrint(call);
  const writes = (call: Call) => WRITES.test(calleeName(file, call) ?? '');
  const writesMore = (call: Call) =>
    writes(call) &&
    !prints.some((print) => contains(call, print)) &&
    call.args.some((arg) => isVisibleText(file, arg));
  let otherwise: Paths['otherwise'] =
    ends & STEERED ? 'withheld' : ends & UNPRINTED ? 'silence' : 'none';
  if (otherwise !== 'none' && (returnsText || [...before].some(isInstead)))
    otherwise = 'other text';
  return {
    reached,
    mayPrintTwice: (ends & PRINTED_TWICE) !== 0,
    otherwise,
    printsMore: [...before, ...after].some(writesMore),
    mentions,
  };
}
