/** Findings as text and JSON. */
import { createColors } from 'picocolors';
import { displayPath } from './display-path';
import { harmless } from './harmless';
import { placeOf, type PlacedFinding } from './results';

const PLAIN = createColors(false);

const TINTS = { hint: 'dim', info: 'cyan', warning: 'yellow', error: 'red' } as const;

export function findingAsText(finding: PlacedFinding, colors = PLAIN): string {
  const { path, start, message, rule, severity } = finding;
  const place = colors.bold(`${harmless(placeOf(path, start))}:`);
  const label = severity === 'warning' ? `(${rule})` : `(${rule}, ${severity})`;
  return `${place} ${harmless(message)} ${colors[TINTS[severity]](label)}`;
}

const rangeAsJson = ({ start, end }: Pick<PlacedFinding, 'start' | 'end'>) => ({
  line: start.line,
  column: start.column,
  endLine: end.line,
  endColumn: end.column,
});

export function findingAsJson(finding: PlacedFinding) {
  const { path, rule, severity, message } = finding;
  const fixes = finding.fixes.map(({ title, safe, edits }) => ({
    title,
    safe,
    edits: edits.map((edit) => ({ ...rangeAsJson(edit), text: edit.text })),
  }));
  return { file: displayPath(path), ...rangeAsJson(finding), rule, severity, message, fixes };
}
