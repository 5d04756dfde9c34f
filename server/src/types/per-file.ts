import type { FileTypes } from './file-types';

/**
 * What has been learned about nodes with the help of types. A file's tree outlives edits to other
 * files, which may change what it means, so the node alone is not enough of a key.
 */
export class PerFile<Key extends object, Value> {
  private readonly byFile = new WeakMap<FileTypes, WeakMap<Key, Value>>();

  of(file: FileTypes): WeakMap<Key, Value> {
    let known = this.byFile.get(file);
    if (!known) this.byFile.set(file, (known = new WeakMap()));
    return known;
  }
}
