import { describe, expect, it, onTestFinished } from 'vitest';
import { buildCommand } from '../support/built';
import { fuzz } from './fuzzer';
import { matcher, searchedLines } from './matcher';
import { protocol } from './protocol';
import { directiveParser, goParser, moduleReader } from './readers';
import { editedService, typedService } from './service';

describe('seeded fuzzing finds no fault in', () => {
  it.each([
    ['the Go parser', goParser, 5_000],
    ['the directive parser', directiveParser, 5_000],
    ['the go.mod reader', moduleReader, 2_000],
    ['the matcher, on what the core prints', matcher, 5_000],
    ['the search, on damaged lines', searchedLines, 1_000],
    ['the service as a file is typed', typedService(7), 1_000],
    ['the service under random edits', editedService, 400],
  ])('%s', async (_name, fuzzer, cases) => {
    expect(await fuzz(fuzzer, cases)).toBeGreaterThanOrEqual(cases);
  });

  it('the server under random requests', async () => {
    const built = await buildCommand();
    onTestFinished(built.remove);
    expect(await fuzz(protocol(built.cli), 500)).toBe(500);
  });
});
