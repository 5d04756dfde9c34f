/** Follows one call of a wrapper along every path that its arguments leave open. */
import { contains } from '../../../../shared/span';
import { explore, functionAt, mayRunBefore, neverReturns, testsOnEdge } from '../../analysis';
import type { BasicBlock, FunctionNode, Instruction } from '../../ir';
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

/** `steered` is unprinted, after a branch on the message that could go either way. */
type State = 'unprinted' | 'steered' | 'printed' | 'printed twice';

const isUnprinted = (state: State): boolean => state === 'unprinted' || state === 'steered';

const steered = (state: State): State => (state === 'unprinted' ? 'steered' : state);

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
  const ends = new Set<State>();
  const unprintedReturns: Return[] = [];
  // Loggers spare Sprint where the one operand is a string, which gives the same text.
  const isShortcut = (node: Node) =>
    style === 'plain' &&
    node.kind === 'Ident' &&
    (node.parent?.kind === 'Return' || node.parent?.parent?.kind === 'ExprStmt') &&
    args.isLoneString(node);
  const step = (state: State, { op, node, fn: own }: Instruction): State => {
    if (op === 'local' || op === 'closure') mentions.add(node);
    const call = op === 'call' ? node : undefined;
    const isPrint = call ? prints.includes(call) : op === 'local' && isShortcut(node);
    if (call) (isPrint ? reached : isUnprinted(state) ? before : after).add(call);
    let next = op === 'unknown' ? steered(state) : state;
    if (isPrint) next = isUnprinted(state) ? 'printed' : 'printed twice';
    if (call ? neverReturns(file, call) : op === 'return' && own.node === fn) ends.add(next);
    if (op === 'runDefers' && node.kind === 'Return' && isUnprinted(state))
      unprintedReturns.push(node);
    return next;
  };
  const branch = (state: State, from: BasicBlock, to: BasicBlock): State | undefined => {
    const [tests, { condition }] = [testsOnEdge(from, to), from];
    const verdicts = tests.map((test) => args.decides(test));
    if (verdicts.includes(false)) return undefined;
    if (verdicts.at(-1)) return state;
    // A loop branches on its operand.
    const ranged = condition?.op === 'next' ? condition.operands : [];
    const sides = [...ranged, ...tests.flatMap(({ left, right }) => [left, right ?? left])];
    return sides.some(({ node }) => args.restsOnMessage(node as Expr)) ? steered(state) : state;
  };
  const form = functionAt(file, fn);
  const machine = { start: 'unprinted' as State, takesEveryPath: true, step, branch };
  if (!form || !explore(form, machine)) ends.add('steered');

  const leadsToPrint = (call: Call) =>
    [...reached].some((print) => mayRunBefore(file, call, print));
  const isInstead = (call: Call) => call.parent?.kind === 'ExprStmt' && !leadsToPrint(call);
  const writes = (call: Call) => WRITES.test(calleeName(file, call) ?? '');
  const writesMore = (call: Call) =>
    writes(call) &&
    !prints.some((print) => contains(call, print)) &&
    call.args.some((arg) => isVisibleText(file, arg));
  let otherwise: Paths['otherwise'] = ends.has('steered')
    ? 'withheld'
    : ends.has('unprinted')
      ? 'silence'
      : 'none';
  if (
    otherwise !== 'none' &&
    (unprintedReturns.some((node) => givesText(file, node)) || [...before].some(isInstead))
  )
    otherwise = 'other text';
  return {
    reached,
    mayPrintTwice: ends.has('printed twice'),
    otherwise,
    printsMore: [...before, ...after].some(writesMore),
    mentions,
  };
}
