import { describe, expect, it } from 'vitest';
import { actionsOf, applyAction, validGoAfterAll } from '../../support/fixes';
import { functionWith, packageWith } from '../../support/programs';
import { expectMarked, findingsOf } from '../../support/service';

const valid = validGoAfterAll();

describe('print-directive', () => {
  it('does not bring a %w to a function that cannot wrap', () => {
    const fixed = applyAction(functionWith('fmt.Println("%s failed: %w", s, err)'));
    expect(valid(fixed)).toContain('fmt.Printf("%s failed: %v\\n", s, err)');
    expect(findingsOf(fixed)).toEqual([]);
  });

  it('finds a directive given to a function that takes no format', () => {
    expectMarked(
      functionWith(
        'const row = "row %d"',
        'fmt.Println("port %d", n) // want print-directive',
        'fmt.Print("%-8.2f") // want print-directive',
        'fmt.Println(row, n) // want print-directive',
        'fmt.Fprintln(os.Stderr, "%[1]q", s) // want print-directive',
        'log.Fatal("open: %w", err) // want print-directive',
        'log.Println(s+": got %v", n) // want print-directive',
        'fmt.Println("item %2d", n) // want print-directive',
        'log.Println(err, "after %d tries", n) // want print-directive',
      ),
    );
  });

  it('is silent on percent signs that are meant as they stand', () => {
    expectMarked(
      functionWith(
        'fmt.Println("100% done", n)',
        'fmt.Println("GET /a%2Fb%2d", n)',
        'fmt.Println("date +%Y-%m-%d")',
        'fmt.Println(`fmt.Printf("%d", n)`)',
        'fmt.Println("verb", "%d", n)',
        'fmt.Println(s + "%s")',
      ),
    );
  });

  it('sits on the directive', () => {
    expect(findingsOf(functionWith('fmt.Println("é %5s", s)'))).toMatchObject([
      { on: '%5s', message: 'Println takes no format, so it prints %5s as it stands' },
    ]);
  });

  it.each([
    ['fmt.Println("port %d", n)', 'fmt.Printf("port %d\\n", n)'],
    ['fmt.Println(`port %d`, n)', 'fmt.Printf(`port %d`+"\\n", n)'],
    ['fmt.Fprint(os.Stderr, "%d", n)', 'fmt.Fprintf(os.Stderr, "%d", n)'],
    ['log.Println("port %d", n)', 'log.Printf("port %d", n)'],
    ['new(testing.T).Error("got %d", n)', 'new(testing.T).Errorf("got %d", n)'],
  ])('turns %s into %s', (before, after) => {
    expect(valid(applyAction(functionWith(before)))).toBe(functionWith(after));
  });

  it('offers no sibling that takes other arguments', () => {
    const source = packageWith(`
func say(args ...any) { fmt.Print(args...) }
func sayf(level int, format string, args ...any) { fmt.Printf(format, args...) }
func f() { say("%d", 1) }`);
    expect(findingsOf(source)).toHaveLength(1);
    expect(actionsOf(source)).toEqual([]);
  });
});
