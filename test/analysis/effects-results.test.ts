/** What a function returns, and what a call does apart from its operands. */
import assert from 'node:assert/strict';
import { describe, expect, it } from 'vitest';
import {
  changesAnything,
  changesOutsideInputs,
  isNilWhenNil,
  isZeroOnFailure,
  mayShareMemory,
  neverReturns,
  resultsOf,
  valueOf,
  waits,
} from '../../server/src/analysis';
import { withoutGo } from '../support/go';
import { load, showResults } from './effects-support';

describe.skipIf(withoutGo)('results and outcomes (needs Go)', () => {
  it.each([
    ['return p[1:]', '0'],
    ['return t.get()', '1.data'],
    ['return t.buf.Bytes()', '1.buf.()'],
    ['return strconv.AppendInt(p, 1, 10)', '0'],
    ['return append([]byte(nil), p...)', 'fresh'],
    ['p = bytes.Clone(p); return p', 'fresh'],
    ['var b bytes.Buffer; b.Write(p); return b.Bytes()', 'fresh'],
    ['return &T{data: p}', '0>.data fresh'],
    ['u := new(T); u.data = p; return u', '0>.data fresh'],
    ['u := new(T); u.set(p); return u.data', 'incomplete'],
    ['return bufio.NewReader(bytes.NewReader(p))', '0>.<>.() fresh'],
    ['return func() byte { return p[0] }', '0>.() fresh'],
    ['return saved', 'incomplete'],
    ['return pool.Get().(*bytes.Buffer)', 'pooled'],
    ['return <-queue', 'incomplete'],
  ])('finds what a result shares: %s', (body, aliases) => {
    const { named } = load(`func f(p []byte, t *T) any { ${body} }`);
    expect(showResults(resultsOf(named('f')))).toBe(aliases);
  });

  it.each([
    ['a, b := p, p[1:]', 'yes'],
    ['a, b := p, q', 'unknown'],
    ['a, b := p, make([]byte, 1)', 'no'],
    ['a, b := p, len(p)', 'no'],
    ['var u T; a, b := &u, &u.buf', 'yes'],
    ['var b bytes.Buffer; a := b.Bytes()', 'yes'],
    ['var u, v T; a, b := &u, &v', 'no'],
    ['b := make([]byte, 1); hook(b); a := saved', 'unknown'],
  ])('says whether two values share memory: %s', (body, verdict) => {
    const { file, callTo } = load(`func f(p, q []byte) { ${body}; println(a, b) }`);
    const [a, b] = callTo('println').args;
    assert(a && b);
    expect(mayShareMemory(file, a, b)).toBe(verdict);
  });

  const askAbout = (body: string, question: typeof changesAnything) => {
    const { file, callTo } = load(
      `func f(t *T) { g(t) }\nfunc g(t *T) { h(t) }\nfunc h(t *T) { ${body} }`,
    );
    return question(file, callTo('g'));
  };

  it.each([
    ['_ = strings.ToUpper(fmt.Sprint(t.n))', 'no', 'no'],
    ['var b bytes.Buffer; fmt.Fprint(&b, 1); n := 0; func() { n++ }()', 'no', 'no'],
    ['t.bump()', 'no', 'yes'],
    ['count++', 'yes', 'yes'],
    ['p := saved; p[0] = 1', 'yes', 'yes'],
    ['copy(saved, "x")', 'yes', 'yes'],
    ['fmt.Println()', 'yes', 'yes'],
    ['hook(nil)', 'unknown', 'unknown'],
  ])('says what a call changes: %s', (body, outside, anything) => {
    expect([askAbout(body, changesOutsideInputs), askAbout(body, changesAnything)]).toEqual([
      outside,
      anything,
    ]);
  });

  it.each([
    ['', 'no'],
    ['<-queue', 'yes'],
    ['var wg sync.WaitGroup; wg.Wait()', 'yes'],
    ['select { case <-queue: default: }', 'no'],
    ['go func() { <-queue }()', 'no'],
    ['hook(nil)', 'unknown'],
  ])('says whether a call waits: %s', (body, verdict) => {
    expect(askAbout(body, (file, call) => waits(valueOf(file, call)!))).toBe(verdict);
  });

  it.each([
    ['', 'yes'],
    ['os.Exit(1)', 'no'],
    ['for {}', 'no'],
    ['if t == nil { panic(1) }', 'yes'],
    ['defer func() { recover() }(); panic(1)', 'yes'],
  ])('says whether a call returns: %s', (body, verdict) => {
    expect(askAbout(body, (file, call) => (neverReturns(file, call) ? 'no' : 'yes'))).toBe(verdict);
  });

  it.each([
    ['if err == nil { return nil }; return fmt.Errorf("x: %w", err)', 'yes'],
    ['if err != nil { return errors.New("x") }; return err', 'yes'],
    ['return wrap(err)', 'yes'],
    ['return fmt.Errorf("x: %w", err)', 'no'],
    ['if err == nil { err = io.EOF }; return err', 'unknown'],
  ])('says whether nil gives nil: %s', (body, verdict) => {
    const wrap = 'func wrap(e error) error { if e == nil { return nil }; return io.EOF }';
    expect(
      isNilWhenNil(load(`func f(err error) error { ${body} }\n${wrap}`).named('f'), 0, 0),
    ).toBe(verdict);
  });

  it.each([
    ['if count > 0 { return nil, io.EOF }; return os.Stdin, nil', 'yes'],
    ['return os.Open("x")', 'yes'],
    ['file, err = os.Open("x"); return', 'yes'],
    ['if count > 0 { err = io.EOF; return }; return os.Stdin, nil', 'yes'],
    ['file, _ = os.Open("x"); return file, io.EOF', 'unknown'],
    ['defer func() { err = io.EOF }(); return os.Open("x")', 'unknown'],
  ])('says whether a failure gives zero: %s', (body, verdict) => {
    expect(
      isZeroOnFailure(load(`func f() (file *os.File, err error) { ${body} }`).named('f'), 0),
    ).toBe(verdict);
  });
});
