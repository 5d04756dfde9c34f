import { describe, expect, it } from 'vitest';
import { CURSOR, open } from '../support/service';
import { program } from './marked';

function at(body: string) {
  const fixture = open(program(`func f(name string, out *bytes.Buffer) {\n${body}\n}`));
  return {
    ...fixture,
    hover: () => fixture.service.hover(fixture.path, fixture.cursor)?.plainText,
  };
}

describe('previews of a file', () => {
  it('list print calls in source order, and no scan call', () => {
    const { service, path } = at('fmt.Println(fmt.Sprint(1), 2)\nfmt.Sscan(name, &name)');
    expect(service.previews(path).map(({ output }) => output)).toEqual(['1 2\n', '1']);
  });

  it('give the innermost call at an offset', () => {
    const { service, path, cursor } = at(`fmt.Println(fmt.Sprint(len(${CURSOR}"ab")), 3)`);
    expect(service.previewAt(path, cursor)?.output).toBe('2');
    expect(service.previewAt(path, 0)).toBeUndefined();
  });

  it('carry the bytes of output that is not UTF-8', () => {
    const { service, path } = at('fmt.Print("a\\xff")');
    expect(service.previews(path)).toMatchObject([
      { output: 'a\ufffd', bytes: Uint8Array.of(97, 255) },
    ]);
  });

  it('follow an edit to a method in another file', () => {
    const kind = (text: string) =>
      `package main\ntype kind int\nfunc (kind) String() string { return "${text}" }\n`;
    const { service, path } = open(program('func f() { fmt.Print(kind(0)) }'), {
      files: { 'kind.go': kind('old') },
    });
    expect(service.previews(path)[0]?.output).toBe('old');
    service.setDocument(path.replace('main.go', 'kind.go'), kind('new'));
    expect(service.previews(path)[0]?.output).toBe('new');
  });

  it('follow an edit that makes a function in another file write to its argument', () => {
    const use = (body: string) => `package main\nfunc use(xs []int) { ${body} }\n`;
    const source = program('func f() {\nxs := []int{1}\nuse(xs)\nfmt.Print(xs)\n}');
    const { service, path } = open(source, { files: { 'use.go': use('_ = xs[0]') } });
    expect(service.previews(path)[0]?.exact).toBe(true);
    service.setDocument(path.replace('main.go', 'use.go'), use('xs[0]++'));
    expect(service.previews(path)[0]?.exact).toBe(false);
  });

  it('stay the same after a check has freed the bodies', () => {
    const { service, path } = at('name = "a"\nfmt.Print(name)\nname += "b"\nfmt.Print(name)');
    const before = service.previews(path);
    service.check(path);
    expect(service.previews(path)).toEqual(before);
    expect(before).toMatchObject([
      { output: 'a', exact: true },
      { output: 'ab', exact: true },
    ]);
  });
});

describe('what a buffer holds', () => {
  it.each([
    ['var b bytes.Buffer\nb.WriteString("one two")\nb.Next(4)\n_ = ‸b.Len()', 'two'],
    ['b := new(strings.Builder)\nfmt.Fprintf(b, "%03d", 7)\n_ = ‸b.String()', '007'],
    ['‸b := fmt.Appendf(nil, "%x", "hi")\n_ = b', '6869'],
    ['var s struct{ log bytes.Buffer }\ns.log.WriteString("inner")\n_ = s.‸log.Len()', 'inner'],
  ])('shows in a hover: %j', (body, held) => {
    expect(at(body).hover()).toContain(held);
    expect(at(body).hover()).not.toMatch(/sample/i);
  });

  it.each([
    'var b bytes.Buffer\nb.WriteString("to " + name)\n_ = ‸b.Len()',
    'out.Reset()\nout.WriteString("to " + name)\n_ = ‸out.Len()',
  ])('is a sample with the known writes in it: %j', (body) => {
    expect(at(body).hover()).toContain('to ‹name›');
    expect(at(body).hover()).toMatch(/sample/i);
  });
});
