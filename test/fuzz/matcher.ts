/** Fuzzers for the search: what the core prints from a format matches it, and no line harms the service. */
import assert from 'node:assert/strict';
import { align, templateOfFormat, type OperandKind } from '../../server/src/search/matching';
import type { Slot } from '../../shared';
import { asByteString, decodeUtf8, isValidUtf8 } from '../../shared/byte-string';
import { operandsOf, printWithCore } from '../compare/core/print-case';
import { randomCases } from '../compare/core/random-cases';
import { mutate } from '../support/mutate';
import { open, ROOT } from '../support/service';
import { assertWithin, onInput, type Fuzzer } from './fuzzer';

const BATCH = 1_000;
/** A `*` can pad with tens of thousands of blanks, on which the matcher spends its budget. */
const MAX_OUTPUT = 5_000;

/** What the search would learn from the operand's type in the source. */
function kindOf(value: Slot): OperandKind {
  if (value === null) return 'unknown';
  const { shape, methods } = value.type;
  if (methods.value?.Format) return 'custom';
  if (methods.value?.Error ?? methods.value?.String) return 'text';
  if (shape.kind === 'bool' || shape.kind === 'string') return shape.kind;
  if (shape.kind.startsWith('float')) return 'float';
  if (/^u?int(?!erface)/.test(shape.kind)) return 'integer';
  if (shape.kind === 'slice' || shape.kind === 'array')
    return shape.element.shape.kind === 'uint8' ? 'bytes' : 'composite';
  return shape.kind === 'map' || shape.kind === 'struct' ? 'composite' : 'unknown';
}

export const matcher: Fuzzer = (random) => {
  let count = 0;
  for (const each of randomCases(random.below(2 ** 31), BATCH)) {
    if (each.form !== 'f') continue;
    const format = asByteString(each.format);
    const printed = asByteString(printWithCore(each));
    // Bytes of the format and of an operand could join into one character.
    if (printed === 'panicked' || !isValidUtf8(format)) continue;
    const text = decodeUtf8(printed);
    if (text.length > MAX_OUTPUT) continue;
    const operands = operandsOf(each).map((value) => ({
      source: 'x',
      kind: kindOf(value),
      isError: false,
    }));
    onInput(JSON.stringify({ ...each, text }), () => {
      const found = align(
        templateOfFormat(format, operands),
        { text, start: 0, end: text.length },
        { steps: 1e6 },
      );
      assert.ok(found, 'The output does not match its format.');
      assert.equal(found.pieces.map(({ start, end }) => text.slice(start, end)).join(''), text);
    });
    count++;
  }
  return count;
};

const SOURCE = `package main

import ("fmt"; "log/slog")

func main() {
	var err error
	err = fmt.Errorf("load profile %s: %w", "a", fmt.Errorf("%s: %w", fmt.Sprint(1), err))
	slog.Error("save failed", "err", fmt.Errorf("bad port %q: %w", "p", err))
}
`;
const LINES = [
  '2026/01/02 15:04:05 main.go:7: load profile a: b: bad port "p": EOF',
  '{"time":"2026-01-02T15:04:05Z","msg":"save failed","err":"bad port \\"p\\": \\u0041"}',
  '\x1b[31mERRO\x1b[0m[0001] save failed   err="load profile a: %!w(<nil>)" n=1',
];

export const searchedLines: Fuzzer = (random) => {
  const { service } = open(SOURCE, { noGo: true });
  const scopes = [{ directory: ROOT, patterns: ['.'] }];
  for (let count = 0; count < BATCH; count++) {
    const line = mutate(random, random.pick(LINES), 1 + random.below(6));
    onInput(line, () => assertWithin(SOURCE, service.find(line, scopes).matches));
  }
  return BATCH;
};
