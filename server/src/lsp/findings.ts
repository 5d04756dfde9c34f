/** Findings as the protocol's diagnostics. */
import { join } from 'node:path';
import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { ruleDocumentationUrl } from '../../../shared/rule-catalog';
import type { Severity } from '../../../shared/settings';
import type { FileReport, Finding, SettingsFile } from '../features';
import { locationOf, positionsOnDisk, rangeOf, type Positions } from './positions';

const SOURCE = 'fmtlens';

/** The bundle is in `dist/`, beside the `docs/` that ship with it. */
const PACKAGE_ROOT = URI.file(join(__dirname, '..')).toString();

const SEVERITY: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export function diagnosticOf(finding: Finding, uri: string, positions: Positions): Diagnostic {
  const related = finding.related.map(({ file, message, ...span }) => ({
    location: file ? locationOf(file, span) : { uri, range: rangeOf(positions, span) },
    message,
  }));
  return {
    range: rangeOf(positions, finding),
    severity: SEVERITY[finding.severity],
    source: SOURCE,
    code: finding.rule,
    codeDescription: { href: `${PACKAGE_ROOT}/${ruleDocumentationUrl(finding.rule)}` },
    message: finding.message,
    relatedInformation: related.length > 0 ? related : undefined,
  };
}

/** A mistake in one of our own comments is shown in place too, since no other tool will. */
export function diagnosticsOf(report: FileReport, uri: string, positions: Positions): Diagnostic[] {
  const diagnostics = report.findings.map((finding) => diagnosticOf(finding, uri, positions));
  for (const { kind, span, message } of report.notices) {
    if (kind !== 'comment' || !span) continue;
    const range = rangeOf(positions, span);
    diagnostics.push({ range, severity: DiagnosticSeverity.Information, source: SOURCE, message });
  }
  return diagnostics;
}

export function diagnosticsOfSettings({ text = '', problems }: SettingsFile): Diagnostic[] {
  const positions = positionsOnDisk(text);
  return problems.map(({ message, ...span }) => ({
    range: rangeOf(positions, span),
    severity: DiagnosticSeverity.Warning,
    source: SOURCE,
    message,
  }));
}
