import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { actionsOf, applyFixAll, expectValidGo, validGoAfterAll } from '../support/fixes';
import { runGo, withoutGo, writeTree } from '../support/go';
import { goFile, inFunction } from '../support/rewrites';
import { open, ROOT } from '../support/service';

const fileOf = inFunction('w *bytes.Buffer, n int');
const WRITE = 'w.WriteString(fmt.Sprint(n))';

function outputOf(source: string): string {
  const root = writeTree({ 'go.mod': 'module app\n\ngo 1.26\n', 'main.go': source });
  try {
    return runGo(['run', '.'], { cwd: root });
  } finally {
    rmSync(root, { recursive: true });
  }
}

describe.skipIf(withoutGo)('fix-all (needs Go)', () => {
  const valid = validGoAfterAll();

  it('gives the marked results of the rewrite cases', () => {
    const source = readFileSync(join(import.meta.dirname, '../cases/rewrites/main.go'), 'utf8');
    const fixed = applyFixAll(source);
    const comments = (text: string) => text.match(/\/\/.*/g);
    expect(comments(fixed)).toEqual(comments(source));
    for (const [, code, wanted] of fixed.matchAll(/(.*)\/\/ rewrite (.*)/g))
      expect(code).toContain(wanted);
    const kept = (text: string) => text.match(/.*(?=\/\/ keep)/g)?.map((line) => line.trim());
    expect(kept(fixed)).toEqual(kept(source));
    expectValidGo(fixed);
    expect(outputOf(fixed)).toBe(outputOf(source));
  });

  it('applies nested rewrites, and counts them', () => {
    const source = fileOf(
      'w.WriteString(fmt.Sprintf("%v %s", errors.New(fmt.Sprintf("%d", n)), []byte(fmt.Sprint(n))))',
    );
    expect(valid(applyFixAll(source))).toBe(
      fileOf('fmt.Fprintf(w, "%v %s", fmt.Errorf("%d", n), fmt.Append(nil, n))'),
    );
    const { service, path } = open(source);
    expect(service.fixAll(path)?.fixCount).toBe(3);
  });

  it('leaves the document as it was', () => {
    const { service, path, text } = open(fileOf(WRITE));
    service.fixAll(path);
    expect(service.check(path).text).toBe(text);
  });

  it('fixes thousands of calls in one function', () => {
    const many = (statement: string) => fileOf(`${statement} // why\n`.repeat(3000).trimEnd());
    expect(applyFixAll(many(WRITE))).toBe(many('fmt.Fprint(w, n)'));
  });

  it('mends faults only when asked to', () => {
    const source = fileOf('w.WriteString(fmt.Sprintf("%s", n))');
    expect(applyFixAll(source)).toBe(fileOf('fmt.Fprintf(w, "%s", n)'));
    expect(applyFixAll(source, { unsafe: true })).toBe(fileOf('fmt.Fprintf(w, "%d", n)'));
  });

  it('does not let two fixes leave a variable unused between them', () => {
    const source = goFile(
      'func f() {\n\tn := 1\n\tfmt.Printf("%d", 1, n)\n\tfmt.Printf("%d", 2, n)\n}',
    );
    expect(valid(applyFixAll(source, { unsafe: true }))).not.toBe(source);
  });

  it.each([
    [
      'a rewrite of a variable that becomes a pointer',
      'func f(rows []strings.Builder) {\n\trows[0].WriteString("a")\n\tfor _, row := range rows {\n\t\trow.WriteString(fmt.Sprint(1))\n\t}\n}',
      'fmt.Fprint(row, 1)',
    ],
    [
      'a pointer that is passed to a parameter which becomes one',
      'func add(b strings.Builder) { b.WriteString("x") }\n\nfunc f(all []strings.Builder) {\n\tall[0].WriteString("a")\n\tfor _, b := range all {\n\t\tb.WriteString("b")\n\t\tadd(b)\n\t}\n}',
      'add(b)',
    ],
    [
      'one-line functions that are lined up',
      'func add(b strings.Builder) { b.WriteString("x") } // one\nfunc f()                    { var b strings.Builder; b.WriteString("a"); add(b) }',
      'add(&b)',
    ],
  ])('keeps fixes from spoiling each other: %s', (_, code, wanted) => {
    expect(valid(applyFixAll(goFile(code), { unsafe: true }))).toContain(wanted);
  });

  it('mends more faults that reach into one function than it has rounds', () => {
    const names = Array.from({ length: 150 }, (_, n) => `add${n}`);
    const helpers = names.map(
      (name) => `func ${name}(b strings.Builder) {\n\tb.WriteString("x")\n}\n\n`,
    );
    const calls = names.map((name) => `\t${name}(b)\n`).join('');
    const source = goFile(
      `${helpers.join('')}func f() {\n\tvar b strings.Builder\n\tb.WriteString("a")\n${calls}}`,
    );
    expect(valid(applyFixAll(source, { unsafe: true }))).not.toContain('(b)');
  });

  it('honours ignore comments', () => {
    const source = fileOf(`${WRITE} //fmtlens:ignore fprintf measured`);
    expect(applyFixAll(source)).toBe(source);
  });

  it('leaves a function with a syntax error, and fixes the others', () => {
    const broken = `\nfunc g(w *bytes.Buffer, n int) {\n\t${WRITE}\n\tn = = 1\n}\n`;
    expect(applyFixAll(fileOf(WRITE) + broken)).toBe(fileOf('fmt.Fprint(w, n)') + broken);
  });

  it('leaves a file with an error between its declarations', () => {
    const source = `${fileOf(WRITE)}\n) stray\n`;
    expect(applyFixAll(source)).toBe(source);
  });

  it('leaves generated and vendored files, faults included', () => {
    const source = fileOf(`${WRITE}\nfmt.Printf("%s", n)`);
    const generated = `// Code generated by a tool. DO NOT EDIT.\n\n${source}`;
    expect(applyFixAll(generated, { unsafe: true })).toBe(generated);
    expect(actionsOf(generated)).toEqual([]);
    const { service } = open(source, { files: { 'vendor/example.org/v/v.go': source } });
    expect(service.fixAll(`${ROOT}/vendor/example.org/v/v.go`, { unsafe: true })).toBeUndefined();
  });
});
