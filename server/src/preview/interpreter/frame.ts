import type { Binding, Expr, Ident } from '../../syntax';
import { substitute, type FileTypes, type Substitution, type Type } from '../../types';
import type { Address, Value } from '../values/value';
import type { Evaluation } from '../values/evaluation';
import { EvaluationOrder } from './order';

/** One call of a function, or the function in which the previewed code is written. */
export class Frame {
  readonly variables = new Map<Binding, Address>();
  results: readonly Address[] = [];
  readonly order: EvaluationOrder;

  constructor(
    readonly evaluation: Evaluation,
    readonly file: FileTypes,
    /** In the previewed function an expression that cannot be evaluated costs only itself. */
    readonly outer: boolean,
    readonly typeArgs?: Substitution,
  ) {
    this.order = new EvaluationOrder(evaluation);
  }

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

  /** A frame that sees the variables that this one has now. */
  enclosed(evaluation: Evaluation): Frame {
    const frame = new Frame(evaluation, this.file, false, this.typeArgs);
    if (!this.outer)
      for (const [name, address] of this.variables) frame.variables.set(name, address);
    return frame;
  }
}
