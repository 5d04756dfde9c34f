/** The library table against real runs: which results share or clip their input, and which writers hold back or adopt. */
import { rmSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { LIBRARY_FUNCTIONS, type LibraryFunction } from '../../server/src/analysis';
import { runGo, withoutGo, writeTree } from '../support/go';

const GO_TIMEOUT_MS = 300_000;

/** Calls a function by reflection, with made-up arguments around the one that is being watched. */
const HARNESS = `
var re = regexp.MustCompile("(b),")

func call(fn any, watched any) (results []reflect.Value, ok bool) {
	f := reflect.ValueOf(fn)
	t := f.Type()
	var args []reflect.Value
	for i := range t.NumIn() {
		in, arg := t.In(i), reflect.Zero(t.In(i))
		switch {
		case !ok && reflect.TypeOf(watched).AssignableTo(in):
			arg, ok = reflect.ValueOf(watched), true
		case in.Kind() == reflect.Func:
			arg = reflect.MakeFunc(in, func([]reflect.Value) []reflect.Value { return []reflect.Value{reflect.Zero(in.Out(0))} })
		case in == reflect.TypeFor[int]():
			arg = reflect.ValueOf(2)
		default:
			for _, each := range []any{[]byte(","), ",", base64.StdEncoding, base32.StdEncoding} {
				if reflect.TypeOf(each) == in {
					arg = reflect.ValueOf(each)
				}
			}
		}
		args = append(args, arg)
	}
	if !ok {
		return nil, false
	}
	return f.Call(args), true
}

func slicesIn(v reflect.Value) (all [][]byte) {
	switch value := v.Interface().(type) {
	case []byte:
		return [][]byte{value}
	case iter.Seq[[]byte]:
		return slices.Collect(value)
	}
	for i := 0; v.Kind() == reflect.Slice && i < v.Len(); i++ {
		all = append(all, slicesIn(v.Index(i))...)
	}
	return all
}

func view(name string, fn any) {
	const text = " ab,\\ncb, d "
	input := append(make([]byte, 0, 64), text...)
	results, ok := call(fn, input)
	var shared [][]byte
	for _, result := range results {
		for _, part := range slicesIn(result) {
			if cap(part) > 0 && uintptr(unsafe.Pointer(unsafe.SliceData(part)))-uintptr(unsafe.Pointer(&input[0])) < 64 {
				shared = append(shared, part)
			}
		}
	}
	if ok {
		fmt.Println(name, len(shared) > 0, len(shared) > 0 && cap(shared[0]) == len(shared[0]), string(input) != text)
	}
}

func writer(name string, fn any, finish string) {
	var out bytes.Buffer
	under := bufio.NewWriter(&out)
	if strings.Contains(name, "lzw") {
		fn = func(w io.Writer) io.WriteCloser { return lzw.NewWriter(w, lzw.LSB, 8) }
	}
	results, _ := call(fn, under)
	switch w := results[0].Interface().(type) {
	case *csv.Writer:
		w.Write([]string{"a"})
	case *xml.Encoder:
		w.EncodeToken(xml.CharData("a"))
	case io.Writer:
		w.Write([]byte("a\\tbc\\td\\t"))
	}
	under.Flush()
	early := out.Len()
	results[0].MethodByName(finish).Call(nil)
	flushed := out.Len()
	under.Flush()
	fmt.Println(name, out.Len() > early, out.Len() == early || flushed > early)
}
`;

const VIEWS = LIBRARY_FUNCTIONS.filter(({ name }) =>
  /^(bytes\.(?!New)|regexp\.Regexp\.)\w+$/.test(name),
);
const WRITERS = LIBRARY_FUNCTIONS.filter(({ name, buffers }) => buffers && name.includes('.New'));

const pathOf = ({ name }: LibraryFunction) => name.slice(0, name.indexOf('.'));
const spelled = ({ name }: LibraryFunction) =>
  name.replace(/.*\//, '').replace('regexp.Regexp', 're');

function program(): string {
  const imports = new Set([
    ...'fmt io iter reflect slices strings unsafe'.split(' '),
    ...[...VIEWS, ...WRITERS].map(pathOf),
  ]);
  return `package main
${[...imports].map((path) => `import "${path}"`).join('\n')}
${HARNESS}
func main() {
${VIEWS.map((row) => `view("${row.name}", ${spelled(row)})`).join('\n')}
${WRITERS.map((row) => `writer("${row.name}", ${spelled(row)}, "${row.buffers?.finish}")`).join('\n')}
}
`;
}

describe.skipIf(withoutGo)('the rows of the library table, run (needs Go)', () => {
  let printed = new Map<string, string>();

  beforeAll(() => {
    const root = writeTree({
      'go.mod': 'module example.com/app\n\ngo 1.26\n',
      'main.go': program(),
    });
    try {
      const lines = runGo(['run', '.'], { cwd: root }).trim().split('\n');
      printed = new Map(lines.map((line) => [line.split(' ', 1).join(), line]));
    } finally {
      rmSync(root, { recursive: true });
    }
  }, GO_TIMEOUT_MS);

  it('say whether a result shares its input and is clipped, and whether the input changes', () => {
    const rows = VIEWS.filter(({ name }) => printed.has(name));
    const claims = rows.map(({ name, results, effects }) =>
      [
        name,
        results.length > 0,
        results[0]?.cut === 'clipped',
        effects.some(({ kind }) => kind === 'write'),
      ].join(' '),
    );
    expect(rows.length).toBeGreaterThan(50);
    expect(claims).toEqual(rows.map(({ name }) => printed.get(name)));
  });

  it('say that a writer holds output back, and whether it takes a bufio.Writer as its own', () => {
    const claims = WRITERS.map(({ name, adoptsWriter = false, buffers }) => {
      // Flushing the adopted writer leaves nothing, unless there is more to write at the end.
      const holdsMore = !adoptsWriter || buffers?.finish === 'Close';
      return [name, holdsMore, adoptsWriter].join(' ');
    });
    expect(claims).toEqual(WRITERS.map(({ name }) => printed.get(name)));
  });
});
