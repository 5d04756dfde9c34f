import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeTree } from '../support/go';

/** Worker threads share the process, so its peak covers them. */
const REPORT_PEAK = `if (require('node:worker_threads').isMainThread) process.on('exit', () =>
  require('node:fs').writeFileSync(__dirname + '/peak', String(process.resourceUsage().maxRSS)));`;

/** Runs the command with a cache of its own. */
export class Runner {
  readonly scratch = writeTree({ 'peak.cjs': REPORT_PEAK });

  run(cli: string, cwd: string, words: readonly string[], input = '') {
    const args = ['--require', join(this.scratch, 'peak.cjs'), cli, ...words];
    const env = { ...process.env, XDG_CACHE_HOME: join(this.scratch, 'cache') };
    const options = { cwd, env, input, encoding: 'utf8', maxBuffer: 1 << 30 } as const;
    const start = performance.now();
    const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
    const ms = performance.now() - start;
    if (status !== 0 && status !== 1) throw new Error(`fmtlens could not run:\n${stderr}`);
    return { ms, stdout, peak: Number(readFileSync(join(this.scratch, 'peak'), 'utf8')) * 1024 };
  }

  check(cli: string, cwd: string) {
    return this.run(cli, cwd, ['check', './...']);
  }

  emptyCache(): void {
    rmSync(join(this.scratch, 'cache'), { recursive: true, force: true });
  }

  remove(): void {
    rmSync(this.scratch, { recursive: true });
  }
}
