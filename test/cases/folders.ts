/** The folders of cases, and running the programs in them. */
import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { toServicePath } from '../../server/src/host';
import { runGo, writeTree } from '../support/go';

export const CASES = toServicePath(import.meta.dirname);

/** Such as `alarms/url_space`, for each folder inside that of one kind. */
export function casesOf(kind: string): string[] {
  return readdirSync(join(CASES, kind)).map((name) => `${kind}/${name}`);
}

export function goFilesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.go'))
    .map((name) => toServicePath(join(folder, name)));
}

/** A temporary module that holds the cases of one kind. */
export function copyOf(kind: string): string {
  const root = writeTree({});
  for (const name of ['go.mod', kind]) {
    cpSync(join(CASES, name), join(root, name), { recursive: true });
  }
  return root;
}

/** Builds them all at once, and runs each. The result is by case. */
export function runPrograms(root: string, kind: string) {
  runGo(['build', '-o', 'bin/', `./${kind}/...`], { cwd: root });
  return new Map(
    casesOf(kind).map((name) => {
      const program = join(root, 'bin', name.slice(kind.length + 1));
      const { stdout, stderr, status } = spawnSync(program, { encoding: 'utf8' });
      return [name, { stdout, stderr, status }];
    }),
  );
}
