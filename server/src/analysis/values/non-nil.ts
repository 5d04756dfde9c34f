/** Whether a pointer or a function is sure not to be nil. */
import { contains } from '../../../../shared/span';
import { isNilLiteral, someNode, textOf, unparen, type Call, type Expr } from '../../syntax';
import type { Declared, FileTypes } from '../../types';
import { readableFunction, returnsOf } from '../aliases';
import { reachingDefinitions, soleValueOf } from '../definitions';
import { isNeverNil } from '../effects/outcomes';
import { Summary } from '../summaries';
import { nilnessAt } from './nil-locals';

/** Steps back through variables and constructors: `flag.Int` takes five. */
const MAX_STEPS = 8;

const returnsNew: Summary<Declared, boolean, number> = new Summary({
  compute(fn, steps) {
    const body = readableFunction(fn)?.body;
    const returns = body ? returnsOf(body) : [];
    return (
      returns.length > 0 &&
      returns.every(({ results: [only] }) => !!only && isMade(fn.file, only, steps))
    );
  },
  unknown: false,
});

/** Whether every value that it can have comes from `&`, `new` or a function's declaration. */
function isMade(file: FileTypes, written: Expr, steps: number): boolean {
  const expr = unparen(written);
  if (expr.kind === 'FuncLit' || isNeverNil(file, expr)) return true;
  if (steps === 0) return false;
  if (expr.kind === 'Call') {
    const callee = file.calleeOf(expr);
    return callee?.kind === 'func' && returnsNew.of(callee, steps - 1);
  }
  if (expr.kind === 'Ident' && expr.binding) {
    const { definitions, complete } = reachingDefinitions(file, expr.binding, expr);
    return (
      complete &&
      definitions.every((each) => each.how === 'value' && isMade(file, each.source, steps - 1))
    );
  }
  const entity = file.entityOf(expr);
  if (entity?.kind === 'func' || entity?.kind === 'interfaceMethod') return true;
  const held = soleValueOf(entity);
  return !!held && isMade(held.file, held.expr, steps - 1);
}

function showsNotNil(file: FileTypes, written: Expr, path: string): boolean {
  let test = unparen(written);
  for (; test.kind === 'Binary' && test.operator === '&&'; test = unparen(test.left)) {
    if (showsNotNil(file, test.right, path)) return true;
  }
  if (test.kind !== 'Binary' || test.operator !== '!=') return false;
  return isNilLiteral(test.right) && textOf(file.source, test.left) === path;
}

/** `if a.b != nil { … }` around the call, with nothing before it there that could change a field. */
function isGuarded(file: FileTypes, expr: Expr, call: Call): boolean {
  const path = textOf(file.source, expr);
  if (someNode(expr, ({ kind }) => kind === 'Call')) return false;
  for (
    let node = call.parent;
    node && !/^(FuncLit|For|Range)$/.test(node.kind);
    node = node.parent
  ) {
    if (node.kind !== 'If' || !contains(node.body, call)) continue;
    if (!showsNotNil(file, node.condition, path)) continue;
    return !someNode(node.body, (each) => {
      const mayChange = each.kind === 'Call' || each.kind === 'Assign';
      return each.end <= call.start && mayChange;
    });
  }
  return false;
}

/** For an operand of the call. False where it is not known. */
export function isNotNilAt(file: FileTypes, operand: Expr, call: Call): boolean {
  const expr = unparen(operand);
  if (isMade(file, expr, MAX_STEPS)) return true;
  if (expr.kind !== 'Ident' || !expr.binding) return isGuarded(file, expr, call);
  return nilnessAt(file, call)?.get(expr.binding)?.isNil === false;
}
