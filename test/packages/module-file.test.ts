import fc from 'fast-check';
import { expect, test } from 'vitest';
import { machineWith, printsWhere } from './support';

const WORDS = [
  ...'module go toolchain require replace use ignore retract ( ) => // " ` \\ .. / app'.split(' '),
  ...['example.com/dep', 'v1.0.0', '1.24', 'go1.99', 'std', 'cmd', '\n', '\n', '\n', '\r\n', '\0'],
];

const manifests = fc
  .array(fc.constantFrom(...WORDS), { maxLength: 40, size: 'max' })
  .map((words) => words.join(' '));

test('no go.mod or go.work stops a check', () => {
  const source = `${printsWhere('example.com/dep')}func g() { _ = g(]) }\n`;
  const survives = fc.property(manifests, manifests, (mod, work) => {
    const { notices } = machineWith({ 'app/go.mod': mod, 'go.work': work, 'app/a.go': source });
    expect(notices('app/a.go')).toContainEqual(expect.stringContaining('syntax error'));
  });
  fc.assert(survives, { seed: 1, numRuns: 300 });
});
