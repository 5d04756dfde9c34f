import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { runGo, withoutGo, writeTree } from '../support/go';
import { expectMarkedFile, serviceOver } from '../support/service';

const MODULE = join(import.meta.dirname, '../modules/loggers');
const FILES = ['loggers.go', 'structured.go', 'loggers_test.go'];

describe.skipIf(withoutGo)('popular libraries (needs Go, and its module proxy once)', () => {
  let vendored: string;

  beforeAll(() => {
    vendored = writeTree({});
    cpSync(MODULE, vendored, { recursive: true });
    runGo(['mod', 'vendor'], { cwd: vendored });
  });
  afterAll(() => rmSync(vendored, { recursive: true }));

  it.each(FILES)('checks %s through the module cache', (name) => {
    expectMarkedFile(join(MODULE, name));
    expect(serviceOver({}).check(join(MODULE, name)).notices).toEqual([]);
  });

  it.each(FILES)('checks %s through vendor/ alone', (name) => {
    expectMarkedFile(join(vendored, name), { environment: { gomodcache: undefined, gopath: [] } });
  });
});
