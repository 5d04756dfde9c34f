import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../../server/src/edits';
import { floatValue, intValue, Sprintf, types } from '../../../shared';
import { open } from '../../support/service';

const OPERANDS = {
  '7': intValue(types.int, 7),
  '2.5': floatValue(types.float64, 2.5),
  '"s"': 's',
  true: true,
};
const PIECES = '% % % %d %s %v %t %.1f %% d s x z é * . 5 - [ ] [1] [2] [0] ,'.split(' ');

const calls = fc.record({
  format: fc.array(fc.constantFrom(...PIECES), { maxLength: 7 }).map((pieces) => pieces.join('')),
  operands: fc.array(fc.constantFrom(...(Object.keys(OPERANDS) as (keyof typeof OPERANDS)[])), {
    maxLength: 3,
  }),
});

const OPTIONS = { seed: 1, numRuns: 1000 };

const sourceOf = (format: string, operands: readonly string[]) =>
  `package app\n\nimport "fmt"\n\nfunc f() {\n\tfmt.Printf(${[`"${format}"`, ...operands].join(', ')})\n}\n`;

describe('random formats', () => {
  const { service, path } = open('package app\n', { noGo: true });
  const warningsIn = (text: string) => {
    service.setDocument(path, text);
    return service.check(path, { minimumSeverity: 'warning' }).findings;
  };

  it('get a warning just when they print damage, useless flags aside', () => {
    const property = fc.property(calls, ({ format, operands }) => {
      const messages = warningsIn(sourceOf(format, operands)).map(({ message }) => message);
      // Go passes over whatever stands between two percent signs.
      fc.pre(
        !/%[^%]+%/.test(format) || !messages.some((message) => /%"|[^%]% reads/.test(message)),
      );
      const printed = Sprintf(format, ...operands.map((each) => OPERANDS[each]));
      expect(messages.length > 0).toBe(printed.includes('%!'));
    });
    fc.assert(property, OPTIONS);
  });

  it('have fixes that each leave fewer findings of their rule, and no more in all', () => {
    const property = fc.property(calls, ({ format, operands }) => {
      const text = sourceOf(format, operands);
      const before = warningsIn(text);
      for (const { finding, edits } of service.codeActions(path, { start: 0, end: text.length })) {
        if (finding?.severity !== 'warning') continue;
        const after = warningsIn(applyEdits(text, edits));
        const ofRule = ({ rule }: { rule: string }) => rule === finding.rule;
        expect(after.filter(ofRule).length).toBeLessThan(before.filter(ofRule).length);
        expect(after.length).toBeLessThanOrEqual(before.length);
      }
    });
    fc.assert(property, { ...OPTIONS, numRuns: 300 });
  });
});
