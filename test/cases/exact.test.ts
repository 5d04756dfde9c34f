import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { withoutGo } from '../support/go';
import { serviceOver } from '../support/service';
import { CASES, casesOf, copyOf, runPrograms } from './folders';

/** Go decides these, and so must the previews. The others may be samples. */
const DECIDED = ['alias_receiver', 'const_repeat', 'struct_packages', 'struct_tags', 'unevaluated'];

// One case has assembly, which is for amd64.
describe.skipIf(withoutGo || process.arch !== 'x64')('exact previews (needs Go, on amd64)', () => {
  const service = serviceOver({});
  let runs: ReturnType<typeof runPrograms>;
  beforeAll(() => {
    runs = runPrograms(copyOf('exact'), 'exact');
  }, 120_000);

  it.each(casesOf('exact'))('%s is previewed as it runs, or as a sample', (name) => {
    const path = `${CASES}/${name}/main.go`;
    const main = readFileSync(path, 'utf8').indexOf('func main()');
    const previews = service.previews(path).filter(({ start }) => start > main);
    const { stdout, status } = runs.get(name)!;
    const isDecided = DECIDED.includes(name.slice('exact/'.length));
    const claims = previews.filter(({ exact }) => exact).map(({ output }) => output);
    expect(status).toBe(0);
    expect(claims).toEqual(isDecided || claims.length > 0 ? [stdout] : []);
  });
});
