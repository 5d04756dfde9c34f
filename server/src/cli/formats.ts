/** Findings as text and JSON, and rewrites as patches. */
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { sep } from 'node:path';
import { createColors } from 'picocolors';
import { displayPath } from './display-path';
import { harmless } from './harmless';
import { placeOf, type PlacedFinding, type Rewrite } from './results';

const PLAIN = createColors(false);

/** What `diff -u` and git show around a change. */
const CONTEXT_LINES = 3;

const TINTS = { hint: 'dim', info: 'cyan', warning: 'yellow', error: 'red' } as const;

export function findingAsText(finding: PlacedFinding, colors = PLAIN): string {
  const { path, start, message, rule, severity } = finding;
  const place = colors.bold(`${harmless(placeOf(path, start))}:`);
  const label = severity === 'warning' ? `(${rule})` : `(${rule}, ${severity})`;
  return `${place} ${harmless(message)} ${colors[TINTS[severity]](label)}`;
}

export function findingAsJson({ path, start, end, rule, severity, message }: PlacedFinding) {
  return {
    file: displayPath(path),
    line: start.line,
    column: start.column,
    endLine: end.line,
    endColumn: end.column,
    rule,
    severity,
    message,
  };
}

/** For `git apply` or `patch -p1` in the working folder. */
export function patchOf({ path, original, fixed }: Rewrite): string {
  const name = displayPath(path).replaceAll(sep, '/').replace(/^\//, '');
  return createTwoFilesPatch(`a/${name}`, `b/${name}`, original, fixed, undefined, undefined, {
    context: CONTEXT_LINES,
    headerOptions: FILE_HEADERS_ONLY,
  });
}
