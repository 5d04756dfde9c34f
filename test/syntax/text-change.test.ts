import fc from 'fast-check';
import { expect, it } from 'vitest';
import { TextChange } from '../../server/src/syntax';

it('spares two spans exactly when they read the same', () => {
  const anyText = fc.string({ unit: fc.constantFrom('a', 'b'), maxLength: 3 });
  const spansOf = ({ length }: string) =>
    Array.from({ length: length + 1 }, (_, end) =>
      Array.from({ length: end + 1 }, (_, start) => ({ start, end })),
    ).flat();
  const property = fc.property(anyText, anyText, anyText, anyText, (head, old, typed, tail) => {
    const [before, after] = [head + old + tail, head + typed + tail];
    const change = new TextChange(before, after);
    const wrong = spansOf(before).flatMap((was) =>
      spansOf(after).filter(
        (is) =>
          change.spares(was, is) !==
          (before.slice(was.start, was.end) === after.slice(is.start, is.end)),
      ),
    );
    expect(wrong).toEqual([]);
  });
  fc.assert(property, { seed: 19 });
});
