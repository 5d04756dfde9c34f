import { describe, expect, test } from 'vitest';
import { FAULTY, moduleWith, useCommand } from './support';

const { fmtlens, fmtlensOnTerminal } = await useCommand();

const BOLD_PLACE = '\x1b[1ma.go:6:14:\x1b[22m';
const PLAIN_PLACE = 'a.go:6:14: %d';

test.each([{ CI: undefined }, { CI: 'true' }, { FORCE_COLOR: '1' }])(
  'a pipe gets plain text under %o',
  (variables) => {
    const { stdout } = fmtlens(moduleWith({ 'a.go': FAULTY }), 'check', variables);
    expect(stdout).toContain(PLAIN_PLACE);
    expect(stdout).not.toContain('\x1b');
  },
);

// Elsewhere `script`, which lends the terminal, is missing or takes other flags.
describe.skipIf(process.platform !== 'linux')('a terminal', () => {
  test('gets colours', () => {
    expect(fmtlensOnTerminal(moduleWith({ 'a.go': FAULTY }), 'check')).toContain(BOLD_PLACE);
  });

  test.each([{ NO_COLOR: '1' }, { TERM: 'dumb' }])('gets none under %o', (variables) => {
    const root = moduleWith({ 'a.go': FAULTY });
    expect(fmtlensOnTerminal(root, 'check', variables)).toContain(PLAIN_PLACE);
  });
});
