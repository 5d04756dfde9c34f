import { rmSync } from 'node:fs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { withoutGo, writeTree } from '../../support/go';
import { compareWithVet } from './compare';
import { seedTree } from './seeded-tree';

/** Rich in print calls, and with few imports to compile. */
const PACKAGES = ['flag', 'bufio', 'container/list', 'encoding/hex', 'text/scanner'];
const COLD_CACHE_TIMEOUT = 600_000;

describe.skipIf(withoutGo)('seeded faults (needs Go)', () => {
  it(
    'finds all that go vet finds, with fixes that compile and mend',
    async () => {
      const folder = writeTree({});
      onTestFinished(() => rmSync(folder, { recursive: true }));
      const result = await compareWithVet(seedTree(folder, PACKAGES, '1'), true);
      expect(result.missed).toEqual([]);
      expect(result.failedFixes).toEqual([]);
      expect(result.vetLines).toBeGreaterThan(50);
      expect(result.fixes).toBeGreaterThan(50);
    },
    COLD_CACHE_TIMEOUT,
  );
});
