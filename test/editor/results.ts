/** How the suite, inside the editor, reports to the script that started it. */
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export interface Result {
  readonly name: string;
  readonly failure: string | undefined;
}

const fileBeside = (workspace: string) => join(workspace, '..', 'results.json');

export function writeResults(workspace: string, results: readonly Result[]): void {
  const path = fileBeside(workspace);
  // The reader polls, and must not see half a file.
  writeFileSync(`${path}.part`, JSON.stringify(results));
  renameSync(`${path}.part`, path);
}

export function readResults(workspace: string): Result[] | undefined {
  const path = fileBeside(workspace);
  return existsSync(path) ? (JSON.parse(readFileSync(path, 'utf8')) as Result[]) : undefined;
}
