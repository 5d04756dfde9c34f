import Ajv from 'ajv';
import { expect, test } from 'vitest';
import schema from '../../schemas/fmtlens.schema.json';
import { ERROR_STYLES, RULE_IDS } from '../../shared/settings';
import { RULE_LEVELS } from '../../shared/settings-validation';
import type { FixtureOptions } from '../support/service';
import { at, goMod, machineWith } from './support';

const MAIN = 'app/cmd/main.go';
const SETTINGS = 'app/.fmtlens.json';
const SOURCE = 'package main\nimport "fmt"\nfunc f() { fmt.Printf("%d") }\n';

function projectWith(settings: string, options?: FixtureOptions) {
  const tree = { 'app/go.mod': goMod('app'), [SETTINGS]: settings, [MAIN]: SOURCE };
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

test.each([
  ['the repository', { '.git/HEAD': '' }, 'error'],
  ['a linked work tree', { '.git': 'gitdir: elsewhere' }, 'error'],
  ['a workspace without git', { 'go.work': 'go 1.24\nuse ./app\n' }, 'error'],
  ['a module without git', { 'go.mod': goMod('outer') }, 'error'],
  ['a folder that is none of these', {}, 'warning'],
  ['a folder above the repository', { 'app/.git/HEAD': '', 'go.mod': goMod('outer') }, 'warning'],
  ['the repository, past its own file', { '.git/HEAD': '', [SETTINGS]: '{}' }, 'warning'],
])('a nested module under the settings of %s', (_name, files, level) => {
  const tree = { 'app/go.mod': goMod('app'), '.fmtlens.json': AS_ERROR, [MAIN]: SOURCE, ...files };
  expect(machineWith(tree).service.check(at(MAIN)).findings).toMatchObject([{ severity: level }]);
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
    /unknown setting "rule" \(did you mean "rules"\?\); the settings are rules, funcs, buildTags, /,
  ],
  [
    '{"rules": {"argcount": "off"}}',
    /unknown rule "argcount" \(did you mean "arg-count"\?\); the rules are arg-count, /,
  ],
  [
    '{"rules": {"errorf": "warn"}}',
    /"warn" for the rule errorf \(did you mean "warning"\?\); the levels/,
  ],
  ['{"colour": 1}', /unknown setting "colour"; the settings/],
  ['{"baseline": true}', /"baseline" must be a file's path/],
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
