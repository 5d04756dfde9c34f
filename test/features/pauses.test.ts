/** A request that is paused again and again gives what it gives in one go. */
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import type { Service } from '../../server/src/features';
import { CASES, goFilesIn } from '../cases/folders';
import { withoutGo } from '../support/go';
import { serviceOver } from '../support/service';

/** Every reading is an hour later, so work pauses as often as it can. */
function racingClock(): () => number {
  let now = 0;
  return () => (now += 3_600_000);
}

function counted<Result>(steps: Generator<void, Result, void>) {
  for (let pauses = 0; ; pauses++) {
    const step = steps.next();
    if (step.done) return { result: step.value, pauses };
  }
}

function compare<Result>(
  kinds: readonly string[],
  ask: (service: Service, path: string, text: string) => Generator<void, Result, void>[],
): void {
  const [plain, paused] = [serviceOver({}), serviceOver({}, { clock: racingClock() })];
  let extraPauses = 0;
  for (const path of kinds.flatMap((kind) => goFilesIn(`${CASES}/${kind}`))) {
    const text = readFileSync(path, 'utf8');
    const [expected = [], found = []] = [plain, paused].map((service) => {
      service.setDocument(path, text);
      return ask(service, path, text).map(counted);
    });
    expect(found.map(({ result }) => result)).toEqual(expected.map(({ result }) => result));
    found.forEach(({ pauses }, at) => (extraPauses += pauses - (expected[at]?.pauses ?? 0)));
  }
  expect(extraPauses).toBeGreaterThan(100);
}

describe.skipIf(withoutGo)('pauses (needs Go)', () => {
  it('change no finding', () => {
    compare(['buffers', 'missed-buffers', 'missed-errors', 'wrappers'], (service, path) => [
      service.checkInSteps(path),
    ]);
  });

  it('change no hint, cause or match', () => {
    const scopes = [{ directory: CASES, patterns: ['./messages'] }];
    compare<unknown>(['messages'], (service, path, text) => [
      ...Array.from(text.matchAll(/Errorf\(/g), ({ index }) => service.causesInSteps(path, index)),
      service.inlayHintsInSteps(path, { start: 0, end: text.length }),
      (function* () {
        const { matches } = yield* service.findInSteps(
          'strconv.Atoi: parsing "x": invalid syntax',
          scopes,
        );
        return matches.map(({ file, start }) => [file.path, start]);
      })(),
    ]);
  });

  it('change no hover', () => {
    compare(['messages', 'previews'], (service, path, text) =>
      Array.from(text.matchAll(/\w\(/g), ({ index }) =>
        service.inSteps(() => service.hover(path, index)),
      ),
    );
  });
});
