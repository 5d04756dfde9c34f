import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { mergeSettings } from '../../client/merge-settings';
import { contributes } from '../../package.json';
import { inProject } from '../../scripts/project';
import { RULE_SUMMARIES } from '../../shared/rule-catalog';
import { ERROR_STYLES, RULE_IDS, SEVERITIES } from '../../shared/settings';

const settings = contributes.configuration.properties;
const manual = (page: string) => readFileSync(inProject('docs', page), 'utf8');

describe('the manifest', () => {
  it('offers every rule at every level, and every error style', () => {
    const levels = ['off', ...SEVERITIES];
    expect(settings['fmtlens.rules'].properties).toEqual(
      Object.fromEntries(
        RULE_IDS.map((id) => [
          id,
          { type: 'string', enum: levels, description: RULE_SUMMARIES[id] },
        ]),
      ),
    );
    expect(settings['fmtlens.errorStyle'].enum).toEqual(ERROR_STYLES);
  });

  it('declares exactly the settings that reach the server', () => {
    const unset = { chosen: () => undefined, chosenByUser: () => undefined };
    const sent = mergeSettings(unset, { trusted: true, folder: undefined, home: '', env: {} });
    expect(Object.keys(settings).sort()).toEqual(
      Object.keys(sent)
        .map((key) => `fmtlens.${key}`)
        .sort(),
    );
  });

  it('has no setting or command that the manual leaves out', () => {
    for (const key of Object.keys(settings)) expect(manual('settings.md')).toContain(`\`${key}\``);
    for (const { title } of contributes.commands) expect(manual('editor.md')).toContain(title);
  });
});
