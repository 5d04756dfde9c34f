import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { afterAll, onTestFinished } from 'vitest';
import { buildCommand } from '../support/built';
import { writeTree } from '../support/go';

export const GO_MOD = 'module example.com/app\n\ngo 1.24\n';

/** A file whose statements start on line 6. */
export const program = (...statements: string[]) =>
  `package main\n\nimport "fmt"\n\nfunc main() {\n${statements.map((s) => `\t${s}\n`).join('')}}\n`;

export const FAULTY = program('fmt.Printf("%d", "x")');

/** A module in a temporary folder that lasts for one test. */
export function moduleWith(files: Record<string, string | Uint8Array>): string {
  const root = writeTree({ 'go.mod': GO_MOD, ...files });
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  return root;
}

/** So that the shell that runs the tests can neither hide colours nor cause them. */
const COLOUR_TERMINAL = { TERM: 'xterm', NO_COLOR: undefined, FORCE_COLOR: undefined };

/** Builds the command for one test file. */
export async function useCommand() {
  const { cli, remove } = await buildCommand();
  afterAll(remove);
  function fmtlens(cwd: string, args: string | string[], variables: NodeJS.ProcessEnv = {}) {
    const words = typeof args === 'string' ? args.split(' ') : args;
    const env = { ...process.env, ...COLOUR_TERMINAL, ...variables };
    const run = spawnSync(process.execPath, [cli, ...words], { cwd, env, encoding: 'utf8' });
    return { status: run.status, stdout: run.stdout, stderr: run.stderr };
  }
  /** What a terminal receives. Needs the `script` of Linux. */
  function fmtlensOnTerminal(cwd: string, args: string, variables: NodeJS.ProcessEnv = {}) {
    const programs = { SHELL: '/bin/sh', NODE: process.execPath, CLI: cli };
    const env = { ...process.env, ...COLOUR_TERMINAL, ...programs, ...variables };
    const words = ['--quiet', '--command', `"$NODE" "$CLI" ${args}`, '/dev/null'];
    const run = spawnSync('script', words, { cwd, env, encoding: 'utf8' });
    if (run.error) throw run.error;
    return run.stdout;
  }
  return { cli, fmtlens, fmtlensOnTerminal };
}

export const linesOf = (output: string) => output.split('\n').filter((line) => line !== '');

/** `main.go:6:14` for each line. */
export const placesIn = (output: string) => linesOf(output).map((line) => line.split(': ')[0]);
