import { describe, it } from 'vitest';
import { withoutGo } from '../../support/go';
import { inFunction, rewriteChecks } from '../../support/rewrites';

const declarations = `
const greeting = "hello %s"

type quiet struct{ *log.Logger }

func (quiet) Printf(string, ...any) {}

type counted struct{ n *int }

func (c counted) String() string {
	*c.n++
	return ""
}

func Print(args ...any) { fmt.Print(args...) }`;

describe.skipIf(withoutGo)('nested-sprintf (needs Go)', () => {
  const fileOf = inFunction(
    't *testing.T, tb testing.TB, l *log.Logger, s string, n int, rest []any',
    declarations,
  );
  const { rewrites, refuses } = rewriteChecks('nested-sprintf', fileOf);

  it.each([
    ['s = fmt.Sprint(fmt.Sprintf(s, rest...))', 's = fmt.Sprintf(s, rest...)'],
    ['tb = t\ntb.Log(fmt.Sprintf("%d", n))', 'tb = t\ntb.Logf("%d", n)'],
    ['fmt.Println(fmt.Sprintf("%s!", s))', 'fmt.Printf("%s!\\n", s)'],
    ['fmt.Println(fmt.Sprintf(`"%s"`, s))', 'fmt.Printf(`"%s"`+"\\n", s)'],
    ['fmt.Println(fmt.Sprintf(greeting, s))', 'fmt.Printf(greeting+"\\n", s)'],
    ['fmt.Fprintln(os.Stderr, fmt.Sprintf("%d", n))', 'fmt.Fprintf(os.Stderr, "%d\\n", n)'],
    ['log.Fatal(fmt.Sprintf("%s", s))', 'log.Fatalf("%s", s)'],
    ['l.Panicln(fmt.Sprintf("%s", s))', 'l.Panicf("%s\\n", s)'],
    ['t.Error(fmt.Sprintf("got %d", n))', 't.Errorf("got %d", n)'],
  ])('rewrites %s', (before, after) => rewrites(before, after));

  it.each([
    ['a second operand', 'fmt.Print(n, fmt.Sprintf("%d", n))'],
    ['a deferred call', 'defer fmt.Print(fmt.Sprintf("%v", rest))'],
    ['a newline after an unknown format', 'fmt.Println(fmt.Sprintf(s, n))'],
    ['a newline that would become a verb', 'fmt.Println(fmt.Sprintf("%d%", n))'],
    ['a newline before the extra operands', 'fmt.Println(fmt.Sprintf("x", n))'],
    ['operands that may be extra', 'fmt.Println(fmt.Sprintf("%v", rest...))'],
    ['a test log entry that may end in a newline', 't.Log(fmt.Sprintf("got %s", s))'],
    ['an overridden Printf', 'quiet{l}.Print(fmt.Sprintf("%d", n))'],
    ['a testing.TB, which may override one of the two', 'tb.Error(fmt.Sprintf("%d", n))'],
    ['a method that a discarding logger would skip', 'l.Print(fmt.Sprintf("%v", counted{&n}))'],
    ['the same behind an interface', 'log.Print(fmt.Sprintf(s, rest...))'],
    ['a wrapper', 'Print(fmt.Sprintf("%d", n))'],
    ['a variable', 'Print := fmt.Print\nPrint(fmt.Sprintf("%d", n))'],
  ])('refuses %s', (_, code) => refuses(code));
});
