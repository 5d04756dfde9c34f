import { expect, test } from 'vitest';
import { functionWith } from '../support/programs';
import { expectMarked, findingsOf, open } from '../support/service';

const FAULT = 'fmt.Printf("%d", s)';
const WANT = `${FAULT} // want verb-type`;

test.each([
  ['//nolint because it is so', true],
  ['// NoLint', true],
  ['//nolint: errcheck , GoVet on purpose', true],
  ['//nolint:ALL', true],
  ['//nolint:staticcheck // SA5009', true],
  ['// why //nolint:govet', true],
  ['//lint:ignore SA1019,SA5009 on purpose', true],
  ['//lint:ignore SA5* on purpose', true],
  ['//lint:ignore S* why', true],
  ['//lint:ignore SA500? why', true],
  ['//lint:ignore sa5009 why', true],
  ['//lint:ignore *9 why', true],
  ['//lint:ignore SA[45]009 why', true],
  ['//lint:ignore SA[!5]009 an exclamation mark is no negation', true],
  ['//nolint:errcheck unlike govet, vet', false],
  ['//nolint:gosimple', false],
  ['//nolintlint', false],
  ['// see //nolint in the manual', false],
  ['//lint:ignore SA1019 another check', false],
  ['//lint:ignore S1* the simplifications', false],
  ['//lint:ignore SA5 no prefix', false],
  ['//lint:ignore SA[^5]009 why', false],
  ['//lint:ignore SA{5009,1} why', false],
  ['//lint:ignore SA[ why', false],
  ['//lint:ignore all why', false],
  ['//lint:ignore SA5009', false],
])('%s silences a verb: %s', (comment, silences) => {
  const found = findingsOf(functionWith(`${FAULT} ${comment}`, comment, FAULT));
  expect(found).toHaveLength(silences ? 0 : 2);
});

test("staticcheck's name silences only what it shares with us", () => {
  expectMarked(
    functionWith('//nolint:staticcheck', 'fmt.Println("%d", s) // want print-directive'),
  );
});

test('//nolint above code covers all of it, and after code its line', () => {
  expectMarked(
    functionWith(
      ...['//nolint:govet', '// more words', 'if s != "" {', FAULT, '} else {', FAULT, '}', WANT],
      ...['switch s {', '//nolint', 'case "a":', FAULT, FAULT, 'default:', WANT, '}'],
      ...['//nolint', 'defer func() {', FAULT, '}()'],
      ...['for range s { //nolint', WANT, '}'],
      ...['//nolint', '', WANT],
    ),
  );
});

test.each([
  '//nolint:govet\n',
  '\uFEFF//nolint\r\n// Package app.\r\n',
  '//lint:file-ignore SA5009,S1038 why\n\n',
])('%j above the package clause keeps findings and fixes from the file', (header) => {
  const body = functionWith(FAULT, 'fmt.Print(fmt.Sprintf("%s!", s))');
  const effects = (source: string) => {
    const { service, path } = open(source);
    return [service.check(path).findings.length, service.fixAll(path)?.fixCount];
  };
  expect([effects(body), effects(header + body)]).toEqual([
    [2, 1],
    [0, undefined],
  ]);
});

test.each([
  ['main.go', true],
  ['/*.go', true],
  ['**/m{ain,ore}.go', true],
  ['./...', true],
  ['app', false],
  ['sub/main.go', false],
  ['*.go", "!main.go', false],
])('excluding "%s" leaves an open document alone: %s', (glob, isExcluded) => {
  const files = { '.fmtlens.json': `{"exclude": ["${glob}"]}` };
  const { service, path, text } = open(functionWith(FAULT), { files });
  const counts = [
    service.check(path).findings,
    service.codeActions(path, { start: 0, end: text.length }),
  ];
  expect(counts.map(({ length }) => length === 0)).toEqual([isExcluded, isExcluded]);
  expect(service.previews(path)).toHaveLength(1);
});
