/** The operands of a print call as values. */
import type { PrintCall } from '../calls';
import type { Expr } from '../syntax';
import { effectsOnOperand } from '../analysis';
import { ANY, underlying, type FileTypes, type Type } from '../types';
import { evaluate, evaluateSeveral } from './interpreter/expressions';
import { Frame } from './interpreter/frame';
import { believable } from './samples/believable';
import { sourceOf } from './samples/placeholders';
import { SampleMemo } from './samples/sample-memo';
import { nameIn, unknownResult, writtenAs } from './interpreter/unknown-result';
import { assignTo } from './values/conversion';
import { elementsOf } from './values/memory';
import { afterEscape } from './values/sharing';
import { attempt, Stop } from './values/stop';
import { withDoubt, unknown, type Value } from './values/value';
import { newEvaluation } from './variables/environment';
import { onlyReads } from './variables/access';

/** A format can ask for `%[999999]d`. */
const MAX_SAMPLE_OPERANDS = 100;
/** Only an alias that contains itself, which is invalid, nests this deep. */
const MAX_TYPE_DEPTH = 20;

export const frameFor = (file: FileTypes): Frame => new Frame(newEvaluation(), file, true);

const operandValues = new SampleMemo<Expr, Value>();

/** An expression as the printer gets it: in an interface. A hover asks once for each verb. */
export function operandValue(file: FileTypes, expr: Expr): Value {
  return operandValues.get(file, expr, () => {
    const evaluated = evaluate(frameFor(file), expr);
    const value = believable(evaluated, nameIn(expr));
    if (value.kind === 'unknown')
      return assignTo(value === evaluated ? value : writtenAs(file, expr, value), ANY);
    const source = sourceOf(file, expr);
    const held = value.kind === 'interface' ? value.held : undefined;
    return assignTo({ ...value, ...(held ? { held: { ...held, source } } : { source }) }, ANY);
  });
}

/** Whether a type, and all that its name mentions, was resolved. */
export function isResolved(type: Type, depth = 0): boolean {
  const inner = (part: Type) => isResolved(part, depth + 1);
  if (depth > MAX_TYPE_DEPTH || underlying(type).kind === 'unknown') return false;
  if (type.kind === 'named') return type.typeArgs.every(inner);
  if (type.kind === 'map' && !inner(type.key)) return false;
  return !('element' in type) || inner(type.element);
}

function resultsOf({ file, operands }: PrintCall, expr: Expr): Value[] {
  const frame = frameFor(file);
  const results = attempt(() => evaluateSeveral(frame, expr));
  return operands.map(({ type }, position) => {
    const result = results instanceof Stop ? undefined : results[position];
    return assignTo(
      result ? withDoubt(result, frame.evaluation.doubt) : unknownResult(frame, expr, type),
      ANY,
    );
  });
}

/** Where the list is not known, as many samples as the format asks for. */
function spreadOf(
  { file, format }: PrintCall,
  expr: Expr,
): { values: readonly Value[]; doubt: string | undefined } {
  const list = evaluate(frameFor(file), expr);
  const { doubt } = list;
  if (doubt === undefined) return { values: list.kind === 'slice' ? elementsOf(list) : [], doubt };
  const length = Math.min(format?.parsed.needed ?? 1, MAX_SAMPLE_OPERANDS);
  const sample = (position: number) => ({
    ...unknown(ANY, doubt),
    source: `${sourceOf(file, expr)}[${position}]`,
  });
  return { values: Array.from({ length }, (_, position) => sample(position)), doubt };
}

function written(call: PrintCall): { values: readonly Value[]; doubt: string | undefined } {
  if (call.spread) return spreadOf(call, call.spread);
  const [first] = call.operands;
  const values = first?.ofTuple
    ? resultsOf(call, first.expr)
    : call.operands.map(({ expr }) => operandValue(call.file, expr));
  return { values, doubt: undefined };
}

/** `doubt` is that of their number. */
export function operandsOf(call: PrintCall): {
  values: readonly Value[];
  doubt: string | undefined;
} {
  const { file, node, callee } = call;
  const { values, doubt } = written(call);
  if (callee.evidence === 'library') return { values, doubt };
  const asReceived = (value: Value, position: number): Value => {
    const escaped = afterEscape(value, 'the wrapper may change it first');
    const expr = call.spread ?? call.operands[position]?.expr;
    const isSafe = escaped === value || (expr && onlyReads(effectsOnOperand(file, node, expr)));
    return isSafe ? value : escaped;
  };
  return { values: values.map(asReceived), doubt };
}
