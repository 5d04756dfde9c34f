import type { Binding, Expr, Ident } from '../../syntax';
import { substitute, type FileTypes, type Substitution, type Type } from '../../types';
import { read } from '../values/memory';
import type { Address, Value } from '../values/value';
import type { Evaluation } from '../values/evaluation';

/** One call of a function, or the function in which the previewed code is written. */
export class Frame {
  readonly variables = new Map<Binding, Address>();
  results: readonly Address[] = [];
  /** What the current expression has read, and no call or condition has used yet. */
  private readonly unused: { readonly address: Address; readonly value: Value }[] = [];

  constructor(
    readonly evaluation: Evaluation,
    readonly file: FileTypes,
    /** In the previewed function an expression that cannot be evaluated costs only itself. */
    readonly outer: boolean,
    readonly typeArgs?: Substitution,
  ) {}

  /** A type with this call's type arguments put in. */
  resolve(type: Type): Type {
    return this.typeArgs ? substitute(type, this.typeArgs) : type;
  }

  typeOf(expr: Expr): Type {
    return this.resolve(this.file.meaningOf(expr).type);
  }

  declare(name: Ident | undefined, value: Value): Address {
    const address = this.evaluation.allocate(value);
    if (name?.binding) this.variables.set(name.binding, address);
    return address;
  }

  load(address: Address): Value {
    const value = read(address);
    if (value.doubt === undefined && this.evaluation.mayWrite(address.cell))
      this.unused.push({ address, value });
    return value;
  }

  /** Does what Go keeps in order: a statement, a condition or a call. In `x + f()`, `x` is not. */
  inOrder<T>(action: () => T): T {
    const earlier = this.unused.length;
    const result = action();
    this.unused.length = earlier;
    this.evaluation.spendOnCopy(earlier);
    if (this.unused.some(({ address, value }) => read(address) !== value)) {
      this.evaluation.distrust('the order of evaluation is left to the compiler');
    }
    return result;
  }

  /** A frame that sees the variables that this one has now. */
  enclosed(evaluation: Evaluation): Frame {
    const frame = new Frame(evaluation, this.file, false, this.typeArgs);
    if (!this.outer)
      for (const [name, address] of this.variables) frame.variables.set(name, address);
    return frame;
  }
}
