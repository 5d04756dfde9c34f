/** Brings the rule catalog, the schema, the manifest's settings and the table of rules up to date. */
import { writeFileSync } from 'node:fs';
import { runScript } from './project';
import { staleRuleFiles } from './rule-files';

runScript(async () => {
  for (const { path, text } of await staleRuleFiles()) writeFileSync(path, text);
});
