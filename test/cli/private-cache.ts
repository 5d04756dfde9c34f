/** Gives the whole test run a cache folder of its own, so that no test touches the user's. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function setUp(): () => void {
  // Go's build cache would move too, and every test that runs Go would start cold.
  const probe = spawnSync('go', ['env', 'GOCACHE'], {
    encoding: 'utf8',
    env: { ...process.env, GOTOOLCHAIN: 'local' },
  });
  if (probe.status === 0) process.env.GOCACHE = probe.stdout.trim();
  const folder = mkdtempSync(join(tmpdir(), 'fmtlens-cache-'));
  process.env.XDG_CACHE_HOME = folder;
  return () => rmSync(folder, { recursive: true, force: true });
}
