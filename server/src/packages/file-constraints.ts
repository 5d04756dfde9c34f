/** What a file's name and header say about the builds it belongs to. */
import { memoized } from '../../../shared/memo';
import { headerComments, type SourceFile } from '../syntax';
import {
  allOf,
  oldestGoFor,
  parseGoBuild,
  parsePlusBuild,
  tag,
  type Constraint,
} from './constraint-expression';
import type { GoVersion } from './model';
import { baseName } from './paths';
import { ARCHITECTURES, SYSTEMS } from './platforms';

/** A `//go:build go1.N` line cannot take a file's language below the release that began to heed it. */
const OLDEST_FILE_VERSION: GoVersion = 21;

export interface FileConstraints {
  /** Name, header and `import "C"` together. */
  readonly constraint: Constraint;
  readonly goVersion: GoVersion | undefined;
  readonly isMalformed: boolean;
}

export const isTestFile = (path: string): boolean => path.endsWith('_test.go');

/** The go command does not see such files and folders. */
export const isHidden = (path: string): boolean => /^[._]/.test(baseName(path));

/** `linux` and `arm64` for `a_linux_arm64_test.go`. */
export function tagsOfName(path: string): string[] {
  const [stem = ''] = baseName(path).split('.');
  const suffixes = stem.split('_').slice(1);
  if (suffixes.at(-1) === 'test') suffixes.pop();
  const [last = '', previous = ''] = suffixes.reverse();
  if (!ARCHITECTURES.includes(last)) return SYSTEMS.includes(last) ? [last] : [];
  return SYSTEMS.includes(previous) ? [previous, last] : [last];
}

/** These count only above a blank line, and only before anything but line comments. */
function plusBuildLines({ text }: SourceFile): Constraint[] {
  const lines = [];
  let confirmed = 0;
  for (const [, comment] of text.matchAll(/[ \t\uFEFF]*(\/\/.*)?\r?\n/gy)) {
    const options = /^\/\/\s*\+build(\s.*|)$/.exec(comment ?? '')?.[1];
    if (options !== undefined) lines.push(parsePlusBuild(options));
    if (comment === undefined) confirmed = lines.length;
  }
  return lines.slice(0, confirmed);
}

function read(file: SourceFile): FileConstraints {
  const comments = headerComments(file).map(({ text }) => text);
  const line = comments.find((text) => /^\/\/go:build(?:\s|$)/.test(text));
  const stated = line === undefined ? undefined : parseGoBuild(line.slice('//go:build'.length));
  const parts = tagsOfName(file.path).map(tag);
  if (stated) parts.push(stated);
  if (line === undefined && comments.some((text) => text.includes('+build'))) {
    parts.push(allOf(plusBuildLines(file)));
  }
  if (file.imports.some(({ path }) => path === 'C')) parts.push(tag('cgo'));
  const oldest = stated ? oldestGoFor(stated) : 0;
  return {
    constraint: allOf(parts),
    goVersion: oldest > 0 ? Math.max(oldest, OLDEST_FILE_VERSION) : undefined,
    isMalformed: line !== undefined && !stated,
  };
}

export const constraintsOf = memoized(read);
