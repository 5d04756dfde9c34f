import { expect, test } from 'vitest';
import { applyEdits } from '../../server/src/edits';
import type { RunSettings } from '../../shared/settings';
import { functionWith } from '../support/programs';
import { findingsOf, open } from '../support/service';

const FAULT = 'fmt.Printf("%d", s)';
const SOUND = 'fmt.Printf("%s", s)';

const idleIn = (source: string, settings: RunSettings = {}) =>
  findingsOf(source, { settings }).map(({ rule, on }) => `${rule} ${on}`);

test.each([
  [`${SOUND} //fmtlens:ignore verb-type why`, SOUND],
  [`//fmtlens:ignore verb-type\n\t${SOUND}`, SOUND],
  [`${SOUND} // prose //fmtlens:ignore verb-type`, `${SOUND} // prose`],
  [`${FAULT} //fmtlens:ignore arg-count, verb-type why`, `${FAULT} //fmtlens:ignore verb-type why`],
  [`${FAULT} //fmtlens:ignore verb-type,arg-count why`, `${FAULT} //fmtlens:ignore verb-type why`],
])('%j is a hint, with a fix that fix-all leaves alone', (before, after) => {
  const { service, path, text } = open(functionWith(before));
  const { findings } = service.check(path);
  expect(findings).toMatchObject([{ rule: 'unused-ignore', severity: 'hint' }]);
  const [fix] = service.codeActions(path, findings[0]!);
  expect(applyEdits(text, fix!.edits)).toBe(functionWith(after));
  expect(service.fixAll(path, { unsafe: true })).toBeUndefined();
});

test.each([
  `${FAULT} //fmtlens:ignore verb-type`,
  `${SOUND} //nolint:govet`,
  `${SOUND} //fmtlens:ignore verb-type,unused-ignore only on Windows`,
  `${SOUND} //fmtlens:ignore verb-typo`,
  `${SOUND} //fmtlens:ignore verb-type\n\tx := := 1`,
])('%j is not reported', (statement) => {
  expect(idleIn(functionWith(statement))).toEqual([]);
});

test('a rule that is off, or a package that is missing, proves nothing', () => {
  const source = functionWith(`${SOUND} //fmtlens:ignore verb-type`);
  expect(idleIn(source, { rules: { 'verb-type': 'off' } })).toEqual([]);
  expect(idleIn(source.replace('\n', '\nimport _ "example.com/gone"\n'))).toEqual([]);
});

test('the rules that are not shown still run for it', () => {
  const source = functionWith(
    'fmt.Println("a\\n") //fmtlens:ignore println-newline',
    `${SOUND} //fmtlens:ignore arg-count`,
    'fmt.Println("b\\n")',
    FAULT,
  );
  expect(idleIn(source, { only: ['unused-ignore'] })).toEqual(['unused-ignore arg-count']);
  const { service, path } = open(source, { settings: { rules: { 'unused-ignore': 'warning' } } });
  const { findings } = service.check(path, { minimumSeverity: 'warning' });
  expect(findings.map(({ rule }) => rule)).toEqual(['unused-ignore', 'verb-type']);
});
