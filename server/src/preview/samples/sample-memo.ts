/** A sample may come from a caller in another package, whose edits do not make this one stale. */
import { remember, type PackageHandle } from '../../packages';
import { Memo } from '../../analysis';
import type { FileTypes } from '../../types';

const callers = new WeakMap<FileTypes, Set<PackageHandle>>();

const callersOf = (file: FileTypes) => remember(callers, file, () => new Set<PackageHandle>());

export function restOn(file: FileTypes, caller: FileTypes): void {
  if (caller.package !== file.package) callersOf(file).add(caller.package.source.handle);
}

/** Outdates what the memos below hold for a file, if a package that it rests on has changed. */
export function refreshSamples(file: FileTypes): void {
  if ([...callersOf(file)].some(({ stale }) => stale)) callers.delete(file);
}

/** A `Memo` for values that may hold samples. */
export class SampleMemo<Key extends object, Value> {
  private readonly slots = new Memo<Key, { revision?: object; value?: Value }>();

  get(file: FileTypes, key: Key, compute: () => Value): Value {
    const [slot, revision] = [this.slots.get(file, key, () => ({})), callersOf(file)];
    if (slot.revision !== revision || slot.value === undefined)
      [slot.value, slot.revision] = [compute(), revision];
    return slot.value;
  }
}
