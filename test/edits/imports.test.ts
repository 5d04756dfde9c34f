import { describe, expect, it } from 'vitest';
import { actionsOf, applyFixAll, validGoAfterAll } from '../support/fixes';
import { goroot, withoutGo } from '../support/go';
import { serviceOver } from '../support/service';
import { toServicePath } from '../../server/src/host';

const files = {
  'go.mod':
    'module example.com/app\n\ngo 1.26\n\nrequire github.com/pkg/errors v0.9.1\n\nreplace github.com/pkg/errors => ./stack\n',
  'stack/go.mod': 'module github.com/pkg/errors\n\ngo 1.26\n',
  'stack/errors.go':
    'package errors\n\nfunc New(string) error { return nil }\nfunc Errorf(string, ...any) error { return nil }\n',
  'lib/lib.go': 'package lib\n\nconst N = 1\n',
};

const file = (imports: string, code: string) => `package p\n\n${imports}\n\n${code}\n`;
const group = (...lines: string[]) =>
  `import (\n${lines.map((line) => (line && `\t${line}`) + '\n').join('')})`;
const SENTINEL = 'var e = fmt.Errorf("x")';
const LIB = '"example.com/app/lib"';

describe.skipIf(withoutGo)('the imports of a fix (needs Go)', () => {
  const valid = validGoAfterAll({ files });
  const fixed = (source: string) => valid(applyFixAll(source, { files }));

  it.each([
    ['import "fmt"', '', 'import "errors"'],
    ['import "fmt" // why', 'fmt.Sprint()', group('"errors"', '"fmt" // why')],
    ['import "fmt" // why', '', 'import "errors"'],
    ['// Why.\nimport "fmt"', '', 'import "errors"'],
    ['//go:generate true\nimport "fmt"', '', '//go:generate true\nimport "errors"'],
    ['// Why.\nimport "fmt"', 'fmt.Sprint()', 'import "errors"\n\n// Why.\nimport "fmt"'],
    [group('// Why.', '"fmt"', '"os" // args'), 'os.Args', group('"errors"', '"os" // args')],
    [group('// Why.', '"fmt"'), 'fmt.Sprint()', group('"errors"', '// Why.', '"fmt"')],
    [
      group('"os"', '// Why.', '"fmt"', '"io"'),
      'os.Args, io.EOF',
      group('"errors"', '"os"', '', '"io"'),
    ],
    [group('"fmt"'), '', group('"errors"')],
    [
      group('"bytes"', '"fmt"', '"os"'),
      'bytes.MinRead, os.Args',
      group('"bytes"', '"errors"', '"os"'),
    ],
    [group('"fmt"', '', LIB), 'lib.N', group('"errors"', '', LIB)],
    [group(LIB, '', '"fmt"'), 'lib.N, fmt.Sprint()', group(LIB, '', '"errors"', '"fmt"')],
    [group('"errors"', '', '"fmt"'), 'errors.ErrUnsupported', group('"errors"')],
    [group('"fmt"', '', '"errors"'), 'errors.ErrUnsupported', group('"errors"')],
    [
      group('"errors"', '', '"fmt"', '', LIB),
      'errors.ErrUnsupported, lib.N',
      group('"errors"', '', LIB),
    ],
    [
      group('"bytes" // a', '"fmt"   // b', '"io"    // c'),
      'bytes.MinRead, fmt.Sprint(), io.EOF',
      group('"bytes" // a', '"errors"', '"fmt" // b', '"io"  // c'),
    ],
    [
      'import "fmt"\nimport "os"',
      'fmt.Sprint(), os.Args',
      'import "errors"\nimport "fmt"\nimport "os"',
    ],
    [
      'import "bytes"\nimport "fmt"',
      'fmt.Sprint(), bytes.MinRead',
      'import "bytes"\nimport "errors"\nimport "fmt"',
    ],
    ['import "errors"\n\nimport "fmt"', 'errors.ErrUnsupported', 'import "errors"'],
    [group('_ "errors"', '"fmt"'), '', group('"errors"', '_ "errors"')],
  ])('turns %j, used for %j', (before, uses, after) => {
    const rest = uses && `\nvar _ = []any{${uses}}`;
    expect(fixed(file(before, SENTINEL + rest))).toBe(
      file(after, `var e = errors.New("x")${rest}`),
    );
  });

  it.each([
    ['import "bytes"', group('"bytes"', '"fmt"'), 'bytes.MinRead'],
    [`import ${LIB}`, group('"fmt"', '', LIB), 'lib.N'],
    [group(LIB), group('"fmt"', '', LIB), 'lib.N'],
  ])('adds a standard import to %j', (before, after, use) => {
    const code = (body: string) => `func f(s string) (string, any) { return ${body}, ${use} }`;
    const [action] = actionsOf(file(before, code('s + ‸"!"')), { files });
    expect(valid(action!.result)).toBe(file(after, code('fmt.Sprintf("%s!", s)')));
  });

  it('adds the first import after the package clause, and apart from import "C"', () => {
    const code = 'func f(s string) string { return s + ‸"!" }\n';
    expect(valid(actionsOf(`package p // doc\n\n${code}`)[0]!.result)).toContain(
      'package p // doc\n\nimport "fmt"\n\nfunc',
    );
    const cgo = '// #include <stdio.h>\nimport "C"\n';
    expect(actionsOf(`package p\n\n${cgo}\n${code}`)[0]!.result).toContain(
      `import "fmt"\n\n${cgo}`,
    );
  });

  it('copes with imports on one line', () => {
    expect(applyFixAll(`package p; import ("fmt"; "os"); ${SENTINEL}; var _ = os.Args`)).toBe(
      'package p; import "errors"\nimport ("os"); var e = errors.New("x"); var _ = os.Args',
    );
  });

  it('uses renamed and dot imports', () => {
    expect(
      fixed(file(group('e2 "errors"', 'f "fmt"'), 'var a, b = f.Errorf("x"), e2.New("y")')),
    ).toBe(file(group('e2 "errors"'), 'var a, b = e2.New("x"), e2.New("y")'));
    expect(fixed(file('import . "fmt"', 'var a = Errorf("x")'))).toBe(
      file('import "errors"', 'var a = errors.New("x")'),
    );
    expect(fixed(file('import . "fmt"', 'var b = []byte(Sprint(1))'))).toBe(
      file('import . "fmt"', 'var b = Append(nil, 1)'),
    );
  });

  it('removes an import whose name lives on only in comments, strings, locals and fields', () => {
    const rest =
      '\n\n// fmt.Println\nfunc f(fmt struct{ fmt int }) any { return []any{fmt.fmt, "fmt.X"} }';
    expect(fixed(file('import "fmt"', SENTINEL + rest))).toContain('import "errors"\n\nvar');
  });

  it('keeps an import that code with a syntax error mentions', () => {
    const result = applyFixAll(
      file('import "fmt"', `${SENTINEL}\n\nfunc f() {\n\tx := := fmt.Sprint()\n}`),
    );
    expect(result).toContain(group('"errors"', '"fmt"'));
  });

  it.each([
    ['errors.New(text)', 'var e = errors.New("x")'],
    ['errors.New("app: " + text)', SENTINEL],
  ])("uses the project's own New only if it is the same: %s", (body, result) => {
    const own = `package errors\n\nimport "errors"\n\nfunc New(text string) error { return ${body} }\n`;
    const source = (sentinel: string) =>
      file(
        group('"fmt"', '', '"example.com/app/errors"'),
        `${sentinel}\nvar s = errors.New(fmt.Sprint())`,
      );
    const options = { files: { 'errors/errors.go': own } };
    expect(applyFixAll(source(SENTINEL), options)).toBe(source(result));
  });

  it('leaves github.com/pkg/errors its name and its stack traces', () => {
    const stack = '"github.com/pkg/errors"';
    expect(
      fixed(
        file(group('"fmt"', '', stack), `${SENTINEL}\nvar s = errors.New(fmt.Sprintf("%d", 1))`),
      ),
    ).toBe(file(group('"fmt"', '', stack), `${SENTINEL}\nvar s = errors.Errorf("%d", 1)`));
  });

  it.each(['other.go', 'main_test.go', 'other_plan9.go'])(
    'adds no import whose name %s declares',
    (name) => {
      const options = { files: { [name]: 'package p\n\nvar errors []error\n' } };
      expect(applyFixAll(file('import "fmt"', SENTINEL), options)).toBe(
        file('import "fmt"', SENTINEL),
      );
    },
  );

  it('leaves a call alone where a local is named errors', () => {
    const options = { go: '1.22' };
    const shadowing = 'func f(errors int) error { return fmt.Errorf("y") }';
    expect(valid(applyFixAll(file('import "fmt"', shadowing), options))).toContain(shadowing);
    expect(valid(applyFixAll(file('import "fmt"', `${shadowing}\n\n${SENTINEL}`), options))).toBe(
      file(group('"errors"', '"fmt"'), `${shadowing}\n\nvar e = errors.New("x")`),
    );
  });

  it.each([
    ['strconv', 'extra.go', 'strconv', false],
    ['strconv', 'extra_test.go', 'strconv', false],
    ['strconv', 'extra_test.go', 'strconv_test', true],
    ['container/list', 'extra.go', 'list', true],
  ])(
    'imports fmt into %s/%s of package %s only if that makes no cycle',
    (folder, base, name, offered) => {
      const path = toServicePath(`${goroot!}/src/${folder}/${base}`);
      const text = `package ${name}\n\nfunc extra(s string) string { return s + "!" }\n`;
      const start = text.indexOf('+');
      const actions = serviceOver({ [path]: text }).codeActions(path, { start, end: start });
      expect(actions.length > 0).toBe(offered);
    },
  );
});
