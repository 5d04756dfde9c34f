/** How the two language servers are started. */
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { inProject } from '../../scripts/project';
import type { ClientOptions } from '../support/lsp-client';

const GOPLS_VERSION = 'v0.23.0';

export function gopls(): ClientOptions {
  const folder = inProject('.cache', `gopls-${GOPLS_VERSION}`);
  if (!existsSync(join(folder, 'gopls'))) {
    execFileSync('go', ['install', `golang.org/x/tools/gopls@${GOPLS_VERSION}`], {
      env: { ...process.env, GOBIN: folder },
      stdio: 'inherit',
    });
  }
  return {
    command: [join(folder, 'gopls')],
    initializationOptions: { diagnosticsDelay: '0s', staticcheck: false },
    env: { GOPROXY: 'off', GOTOOLCHAIN: 'local' },
  };
}

export const fmtlens = (cli: string): ClientOptions => ({
  command: [process.execPath, cli, 'lsp', '--stdio'],
});
