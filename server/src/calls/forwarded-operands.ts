/** Reads an expression as a wrapper's operand list with others around it. */
import { unparen, type Binding, type Call, type Expr, type Ident } from '../syntax';
import { holdsEntryValue } from '../analysis';
import { calleeName, integerValueOf, type FileTypes } from '../types';
import { definitionsAt } from './parameter-values';

/** The operands that the wrapper puts before and after its caller's. */
export interface ForwardedOperands {
  readonly before: readonly Expr[];
  readonly after: readonly Expr[];
  /** The mentions that hand the list on: of the parameter, and of the variables that it goes through. */
  readonly route: readonly Ident[];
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
    const [definition, another] = definitionsAt(this.file, name) ?? [];
    if (!definition || another) return undefined;
    if (definition.how === 'entry' && name.binding === this.param) {
      return { before: [], after: [], route: [name] };
    }
    const inner = definition.how === 'value' ? this.read(definition.source) : undefined;
    return inner && { ...inner, route: [...inner.route, definition.target, name] };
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

/** The operands `list[1:]`, if the format that goes with them is `list[0].(string)`. */
export function readOperandsAfterFormat(
  file: FileTypes,
  list: Binding,
  format: Expr,
  operands: Expr,
): ForwardedOperands | undefined {
  if (format.kind !== 'TypeAssert' || format.operand.kind !== 'Index') return undefined;
  if (operands.kind !== 'SliceExpr' || operands.high) return undefined;
  const isList = (expr: Expr): expr is Ident =>
    expr.kind === 'Ident' && expr.binding === list && holdsEntryValue(file, list, expr);
  const is = (expr: Expr | undefined, value: bigint) =>
    expr !== undefined && integerValueOf(file.constantOf(expr)) === value;
  const [head, tail] = [format.operand.operand, operands.operand];
  if (!is(format.operand.indices[0], 0n) || !is(operands.low, 1n)) return undefined;
  return isList(head) && isList(tail) ? { before: [], after: [], route: [head, tail] } : undefined;
}
