import Ajv from 'ajv';
import { expect, test } from 'vitest';
import schema from '../../schemas/fmtlens.schema.json';
import { ERROR_STYLES, RULE_IDS } from '../../shared/settings';
import { RULE_LEVELS } from '../../shared/settings-validation';
import type { FixtureOptions } from '../support/service';
import { at, goMod, machineWith } from './support';

const MAIN = 'app/cmd/main.go';
const SETTINGS = 'app/.fmtlens.json';

function projectWith(settings: string, options?: FixtureOptions) {
  const source = 'package main\nimport "fmt"\nfunc f() { fmt.Printf("%d") }\n';
  const tree = { 'app/go.mod': goMod('app'), [SETTINGS]: settings, [MAIN]: source };
  const machine = machineWith(tree, options);
  const levels = () => machine.service.check(at(MAIN)).findings.map(({ severity }) => severity);
  return { ...machine, levels };
}

const AS_ERROR = '{"rules": {"arg-count": "error"}}';

test.each([
  [AS_ERROR, ['error']],
  ['\uFEFF// ours\r\n{ /* strict */ "rules": {"arg-count": "error",},\r\n}', ['error']],
  ['{"$schema": "x", "rules": {"arg-count": "off"}}', []],
  ['', ['warning']],
])('%j sets the level', (text, expected) => {
  const { levels, notices } = projectWith(text);
  expect([levels(), notices(MAIN)]).toEqual([expected, []]);
});

test("the user's own settings come first", () => {
  const { levels } = projectWith(AS_ERROR, { settings: { rules: { 'arg-count': 'info' } } });
  expect(levels()).toEqual(['info']);
});

test('a change takes effect', () => {
  const { levels, disk, service } = projectWith('{}');
  expect(levels()).toEqual(['warning']);
  disk[at(SETTINGS)] = AS_ERROR;
  service.filesChanged([at(SETTINGS)]);
  expect(levels()).toEqual(['error']);
});

test.each([
  [
    '{"rule": {}}',
    /unknown setting "rule"; the settings are rules, funcs, buildTags, errorStyle, exclude/,
  ],
  ['{"rules": {"argcount": "off"}}', /unknown rule "argcount"; the rules are arg-count, /],
  ['{"rules": {"errorf": "warn"}}', /"warn" for the rule errorf; the levels are off, hint, info/],
  ['{"rules": []}', /"rules" must be an object/],
  ['{"funcs": "Logf"}', /"funcs" must be a list/],
  ['{"buildTags": ["a,b"]}', /"a,b" is not valid in "buildTags"/],
  ['{"errorStyle": "new"}', /one of auto, errors.New, fmt.Errorf, not "new"/],
  ['null', /must be an object, not null/],
  ['{\n"rules": {}\n"funcs": []}', /line 3 is not valid JSON \(comma expected\)/],
  ['['.repeat(20_000), /more than 1000 brackets/],
])('bad settings %# name their fault, and the check goes on', (text, message) => {
  const { levels, notices } = projectWith(text);
  expect(notices(MAIN)).toEqual([expect.stringMatching(message)]);
  expect(notices(MAIN)[0]).toContain(at(SETTINGS));
  expect(levels()).toEqual(['warning']);
});

test('the schema knows every rule, level and style', () => {
  expect(Object.keys(schema.properties.rules.properties)).toEqual(RULE_IDS);
  expect(schema.definitions.level.enum).toEqual(RULE_LEVELS);
  expect(schema.properties.errorStyle.enum).toEqual(ERROR_STYLES);
  const isValid = new Ajv({ strict: false }).compile(schema);
  expect(isValid({ rules: { errorf: 'off' }, funcs: ['(*a.B).C'], buildTags: ['x'] })).toBe(true);
  expect(isValid({ rules: { errorf: 'warn' } })).toBe(false);
});
