/** Findings as the workflow commands that GitHub Actions turns into annotations. */
import { relative, sep } from 'node:path';
import { toNativePath } from '../host';
import { harmless } from './harmless';
import type { PlacedFinding } from './results';
import { reportRootFor } from './roots';

const COMMANDS = { hint: 'notice', info: 'notice', warning: 'warning', error: 'error' } as const;

const escapeMessage = (text: string) => harmless(text.replace(/[%\r\n]/g, encodeURIComponent));
const escapeProperty = (text: string) => escapeMessage(text).replace(/[:,]/g, encodeURIComponent);

function annotationOf(finding: PlacedFinding, root: string): string {
  const { path, start, end, rule, severity, message } = finding;
  const properties = {
    file: relative(root, toNativePath(path)).replaceAll(sep, '/'),
    line: start.line,
    endLine: end.line,
    // GitHub takes columns only within one line.
    ...(start.line === end.line && { col: start.character, endColumn: end.character }),
    title: `fmtlens (${rule})`,
  };
  const list = Object.entries(properties).map(
    ([key, value]) => `${key}=${escapeProperty(String(value))}`,
  );
  return `::${COMMANDS[severity]} ${list.join(',')}::${escapeMessage(message)}\n`;
}

export function annotationsOf(findings: readonly PlacedFinding[]): string {
  const root = reportRootFor(findings);
  return findings.map((finding) => annotationOf(finding, root)).join('');
}
