import { remember } from '../../packages';
import { enclosingFunction, functionBody, type Binding, type Block } from '../../syntax';

/** Facts about each local. They hang on the body, as a parameter outlives a body that is freed. */
export class PerVariable<Value> {
  private readonly byBody = new WeakMap<Block, Map<Binding, Value>>();

  get(binding: Binding, compute: () => Value): Value {
    const owner = enclosingFunction(binding.ident);
    const body = owner && functionBody(owner);
    if (!body) return compute();
    const known = remember(this.byBody, body, () => new Map<Binding, Value>());
    return remember(known, binding, compute);
  }
}
