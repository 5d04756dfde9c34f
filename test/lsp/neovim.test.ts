import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { findProgram, inProject } from '../../scripts/project';
import { program } from './programs';
import { GO_MOD, temporaryTree, useBuilt } from './session';

const withoutNeovim = findProgram('nvim') === undefined;
if (withoutNeovim && process.env.CI) throw new Error('CI needs Neovim on the PATH.');

describe.skipIf(withoutNeovim)('the set-up in the manual (needs Neovim)', () => {
  const built = useBuilt();

  it('shows a finding and a hover, applies a fix, passes its settings and finds a message', () => {
    const manual = readFileSync(inProject('docs/other-editors.md'), 'utf8');
    const [current, older, findCommand] = Array.from(
      manual.matchAll(/```lua\n([^]*?)```/g),
      ([, code]) => code,
    );
    const setUp = `if vim.lsp.enable then\n${current}\nelse\n${older}\nend`;
    const root = temporaryTree({
      'init.lua': `${setUp}\n${findCommand}`,
      'bin/fmtlens': `#!/bin/sh\nexec "${process.execPath}" "${built().cli}" "$@"\n`,
      'my app/go.mod': GO_MOD,
      // The set-up turns off the rule about the second call.
      'my app/cmd/main.go': program(
        'fmt.Printf("é🙂 %d", "tea")',
        'fmt.Println("the kettle is on\\n")',
      ),
    });
    chmodSync(join(root, 'bin/fmtlens'), 0o755);
    const output = execFileSync(
      'nvim',
      [
        '--headless',
        '-n',
        '-i',
        'NONE',
        '-u',
        'init.lua',
        'my app/cmd/main.go',
        '-S',
        inProject('test/lsp/neovim.lua'),
      ],
      {
        cwd: root,
        encoding: 'utf8',
        stdio: 'pipe',
        timeout: 120_000,
        env: {
          ...process.env,
          PATH: [join(root, 'bin'), process.env.PATH].join(delimiter),
          XDG_CACHE_HOME: root,
          XDG_STATE_HOME: root,
          XDG_DATA_HOME: root,
        },
      },
    );
    expect(JSON.parse(output)).toEqual({
      findings: 1,
      underlined: '%d',
      hover: expect.stringContaining('tea') as string,
      fixed: 'fmt.Printf("é🙂 %s", "tea")',
      found: expect.stringContaining('kettle') as string,
    });
  });
});
