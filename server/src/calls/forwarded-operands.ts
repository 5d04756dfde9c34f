/** Reads an expression as a wrapper's operand list with others around it. */
import { unparen, type Binding, type Call, type Expr, type Ident } from '../syntax';
import { calleeName, isOverwritten, soleValueOf, type FileTypes } from '../types';
import { reassignmentsBefore } from './parameter-history';

/** How many operands the wrapper puts before and after its caller's. */
export interface ForwardedOperands {
  readonly before: number;
  readonly after: number;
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
    if (!last) return history && { before: 0, after: 0 };
    return last.certain ? this.read(last.value) : undefined;
  }

  private readAppend({ args: [list, ...added], ellipsis }: Call): ForwardedOperands | undefined {
    if (!list) return undefined;
    if (ellipsis === undefined) {
      const inner = this.read(list);
      return inner && { ...inner, after: inner.after + added.length };
    }
    const inner = added[0] && this.read(added[0]);
    if (!inner || list.kind !== 'CompositeLit') return undefined;
    return { ...inner, before: inner.before + list.elements.length };
  }
}

export function readForwardedOperands(
  file: FileTypes,
  param: Binding,
  expr: Expr,
): ForwardedOperands | undefined {
  return new OperandsReader(file, param).read(expr);
}

/** Whether `args[i] = …` comes before a call. */
export function replacesElements(param: Binding, call: Call): boolean {
  return param.references.some(
    ({ start, parent }) => start < call.start && parent?.kind === 'Index' && isOverwritten(parent),
  );
}
