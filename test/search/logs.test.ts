import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { CASES, casesOf, copyOf, runPrograms } from '../cases/folders';
import { withoutGo } from '../support/go';
import { serviceOver } from '../support/service';
import { linksOf, nameOf } from './support';

describe.skipIf(withoutGo)('find, on the cases of logs (needs Go)', () => {
  const service = serviceOver({});
  let root: string;
  let runs: ReturnType<typeof runPrograms>;

  beforeAll(() => {
    root = copyOf('logs');
    runs = runPrograms(root, 'logs');
  }, 300_000);
  afterAll(() => rmSync(root, { recursive: true }));

  it.each(casesOf('logs'))('leads through the sites of %s, and no other place in it', (name) => {
    const source = readFileSync(join(CASES, name, 'main.go'), 'utf8');
    const sites = Array.from(source.matchAll(/\/\/ site (\d)/g), ([, site]) => site).sort();
    const scopes = [{ directory: CASES, patterns: [`./${name}`] }];
    const links = linksOf(service.find(runs.get(name)!.stdout, scopes).matches[0]);
    expect(links.filter(({ file }) => file.path.startsWith(CASES)).map(nameOf)).toEqual(sites);
  });
});
