import { describe, expect, it } from 'vitest';
import { applyAction, validGoAfterAll } from '../../support/fixes';
import { packageWith } from '../../support/programs';
import { expectMarked } from '../../support/service';

const valid = validGoAfterAll();

describe('missing-ellipsis', () => {
  it('finds a list that is forwarded whole, not one that is printed on purpose', () => {
    expectMarked(
      packageWith(`
func a(f string, vs ...any) { fmt.Printf(f, vs) } // want missing-ellipsis
func b(f string, vs ...interface{}) { log.Printf("x: "+f+"\\n", vs) } // want missing-ellipsis
func c(vs ...any) { fmt.Fprintln(os.Stdout, vs) } // want missing-ellipsis
func d(vs ...any) { func() { fmt.Print(vs) }() } // want missing-ellipsis
func e(vs ...any) { fmt.Printf("args: %v", vs) }
func g(vs ...any) { fmt.Println("args:", vs) }
func h(vs ...string) { fmt.Println(vs) }
func i(vs []any) { fmt.Println(vs) }
func j(vs ...any) { fmt.Printf(os.Getenv("LAYOUT"), vs) }`),
    );
  });

  it('adds the dots', () => {
    const wrapper = (rest: string) =>
      packageWith(`func a(f string, vs ...any) { fmt.Printf(f, ${rest}) }`);
    expect(valid(applyAction(wrapper('vs')))).toBe(wrapper('vs...'));
  });

  it('finds either ellipsis lost around an append', () => {
    const wrapper = (...lines: string[]) =>
      packageWith(
        `func logf(format string, args ...any) {\n${lines.map((line) => `\t${line}\n`).join('')}}`,
      );
    expectMarked(
      wrapper(
        'log.Println(append([]any{"a"}, args...)) // want missing-ellipsis',
        'log.Println(append([]any{"a"}, args)...) // want missing-ellipsis',
        'log.Printf(format+" %d", append(args, 1)) // want missing-ellipsis',
        'tail := args[1:]',
        'log.Print(tail) // want missing-ellipsis',
        'log.Println(append([]any{"a"}, args...)...)',
        'log.Printf("%v", append(args, 1))',
      ),
    );
    expect(valid(applyAction(wrapper('log.Print(append([]any{1}, args)...)')))).toBe(
      wrapper('log.Print(append([]any{1}, args...)...)'),
    );
  });
});
