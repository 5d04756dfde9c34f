/** Reads an expression as a wrapper's operand list with others around it. */
import { unparen, type Binding, type Call, type Expr, type Ident } from '../syntax';
import { calleeName, type FileTypes } from '../types';
import { definitionsAt, withoutSwaps } from './parameter-values';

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
    const [definition, another] = withoutSwaps(this.file, definitionsAt(this.file, name) ?? []);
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
