import { describe, expect, it } from 'vitest';
import { editFile, parseFile, type SourceFile } from '../../server/src/syntax';
import { applyEdit, mutate, prefixes, Random, randomEdit } from '../support/mutate';
import { brokenInvariants } from './invariants';
import { LANGUAGE } from './sources';

const EDITED_TEXTS = 400;

describe('any text gives a well-formed tree', () => {
  it('while a file is typed', () => {
    for (const text of prefixes(LANGUAGE, 5)) expect(brokenInvariants(text), text).toEqual([]);
  });

  it('after random edits', () => {
    for (let seed = 0; seed < EDITED_TEXTS; seed++) {
      const random = new Random(seed);
      const text = mutate(random, LANGUAGE, 1 + random.below(8));
      expect(brokenInvariants(text), `seed ${seed}`).toEqual([]);
    }
  });
});

const BODY = '\tif x := g("}", \'{\', `}`); x { // }\n\t\th(func() { /* } */ })\n\t}\n'.repeat(3);
const MOSTLY_BODIES = `package p\n\nvar v = 1\n\nfunc f() {\n${BODY}}\n\ntype T int\n\nfunc (T) m() {\n${BODY}}\nfunc e() {}\n`;

it('an edited file has the outline of one that is read afresh', () => {
  const outlineOf = (file: SourceFile) =>
    JSON.stringify([
      file.problems(),
      file
        .declarations()
        .map((each) => [
          each.keyword,
          each.names,
          each.receiverType,
          each.start,
          each.bodyStart,
          each.end,
        ]),
    ]);
  let carried = 0;
  for (let seed = 0; seed < EDITED_TEXTS; seed++) {
    const random = new Random(seed);
    let file = parseFile('a.go', MOSTLY_BODIES);
    for (let edits = 0; edits < 4; edits++) {
      const [first] = file.declarations();
      file = editFile(file, applyEdit(file.text, randomEdit(random, file.text)));
      expect(outlineOf(file), `seed ${seed}`).toBe(outlineOf(parseFile('a.go', file.text)));
      if (file.declarations()[0]?.names === first?.names) carried++;
    }
  }
  // The names are shared only where the skim was spared.
  expect(carried).toBeGreaterThan(EDITED_TEXTS / 2);
});
