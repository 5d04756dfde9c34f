import type { FileTypes } from './file-types';

/**
 * What has been learned about nodes with the help of types. A file's tree outlives edits to other
 * files, which may change what it means, so the node alone is not enough of a key.
 */
export class PerFile<Key extends object, Value> {
  of(file: FileTypes): Map<Key, Value> {
    let known = file.notes.get(this);
    if (!known) file.notes.set(this, (known = new Map<object, unknown>()));
    return known as Map<Key, Value>;
  }
}
