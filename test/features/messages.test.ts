import { describe, expect, it } from 'vitest';
import type { Hover, HoverLinks } from '../../server/src/features';
import { program } from '../messages/support';
import { withoutGo } from '../support/go';
import { MAIN, open } from '../support/service';

const LINKS: HoverLinks = {
  toPlace: ({ path, line }) => `file://${path}#L${line}`,
  toAll: 'command:all?["a (b)"]',
};

const LOAD = `func load(n int) error {
	switch n {
	case 1: return errors.New("one")
	case 2: return errors.New("two")
	}
	return nil
}`;

function hoverAt(declarations: string, links?: HoverLinks) {
  const { service, path, cursor } = open(program(declarations));
  return service.hover(path, cursor, links);
}

const rowsOf = (hover: Hover | undefined) => hover?.plainText.replace(/\u2003.*/g, '').split('\n');

const inMain = (statements: string) => `${LOAD}\nfunc main() { ${statements} }`;

describe.skipIf(withoutGo)('messages in the editor (needs Go)', () => {
  it('a hover links each to where it is made', () => {
    const hover = hoverAt(inMain('‸log.Fatalf("x: %v", load(len(os.Args)))'), LINKS);
    expect(hover?.markdown.split('\n')).toEqual([
      '**Prints** `x: …`',
      '',
      `- \`one\`\u2003[main\\.go\\:9](file://${MAIN}#L9)`,
      `- \`two\`\u2003[main\\.go\\:10](file://${MAIN}#L10)`,
      '',
      '[Show all](command:all?%5B%22a%20%28b%29%22%5D)',
    ]);
  });

  it('a hover fits ten rows of 85 characters, and counts the rest', () => {
    const returns = Array.from(
      { length: 12 },
      (_, n) => `if n > ${n} { return errors.New("e${n}${' and so on'.repeat(20)}") }`,
    );
    const hover = hoverAt(`func ‸f(n int) error { ${returns.join('\n')}; return nil }`, LINKS);
    const lines = hover!.plainText.split('\n');
    expect(lines.map(({ length }) => length).slice(1, -1)).toEqual(Array(7).fill(85));
    expect(lines.at(-1)).toBe('5 more · Show all');
  });

  it('a hover says when there may be others', () => {
    const hover = hoverAt('func main() { ‸log.Print(os.Remove("p")) }');
    expect(rowsOf(hover)).toEqual([
      'Prints',
      '  remove p: …',
      '    no such file or directory',
      '    permission denied',
      '    directory not empty',
      'There may be others',
    ]);
  });

  it('a hover stays short where the error is not traced', () => {
    const hover = hoverAt(
      'func F(w io.Writer, a, b, c, d int) { _, err := w.Write(nil); ‸log.Printf("%d %d %d %d %d: %v", a, b, c, d, a, err) }',
    );
    expect(rowsOf(hover)).toEqual(['Prints ‹a› ‹b› ‹c› ‹d› ‹a›: …', 'No cause was traced']);
  });

  it('source text stays text', () => {
    const hover = hoverAt(
      'func ‸f() error { return errors.New("`[a](command:b)` <img> \\x1b[2J\\n# c") }',
    );
    expect(hover?.markdown).toContain('- `` `[a](command:b)` <img> \\x1b[2J↵# c ``');
  });

  it.each([
    ['a variable where it is set', '‸err := load(len(os.Args)); _ = err', 'Reads'],
    ['a variable where it is read', 'err := load(len(os.Args)); _ = ‸err', 'Reads'],
    ['a called function', '_ = ‸load(len(os.Args))', 'Fails with'],
    ['a function that is an operand', 'fmt.Print("x: ", ‸load(len(os.Args)))', 'Fails with'],
    ['a function value', '_ = ‸load', 'Fails with'],
  ])('hovering %s lists its messages', (_, statements, heading) => {
    expect(rowsOf(hoverAt(inMain(statements)))).toEqual([heading, '  one', '  two']);
  });

  it.each([
    'func f(w io.Writer) { _, ‸err := w.Write(nil); _ = err }',
    'func ‸f() error { return nil }',
    'var _ ‸error',
  ])('there is no hover where no text can be told: %s', (declarations) => {
    expect(hoverAt(declarations)).toBeUndefined();
  });

  it('a hint and the output show the first', () => {
    const { service, path, text } = open(program(inMain('log.Print("x: ", load(len(os.Args)))')));
    expect(service.inlayHints(path, { start: 0, end: text.length })).toMatchObject([
      { label: '≈ …one +1' },
    ]);
    expect(service.previews(path)).toMatchObject([
      { output: 'x: one', exact: false, complete: true },
    ]);
  });

  it('a call that prints no error has one message, with nothing made up in it', () => {
    const { service, path } = open(
      program('func F(n int, s string) { fmt.Printf("%03d %5d %q", 7, n, s) }'),
    );
    expect(service.previews(path)[0]?.messages.map(({ parts }) => parts)).toEqual([
      [{ text: '007 ' }, { unknown: 'n' }, { text: ' "' }, { unknown: 's' }, { text: '"' }],
    ]);
  });

  it('a structured log call shows its errors among the pairs', () => {
    const source = program(
      inMain(
        '‸slog.Error("save failed", "try", 2, "err", fmt.Errorf("x: %w", load(len(os.Args))))',
      ),
    );
    const { service, path, text, cursor } = open(source);
    const first = 'msg="save failed" try=2 err="x: one"';
    expect(service.hover(path, cursor)?.plainText).toContain(
      'Logs msg="save failed" try=2 err=…\n  x: …',
    );
    expect(service.previews(path)[0]?.output).toBe(first);
    const hints = service.inlayHints(path, { start: 0, end: text.length });
    expect(hints.at(-1)?.label).toBe('≈ …x: …');
  });
});
