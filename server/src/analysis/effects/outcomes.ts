/** Whether a function returns, and when a result is nil. */
import {
  enclosingFunction,
  isNilLiteral,
  isOverwritten,
  someNode,
  unparen,
  type Binding,
  type Call,
  type Expr,
  type Return,
} from '../../syntax';
import { calleeName, coreType, type Declared, type FileTypes, type Verdict } from '../../types';
import { bindingOfInput, bindingsOf, inputsOf, readableFunction, targetOf } from '../aliases';
import { isNeverOverwritten } from '../definitions';
import { analyzeFlow, type FunctionNode, type Step, type Test } from '../flow';
import { libraryFunctionOf } from '../library';
import { Summary } from '../summaries';
import { agreementOf } from './verdicts';

/** Helpers that only pass on another's outcome are stacked two or three deep. */
export const MAX_OUTCOME_DEPTH = 4;

interface Paths {
  /** False ends the path there. */
  goesOn?: (step: Step) => boolean;
  takes?: (test: Test) => boolean;
}

/** The `return` steps that can be reached. Undefined if the flow did not settle. */
function reachableReturns(file: FileTypes, fn: FunctionNode, { goesOn, takes }: Paths) {
  const found: Step[] = [];
  let [taken, shown] = [0, 0];
  analyzeFlow<true>(
    file,
    fn,
    {
      entry: true,
      transfer(_, step) {
        taken++;
        return goesOn?.(step) === false ? undefined : true;
      },
      refine: (_, test) => (takes?.(test) === false ? undefined : true),
      join: () => true,
      equal: () => true,
    },
    (step) => {
      shown++;
      if (step.kind === 'return') found.push(step);
    },
  );
  return shown > 0 || taken === 0 ? found : undefined;
}

const returning = new Summary<Declared, Verdict, number>({
  compute(fn, depth) {
    const readable = readableFunction(fn);
    if (!readable) return 'unknown';
    const { node, body } = readable;
    // Only the last statement of a block is asked: nobody writes code after a call that exits.
    const goesOn = ({ node: call }: Step) => {
      const statement =
        call.kind === 'Call' && call.parent?.kind === 'ExprStmt' ? call.parent : undefined;
      const block = statement?.parent;
      const isLast = block && 'statements' in block && block.statements.at(-1) === statement;
      return !isLast || call.kind !== 'Call' || callReturns(fn.file, call, depth - 1) !== 'no';
    };
    if (body.statements.at(-1)?.kind === 'Return') return 'yes';
    const found = reachableReturns(fn.file, node, { goesOn });
    if (found?.length !== 0) return found ? 'yes' : 'unknown';
    // A deferred call may recover from a panic.
    return someNode(body, ({ kind }) => kind === 'Defer') && mayPanic(fn) ? 'unknown' : 'no';
  },
  unknown: 'unknown',
});

const mayPanic = ({ file, declaration }: Declared): boolean =>
  !declaration
    .calls()
    .some(
      (call) => calleeName(file, call) === 'os.Exit' && call.parent?.parent === declaration.body(),
    );

function callReturns(file: FileTypes, call: Call, depth: number): Verdict {
  if (file.meaningOf(call.callee).mode === 'type') return 'yes';
  const target = targetOf(file, call);
  if ('name' in target) return target.neverReturns ? 'no' : 'yes';
  return agreementOf(target.functions, (callee) => {
    if (callee.kind === 'literal') return 'unknown';
    if (libraryFunctionOf(callee)?.neverReturns) return 'no';
    if (callee.file.package.source.standard && callee.file.package !== file.package) return 'yes';
    return depth > 0 ? returning.of(callee, depth) : 'unknown';
  });
}

/** No when every path exits, panics or loops for ever. */
export const returns = (file: FileTypes, call: Call): Verdict =>
  callReturns(file, call, MAX_OUTCOME_DEPTH);

const isVariable = (expr: Expr | undefined, binding: Binding): boolean =>
  expr?.kind === 'Ident' && expr.binding === binding;

/** What a `return` gives as one result: an expression, or one of a call's results. */
export function returned({ results }: Return, count: number, result: number) {
  const expr = results[results.length === count ? result : 0];
  return expr && { expr: unparen(expr), result: results.length === count ? 0 : result };
}

const nilWhenNil: Summary<Declared, Verdict, string> = new Summary<Declared, Verdict, string>({
  compute(fn, which) {
    const [result = 0, parameter = 0, depth = 0] = which.split(' ').map(Number);
    const { file } = fn;
    const node = readableFunction(fn)?.node;
    const binding = node && bindingOfInput(node, parameter);
    if (!node || !binding) return 'unknown';
    // Up to its first assignment it is still nil.
    const isKept = isNeverOverwritten(binding);
    const changedAt = isKept ? Infinity : (binding.references.find(isOverwritten)?.start ?? 0);
    const isNilHere = (expr: Expr | undefined) =>
      !!expr && isVariable(expr, binding) && expr.start < changedAt && (isKept || !isInLoop(expr));
    const takes = ({ expr, equals, holds }: Test) =>
      holds ||
      !((isNilHere(expr) && isNilLiteral(equals)) || (isNilHere(equals) && isNilLiteral(expr)));
    const count = bindingsOf(node.type.results).length;
    if (
      bindingsOf(node.type.results)[result]?.references.some(
        (each) => enclosingFunction(each) !== node,
      )
    )
      return 'unknown';
    return agreementOf(reachableReturns(file, node, { takes }) ?? [], (step) => {
      const value = step.node.kind === 'Return' ? returned(step.node, count, result) : undefined;
      if (!value) return 'unknown';
      const { expr } = value;
      if (
        isNilLiteral(expr) ||
        (isNilHere(expr) && coreType(file.typeOf(expr)).kind === 'interface')
      )
        return 'yes';
      if (isNeverNil(file, expr)) return 'no';
      const callee = expr.kind === 'Call' && depth > 1 ? file.calleeOf(expr) : undefined;
      if (expr.kind !== 'Call' || callee?.kind !== 'func') return 'unknown';
      const input = inputsOf(file, expr).find(
        (each) => isNilHere(unparen(each.expr)) && !each.variadic,
      )?.input;
      return typeof input === 'number'
        ? nilWhenNil.of(callee, `${value.result} ${input} ${depth - 1}`)
        : 'unknown';
    });
  },
  unknown: 'unknown',
});

function isInLoop(expr: Expr): boolean {
  for (let node = expr.parent; node; node = node.parent) {
    if (/^(For|Range|FuncLit|Labeled)$/.test(node.kind)) return true;
  }
  return false;
}

export function isNeverNil(file: FileTypes, expr: Expr): boolean {
  if (expr.kind === 'Call')
    return /^(errors\.New|fmt\.Errorf|new|make)$/.test(calleeName(file, expr) ?? '');
  return expr.kind === 'CompositeLit' || (expr.kind === 'Unary' && expr.operator === '&');
}

/** Whether a result is nil whenever a parameter is, as with `errors.Wrap`. No: it then never is. */
export function isNilWhenNil(fn: Declared, result: number, parameter: number): Verdict {
  return nilWhenNil.of(fn, `${result} ${parameter} ${MAX_OUTCOME_DEPTH}`);
}
