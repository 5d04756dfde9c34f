import { join } from 'node:path';

/** The absolute path of something in the checkout. */
export function inProject(...segments: string[]): string {
  return join(__dirname, '..', ...segments);
}

/** Runs a script's body, and ends with its message and a failing status if it throws. */
export function runScript(body: () => Promise<void>): void {
  body().catch((error: unknown) => {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  });
}
