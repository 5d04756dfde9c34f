import { describe, expect, it } from 'vitest';
import { functionWith } from '../support/programs';
import { open } from '../support/service';

function highlighted(...statements: string[]): string[] {
  const { service, path, text, cursor } = open(functionWith(...statements));
  return service.highlights(path, cursor).map(({ start, end }) => text.slice(start, end));
}

describe('highlights', () => {
  it.each([
    ['fmt.Printf("%s %‸5d", s, n)', ['%5d', 'n']],
    ['fmt.Printf("%s %5d‸", s, n)', ['%5d', 'n']],
    ['fmt.Printf("%s %5d", ‸s, n)', ['%s', 's']],
    ['fmt.Printf("‸%*.*f", n, 2, 1.5)', ['%*.*f', 'n', '2', '1.5']],
    ['fmt.Printf("%[2]d %[1]s %[2]x", s, n+‸1)', ['%[2]d', '%[2]x', 'n+1']],
    ['fmt.Printf("é😀\\t" + "\\x25‸d", n)', ['\\x25d', 'n']],
    ['fmt.Printf("%s", fmt.Sprintf("%d", ‸n))', ['%d', 'n']],
    ['fmt.Sscanf(s, "%‸d", &n)', ['%d', '&n']],
    ['fmt.Printf("a‸b %d", n)', []],
    ['fmt.Printf("%‸%")', []],
    ['fmt.Println(‸n)', []],
  ])('in %s', (call, expected) => {
    expect(highlighted(call)).toEqual(expected);
  });

  it('go through a wrapper', () => {
    const wrapper = 'say := func(_ int, f string, vs ...any) { log.Printf("> "+f, vs...) }';
    expect(highlighted(wrapper, 'say(1, "%s %d", s, ‸n)')).toEqual(['%d', 'n']);
  });
});
