import { describe, expect, it } from 'vitest';
import { mutate, prefixes, Random } from '../support/mutate';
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
