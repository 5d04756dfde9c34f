import type { Binding, Expr, Ident } from '../../syntax';
import { substitute, type FileTypes, type Substitution, type Type } from '../../types';
import type { Place, Value } from '../values/value';
import type { Run } from './run';

/** One call of a function, or the function in which the previewed code is written. */
export class Frame {
  readonly variables = new Map<Binding, Place>();
  results: readonly Place[] = [];

  constructor(
    readonly run: Run,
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

  declare(name: Ident | undefined, value: Value): Place {
    const place = this.run.allocate(value);
    if (name?.binding) this.variables.set(name.binding, place);
    return place;
  }

  /** A frame that sees the variables that this one has now. */
  enclosed(run: Run): Frame {
    const frame = new Frame(run, this.file, false, this.typeArgs);
    if (!this.outer) for (const [name, place] of this.variables) frame.variables.set(name, place);
    return frame;
  }
}
