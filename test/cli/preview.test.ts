import { expect, test } from 'vitest';
import { linesOf, moduleWith, program, useCommand } from './support';

const { fmtlens } = await useCommand();

const SOURCE = `${program('fmt.Printf("%03d\\n",\n\t\t7)', 'fmt.Print("a\\xff")')}
func f(n int) { fmt.Print(n) }
`;

const preview = (args: string) => fmtlens(moduleWith({ 'a.go': SOURCE }), `preview ${args}`);

test('text quotes each output and marks a sample', () => {
  expect(linesOf(preview('a.go').stdout)).toEqual([
    'a.go:6:2: "007\\n"',
    'a.go:8:2: "a\\xff"',
    expect.stringMatching(/^a\.go:11:17: "‹n›" \(sample\)$/),
  ]);
});

test('JSON adds the bytes where they are not UTF-8', () => {
  expect(JSON.parse(preview('a.go --format json').stdout)).toMatchObject([
    { line: 6, column: 2, output: '007\n', exact: true },
    { line: 8, column: 2, output: 'a\uFFFD', exact: true, outputBase64: 'Yf8=' },
    { line: 11, column: 17, output: expect.any(String) as string, exact: false },
  ]);
});

test('a line picks the calls that cover it', () => {
  expect(preview('a.go:7').stdout).toBe('a.go:6:2: "007\\n"\n');
  expect(preview('a.go:1 --format json')).toMatchObject({ status: 0, stdout: '[]\n' });
});

test.each([
  ['b.go', /b\.go: .*no such file/],
  ['a.go:x', /the line must be a whole number/],
  ['./absent', /absent/],
  ['a.go --depth 0', /whole number from 1 up/],
])('%s cannot be previewed', (place, message) => {
  const { status, stderr } = preview(place);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test('an error is listed with each message and where it is made', () => {
  const source = `package main

import ("errors"; "fmt")

func load(name string) error {
	if name == "" { return errors.New("no name\\x1b[2J") }
	return fmt.Errorf("no %s", name)
}

func F(name string) { fmt.Println("failed:", load(name)) }
`;
  const run = (flags: string) =>
    fmtlens(moduleWith({ 'a.go': source }), `preview a.go:10${flags}`).stdout;
  expect(linesOf(run(''))).toEqual([
    'a.go:10:23: failed: …',
    '    no name\\x1b[2J  (a.go:6)',
    '    no ‹name›  (a.go:7)',
  ]);
  expect(JSON.parse(run(' --format json'))).toMatchObject([
    {
      messages: [
        {
          parts: [{ text: 'failed: no ' }, { unknown: 'name' }, { text: '\n' }],
          file: 'a.go',
          line: 7,
        },
        { parts: [{ text: 'failed: no name\x1b[2J\n' }], file: 'a.go', line: 6 },
      ],
      complete: true,
    },
  ]);
});

test('packages are previewed, with causes as deep as is asked for', () => {
  const source = `package p
import ("errors"; "fmt"; "log")
func F(n int) error { if n > 0 { return fmt.Errorf("inner: %w", G(n)) }; return nil }
func G(n int) error { if n > 1 { return errors.New("leaf") }; return nil }
func H(n int) { log.Print("outer: ", F(n)) }
`;
  const root = moduleWith({ 'a.go': program('fmt.Print("a")'), 'p/p.go': source });
  const entries = (flags: string) =>
    JSON.parse(fmtlens(root, `preview ./... --format json${flags}`).stdout) as object[];
  const inner = { parts: [{ text: 'inner: ' }, { unknown: 'G(n)' }], file: 'p/p.go', line: 3 };
  const leaf = { parts: [{ text: 'leaf' }], file: 'p/p.go', line: 4, causes: [] };
  expect(entries('')).toMatchObject([
    { file: 'a.go', causes: [] },
    { file: 'p/p.go', causes: [leaf] },
    { file: 'p/p.go', causes: [{ ...inner, causes: [] }] },
  ]);
  expect(entries(' --depth 2').at(-1)).toMatchObject({ causes: [{ ...inner, causes: [leaf] }] });
  expect(linesOf(fmtlens(root, 'preview p/p.go:5 --depth 2').stdout)).toEqual([
    'p/p.go:5:17: outer: …',
    '    inner: …  (p/p.go:3)',
    '      leaf  (p/p.go:4)',
  ]);
});
