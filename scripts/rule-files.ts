/** The files, and parts of files, that are made from the rules' declarations. */
import { readFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { RULES } from '../server/src/rules/rule-set';
import type { Rule } from '../server/src/rules/rule';
import { SEVERITIES } from '../shared/settings';
import { inProject } from './project';

const byId = <Value>(describe: (rule: Rule) => Value): Record<string, Value> =>
  Object.fromEntries(RULES.map((rule) => [rule.id, describe(rule)]));

const catalog = (): string => `// Made by \`npm run generate\` from the rules' declarations.

export const RULE_IDS = ${JSON.stringify(RULES.map(({ id }) => id))} as const;

export type RuleId = (typeof RULE_IDS)[number];

export const RULE_SUMMARIES: Readonly<Record<RuleId, string>> = ${JSON.stringify(byId((rule) => rule.summary))};

/** A rule's section of the manual that ships with fmtlens, relative to the package's root. */
export const ruleDocumentationUrl = (id: RuleId): string => \`docs/rules.md#\${id}\`;
`;

/** The whole sentences of the first paragraph of a rule's section, as plain text. */
function descriptionOf({ id, summary }: Rule, manual: string): string {
  const paragraph = manual.split(`\n## ${id}\n\n`)[1]?.split('\n\n')[0] ?? '';
  const text = paragraph.replace(/\s+/g, ' ').replace(/\[([^\]]+)\]\([\w.#-]+\)/g, '$1');
  return /^.{1,1000}\.(?= |$)/.exec(text)?.[0] ?? `${summary}.`;
}

function descriptions(): string {
  const manual = readFileSync(inProject('docs/rules.md'), 'utf8');
  return `// Made by \`npm run generate\` from the manual.
import type { RuleId } from './rule-catalog';

export const RULE_DESCRIPTIONS: Readonly<Record<RuleId, string>> = ${JSON.stringify(byId((rule) => descriptionOf(rule, manual)))};
`;
}

interface RuleTable {
  properties: Record<string, unknown>;
}

function schema(text: string): string {
  const json = JSON.parse(text) as { properties: { rules: RuleTable } };
  json.properties.rules.properties = byId(({ summary }) => ({
    description: summary,
    $ref: '#/definitions/level',
  }));
  return JSON.stringify(json, undefined, 2);
}

function manifest(text: string): string {
  const json = JSON.parse(text) as {
    contributes: { configuration: { properties: { 'fmtlens.rules': RuleTable } } };
  };
  json.contributes.configuration.properties['fmtlens.rules'].properties = byId(({ summary }) => ({
    type: 'string',
    enum: ['off', ...SEVERITIES],
    description: summary,
  }));
  return JSON.stringify(json, undefined, 2);
}

function manual(text: string): string {
  const rows = RULES.map(({ id, level, warnsFromGo, summary }) => {
    const usual = warnsFromGo ? `warning from Go 1.${warnsFromGo}, else ${level}` : level;
    return `| [\`${id}\`](#${id}) | ${usual} | ${summary.replace(/[*|]/g, '\\$&')} |\n`;
  });
  const table = `| Rule | Default | Finds |\n|---|---|---|\n${rows.join('')}`;
  return text.replace(/^\| Rule .*\n(\|.*\n)+/m, () => table);
}

const MAKERS: Readonly<Record<string, (text: string) => string>> = {
  'shared/rule-catalog.ts': catalog,
  'shared/rule-descriptions.ts': descriptions,
  'schemas/fmtlens.schema.json': schema,
  'package.json': manifest,
  'docs/rules.md': manual,
};

/** Each file that is not as the declarations would have it, with the text that it should have. */
export async function staleRuleFiles(): Promise<{ path: string; text: string }[]> {
  const stale = [];
  for (const [name, make] of Object.entries(MAKERS)) {
    const path = inProject(name);
    const old = readFileSync(path, 'utf8');
    const text = await format(make(old), { ...(await resolveConfig(path)), filepath: path });
    if (text !== old) stale.push({ path, text });
  }
  return stale;
}
