import { describe, expect, it } from 'vitest';
import { functionWith } from '../support/programs';
import { open } from '../support/service';

describe('inlay hints', () => {
  const { service, path, text } = open(
    functionWith(
      'fmt.Printf("%5d|\\n", 42)',
      'fmt.Println("plain")',
      'fmt.Println("n is", n)',
      'fmt.Printf("%999999d", 1)',
    ),
  );
  const hints = service.inlayHints(path, { start: 0, end: text.length });

  it('follow each call whose output is not plain to see', () => {
    expect(hints).toHaveLength(3);
    expect(hints[0]).toMatchObject({ label: '⇒ ···42|↵', offset: text.indexOf('42)') + 3 });
  });

  it('mark a sample, and stay short', () => {
    expect(hints[1]?.label).toMatch(/^≈ n is ‹n›↵$/);
    expect(hints[2]?.label).toMatch(/^≈ ·{48}…$/);
  });

  it('keep to the span asked for', () => {
    expect(service.inlayHints(path, { start: 0, end: text.indexOf('plain') })).toHaveLength(1);
  });
});
