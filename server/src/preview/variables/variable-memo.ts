import type { FunctionNode } from '../../ir';
import { remember } from '../../packages';
import { enclosingFunction, functionBody, type Binding, type Block } from '../../syntax';
import type { FileTypes } from '../../types';
import { SampleMemo } from '../samples/sample-memo';

/** A `Memo` for each local. It hangs on the body, as a parameter outlives a body that is freed. */
export class VariableMemo<T> {
  private readonly byBody = new SampleMemo<Block, Map<Binding, T>>();

  get(file: FileTypes, binding: Binding, compute: (owner: FunctionNode) => T): T | undefined {
    const owner = enclosingFunction(binding.ident);
    const body = owner && functionBody(owner);
    if (!owner || !body) return undefined;
    const known = this.byBody.get(file, body, () => new Map<Binding, T>());
    return remember(known, binding, () => compute(owner));
  }
}
