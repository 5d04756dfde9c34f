/** Reads an expression as a wrapper's operand list with others around it. */
import { unparen, type Binding, type Call, type Expr, type Ident } from '../syntax';
import { soleValueOf } from '../analysis';
import { calleeName, integerValueOf, type FileTypes } from '../types';
import { reassignmentsBefore } from './parameter-history';

/** The operands that the wrapper puts before and after its caller's. */
export interface ForwardedOperands {
  readonly before: readonly Expr[];
  readonly after: readonly Expr[];
}

/** Real wrappers take two or three steps; this also ends a chain of copies. */
const MAX_DEPTH = 16;

class OperandsReader {
  private depth = 0;

  constructor(
    private readonly file: FileTypes,
    private readonly param: Binding,
  ) {}

  read(written: Expr): ForwardedOperands | undefined {
    const expr = unparen(written);
    if (++this.depth > MAX_DEPTH) return undefined;
    if (expr.kind === 'Ident') return this.readName(expr);
    const appends = expr.kind === 'Call' && calleeName(this.file, expr) === 'append';
    return appends ? this.readAppend(expr) : undefined;
  }

  private readName(name: Ident): ForwardedOperands | undefined {
    if (name.binding !== this.param) {
      const copied = name.binding && soleValueOf(this.file.local(name.binding));
      return copied && this.read(copied.expr);
    }
    const history = reassignmentsBefore(this.param, name);
    const last = history?.at(-1);
    if (!last) return history && { before: [], after: [] };
    return last.certain ? this.read(last.value) : undefined;
  }

  private readAppend({ args: [list, ...added], ellipsis }: Call): ForwardedOperands | undefined {
    if (!list) return undefined;
    if (ellipsis === undefined) {
      const inner = this.read(list);
      return inner && { ...inner, after: [...inner.after, ...added] };
    }
    const inner = added[0] && this.read(added[0]);
    if (!inner || list.kind !== 'CompositeLit') return undefined;
    return { ...inner, before: [...list.elements, ...inner.before] };
  }
}

export function readForwardedOperands(
  file: FileTypes,
  param: Binding,
  expr: Expr,
): ForwardedOperands | undefined {
  return new OperandsReader(file, param).read(expr);
}

/** Whether a format and its operands are `list[0].(string)` and `list[1:]`. */
export function splitsOffFormat(
  file: FileTypes,
  list: Binding,
  format: Expr,
  operands: Expr,
): boolean {
  if (format.kind !== 'TypeAssert' || format.operand.kind !== 'Index') return false;
  if (operands.kind !== 'SliceExpr' || operands.high) return false;
  const isList = (expr: Expr) => expr.kind === 'Ident' && expr.binding === list;
  const is = (expr: Expr | undefined, value: bigint) =>
    expr !== undefined && integerValueOf(file.constantOf(expr)) === value;
  const { operand, indices } = format.operand;
  const untouched = reassignmentsBefore(list, operands)?.length === 0;
  return (
    untouched &&
    isList(operand) &&
    is(indices[0], 0n) &&
    isList(operands.operand) &&
    is(operands.low, 1n)
  );
}
