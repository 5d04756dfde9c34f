import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { inProject } from '../../scripts/project';
import { staleRuleFiles } from '../../scripts/rule-files';
import { RULE_IDS } from '../../shared/rule-catalog';

it('has nothing left for `npm run generate` to do', async () => {
  expect((await staleRuleFiles()).map(({ path }) => path)).toEqual([]);
});

it('has a section of the manual for every rule', () => {
  const manual = readFileSync(inProject('docs', 'rules.md'), 'utf8');
  expect(RULE_IDS.filter((id) => !manual.includes(`\n## ${id}\n`))).toEqual([]);
});
