import { enclosingFunction, functionBody, type Binding, type Block } from '../../syntax';
import type { FunctionNode } from '../../analysis';
import { PerFile, type FileTypes } from '../../types';

/** What is known about each local. It hangs on the body, as a parameter outlives a body that is freed. */
export class PerVariable<T> {
  private readonly byBody = new PerFile<Block, Map<Binding, T>>();

  get(file: FileTypes, binding: Binding, compute: (owner: FunctionNode) => T): T | undefined {
    const owner = enclosingFunction(binding.ident);
    const body = owner && functionBody(owner);
    if (!owner || !body) return undefined;
    let known = this.byBody.of(file).get(body);
    if (!known) this.byBody.of(file).set(body, (known = new Map<Binding, T>()));
    if (!known.has(binding)) known.set(binding, compute(owner));
    return known.get(binding);
  }
}
