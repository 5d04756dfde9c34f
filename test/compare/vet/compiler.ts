import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';

export interface TypeError {
  readonly path: string;
  readonly line: number;
  readonly message: string;
}

/** Asks go/types whether a package compiles with other texts for some of its files. */
export class Compiler {
  private readonly process;
  private readonly answers: AsyncIterator<string, undefined>;

  constructor(driver: string) {
    this.process = spawn(driver, ['compile'], { stdio: ['pipe', 'pipe', 'inherit'] });
    this.answers = createInterface({ input: this.process.stdout })[Symbol.asyncIterator]();
  }

  async errorsIn(config: string, texts: Record<string, string>): Promise<TypeError[]> {
    this.process.stdin.write(`${JSON.stringify({ config, texts })}\n`);
    const { value } = await this.answers.next();
    if (value === undefined) throw new Error('The driver ended.');
    return JSON.parse(value) as TypeError[];
  }

  async close(): Promise<void> {
    this.process.stdin.end();
    await this.answers.next();
  }
}
