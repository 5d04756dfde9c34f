/** The two builds of `code-server`. They are large, so they are installed on first use and are no dependency. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findProgram, inProject, npm } from '../project';

/** The last release that runs on Node 20. */
const ON_NPM = '4.100.3';
const ON_CONDA_FORGE = '4.114.0';

export interface CodeServer {
  readonly node: string;
  readonly vscode: string;
  /** The terminal and the log files need them. */
  readonly hasNativeModules: boolean;
}

function installed(version: string, install: (folder: string) => void): string {
  const folder = inProject('.cache', `code-server-${version}`);
  const done = join(folder, 'installed');
  if (existsSync(done)) return folder;
  console.log(`Installing code-server ${version} into ${folder}. This happens once.`);
  rmSync(folder, { recursive: true, force: true });
  install(folder);
  writeFileSync(done, '');
  return folder;
}

export function codeServerFromNpm(): CodeServer {
  const vscodeIn = (folder: string) => join(folder, 'node_modules/code-server/lib/vscode');
  const root = installed(ON_NPM, (folder) => {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
    // The scripts build native modules that the editor can do without.
    const flags = ['--ignore-scripts', '--omit=dev', '--loglevel=error'];
    npm(['install', ...flags, `code-server@${ON_NPM}`], folder);
    npm(['install', ...flags], vscodeIn(folder));
    npm(['install', ...flags], join(vscodeIn(folder), 'extensions'));
  });
  return { node: process.execPath, vscode: vscodeIn(root), hasNativeModules: false };
}

/** conda-forge's where micromamba is installed, and otherwise npm's. */
export function newestCodeServer(): CodeServer {
  const micromamba = findProgram('micromamba');
  if (micromamba === undefined) return codeServerFromNpm();
  const root = installed(ON_CONDA_FORGE, (folder) => {
    const from = ['--override-channels', '--channel', 'conda-forge'];
    const args = ['create', '--yes', '--quiet', '--prefix', folder, ...from];
    execFileSync(micromamba, [...args, `code-server=${ON_CONDA_FORGE}`], { stdio: 'pipe' });
  });
  const vscode = join(root, 'share/code-server/lib/vscode');
  return { node: join(root, 'bin/node'), vscode, hasNativeModules: true };
}
