import type { Binding, Expr, Ident } from '../../syntax';
import { substitute, type FileTypes, type Substitution, type Type } from '../../types';
import { read } from '../values/memory';
import type { Place, Value } from '../values/value';
import type { Run } from './run';

/** One call of a function, or the function in which the previewed code is written. */
export class Frame {
  readonly variables = new Map<Binding, Place>();
  results: readonly Place[] = [];
  /** What the current expression has read, and no call or condition has used yet. */
  private readonly unused: { readonly place: Place; readonly value: Value }[] = [];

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

  load(place: Place): Value {
    const value = read(place);
    if (value.doubt === undefined && this.run.mayWrite(place.cell))
      this.unused.push({ place, value });
    return value;
  }

  /** Does what Go keeps in order: a statement, a condition or a call. In `x + f()`, `x` is not. */
  inOrder<T>(action: () => T): T {
    const earlier = this.unused.length;
    const result = action();
    this.unused.length = earlier;
    this.run.spendOnCopy(earlier);
    if (this.unused.some(({ place, value }) => read(place) !== value)) {
      this.run.distrust('the order of evaluation is left to the compiler');
    }
    return result;
  }

  /** A frame that sees the variables that this one has now. */
  enclosed(run: Run): Frame {
    const frame = new Frame(run, this.file, false, this.typeArgs);
    if (!this.outer) for (const [name, place] of this.variables) frame.variables.set(name, place);
    return frame;
  }
}
