import { describe, expect, it } from 'vitest';
import { applyFixAll, validGoAfterAll } from '../support/fixes';
import { withoutGo } from '../support/go';
import { goFile, inFunction } from '../support/rewrites';

const fileOf = inFunction('w *bytes.Buffer, b []byte, s string, n int');

describe.skipIf(withoutGo)("a fix keeps gofmt's layout (needs Go)", () => {
  const valid = validGoAfterAll();
  const expectFixed = (before: string, after: string) => {
    expect(valid(applyFixAll(before))).toBe(after);
    const windows = (text: string) => `\ufeff${text.replaceAll('\n', '\r\n')}`;
    expect(applyFixAll(windows(before))).toBe(windows(after));
  };

  it.each([
    ['w.WriteString(fmt.Sprint(n*2 + 1))', 'fmt.Fprint(w, n*2+1)'],
    ['w.WriteString(fmt.Sprint(s[n+1 : n+2]))', 'fmt.Fprint(w, s[n+1:n+2])'],
    ['w.WriteString(fmt.Sprint(n - -1))', 'fmt.Fprint(w, n - -1)'],
    ['w.WriteString(fmt.Sprint((n + 1) * 2))', 'fmt.Fprint(w, (n+1)*2)'],
    ['w.WriteString(fmt.Sprint([]int{n + 1}))', 'fmt.Fprint(w, []int{n + 1})'],
    ['w.WriteString(fmt.Sprint(s +\n\ts))', 'fmt.Fprint(w, s+\n\ts)'],
    ['b = append(b, fmt.Sprint(n, (n+1)*2 > 0)...)', 'b = fmt.Append(b, n, (n+1)*2 > 0)'],
  ])('spaces the operators of %j', (before, after) => expectFixed(fileOf(before), fileOf(after)));

  it.each([
    ['w.WriteString(fmt.Sprintf("%d",\n\tn))', 'fmt.Fprintf(w, "%d",\n\tn)'],
    [
      'w.WriteString(fmt.Sprintf(\n\t"%d", // how\n\tn,    // what\n))',
      'fmt.Fprintf(w,\n\t"%d", // how\n\tn,    // what\n)',
    ],
    ['w.WriteString(\n\tfmt.Sprintf("%d",\n\t\tn))', 'fmt.Fprintf(w,\n\t"%d",\n\tn)'],
    [
      'b = []byte(\n\tfmt.Sprintf("%d", n), // why\n)',
      'b = fmt.Appendf(nil,\n\t"%d", n, // why\n)',
    ],
    [
      'w.Write( // one\n\t[]byte(\n\t\t// two\n\t\tfmt.Sprintf(\n\t\t\t"%d", // three\n\t\t\tn,\n\t\t), // four\n\t),\n)',
      'fmt.Fprintf(w, // one\n\t// two\n\t"%d", // three\n\tn,\n\t// four\n)',
    ],
    [
      'b = append(\n\tb,\n\tfmt.Sprint(\n\t\tfunc() int {\n\t\t\treturn n\n\t\t}(),\n\t)...,\n)',
      'b = fmt.Append(\n\tb,\n\tfunc() int {\n\t\treturn n\n\t}(),\n)',
    ],
    [
      'w.WriteString(\n\tfmt.Sprint(func() int {\n\t\treturn n\n\t}()))',
      'fmt.Fprint(w,\n\tfunc() int {\n\t\treturn n\n\t}())',
    ],
    ['w.WriteString(\n\tfmt.Sprint(\n\t\t`a\n\t\tb`))', 'fmt.Fprint(w,\n\t`a\n\t\tb`)'],
    ['w.WriteString( /* a */ fmt.Sprint(n) /* b */)', 'fmt.Fprint(w /* a */, n /* b */)'],
    ['fmt.Print( /* a */ fmt.Sprintf("%d", n))', 'fmt.Printf( /* a */ "%d", n)'],
  ])('merges the lines of %j', (before, after) => expectFixed(fileOf(before), fileOf(after)));

  it.each([
    [
      'n++                          // é\nw.WriteString(fmt.Sprint(n)) // b\ns = "é"                      // c',
      'n++              // é\nfmt.Fprint(w, n) // b\ns = "é"          // c',
    ],
    [
      'if n > 0 { // a\n\tw.WriteString(fmt.Sprint(n)) // b\n} // c\nn++ // d',
      'if n > 0 { // a\n\tfmt.Fprint(w, n) // b\n} // c\nn++ // d',
    ],
    [
      'print(n,\n\tn) // a\nw.WriteString(fmt.Sprint(n)) // b',
      'print(n,\n\tn) // a\nfmt.Fprint(w, n) // b',
    ],
    [
      '_ = [][]byte{\n\tb, b, // a\n\t[]byte(fmt.Sprint(n)), // b\n\tnil,                   // c\n}',
      '_ = [][]byte{\n\tb, b, // a\n\tfmt.Append(nil, n), // b\n\tnil,                // c\n}',
    ],
    [
      'w.WriteString(fmt.Sprint(n)) /* a */ // b\nn++                          // c',
      'fmt.Fprint(w, n) /* a */ // b\nn++              // c',
    ],
  ])('lines up the comments of %j', (before, after) => expectFixed(fileOf(before), fileOf(after)));

  it('lines up comments across declarations', () => {
    expectFixed(
      goFile('var a = fmt.Errorf("9%%") // a\nvar b = fmt.Sprint()      // b'),
      goFile('var a = errors.New("9%") // a\nvar b = fmt.Sprint()     // b'),
    );
  });

  describe.each(['func g', 'var g = func'])('%s on one line', (opening) => {
    const write = (to: string) => `w.Write(strconv.AppendBool(${to}, true))`;
    const header = (size: number) => {
      const fixed = `${opening.replace('var g = ', '')}(w *bytes.Buffer,  int)${write('w.AvailableBuffer()')}`;
      return `${opening}(w *bytes.Buffer, ${'n'.repeat(size - fixed.length)} int)`;
    };
    it.each([99, 100, 101])('is laid out as gofmt does at %i bytes', (size) => {
      const fixed = valid(applyFixAll(goFile(`${header(size)} { ${write('nil')} }`)));
      expect(fixed).toContain('AvailableBuffer');
    });
  });

  it('leaves the rest of a file that is not formatted', () => {
    const rest = 'n=n+1   // a\n\n';
    expect(applyFixAll(fileOf(`${rest}w.WriteString(fmt.Sprint(n))`))).toBe(
      fileOf(`${rest}fmt.Fprint(w, n)`),
    );
  });
});
