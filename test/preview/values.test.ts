import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { compareWithRun } from '../compare/previews/agreement';
import { generateProgram } from '../compare/previews/generator';
import { withoutGo } from '../support/go';
import { expectPreviews, expectPreviewsToRun } from './marked';

describe.skipIf(withoutGo)('exact previews against real runs (needs Go)', () => {
  it('previews every call of the acceptance case exactly', () => {
    const source = readFileSync(join(import.meta.dirname, '../cases/previews/main.go'), 'utf8');
    expect(compareWithRun({ 'main.go': source })).toMatchObject({ ran: 11, exact: 11, wrong: [] });
  });

  it('agrees with a generated program, of which a good share is exact', () => {
    const { ran, exact, exactWrappers, wrong } = compareWithRun(generateProgram('quick', 100));
    expect(wrong).toEqual([]);
    expect(exact).toBeGreaterThan(0.4 * ran);
    expect(exactWrappers).toBeGreaterThan(0);
  });

  it('follows arithmetic, conversions, literals, errors and type names', () => {
    const files = { 'unit/unit.go': 'package unit\ntype Size int\nconst KB Size = 1 << 10\n' };
    expectPreviewsToRun(
      `import "example.com/app/unit"
type node struct { Value int; Next *node }
type list[T any] []T
type tagged = struct { A int \`json:"a"\`; node; b chan<- func(...int) (int, error) }
type flag bool
func split(n int) (int, string) { return n / 2, strconv.Itoa(n) }
func double[T ~int | ~float64](x T) T { return x * 2 }
func main() {
	var small int8 = 127
	small++
	wide, shift := uint64(1<<63), 70
	third := float32(1) / 3
	fmt.Println(small, small/-1, -7%small, wide*2, wide>>shift, 1<<shift, ^wide) // exact
	fmt.Println(third*3, float64(third), int(third-8), float32(wide+1<<39+1), -(third - third)) // exact
	fmt.Println(math.Sqrt(2), math.Inf(-1), math.NaN(), math.Pow(2, 10), math.Round(-2.5)) // exact
	z := complex(third, 2)
	fmt.Println(z+1i, real(z), min(third, 0), max("a", "b")) // exact
	fmt.Printf("%v %T %#v\\n", 2*unit.KB, unit.KB, list[unit.Size]{1}) // exact
	fmt.Printf("%T|%T|%T\\n", tagged{}, (*interface{ io.Closer; z(); A() })(nil), make(chan (<-chan int))) // exact
	word := "né\\xff"
	fmt.Println([]rune(word), []byte(word), word[1:3], word[0], string(rune(small))) // exact
	fmt.Printf("%v %+v %#v\\n", [...]string{2: "c"}, &node{Value: 1}, map[[2]bool]any{{true}: nil, {}: 1.0}) // exact
	var isSet flag = small < 0
	fmt.Printf("%#v %[1]T\\n", isSet) // exact
	fmt.Println(split(7)) // exact
	half, _ := split(9)
	fmt.Println(half, double(2.5), double[int](4), double(unit.KB)) // exact
	cause := errors.New("closed")
	err := fmt.Errorf("read %q: %w", fmt.Sprintf("%03d", 7), cause)
	fmt.Printf("%v|%T|%#v|%d|%v\\n", err, err, cause, cause, errors.Unwrap(err) == cause) // exact
	args := []any{"x", 1}
	fmt.Printf("%s=%d\\n", args...) // exact
	fmt.Printf(fmt.Sprintf("%%%dd|\\n", half), 5) // exact
	fmt.Println(strings.Fields(" a b "), strings.TrimPrefix("gopher", "go"), slices.Contains([]int{1}, 1)) // exact
	fmt.Printf("%q %s\\n", errors.Join(cause, err), bytes.ToUpper([]byte("ab"))) // exact
	fmt.Println(strconv.Atoi("12")) // exact
	fmt.Printf("%T\\n", os.Args) // exact
	fmt.Println(node{Next: &node{}}) // sample
	fmt.Printf("%p\\n", args) // sample
	fmt.Println(map[any]int{1: 1, "a": 2}) // sample
	fmt.Println(int8(third * 1e9)) // sample
	fmt.Println(cap(append(args, 1))) // sample
	fmt.Println(unsafe.Sizeof(small)) // sample
	fmt.Println(time.Now().Year()) // sample
}`,
      { files },
    );
  });

  it('runs pure methods', () => {
    expectPreviewsToRun(`
type Pill int
const _Pill_name = "PlaceboAspirinIbuprofen"
var _Pill_index = [...]uint8{0, 7, 14, 23}
func (i Pill) String() string {
	if i < 0 || i >= Pill(len(_Pill_index)-1) { return "Pill(" + strconv.FormatInt(int64(i), 10) + ")" }
	return _Pill_name[_Pill_index[i]:_Pill_index[i+1]]
}
type Sparse uint
const _Sparse_name = "LowHigh"
var _Sparse_map = map[Sparse]string{1: _Sparse_name[0:3], 90: _Sparse_name[3:7]}
func (i Sparse) String() string {
	if str, ok := _Sparse_map[i]; ok { return str }
	return "Sparse(" + strconv.FormatInt(int64(i), 10) + ")"
}
type perm uint8
func (p perm) String() string {
	var names []string
next:
	for i, name := range [...]string{"read", "write", "run"} {
		switch {
		case p&(1<<i) == 0:
			continue next
		case i == 2:
			name = strings.ToUpper(name)
			fallthrough
		default:
			names = append(names, name)
		}
	}
	return strings.Join(names, "|")
}
type tree struct { left, right *tree; label any }
func (t *tree) String() string {
	if t == nil { return "." }
	var b strings.Builder
	write := func(v any) {
		switch v := v.(type) {
		case nil: b.WriteByte('_')
		case fmt.Stringer: b.WriteString(v.String())
		default: fmt.Fprint(&b, v)
		}
	}
	write(t.left); write(t.label); write(t.right)
	return b.String()
}
type money struct{ cents int }
func (m money) Format(f fmt.State, verb rune) {
	if digits, ok := f.Precision(); ok && f.Flag('+') { io.WriteString(f, strings.Repeat("+", digits)) }
	fmt.Fprintf(f, "%d.%02d%c", m.cents/100, m.cents%100, verb)
}
type secret string
func (secret) GoString() string { return "<hidden>" }
type opError struct { op string; err error }
func (e *opError) Error() string { return e.op + ": " + e.err.Error() }
type plain struct{ N int }
func (p *plain) String() string { type bare plain; return fmt.Sprintf("%+v", (*bare)(p)) }
type embeds struct { Pill; Other perm }
type shifty int
var shiftyNames = []string{"a", "b"}
func (s shifty) String() string { return shiftyNames[s] }
type noisy int
var calls int
func (noisy) String() string { calls++; return strconv.Itoa(calls) }
type racy int
func (r racy) String() string { return fmt.Sprint(int(r), func() int { r++; return 0 }()) }
type unordered map[string]int
func (u unordered) String() (s string) { for k := range u { s += k }; return }
func main() {
	fmt.Println(Pill(1), Pill(7), Sparse(90), Sparse(2), perm(5), []Pill{0, 2}) // exact
	fmt.Println(&tree{left: &tree{label: 1}, right: &tree{}, label: Pill(0)}) // exact
	fmt.Printf("%+.2d %s %#v\\n", money{1205}, []money{{7}}, secret("x")) // exact
	fmt.Println(&opError{"open", errors.New("denied")}, (*opError)(nil), &plain{3}) // exact
	fmt.Printf("%v %d %v\\n", embeds{1, 3}, embeds{1, 3}, struct{ p Pill }{1}) // exact
	fmt.Println(time.Duration(0), 90*time.Minute, -1234*time.Nanosecond, time.Duration(math.MinInt64)) // exact
	fmt.Println(time.March, time.Weekday(9), os.FileMode(0o755)|os.ModeDir, (90 * time.Second).Minutes()) // exact
	fmt.Println(&url.URL{Scheme: "https", Host: "example.com", Path: "/a b"}) // exact
	fmt.Println(time.Time{}) // exact
	fmt.Println(racy(1)) // sample
	sort.Strings(shiftyNames)
	fmt.Println(shifty(1)) // sample "b\\n"
	fmt.Println(noisy(1)) // sample
	fmt.Println(unordered{"a": 1}) // exact
	fmt.Println(unordered{"a": 1, "b": 2}) // sample
	fmt.Println(&opError{op: "nil"}) // sample
}`);
  });

  it('follows locals and buffers until something else may change them', () => {
    expectPreviewsToRun(`
type user struct { Name string; Tags []string }
func (u *user) Greeting() string { return "hi " + u.Name }
func (u *user) Rename() { u.Name += "!" }
func count(tags []string) int { return len(tags) }
type node struct { Items []int; Next *node }
var version = "dev"
var limits = []int{1, 2}
func result() (n int) {
	defer func() { fmt.Println(n) }() // sample
	return 5
}
func main() {
	n := 1
	n += 2
	if len(os.Args) > 5 { n = 9; return }
	for range 2 { fmt.Println(n) } // exact
	func() { fmt.Println(n) }() // exact
	tags := []string{"a"}
	tags = append(tags, "b")
	u := user{Name: "ann", Tags: tags}
	u.Name = strings.ToUpper(u.Name)
	fmt.Println(u.Greeting(), count(u.Tags)) // exact
	fmt.Printf("%+v\\n", &u) // exact
	u.Rename()
	fmt.Println(u) // sample
	ages := map[string]int{"ann": 30}
	ages["bob"]++
	delete(ages, "ann")
	fmt.Println(ages) // exact
	alias := ages
	alias["cy"] = 1
	fmt.Println(ages) // sample
	total := 0
	for i := range 3 { fmt.Println(total); total += i } // sample
	fmt.Println(total) // sample
	total = 4
	fmt.Println(total) // exact
	seen := 0
	mark := func() { seen++ }
	seen = 1
	mark()
	fmt.Println(seen) // sample
	slot := 0
	pointer := &slot
	*pointer = 1
	slot = 2
	fmt.Println(*pointer) // sample
	late := []int{1}
	defer fmt.Println(late) // sample
	late[0] = 2
	mixed := user{Name: os.Args[0], Tags: []string{"x"}}
	fmt.Println(mixed.Tags) // exact
	fmt.Println(mixed) // sample
	other := &node{}
	first := node{Items: []int{1}, Next: other}
	first.Next.Items = first.Items
	other.Items[0]++
	fmt.Println(first.Items) // sample
	fmt.Println(limits) // exact
	fmt.Println(version) // sample "dev\\n"
	fmt.Println(io.EOF) // sample "EOF\\n"
	result()

	var buf bytes.Buffer
	var out strings.Builder
	fmt.Fprintf(&buf, "%d apples\\nand pears", 3)
	line, _ := buf.ReadString('\\n')
	head := make([]byte, 4)
	buf.Read(head)
	buf.WriteTo(&out)
	fmt.Printf("%q %q %q %d\\n", line, head, out.String(), buf.Len()) // exact
	buf.WriteString("gone\\n")
	buf.WriteTo(os.Stdout)
	buf.WriteByte('x')
	fmt.Printf("%s %v\\n", buf.Bytes(), &buf) // exact
	for i := range 2 {
		buf.Reset()
		buf.WriteString("again")
		fmt.Println(buf.String()) // exact
		fmt.Fprint(&buf, i)
	}
	b := fmt.Appendf(nil, "%d", 1)
	b = fmt.Appendln(append(b, '-'), "x")
	fmt.Printf("%q\\n", b) // exact
	log.New(&out, "", 0).Print("elsewhere")
	fmt.Println(out.String()) // sample
}`);
  });

  it('shares loop variables before Go 1.22', () => {
    const source = `func last() int {
	var get func() int
	for i := 0; i < 2; i++ { if i == 0 { get = func() int { return i } } }
	return get()
}
func main() {
	fmt.Println(last()) // exact "RESULT\\n"
}`;
    expectPreviews(source.replace('RESULT', '2'), { go: '1.21' });
    expectPreviews(source.replace('RESULT', '0'), { go: '1.22' });
  });

  it('follows the target platform', () => {
    const source = `func main() {
	n, x := 1<<31-1, 0.1
	fmt.Print(n + 1) // exact "SUM"
	fmt.Print(x*x + 1) // FUSED
}`;
    const on = (goarch: string, sum: string, fused: string) =>
      expectPreviews(source.replace('SUM', sum).replace('FUSED', fused), {
        environment: { goarch },
      });
    on('386', '-2147483648', 'exact');
    on('arm64', '2147483648', 'sample');
  });
});
