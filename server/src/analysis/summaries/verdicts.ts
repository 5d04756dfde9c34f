import type { Verdict } from '../../types';

/** It stops at the first yes. */
export function someOf<Item>(items: Iterable<Item>, judge: (item: Item) => Verdict): Verdict {
  let verdict: Verdict = 'no';
  for (const item of items) {
    const each = judge(item);
    if (each === 'yes') return each;
    if (each === 'unknown') verdict = each;
  }
  return verdict;
}

/** Yes or no only where they all say so. */
export function agreementOf<Item>(items: readonly Item[], judge: (item: Item) => Verdict): Verdict {
  const [first = 'unknown', ...others] = items.map(judge);
  return others.every((each) => each === first) ? first : 'unknown';
}
