/** Rewrites as a patch for `git apply` or `patch -p1`. Neither follows `..` or a symbolic link. */
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { dirname, relative, sep } from 'node:path';
import { nodeFileSystem, toNativePath, toServicePath } from '../host';
import type { Rewrite } from './results';
import { holds, nearestFolder, repositoryAbove } from './roots';

/** What `diff -u` and git show around a change. */
const CONTEXT_LINES = 3;

export interface Patch {
  readonly text: string;
  /** Where to apply it, if not in the working folder. */
  readonly folder: string | undefined;
}

const realPath = (path: string) => toNativePath(nodeFileSystem.realPath(path));

function patchOfFile(name: string, { original, fixed }: Rewrite): string {
  const text = createTwoFilesPatch(
    `a/${name}`,
    `b/${name}`,
    original,
    fixed,
    undefined,
    undefined,
    {
      context: CONTEXT_LINES,
      headerOptions: FILE_HEADERS_ONLY,
    },
  );
  // Without a tab after it, a name ends at its first space.
  return name.includes(' ') ? text.replace(/^(.*)\n(.*)\n/, '$1\t\n$2\t\n') : text;
}

function baseFor(files: readonly string[], here: string): string {
  const holdsAll = (folder: string) => files.every((file) => holds(folder, file));
  const [first] = files;
  if (first === undefined || holdsAll(here)) return here;
  const common = nearestFolder(dirname(first), holdsAll) ?? here;
  return repositoryAbove(common) ?? nearestFolder(here, holdsAll) ?? common;
}

export function patchOf(rewrites: readonly Rewrite[]): Patch {
  // Two links to one file bring the same fix twice.
  const byFile = new Map(rewrites.map((rewrite) => [realPath(rewrite.path), rewrite]));
  const here = realPath(toServicePath('.'));
  const base = baseFor([...byFile.keys()], here);
  const parts = [...byFile].map(([file, rewrite]) =>
    patchOfFile(relative(base, file).replaceAll(sep, '/'), rewrite),
  );
  return { text: parts.join(''), folder: base === here ? undefined : base };
}
