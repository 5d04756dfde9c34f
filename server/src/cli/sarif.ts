/** Findings in SARIF 2.1.0, which code-scanning services read. */
import { createHash } from 'node:crypto';
import { join, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { version } from '../../../package.json';
import { RULE_SUMMARIES, ruleDocumentationUrl } from '../../../shared/rule-catalog';
import { RULE_DESCRIPTIONS } from '../../../shared/rule-descriptions';
import { RULE_IDS } from '../../../shared/settings';
import { toNativePath } from '../host';
import type { Message, PlacedFinding, Remark } from './results';
import { reportRootFor } from './roots';

const SCHEMA =
  'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';

const LEVELS = { hint: 'note', info: 'note', warning: 'warning', error: 'error' } as const;

/** The conventional name for the folder that relative paths start from. */
const SOURCE_ROOT = '%SRCROOT%';

function artifactOf(path: string, root: string) {
  const uri = pathToFileURL(toNativePath(path)).href;
  // A drive letter can come in either case.
  const spell = (text: string) =>
    text.replace(/^file:\/\/\/[A-Z]:/, (start) => start.toLowerCase());
  return spell(uri).startsWith(spell(root))
    ? { uri: uri.slice(root.length).replaceAll(':', '%3A'), uriBaseId: SOURCE_ROOT }
    : { uri };
}

/** The same while lines come and go around a finding. Its twins in a file are numbered. */
function fingerprinter(root: string): (finding: PlacedFinding) => string {
  const counts = new Map<string, number>();
  return ({ path, rule, site }) => {
    const identity = JSON.stringify([artifactOf(path, root).uri, rule, site.in, site.code]);
    const count = (counts.get(identity) ?? 0) + 1;
    counts.set(identity, count);
    return `${createHash('sha256').update(identity).digest('hex').slice(0, 16)}:${count}`;
  };
}

function locationOf({ path, start, end }: Remark, root: string) {
  return {
    physicalLocation: {
      artifactLocation: artifactOf(path, root),
      region: {
        startLine: start.line,
        startColumn: start.character,
        endLine: end.line,
        endColumn: end.character,
      },
    },
  };
}

function resultOf(finding: PlacedFinding, root: string, fingerprint: string) {
  const { rule, severity, message, related } = finding;
  const relatedLocations = related.map((remark, id) => ({
    id,
    message: { text: remark.message },
    ...locationOf(remark, root),
  }));
  return {
    ruleId: rule,
    ruleIndex: RULE_IDS.indexOf(rule),
    level: LEVELS[severity],
    message: { text: message },
    locations: [locationOf(finding, root)],
    // GitHub's upload action adds its own `primaryLocationLineHash`, and warns of one that differs.
    partialFingerprints: { 'fmtlens/v1': fingerprint },
    ...(related.length > 0 && { relatedLocations }),
  };
}

export function sarifLog(findings: readonly PlacedFinding[], messages: readonly Message[]) {
  const root = pathToFileURL(join(reportRootFor(findings), sep)).href;
  const fingerprintOf = fingerprinter(root);
  const rules = RULE_IDS.map((id) => ({
    id,
    shortDescription: { text: RULE_SUMMARIES[id] },
    fullDescription: { text: RULE_DESCRIPTIONS[id] },
    help: {
      text: `${RULE_SUMMARIES[id]}. See ${ruleDocumentationUrl(id)} in the fmtlens package.`,
    },
  }));
  const invocation = {
    executionSuccessful: !messages.some(({ isFailure }) => isFailure),
    toolExecutionNotifications: messages.map(({ text, isFailure }) => ({
      level: isFailure ? 'error' : 'warning',
      message: { text },
    })),
  };
  const run = {
    tool: { driver: { name: 'fmtlens', version, rules } },
    invocations: [invocation],
    originalUriBaseIds: { [SOURCE_ROOT]: { uri: root } },
    columnKind: 'utf16CodeUnits',
    results: findings.map((finding) => resultOf(finding, root, fingerprintOf(finding))),
  };
  return { $schema: SCHEMA, version: '2.1.0', runs: [run] };
}
