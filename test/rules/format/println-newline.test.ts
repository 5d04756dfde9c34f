import { describe, expect, it } from 'vitest';
import { applyAction, validGoAfterAll } from '../../support/fixes';
import { functionWith } from '../../support/programs';
import { findingsOf } from '../../support/service';

const valid = validGoAfterAll();

describe('println-newline', () => {
  it.each(['fmt.Println("a\\n")', 'log.Println(n, s+"\\x0a")', 'fmt.Println(`a\n`)'])(
    'hints at %s',
    (call) => {
      expect(findingsOf(functionWith(call))).toMatchObject([
        { rule: 'println-newline', severity: 'hint' },
      ]);
    },
  );

  it.each([
    'fmt.Println("a\\n", n)',
    'fmt.Println("a\\\\n")',
    'fmt.Print("a\\n")',
    'new(testing.T).Log("a\\n")',
    'const usage = "a\\n"; fmt.Println(usage)',
  ])('is silent on %s', (call) => {
    expect(findingsOf(functionWith(call))).toEqual([]);
  });

  it('removes the newline, or keeps the blank line', () => {
    const source = functionWith('fmt.Println("a\\n")');
    expect(valid(applyAction(source))).toBe(functionWith('fmt.Println("a")'));
    expect(valid(applyAction(source, { title: /Keep/ }))).toBe(
      functionWith('fmt.Print("a\\n\\n")'),
    );
  });
});
