import { describe, expect, it } from 'vitest';
import { functionWith } from '../support/programs';
import { open } from '../support/service';

function complete(...statements: string[]) {
  const { service, path, text, cursor } = open(functionWith(...statements));
  return service
    .completions(path, cursor)
    .map((item) => ({ ...item, replaces: text.slice(item.start, item.end) }));
}

const labels = (...statements: string[]) => complete(...statements).map(({ label }) => label);

describe('completion', () => {
  it.each([
    ['fmt.Printf("%‸", n)', '%d'],
    ['fmt.Printf("%d %‸\\n", n, s)', '%s'],
    ['fmt.Printf("%‸", 2.5)', '%f'],
    ['fmt.Printf("%‸", err)', '%v'],
    ['_ = fmt.Errorf("%‸", err)', '%w'],
    ['fmt.Printf("%[2]‸", n, true)', '%[2]t'],
    ['fmt.Printf("%-*‸", n, s)', '%-*s'],
    ['fmt.Sscanf(s, "%‸", &n)', '%d'],
  ])('in %s starts with %s', (call, best) => {
    expect(labels(call)[0]).toBe(best);
  });

  it('offers only verbs that fit', () => {
    expect(labels('fmt.Printf("%‸", s)')).toEqual([
      '%s',
      '%q',
      '%v',
      '%#v',
      '%x',
      '%X',
      '%T',
      '%%',
    ]);
  });

  it('shows what each item prints, with the flags typed so far', () => {
    expect(complete('fmt.Printf("%06‸", 255)')).toContainEqual(
      expect.objectContaining({ label: '%06x', output: '0000ff', replaces: '%06' }),
    );
    expect(complete('fmt.Printf("%‸", n)')[0]?.output).toMatch(/^≈ \d+$/);
  });

  it('works before there is an operand, or a closing quote', () => {
    expect(labels('fmt.Printf("%‸")')).toContain('%q');
    expect(labels('fmt.Printf("got %‸')).toContain('%q');
  });

  it('replaces a verb in use, but not the start of a word', () => {
    expect(complete('fmt.Printf("%‸d\\n", n)')[0]?.replaces).toBe('%d');
    expect(complete('fmt.Printf("%‸done", n)')[0]?.replaces).toBe('%');
  });

  it.each([
    'fmt.Println("%‸")',
    's = "%‸"',
    'fmt.Printf("%s", "%‸")',
    'fmt.Printf("%%‸")',
    'fmt.Printf("%d‸", n)',
    'fmt.Printf("100% ‸")',
    'fmt.Printf("%d", n%‸2)',
    'fmt.Printf("a") // %‸',
  ])('keeps out of %s', (statement) => {
    expect(labels(statement)).toEqual([]);
  });
});
