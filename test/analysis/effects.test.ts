/** What a function does to what it is given. */
import { describe, expect, it } from 'vitest';
import {
  effectsOf,
  effectsOnOperand,
  LIBRARY_FUNCTIONS,
  usesOfVariable,
} from '../../server/src/analysis';
import { withoutGo } from '../support/go';
import { load, showEffects } from './effects-support';

const ON_SLICE: [body: string, effects: string][] = [
  ['_ = len(p) + int(p[0]); _ = string(p)', ''],
  ['p[0] = 1', 'write.[]'],
  ['q := p[1:]; copy(q, "x")', 'write.[]'],
  ['p = nil; p = append(p, 1)', ''],
  ['_ = append(p, 1)', 'append'],
  ['_ = append(p[:0], 1)', 'write.[]'],
  ['_ = append(p[:1:1], 1)', ''],
  ['saved = p', 'keep'],
  ['saved = bytes.TrimSpace(p)', 'keep'],
  ['saved = bytes.Clone(p)', ''],
  ['saved = append(saved, p...)', ''],
  ['p = slices.Clone(p); saved = p', ''],
  ['if t.n > 0 { p = slices.Clone(p) }; saved = p', 'keep?'],
  ['t.data = p', 'keep>1.data'],
  ['t.set(p)', 'keep>1.data'],
  ['u := t.next; u.set(p)', 'keep>1.next.data'],
  ['t.data = p; t.data = nil', 'keep>1.data?'],
  ['var u T; u.set(p)', ''],
  ['var u T; u.set(p); u.get()[0] = 1', 'write.[]'],
  ['u := &T{}; v := u; v.data = p; saved = u.data', 'keep'],
  ['u := T{data: p}; u.data = nil; u.bump()', ''],
  ['m := map[int][]byte{}; m[0] = p; for _, v := range m { v[0] = 1 }', 'write.[]'],
  ['var a any = p; switch v := a.(type) { case []byte: saved = v }', 'keep'],
  ['var q []byte; r := &q; q = p; (*r)[0] = 1', 'write.[]?'],
  ['queue <- p', 'share'],
  ['go func() { _ = p[0] }()', 'share.[]'],
  ['var wg sync.WaitGroup; wg.Go(func() { t.w.Write(p) }); wg.Wait()', 'share?'],
  ['g := func(q []byte) []byte { return q }; g(p)[0] = 1', 'write.[]'],
  ['hook(p)', 'unknown'],
  ['t.w.Write(p)', ''],
  ['os.Stdin.Read(p)', 'write.[]'],
  ['io.ReadAll(bytes.NewReader(p))', ''],
  ['bytes.NewBuffer(p).WriteByte(1)', 'write.[]?'],
  ['fmt.Println(p); _ = fmt.Errorf("%s", p)', ''],
  ['_ = unsafe.Pointer(&p[0])', 'unknown.[]'],
  ['if len(p) > 0 { f(p[1:], t) }; p[0] = 1', 'write.[]'],
  ['p = = 1', 'unknown'],
];

const ON_BUFFER: [body: string, effects: string][] = [
  ['_ = b.String()', ''],
  ['writeFile(b)', ''],
  ['lib.Empty(b)', 'reset'],
  ['fmt.Fprintf(b, "x")', 'write'],
  ['emit(b)', 'write'],
  ['var w io.Writer = b; emit(w)', 'write'],
  ['json.NewEncoder(b).Encode(1)', 'write'],
  ['bufio.NewWriter(b).WriteString("x")', 'write?'],
  ['gzip.NewWriter(b).Close()', 'write'],
  ['base64.NewEncoder(base64.StdEncoding, b).Close()', 'write'],
  ['io.NopCloser(b).Close()', ''],
  ['emit(resetter{b})', 'reset'],
  ['reset := b.Reset; reset()', 'reset'],
  ['(*bytes.Buffer).Reset(b)', 'reset'],
  ['defer pool.Put(b)', 'release'],
  ['v, _ := b.Peek(1); saved = v', 'keep.()'],
  ['io.Copy(os.Stdout, b)', 'consume'],
  ['s.drop(b)', 'reset'],
];

const HELPERS = `
func writeFile(b *bytes.Buffer) { os.WriteFile("x", b.Bytes(), 0) }
func emit(w io.Writer) { io.WriteString(w, "x") }
type resetter struct{ b *bytes.Buffer }
func (r resetter) Write(p []byte) (int, error) { r.b.Reset(); return 0, nil }
type dropper interface{ drop(*bytes.Buffer) }
func (resetter) drop(b *bytes.Buffer) { b.Reset() }`;

const onFirst = (source: string, noGo = false) =>
  showEffects(effectsOf(load(source, noGo).named('f'), 0));

describe.skipIf(withoutGo)('effects (needs Go)', () => {
  it.each(ON_SLICE)('on a slice: %s', (body, effects) => {
    expect(onFirst(`func f(p []byte, t *T) { ${body} }`)).toBe(effects);
  });

  it.each(ON_BUFFER)('on a buffer: %s', (body, effects) => {
    expect(onFirst(`func f(b *bytes.Buffer, s dropper) { ${body} }${HELPERS}`)).toBe(effects);
  });

  it.each([
    ['func f(t T) { t.n++; t.bump(); t.data = nil }', ''],
    ['func f(t T) { t.next.bump() }', 'write.next.n'],
    ['func f(t *T) { u := *t; u.bump() }', ''],
    ['func f(t *T) { n := &t.n; *n = 1 }', 'write.n'],
    ['func f(t *T) { t.data = t.data[:0] }', 'reset.data write.data'],
    [
      'func f(t *T) { for ; t != nil; t = t.next { t.buf.Reset() } }',
      'reset.buf reset.next reset.next.buf',
    ],
    ['func f(t *T)', 'unknown'],
    ['func f(n int)', ''],
    ['func f(s *bufio.Scanner) { s.Scan() }', 'consume consume.<> write.().[]'],
    ['func f(e error) { fmt.Println(e) }', 'print'],
    [
      'func f(c *C) { fmt.Println(c) }\ntype C int\nfunc (c *C) String() string { *c++; return "" }',
      'unknown',
    ],
  ])('tells memory from a copy of it: %s', (source, effects) => {
    expect(onFirst(source)).toBe(effects);
  });

  it('resolves a contract by the type of the operand', () => {
    const { file, callTo } = load(`func f(w *bufio.Writer) { emit(w) }${HELPERS}`);
    const call = callTo('emit');
    const found = call.args.map((arg) => showEffects(effectsOnOperand(file, call, arg)));
    expect(found).toEqual(['write write.<>?']);
  });

  it.each([
    ['x.n = 1', 'write own direct'],
    ['x.data[0]++', 'write direct'],
    ['x.bump()', 'write own direct'],
    ['y := &x; y.n = 1', 'hold own direct, write own'],
    ['hook(x.data)', 'unknown direct'],
    ['json.Unmarshal(nil, &x)', 'unknown own direct'],
  ])('lists the uses of a local: %s', (body, expected) => {
    const { file, callTo } = load(`func f() { var x T; ${body}; _ = len(x.data) }`);
    const [measured] = callTo('len').args;
    const binding =
      measured?.kind === 'Selector' &&
      measured.operand.kind === 'Ident' &&
      measured.operand.binding;
    const uses = binding ? usesOfVariable(file, binding).filter(({ kind }) => kind !== 'read') : [];
    const shown = uses.map(
      ({ kind, indirect, direct }) => kind + (indirect ? '' : ' own') + (direct ? ' direct' : ''),
    );
    expect(shown.join(', ')).toBe(expected);
  });

  it('gives the same answers in any order', () => {
    const names = Array.from({ length: 9 }, (_, n) => `g${n}`);
    const chain = names.map(
      (name, n) => `func ${name}(p []byte) { g${(n + 1) % 9}(p); ${n === 4 ? 'saved = p' : ''} }`,
    );
    const answers = (order: string[]) => {
      const { named } = load(chain.join('\n'));
      return Object.fromEntries(
        order.map((name) => [name, showEffects(effectsOf(named(name), 0))]),
      );
    };
    expect(answers(names.toReversed())).toEqual(answers(names));
    expect(answers(names)).toMatchObject({ g3: 'keep unknown', g5: 'unknown' });
  });
});

describe('the library table', () => {
  it('serves where Go is not installed', () => {
    expect(onFirst('func f(b *bytes.Buffer) { fmt.Fprint(b, 1); b.Reset() }', true)).toBe(
      'reset write',
    );
  });

  it('lists each function once', () => {
    const names = LIBRARY_FUNCTIONS.map(({ name }) => name);
    expect(names.filter((name, position) => names.indexOf(name) !== position)).toEqual([]);
  });
});
