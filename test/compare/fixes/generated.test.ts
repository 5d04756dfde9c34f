import { writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { toServicePath } from '../../../server/src/host';
import { withoutGo } from '../../support/go';
import { serviceOver } from '../../support/service';
import { compareRuns } from './generated/programs';

function fix(_root: string, files: readonly string[]): void {
  const service = serviceOver({});
  const results = files.map((file) => service.fixAll(toServicePath(file)));
  results.forEach((result, position) => result && writeFileSync(files[position]!, result.fixed));
}

describe.skipIf(withoutGo)('generated calls (needs Go)', () => {
  it('do the same after the rewrites', { timeout: 300_000 }, () => {
    const result = compareRuns({ seed: 1, packages: 10, callsPerPackage: 60, fix });
    expect(result.differences).toEqual([]);
    expect(result.unformatted).toEqual([]);
    // Refusing everything would find no difference either.
    expect(result.rewritten.size).toBe(5);
    for (const [rule, count] of result.rewritten) expect(count, rule).toBeGreaterThan(10);
  });
});
