import { describe, it } from 'vitest';
import { withoutGo } from '../support/go';
import { expectPreviews, expectPreviewsToRun } from './marked';

describe.skipIf(withoutGo)('the fine points of Go, against real runs (needs Go)', () => {
  it('tells types apart as the running program does', () => {
    const files = {
      'lib/lib.go': `package lib
type Sealed interface{ seal() }
func Value() any { return struct{ n int }{1} }`,
    };
    expectPreviewsToRun(
      `import "example.com/app/lib"
type own struct{}
func (own) seal() {}
type box[T any] struct{}
func (box[T]) key() any { type k struct{}; return k{} }
func is[T any](v any) bool { _, ok := v.(T); return ok }
func open[T any]() {
	_, ok := any([]T{}).([]int)
	fmt.Println(ok) // sample
	fmt.Println(any(box[T]{}) == any(box[int]{})) // sample
}
func main() {
	open[int]()
	fmt.Println(is[lib.Sealed](own{})) // exact "false\\n"
	fmt.Println(len(map[any]int{lib.Value(): 1, struct{ n int }{1}: 2})) // exact "2\\n"
	fmt.Println(is[struct{ A int "a" }](struct{ A int \`a\` }{})) // exact "true\\n"
	fmt.Printf("%#v\\n", struct{ A int }(struct{ A int "a" }{1})) // exact
	fmt.Println(box[int]{}.key() == box[bool]{}.key()) // sample
}`,
      { files },
    );
  });

  it('gives a sample where the order of evaluation is open, and only there', () => {
    expectPreviewsToRun(`
type point struct{ X int }
func (p point) plus(n int) int { return p.X + n }
func inc(p *int) int { *p++; return *p }
func put(b []byte) int { b[0] = 'x'; return 1 }
func before() int { n := 1; return n + inc(&n) }
func after() int { n := 1; return inc(&n) + n }
func updated() int { n := 1; n += inc(&n); return n }
func receiver() int { p := point{1}; return p.plus(inc(&p.X)) }
func pointer() int { p := &point{1}; return p.X + func() int { p = &point{5}; return 0 }() }
func counted() int { m := map[int]int{}; return len(m) + func() int { m[1] = 1; return 0 }() }
func calls() int { n := 1; return inc(&n) * inc(&n) }
func guarded() bool { n := 1; return inc(&n) > 0 && n == 2 }
func operand() string { b := []byte("ab"); return string(b[:put(b)]) }
func main() {
	fmt.Println(before()) // sample
	fmt.Println(after()) // sample
	fmt.Println(updated()) // sample
	fmt.Println(receiver()) // sample
	fmt.Println(pointer()) // sample
	fmt.Println(counted()) // sample
	fmt.Println(calls(), guarded(), operand()) // exact "6 true x\\n"
}`);
  });

  it('resolves a repeated constant where it is repeated', () => {
    expectPreviewsToRun(`
const n = 1
func main() {
	const (iota = iota + 5; a; b)
	fmt.Println(a, b) // exact "10 10\\n"
	const (n = len([n + 1]int{}); m)
	fmt.Println(m) // sample
}`);
  });
});

describe('a variable that is reached from outside Go', () => {
  it.each([
    ['assembly', 'func probe()'],
    ['a linkname of its own', '//go:linkname  width other.width'],
    ['a linkname of another variable', '//go:linkname alias main.width\nvar alias int'],
  ])('is a sample: %s', (_, declaration) => {
    expectPreviews(`var width = 8\n${declaration}\nfunc f() {\nfmt.Print(width) // sample "8"\n}`);
  });

  it('is not one that a linked function leaves alone', () => {
    expectPreviews(`var width = 8
//go:linkname now runtime.nanotime
func now() int64
func f() {
	fmt.Print(width) // exact "8"
}`);
  });
});

describe('a wrapper that changes what an operand points to', () => {
  it('costs a sample, wherever the operand stands', () => {
    expectPreviews(`
type point struct{ X int }
func bump(format string, args ...any) { args[0].(*point).X++; fmt.Printf(format, args...) }
func f() {
	bump("%v %d", &point{1}, 2) // sample
}`);
  });
});
