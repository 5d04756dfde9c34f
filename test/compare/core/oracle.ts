import { execFileSync } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { runGo, writeTree } from '../../support/go';

/** Real Go, built once into a temporary folder. */
export class Oracle {
  private readonly folder = writeTree({});
  private readonly program = join(this.folder, 'oracle.exe');

  constructor() {
    const cwd = join(__dirname, 'oracle');
    runGo(['build', '-o', this.program, ...readdirSync(cwd)], { cwd });
  }

  ask<Answer>(subject: 'print' | 'script', questions: readonly unknown[]): Answer[] {
    const input = questions.map((question) => JSON.stringify(question)).join('\n');
    const options = { input, encoding: 'utf8', maxBuffer: 1 << 30 } as const;
    const lines = execFileSync(this.program, [subject], options).split('\n').slice(0, -1);
    return lines.map((line) => JSON.parse(line) as Answer);
  }

  remove(): void {
    rmSync(this.folder, { recursive: true });
  }
}
