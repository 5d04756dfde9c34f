import { marked } from 'marked';
import { describe, expect, it } from 'vitest';
import { functionWith } from '../support/programs';
import { open } from '../support/service';

function hoverAt(...statements: string[]) {
  const { service, path, cursor } = open(functionWith(...statements));
  return service.hover(path, cursor);
}

const textAt = (...statements: string[]) => hoverAt(...statements)?.plainText;

describe('a hover on a call', () => {
  it('shows the output, then its pieces', () => {
    expect(textAt('fmt.‸Printf("%-6s|%6.2f\\n", "né", 2.5)')).toBe(
      [
        'Prints exactly',
        '',
        'né····|··2.50↵',
        '',
        'Directive  Operand  Type     Prints',
        '%-6s       "né"     string   né····',
        '%6.2f      2.5      float64  ··2.50',
      ].join('\n'),
    );
  });

  it('marks a sample, and the operands that make it one', () => {
    const text = textAt('fmt.Printf("‸got %d of %d", n, 7)');
    expect(text).toMatch(/^Prints a sample \(/);
    expect(text).toMatch(/n +int +‹n› sample\n%d +7 +int +7$/);
  });

  it('previews a fault', () => {
    expect(textAt('fmt.‸Printf("%d %s", "x")')).toContain('%!d(string=x) %!s(MISSING)');
  });

  it('says what Errorf wraps', () => {
    expect(textAt('_ = fmt.‸Errorf("%s: %w", s, err)')).toContain('Wraps err,');
    expect(textAt('_ = fmt.‸Errorf("%v", err)')).toContain('Wraps no error');
  });

  it('cuts huge output short, with a note', () => {
    const text = textAt('fmt.‸Printf("%999999d", 1)');
    expect(text).toContain('cut short');
    expect(text?.length).toBeLessThan(2000);
  });

  it('is absent outside a print call, and inside a function literal within one', () => {
    expect(hoverAt('_ = ‸len(s)')).toBeUndefined();
    expect(hoverAt('fmt.Println(func() int { return ‸n }())')).toBeUndefined();
  });
});

describe('a hover on a directive', () => {
  it('explains each piece, and shows other verbs', () => {
    const text = textAt('fmt.Printf("%+0‸8.2f", 2.5)');
    expect(text).toContain('+0002.50');
    expect(text).toContain(
      '%f: decimal, with no exponent; +: always show the sign; 0: pad with leading zeros; ' +
        '8: at least 8 characters wide; .2: 2 digits after the point',
    );
    expect(text).toMatch(/%e +2\.500000e\+00/);
  });

  it.each([
    ['fmt.Printf("%‸.3s", s)', 'only the first 3 characters'],
    ['fmt.Printf("%‸ x", b)', 'put a space between the bytes'],
    ['fmt.Printf("%‸*d", n, 1)', 'at least n characters wide'],
    ['fmt.Printf("%‸+v", err)', 'add the names of struct fields'],
    ['fmt.Printf("%‸z", n)', 'not a verb'],
  ])('reads %s as "%s"', (call, meaning) => {
    expect(textAt(call)).toContain(meaning);
  });
});

describe('a hover on a buffer', () => {
  it('shows what it holds there', () => {
    const lines = ['var buf bytes.Buffer', 'fmt.Fprintf(&buf, "%03d", 7)', 'fmt.Print(b‸uf.Len())'];
    expect(textAt(...lines)).toBe('Holds exactly\n\n007');
  });

  it('shows what a write leaves', () => {
    expect(textAt('var text strings.Builder', 'te‸xt.WriteString("a")')).toBe(
      'Holds nothing\n\nAfter this call it holds exactly\n\na',
    );
  });

  it('gives a sample for a slice built by Appendf, but not for any other', () => {
    expect(textAt('line := fmt.Appendf(nil, "n=%d", n)', '_ = li‸ne')).toMatch(/sample.*n=‹n›$/s);
    expect(hoverAt('_ = ‸b')).toBeUndefined();
  });
});

describe("the user's text", () => {
  it.each([
    '```\\n[run](command:workbench.action.quit)',
    '` <img src=x> ``',
    'a|[b](c)|d',
    '\\\\|[b](c)',
    '| www.example.com *b* <i>',
  ])('%s stays text', (text) => {
    for (const call of [`fmt.‸Printf("%s", "${text}")`, `fmt.Printf("%‸s", "${text}"+s)`]) {
      const html = marked.parse(hoverAt(call)!.markdown, { async: false });
      expect(html).toContain('<table>');
      expect(html).not.toMatch(/<(?:a|img|i)\b|<em>b/);
    }
  });

  it('shows control characters and invalid bytes as escapes', () => {
    expect(textAt('fmt.‸Print("\\x1b[2J\\xff\\u202e\\r")')).toContain('\\x1b[2J\\xff\\u202e\\r');
  });
});
