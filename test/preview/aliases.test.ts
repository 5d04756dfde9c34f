/** Values that other variables and functions can reach. Each exact preview is checked against a run. */
import { describe, it } from 'vitest';
import { withoutGo } from '../support/go';
import { expectPreviewsToRun } from './marked';

describe.skipIf(withoutGo)('a variable that is handed on (needs Go)', () => {
  it('is exact only where nothing writes through what was handed on', () => {
    expectPreviewsToRun(`
type list []int
func (l list) String() string { l[0]++; return "list" }
type box struct{ s []int }
var saved []int
var hook func()
func writeAll(s []int) int { return s[0] }
func peek(s []int) { s[0]++ }
func same(s []int) []int { return s }
func named(s []int) (out []int) { out = s; return }
func save(s []int) { saved = s }
func into(b *box, s []int) { b.s = s }
func later(s []int) { hook = func() { s[0]++ } }
func show(v any) { _ = fmt.Sprint(v) }
func even(s []int, n int) { if n > 0 { odd(s, n-1) } }
func odd(s []int, n int) { s[0]++; even(s, n) }
func first[T any](s []T, v T) { s[0] = v }

func main() {
	a := []int{1}; writeAll(a)
	fmt.Println(a) // exact
	b := []int{1}; peek(b)
	fmt.Println(b) // sample
	c := []int{1}; _ = same(c)[0]
	fmt.Println(c) // exact
	d := []int{1}; same(d)[0]++
	fmt.Println(d) // sample
	e := []int{1}; e2 := same(e); e[0]++
	fmt.Println(e2) // sample
	f := []int{1}; named(f)[0]++
	fmt.Println(f) // sample
	g := []int{1}; save(g); saved[0]++
	fmt.Println(g) // sample
	h := []int{1}; var hb box; into(&hb, h); hb.s[0]++
	fmt.Println(h) // sample
	i := []int{1}; later(i); hook()
	fmt.Println(i) // sample
	j := []int{1}; show(list(j))
	fmt.Println(j) // sample
	k := []int{1}; var boxed any = list(k); _ = fmt.Sprint(boxed)
	fmt.Println(k) // sample
	l := []int{1}; _ = fmt.Sprint([]any{list(l)})
	fmt.Println(l) // sample
	m := []int{1}; even(m, 1)
	fmt.Println(m) // sample
	n := []int{1}; first(n, 2)
	fmt.Println(n) // sample
	o := []int{1}; ch := make(chan []int, 1); ch <- o; (<-ch)[0]++
	fmt.Println(o) // sample
	p := []int{1}; str := list(p).String; str()
	fmt.Println(p) // sample
	q := []int{1}; switch v := any(q).(type) { case []int: v[0]++ }
	fmt.Println(q) // sample
	r := []int{2, 1}; sort.Ints(r)
	fmt.Println(r) // sample
	s := 1; *(*int)(unsafe.Pointer(&s)) = 2
	fmt.Println(s) // sample
	t := [][]int{{1}}; for _, row := range t { row[0]++ }
	fmt.Println(t) // sample
	u := []int{1, 2}; _ = append(u[:1], 5)
	fmt.Println(u) // sample
	v := []int{1}; v2 := v; v2 = nil; _ = v2
	fmt.Println(v) // exact
	w := 1; pw := &w; w = 2
	fmt.Println(*pw) // sample
	x := map[string][]int{}; x1 := []int{1}; x["a"] = x1; x["a"][0]++
	fmt.Println(x1) // sample
	y := []int{1}; func(z []int) { z[0]++ }(y)
	fmt.Println(y) // sample
	z := 1; fmt.Sscan("2", &z)
	fmt.Println(z) // sample
	aa := []int{1}; rows := make([][]int, 1); copy(rows, [][]int{aa}); rows[0][0]++
	fmt.Println(aa) // sample
	bb := []int{1}; bbox := box{bb}; bb[0]++
	fmt.Println(bbox) // sample
	cc := []int{1}; var cbox box; into(&cbox, cc); cc[0]++
	fmt.Println(cbox) // sample
	dd := []byte("ab"); bytes.NewBuffer(dd[:0]).WriteString("x")
	fmt.Println(dd) // sample
	ee := []int{1}; get := func() []int { return ee }; get()[0]++
	fmt.Println(ee) // sample
	ff := []int{1}; ff = append(ff, 2); ff = ff[1:]
	fmt.Println(ff) // exact
}`);
  });
});
