/** What a package's imports rule out, for prefilters. */
import { remember } from '../../packages';
import type { Package } from '../../types';

const known = new WeakMap<Package, boolean>();

const firstElement = (importPath: string): string => importPath.split('/', 1)[0] ?? '';

/** Otherwise each function that it calls is its own or the standard library's, whose names are known. */
export function importsOwnCode(owner: Package): boolean {
  return remember(known, owner, () => {
    const home = firstElement(owner.importPath);
    const isOwn = ({ path }: { path: string }) =>
      firstElement(path).includes('.') || firstElement(path) === home;
    return !owner.source.standard && owner.source.files().some((file) => file.imports.some(isOwn));
  });
}
