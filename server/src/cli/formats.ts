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
