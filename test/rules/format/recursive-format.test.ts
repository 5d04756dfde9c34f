import { describe, expect, it } from 'vitest';
import { applyAction, validGoAfterAll } from '../../support/fixes';
import { packageWith } from '../../support/programs';
import { expectMarked, findingsOf } from '../../support/service';

const valid = validGoAfterAll();

describe('recursive-format', () => {
  it('finds a method that fmt would call again', () => {
    expectMarked(
      packageWith(`
type a int
func (x a) String() string { return fmt.Sprintf("%#x", x) } // want recursive-format
type b struct{}
func (x *b) Error() string { return fmt.Errorf("%w", x).Error() } // want recursive-format
type c []int
func (x c) String() string { y := x; return fmt.Sprint(&y) } // want recursive-format
type d int
func (x d) GoString() string { return fmt.Sprintf("%#v", x) } // want recursive-format
type e[T any] struct{}
func (x e[T]) String() string { return fmt.Sprintln(&x) } // want recursive-format`),
    );
  });

  it('is silent where fmt calls another method or none, or the receiver has changed', () => {
    expectMarked(
      packageWith(`
type a int
func (x a) String() string { return fmt.Sprintf("%d %T %#v %p", x, x, x, &x) }
type b struct{}
func (x *b) String() string { return fmt.Sprint(*x) }
type c int
func (x c) Error() string { return "c" }
func (x c) String() string { return fmt.Sprint(x) }
type d int
func (x d) String() string {
	if x == 0 { return "" }
	x--
	return fmt.Sprint(x)
}
type e struct{ busy bool }
func (x *e) String() string {
	if x.busy { return "…" }
	x.busy = true
	return fmt.Sprint(x)
}
type g struct{ next *g }
func (x *g) String() string { return fmt.Sprint(x.next) }`),
    );
  });

  it('judges what the receiver is handed to by its effects', () => {
    expectMarked(
      packageWith(`
type a int
func (x *a) reset() int { return int(*x) }
func (x a) String() string {
	if x == 0 { return "" }
	x.reset()
	return fmt.Sprintf("%p", &x) + fmt.Sprint(x) // want recursive-format
}
type b struct{ busy bool }
func look(x *b) { x.busy = true }
func (x *b) String() string {
	if x.busy { return "…" }
	look(x)
	return fmt.Sprint(x)
}
type c struct{ calls int }
func (x *c) count() { x.calls++ }
func (x *c) String() string {
	if x == nil { return "" }
	x.count()
	return fmt.Sprint(x) // want recursive-format
}
type d int
var adjust func(*d)
func (x d) String() string {
	if x == 0 { return "" }
	adjust(&x)
	return fmt.Sprint(x)
}
type e int
func (x e) String() string {
	if x == 0 { return "" }
	func() { x-- }()
	return fmt.Sprint(x)
}`),
    );
  });

  it('follows a Format method through its switch on the verb', () => {
    expectMarked(
      packageWith(`
type a int
func (x a) Format(s fmt.State, verb rune) { fmt.Fprintf(s, "%d", x) } // want recursive-format
type b int
func (x b) Format(s fmt.State, verb rune) {
	switch verb {
	case 's':
		return
	case 'v':
		fmt.Fprintf(s, "%s", x)
	case 'q':
		fmt.Fprintf(s, "%q", x) // want recursive-format
	default:
		fmt.Fprintf(s, "%v", x)
	}
}
type c int
func (x c) Format(s fmt.State, verb rune) {
	if !s.Flag('+') { return }
	fmt.Fprintf(s, "%v", x)
}`),
    );
  });

  it.each([
    ['uint16', 'x t', '"%s", x', 'return fmt.Sprintf("%v", uint16(x))'],
    ['string', 'x *t', '"%q", x', 'return fmt.Sprintf("%q", string(*x))'],
    ['struct{ n int }', 'x t', '"%+v", x', 'type plain t\n\treturn fmt.Sprintf("%+v", plain(x))'],
    ['[]int', 'x *t', '"%v", x', 'type plain t\n\treturn fmt.Sprintf("%v", (*plain)(x))'],
  ])('converts a receiver of %s', (type, receiver, args, fixed) => {
    const method = (body: string) =>
      packageWith(`type t ${type}\n\nfunc (${receiver}) String() string {\n\t${body}\n}`);
    const result = valid(applyAction(method(`return fmt.Sprintf(${args})`)));
    expect(result).toBe(method(fixed));
    expect(findingsOf(result)).toEqual([]);
  });

  it('follows the recursion through other methods of the receiver', () => {
    expectMarked(
      packageWith(`type a int

func (v a) String() string { return v.describe() }
func (v a) describe() string { return "a" + v.digits() }
func (v a) digits() string { return fmt.Sprint(v) } // want recursive-format

type b int

func (v b) String() string {
	if v > 0 {
		return (v - 1).describe()
	}
	return "zero"
}
func (v b) describe() string { return fmt.Sprint(v) }

type c int

func (v c) String() string { return v.describe(false) }
func (v c) describe(long bool) string {
	if long {
		return fmt.Sprint("the ", v)
	}
	return fmt.Sprintf("%d", v)
}`),
    );
  });

  it('finds a changed receiver whose change cannot end the recursion', () => {
    expectMarked(
      packageWith(`type a int

func (v a) String() string {
	v++
	return fmt.Sprint(v) // want recursive-format
}

type flags int

func (v flags) String() (text string) {
	for bit, name := range map[flags]string{1: "r", 2: "w"} {
		if v&bit != 0 {
			text += name
			v &^= bit
		}
	}
	if v != 0 {
		text += fmt.Sprintf("%x", v) // want recursive-format
	}
	return text
}

type oneByOne int

func (v oneByOne) String() (text string) {
	v &= v - 1
	if v != 0 {
		text = fmt.Sprint(v)
	}
	return text + "1"
}`),
    );
  });
});
