import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Service } from '../../server/src/features';
import { withoutGo } from '../support/go';
import { MAIN, ROOT, serviceOver } from '../support/service';
import { anyBody, anyProgram, filesOf, HELPERS } from './call-chains';

const SEEDED = { seed: 20, numRuns: 12, endOnFailure: true };

/** Each says that its function does something. */
const SUGGESTIVE_NAMES = [
  ...['WriteFile', 'Reset', 'Flush', 'Wait', 'Put', 'Release', 'Clone', 'SetSink', 'Len', 'Fatal'],
  ...['Set', 'Init', 'Open', 'Register', 'PutBuf'],
  ...['Printf', 'Println', 'Errorf', 'Wrap', 'Read', 'Close', 'Keep', 'String', 'Append', 'Sync'],
];

const COMMENTS = ['b.Reset()', 'go f(p)', 'kept = p', 'AvailableBuffer', '%d &args', 'defer'];

const onDisk = (files: Record<string, string>): Record<string, string> => ({
  [`${ROOT}/go.mod`]: 'module example.com/app\n\ngo 1.26\n',
  ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`${ROOT}/${name}`, text])),
});

/** What is said about each line, without the names and offsets in it. */
function verdictsOf(files: Record<string, string>) {
  const service = serviceOver(onDisk(files));
  return Object.entries(files).map(([name, text]) => {
    const lineOf = (offset: number) => text.slice(0, offset).split('\n').length;
    const path = `${ROOT}/${name}`;
    return {
      findings: service.check(path).findings.map((f) => [lineOf(f.start), f.rule, f.severity]),
      exact: service.previews(path).flatMap((p) => (p.exact ? [[lineOf(p.start), p.output]] : [])),
    };
  });
}

describe.skipIf(withoutGo)('what is known of called functions (needs Go)', () => {
  it('decides what is said of the generated programs', () => {
    const rules = fc
      .sample(anyProgram, SEEDED)
      .flatMap((helpers) => verdictsOf(filesOf(helpers)).at(-1)!.findings)
      .map(([, rule]) => rule);
    expect(rules).toEqual(expect.arrayContaining(['arg-count', 'stale-bytes', 'write-retains']));
  });

  it('does not depend on the order of the questions', () => {
    const property = fc.property(anyProgram, fc.gen(), (helpers, generate) => {
      const files = filesOf(helpers);
      const calls = serviceOver(onDisk(files)).previews(MAIN);
      const questions = [
        ...Object.keys(files).map((name) => (to: Service) => to.check(`${ROOT}/${name}`).findings),
        ...calls.map((call) => (to: Service) => to.previewAt(MAIN, call.start + 1)),
        ...calls.map((call) => (to: Service) => to.hover(MAIN, call.start + 1)),
      ];
      const answersIn = (order: number[]) => {
        const service = serviceOver(onDisk(files));
        return new Map(order.map((index) => [index, questions[index]!(service)]));
      };
      const all = [...questions.keys()];
      const shuffled = generate(() => fc.shuffledSubarray(all, { minLength: all.length }));
      const expected = answersIn(all);
      expect(answersIn(shuffled)).toEqual(expected);
      expect(answersIn(all.toReversed())).toEqual(expected);
    });
    fc.assert(property, SEEDED);
  });

  it('does not depend on their names', () => {
    const anyNames = fc.shuffledSubarray(SUGGESTIVE_NAMES, { minLength: HELPERS });
    const property = fc.property(anyProgram, anyNames, (helpers, names) => {
      expect(verdictsOf(filesOf(helpers, names))).toEqual(verdictsOf(filesOf(helpers)));
    });
    fc.assert(property, SEEDED);
  });

  it('does not depend on comments', () => {
    const anyComments = fc.infiniteStream(fc.constantFrom(...COMMENTS));
    const property = fc.property(anyProgram, anyComments, (helpers, comments) => {
      const files = filesOf(helpers);
      const commented = Object.entries(files).map(([name, text]): [string, string] => [
        name,
        text.replaceAll('\n', () => ` // ${comments.next().value}\n`),
      ]);
      expect(verdictsOf(Object.fromEntries(commented))).toEqual(verdictsOf(files));
    });
    fc.assert(property, SEEDED);
  });

  it('is the same after edits to callees as after a fresh start', () => {
    const anyEdits = fc.array(fc.tuple(fc.nat(HELPERS - 1), anyBody), { minLength: 5 });
    const property = fc.property(anyProgram, anyEdits, (first, edits) => {
      const helpers = [...first];
      const service = serviceOver(onDisk(filesOf(helpers)));
      for (const edit of [undefined, ...edits]) {
        if (edit) helpers[edit[0]] = { ...helpers[edit[0]]!, ...edit[1] };
        const files = filesOf(helpers);
        const paths = Object.keys(files).map((name) => `${ROOT}/${name}`);
        for (const path of paths) service.setDocument(path, onDisk(files)[path]!);
        const fresh = serviceOver(onDisk(files));
        for (const path of paths.toReversed()) {
          expect(service.check(path).findings).toEqual(fresh.check(path).findings);
        }
      }
    });
    fc.assert(property, { ...SEEDED, numRuns: 8 });
  });

  it('is the same when checks are dropped between edits', () => {
    const anyEdit = fc.tuple(fc.nat(HELPERS - 1), anyBody, fc.nat(12));
    const property = fc.property(
      anyProgram,
      fc.array(anyEdit, { minLength: 6 }),
      (first, edits) => {
        const helpers = [...first];
        const service = serviceOver(onDisk(filesOf(helpers)));
        edits.forEach(([position, body, stepCount], turn) => {
          helpers[position] = { ...helpers[position]!, ...body };
          const files = filesOf(helpers);
          const paths = Object.keys(files).map((name) => `${ROOT}/${name}`);
          for (const path of paths) service.setDocument(path, onDisk(files)[path]!);
          const fresh = serviceOver(onDisk(files));
          for (const path of paths) {
            const steps = service.checkInSteps(path);
            for (let count = 0; count < stepCount; count++) steps.next();
            if (turn % 3 === 2) expect(service.check(path)).toEqual(fresh.check(path));
          }
        });
      },
    );
    fc.assert(property, { ...SEEDED, numRuns: 8 });
  });
});
