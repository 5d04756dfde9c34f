import { createConnection, IPCMessageReader, IPCMessageWriter } from 'vscode-languageserver/node';

/** Serves one client until it says to exit. */
export function startServer(transport: 'stdio' | 'ipc' = 'stdio'): void {
  const connection =
    transport === 'ipc'
      ? createConnection(new IPCMessageReader(process), new IPCMessageWriter(process))
      : createConnection(process.stdin, process.stdout);
  connection.listen();
}
