/** Rewrites as a patch for `git apply` or `patch -p1`. Neither follows `..` or a symbolic link. */
import { FILE_HEADERS_ONLY, formatPatch, structuredPatch, type StructuredPatchHunk } from 'diff';
import { dirname, relative, sep } from 'node:path';
import { nodeFileSystem, toNativePath, toServicePath } from '../host';
import type { Rewrite } from './results';
import { holds, nearestFolder, repositoryAbove } from './roots';

/** What `diff -u` and git show around a change. */
const CONTEXT_LINES = 3;

/** Finding the shortest patch takes the square of the lines that differ. Past this many, one hunk serves. */
const MAX_DIFFERING_LINES = 2000;

export interface Patch {
  readonly text: string;
  /** Where to apply it, if not in the working folder. */
  readonly folder: string | undefined;
}

const realPath = (path: string) => toNativePath(nodeFileSystem.realPath(path));

/** Takes out every line, and puts in every new one. */
function wholeFileHunk({ original, fixed }: Rewrite): StructuredPatchHunk {
  const side = (sign: string, text: string) => {
    const lines = text
      .replace(/\n$/, '')
      .split('\n')
      .map((line) => sign + line);
    return {
      count: lines.length,
      lines: text.endsWith('\n') ? lines : [...lines, '\\ No newline at end of file'],
    };
  };
  const [before, after] = [side('-', original), side('+', fixed)];
  const lines = [...before.lines, ...after.lines];
  return { oldStart: 1, oldLines: before.count, newStart: 1, newLines: after.count, lines };
}

function patchOfFile(name: string, rewrite: Rewrite): string {
  const [oldFileName, newFileName] = [`a/${name}`, `b/${name}`];
  const { original, fixed } = rewrite;
  const options = { context: CONTEXT_LINES, maxEditLength: MAX_DIFFERING_LINES };
  const patch = structuredPatch(
    oldFileName,
    newFileName,
    original,
    fixed,
    undefined,
    undefined,
    options,
  ) ?? {
    ...{ oldFileName, newFileName, oldHeader: undefined, newHeader: undefined },
    hunks: [wholeFileHunk(rewrite)],
  };
  const text = formatPatch(patch, FILE_HEADERS_ONLY);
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
