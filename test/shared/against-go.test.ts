import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { trace } from '../../shared';
import { asByteString } from '../../shared/byte-string';
import { parseDirectives } from '../../shared/directives';
import { asInRelease } from '../../shared/release';
import { printDifferences, scriptDifferences } from '../compare/core/differences';
import { Oracle } from '../compare/core/oracle';
import { goString, operandsOf, type PrintAnswer, type PrintCase } from '../compare/core/print-case';
import { randomCases, VERBS } from '../compare/core/random-cases';
import { recorded } from '../compare/core/recording';
import { randomScripts, type Script } from '../compare/core/scripts';
import { installedRelease, withoutGo } from '../support/go';
import { unlessPanic } from './unless-panic';

const cases = randomCases('tests', 20_000);

describe.skipIf(withoutGo)('the core against real Go (needs Go)', () => {
  let oracle: Oracle;
  beforeAll(() => {
    oracle = new Oracle();
  });
  afterAll(() => oracle.remove());

  const expectSameOutput = (some: PrintCase[]): void =>
    asInRelease(installedRelease(), () =>
      expect(printDifferences(some, oracle.ask('print', some)).slice(0, 3)).toEqual([]),
    );

  it('prints 20,000 random calls alike', () => expectSameOutput(cases));

  it('finds the same shortest form for every power of two', () => {
    const powers = Array.from({ length: 2098 }, (_, i) => 2 ** (i - 1074));
    expectSameOutput(
      powers.map((power) => ({
        form: 'ln',
        format: '',
        operands: [
          ['float64', String(power)],
          ['float32', String(Math.fround(power))],
        ],
      })),
    );
  });

  it('runs random Buffer and Builder operations alike', () => {
    const scripts = randomScripts('tests', 1000);
    expect(scriptDifferences(scripts, oracle.ask('script', scripts)).slice(0, 1)).toEqual([]);
  });
});

describe('the core against recorded Go', () => {
  it('prints alike', () => {
    const [questions, answers] = recorded<PrintCase, PrintAnswer>('print');
    expect(questions.length).toBeGreaterThan(500);
    expect(printDifferences(questions, answers)).toEqual([]);
  });

  it('runs Buffer and Builder operations alike', () => {
    const [scripts, logs] = recorded<Script, string[]>('script');
    expect(scripts.length).toBeGreaterThan(50);
    expect(scriptDifferences(scripts, logs)).toEqual([]);
  });
});

describe('the random calls', () => {
  const printed = cases.flatMap((printCase) => {
    const { form, format } = printCase;
    const operands = operandsOf(printCase);
    const printout = unlessPanic(() => trace({ form, format: goString(format), operands }));
    return printout ? [{ format, operands, printout }] : [];
  });

  it('reach every verb with every kind of value', () => {
    const kinds = `nil bool int int8 int16 int32 int64 uint uint8 uint16 uint32 uint64 uintptr float32
      float64 complex64 complex128 string array slice map struct pointer chan func unsafe.Pointer`;
    const missing = new Set(
      VERBS.flatMap((verb) => kinds.split(/\s+/).map((k) => `%${verb} ${k}`)),
    );
    for (const { format, operands, printout } of printed) {
      const { directives } = parseDirectives(asByteString(format), operands.length);
      for (const { directive, operand } of printout.pieces) {
        if (directive === undefined || operand === undefined) continue;
        const kind = operands[operand]?.type.shape.kind ?? 'nil';
        missing.delete(`%${directives[directive]!.verb!.text} ${kind}`);
      }
    }
    expect([...missing]).toEqual([]);
  });

  it('reach every error form', () => {
    const output = printed.map(({ printout }) => printout.bytes.toString()).join();
    const panics = ['String', 'Error', 'GoString', 'Format'].map((name) => `PANIC=${name} method`);
    const forms = ['MISSING', 'EXTRA', 'BADWIDTH', 'BADPREC', 'BADINDEX', 'NOVERB', '%!d(string='];
    expect([...forms, ...panics].filter((form) => !output.includes(form))).toEqual([]);
  });
});
