/** Fuzzers for the three readers of text: Go, formats and go.mod. */
import assert from 'node:assert/strict';
import { parseModuleFile } from '../../server/src/packages/module-file';
import { parseFile, walk } from '../../server/src/syntax';
import { asByteString } from '../../shared/byte-string';
import { parseDirectives } from '../../shared/directives';
import type { Span } from '../../shared/span';
import { mutate, prefixes, type Random } from '../support/mutate';
import { ALL_FILES } from './corpus';
import { assertWithin, onInput, type Fuzzer } from './fuzzer';

const BATCH = 1_000;
const FORMAT_PIECES = [
  ...'%%%%+-# 0123456789.**[[]]dsvqwxTé'.split(''),
  '\xff',
  '[1]',
  '99999999999',
];
const MODULE_FILE = `// Deprecated: a comment
module "example.com/app"

go 1.24.0

toolchain go1.26.1

require (
	example.com/a v1.2.3 // indirect
	example.com/B/v2 v2.0.0-20200101000000-abcdefabcdef
)

replace example.com/a v1.2.3 => ../a

retract [v1.0.0, v1.0.5]
use ./tools
`;

function runAll(inputs: Iterable<string>, check: (input: string) => void): number {
  let count = 0;
  for (const input of inputs) {
    onInput(input, () => check(input));
    count++;
  }
  return count;
}

const batchOf = (make: () => string) => Array.from({ length: BATCH }, make);

/** Every prefix of a text, then random edits of it. */
function variantsOf(random: Random, text: string): string[] {
  return [...prefixes(text), ...batchOf(() => mutate(random, text, 1 + random.below(5)))];
}

function parseWhole(text: string): void {
  const file = parseFile('/fuzz/a.go', text);
  const spans: Span[] = [...file.imports, ...file.problems()];
  for (const declaration of file.declarations()) {
    spans.push(declaration, ...declaration.problems());
    for (const root of [declaration.node(), declaration.body()]) {
      if (root) walk(root, (node) => spans.push(node) > 0);
    }
  }
  assertWithin(text, spans);
}

export const goParser: Fuzzer = (random) =>
  runAll(variantsOf(random, random.pick(ALL_FILES)), parseWhole);

export const directiveParser: Fuzzer = (random) => {
  const randomFormat = () =>
    Array.from({ length: random.below(14) }, () => random.pick(FORMAT_PIECES)).join('');
  return runAll(batchOf(randomFormat), (format) => {
    const { directives } = parseDirectives(asByteString(format), random.pick([0, 1, 3, Infinity]));
    let previousEnd = 0;
    for (const each of directives) {
      const parts = [each.flags, each.width, each.precision, each.verb, ...each.indexes];
      assertWithin(format, [each, ...each.problems, ...parts.filter((part) => part !== undefined)]);
      assert.ok(previousEnd <= each.start && format[each.start] === '%');
      assert.ok(!format.slice(previousEnd, each.start).includes('%'));
      previousEnd = each.end;
    }
    assert.ok(!format.slice(previousEnd).includes('%'));
  });
};

export const moduleReader: Fuzzer = (random) =>
  runAll(variantsOf(random, MODULE_FILE), (text) => {
    const lines = text.split(/\r\n?|\n/).length;
    for (const { line } of parseModuleFile(text).problems) assert.ok(line >= 1 && line <= lines);
  });
