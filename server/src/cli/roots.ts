/** The folders that paths in a report count from. Paths here are native and absolute. */
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { toNativePath } from '../host';

export function holds(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !isAbsolute(way) && way.split(sep)[0] !== '..';
}

export function nearestFolder(from: string, fits: (folder: string) => boolean): string | undefined {
  if (fits(from)) return from;
  return dirname(from) === from ? undefined : nearestFolder(dirname(from), fits);
}

/** In a linked work tree or a submodule, `.git` is a file. */
export const repositoryAbove = (folder: string): string | undefined =>
  nearestFolder(folder, (each) => existsSync(join(each, '.git')));

/** Services read paths from the repository's root, wherever the tool was run. */
export function reportRootFor([first]: readonly { readonly path: string }[]): string {
  const here = resolve();
  return (
    repositoryAbove(here) ?? (first && repositoryAbove(dirname(toNativePath(first.path)))) ?? here
  );
}
