/** Findings in SARIF 2.1.0, which code-scanning services read. */
import { sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { version } from '../../../package.json';
import { RULE_SUMMARIES, ruleDocumentationUrl } from '../../../shared/rule-catalog';
import { RULE_IDS } from '../../../shared/settings';
import { toNativePath } from '../host';
import type { Message, PlacedFinding, Remark } from './results';

const SCHEMA =
  'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';

const LEVELS = { hint: 'note', info: 'note', warning: 'warning', error: 'error' } as const;

/** The conventional name for the folder that relative paths start from. */
const SOURCE_ROOT = '%SRCROOT%';

function locationOf({ path, start, end }: Remark, root: string) {
  const uri = pathToFileURL(toNativePath(path)).href;
  return {
    physicalLocation: {
      artifactLocation: uri.startsWith(root)
        ? { uri: uri.slice(root.length).replaceAll(':', '%3A'), uriBaseId: SOURCE_ROOT }
        : { uri },
      region: {
        startLine: start.line,
        startColumn: start.character,
        endLine: end.line,
        endColumn: end.character,
      },
    },
  };
}

function resultOf(finding: PlacedFinding, root: string) {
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
    ...(related.length > 0 && { relatedLocations }),
  };
}

export function sarifLog(findings: readonly PlacedFinding[], messages: readonly Message[]) {
  const root = pathToFileURL(`.${sep}`).href;
  const rules = RULE_IDS.map((id) => ({
    id,
    shortDescription: { text: RULE_SUMMARIES[id] },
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
    results: findings.map((finding) => resultOf(finding, root)),
  };
  return { $schema: SCHEMA, version: '2.1.0', runs: [run] };
}
