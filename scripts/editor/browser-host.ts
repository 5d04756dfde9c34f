/** VS Code for a machine that has none: the workbench and extension host of `code-server`. */
import { spawn, type ChildProcess } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { CodeServer } from './code-server';

const LOOPBACK = '127.0.0.1';

/** Absolute paths. */
export interface WindowOptions {
  readonly folder: string;
  readonly extensionDevelopmentPath: string;
  readonly extensionTestsPath?: string;
  readonly openFile?: string;
}

export interface BrowserHost {
  /** Holds the connection token. */
  addressOf(window: WindowOptions): string;
  stop(): Promise<void>;
}

/** Listens on a free loopback port, and keeps its state in `dataFolder`. */
export async function startBrowserHost(
  { node, vscode }: CodeServer,
  dataFolder: string,
): Promise<BrowserHost> {
  const token = randomUUID();
  const tokenFile = join(dataFolder, 'token');
  mkdirSync(dataFolder, { recursive: true });
  writeFileSync(tokenFile, token, { mode: 0o600 });
  const server = spawn(
    node,
    [
      join(vscode, 'out/server-main.js'),
      `--host=${LOOPBACK}`,
      '--port=0',
      `--connection-token-file=${tokenFile}`,
      `--server-data-dir=${dataFolder}`,
      '--accept-server-license-terms',
      '--telemetry-level=off',
      '--disable-workspace-trust',
    ],
    // A process group of its own, so that the extension hosts end with it. No marketplace.
    { detached: true, env: { ...process.env, EXTENSIONS_GALLERY: '{}' } },
  );
  const stop = stopperOf(server);
  const authority = `${LOOPBACK}:${await portOf(server)}`;
  return { addressOf: (window) => addressOf(authority, token, window), stop };
}

function stopperOf(server: ChildProcess): () => Promise<void> {
  const kill = () => {
    if (server.pid === undefined || server.exitCode !== null || server.signalCode) return false;
    return process.kill(process.platform === 'win32' ? server.pid : -server.pid, 'SIGKILL');
  };
  process.once('exit', kill);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => process.exit(1));
  return async () => {
    if (kill()) await once(server, 'exit');
  };
}

function portOf(server: ChildProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    let output = '';
    const read = (chunk: Buffer) => {
      output += chunk.toString();
      const port = /listening on (\d+)\s/.exec(output)?.[1];
      if (port === undefined) return;
      for (const stream of [server.stdout, server.stderr]) stream?.off('data', read).resume();
      resolve(port);
    };
    for (const stream of [server.stdout, server.stderr]) stream?.on('data', read);
    server.once('exit', () => reject(new Error(`The editor's server did not start:\n${output}`)));
  });
}

function addressOf(authority: string, token: string, { folder, ...paths }: WindowOptions): string {
  const payload = Object.entries(paths).map(([key, path]) => [
    key,
    `vscode-remote://${authority}${pathToFileURL(path).pathname}`,
  ]);
  const query = new URLSearchParams({
    tkn: token,
    folder: decodeURIComponent(pathToFileURL(folder).pathname),
    payload: JSON.stringify(payload),
  });
  return `http://${authority}/?${query.toString()}`;
}
