import { relative } from 'node:path';
import { toNativePath } from '../host';

/** Relative to the working folder unless that is longer, as the go command prints paths. */
export function displayPath(path: string): string {
  const absolute = toNativePath(path);
  const fromHere = relative('', absolute);
  return fromHere.length < absolute.length ? fromHere || '.' : absolute;
}
