import { describe, expect, it } from 'vitest';
import { functionWith } from '../support/programs';
import { open } from '../support/service';

function hintsOf(...statements: string[]) {
  const { service, path, text } = open(functionWith(...statements));
  return { text, within: (end = text.length) => service.inlayHints(path, { start: 0, end }) };
}

describe('inlay hints', () => {
  it('follow the call, and keep to the span asked for', () => {
    const { text, within } = hintsOf('fmt.Printf("%5d|\\n", 42)', 'fmt.Printf("last %x", 255)');
    expect(within()).toHaveLength(2);
    expect(within(text.indexOf('last'))).toMatchObject([
      { label: '⇒ ···42|↵', offset: text.indexOf('42)') + 3 },
    ]);
  });

  it.each([
    ['fmt.Printf("n is %05d", n)', /^≈ n is \d{5}$/],
    ['fmt.Printf("%999999d", 1)', /^≈ ·{48}…$/],
    [`fmt.Printf("${'a long preamble '.repeat(4)}%x: %d and an end", 255, 6*7)`, /^⇒ …ff: 42…$/],
  ])('show what %s does not say, and stay short', (statement, label) => {
    expect(hintsOf(statement).within()[0]?.label).toMatch(label);
  });

  it.each([
    'fmt.Println("plain")',
    'fmt.Println("two", "words")',
    'fmt.Printf("100%% done\\n")',
    'fmt.Printf("reading %s as %q", s, s)',
  ])('are left out where they would repeat %s', (statement) => {
    expect(hintsOf(statement).within()).toEqual([]);
  });
});
