import { enclosingFunction, functionBody, type Binding, type Ident } from '../../syntax';

/** A parameter has its mentions only once the body is parsed. */
export function mentionsOf(binding: Binding): readonly Ident[] {
  const owner = binding.declaration.kind === 'Field' && enclosingFunction(binding.ident);
  if (owner) functionBody(owner);
  return binding.references;
}

/** Facts that the syntax alone gives about each local. They go when its function's body is freed. */
export class PerVariable<Value> {
  constructor(private readonly compute: (binding: Binding, mentions: readonly Ident[]) => Value) {}

  of(binding: Binding): Value {
    const known = binding.notes?.get(this) as Value | undefined;
    if (known !== undefined) return known;
    const value = this.compute(binding, mentionsOf(binding));
    (binding.notes ??= new Map()).set(this, value);
    return value;
  }
}
