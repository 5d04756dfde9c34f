import { describe, expect, it } from 'vitest';
import { applyAction, applyFixAll, validGoAfterAll } from '../../support/fixes';
import { withoutGo } from '../../support/go';
import { goFile, rewriteChecks } from '../../support/rewrites';

const method = (body: string) =>
  goFile(
    `type id struct{ n int }\n\nfunc (v id) Format(f fmt.State, verb rune) {\n${body.trim().replace(/^(?=.)/gm, '\t')}\n}`,
  );

const REWRITTEN = 'fmt.Fprintf(f, fmt.FormatString(f, verb), v.n)';

const BY_CONCATENATION = `
format := "%"
for _, flag := range "+-# 0" {
	if f.Flag(int(flag)) {
		format += string(flag)
	}
}
if width, ok := f.Width(); ok {
	format += strconv.Itoa(width)
}
precision, ok := f.Precision()
if ok {
	format += fmt.Sprintf(".%d", precision)
}
fmt.Fprintf(f, format+string(verb), v.n)`;

const BY_BUILDER = `
var b strings.Builder
b.WriteByte('%')
if f.Flag('+') {
	b.WriteByte('+')
}
if width, ok := f.Width(); ok {
	fmt.Fprintf(&b, "%d", width)
}
b.WriteRune(verb)
fmt.Fprintf(f, b.String(), v.n)`;

describe.skipIf(withoutGo)('format-string (needs Go)', () => {
  const { refuses } = rewriteChecks('format-string', method);
  const valid = validGoAfterAll();

  it.each([
    BY_CONCATENATION,
    BY_BUILDER,
    'fmt.Fprintf(f, "%"+string(verb), v.n)',
    'fmt.Fprintf(f, fmt.Sprintf("%%%c", verb), v.n)',
    "b := []byte{'%'}\nb = append(b, byte(verb))\nfmt.Fprintf(f, string(b), v.n)",
  ])('rewrites %j', (body) => {
    expect(valid(applyAction(method(body)))).toBe(method(REWRITTEN));
  });

  it('keeps the comments and the statements between', () => {
    const before =
      'format := "%"\nv.n++\nif f.Flag(\'+\') { // a sign\n\tformat += "+"\n}\nfmt.Fprintf(f, format+string(verb), v.n)';
    expect(valid(applyAction(method(before)))).toBe(method(`v.n++\n// a sign\n${REWRITTEN}`));
  });

  it('rewrites every use of one directive', () => {
    const uses = (format: string) =>
      `if v.n < 0 {\n\tfmt.Fprintf(f, ${format}, "none")\n\treturn\n}\nfmt.Fprintf(f, ${format}, v.n)`;
    const before = `format := "%" + string(verb)\n\n${uses('format')}`;
    expect(valid(applyAction(method(before)))).toBe(method(uses('fmt.FormatString(f, verb)')));
  });

  it('rewrites a helper that returns the directive', () => {
    const helper = (body: string) =>
      goFile(`func directive(s fmt.State, c rune) string {\n\t${body}\n}`);
    expect(valid(applyAction(helper('d := "%"\n\treturn d + string(c)')))).toBe(
      helper('return fmt.FormatString(s, c)'),
    );
  });

  it('is left by fix-all, as it can change the output', () => {
    expect(applyFixAll(method(BY_BUILDER))).toContain('b.WriteRune(verb)');
  });

  it.each([
    ['a flag of its own', 'fmt.Fprintf(f, "%+"+string(verb), v.n)'],
    ['a width of its own', 'fmt.Fprintf(f, "%8"+string(verb), v.n)'],
    ['other text', 'fmt.Fprintf(f, "id %"+string(verb), v.n)'],
    ['a fixed verb', 'fmt.Fprintf(f, "%d", v.n)'],
    ['a verb that was changed', 'verb = \'d\'\nfmt.Fprintf(f, "%"+string(verb), v.n)'],
    ['a part that depends on the value', BY_BUILDER.replace("f.Flag('+')", 'v.n > 0')],
    ['a builder that is used again', `${BY_BUILDER}\nb.Reset()`],
    [
      'building that also writes',
      BY_BUILDER.replace('b.WriteRune', 'fmt.Fprint(f, b.String())\nb.WriteRune'),
    ],
  ])('refuses %s', (_, body) => refuses(body));

  it('needs Go 1.20', () => refuses(BY_BUILDER, { go: '1.19' }));
});
