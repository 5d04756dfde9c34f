import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { actionsOf, applyFixAll, validGoAfterAll } from '../../support/fixes';
import { withoutGo } from '../../support/go';
import { expectMarked, findingsOf } from '../../support/service';

const FILES = [
  'write-retains',
  'read-retains',
  'stale-bytes',
  'stale-bytes-owners',
  'use-after-put',
  'use-after-put-twice',
  'pool-reset',
  'unflushed-writer',
  'unflushed-writer-destinations',
  'bytes-append',
  'shared-append',
  'builder-copy',
  'buffer-prefilled',
  'nil-wrap',
];

const MAX_CHOICES = 20;

const valid = validGoAfterAll({ go: '1.19' });

describe.skipIf(withoutGo).each(FILES)('%s (needs Go)', (name) => {
  const source = readFileSync(join(import.meta.dirname, 'testdata', `${name}.go`), 'utf8');
  const found = (text: string) => findingsOf(text).filter((each) => name.startsWith(each.rule));

  it('finds each marked fault, and nothing else', () => expectMarked(source));

  it('points at what led to each finding', () => {
    expect(found(source).filter(({ related }) => related.length === 0)).toEqual([]);
  });

  it.each(['1.26', '1.19'])('mends each finding with code that compiles in Go %s', (go) => {
    let fixed = applyFixAll(source, { go, unsafe: true });
    // Where no fix is preferred, the user chooses one.
    for (let left = MAX_CHOICES; left > 0 && found(fixed).length > 0; left--) {
      const choice = actionsOf(fixed, { go }).find(
        ({ finding, title }) =>
          finding && name.startsWith(finding.rule) && !/ignore|disable/i.test(title),
      );
      fixed = choice?.result ?? fixed;
    }
    expect(found(fixed).map(({ message }) => message)).toEqual([]);
    if (go === '1.19') expect(fixed).not.toContain('bytes.Clone');
    valid(fixed);
  });
});
