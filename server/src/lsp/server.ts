import { createConnection, IPCMessageReader, IPCMessageWriter } from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import { abilitiesOf, serverCapabilities } from './capabilities';
import { Lifecycle } from './lifecycle';
import { Session } from './session';

/** Serves one client until it says to exit. */
export function startServer(transport: 'stdio' | 'ipc' = 'stdio'): void {
  const lifecycle = new Lifecycle();
  const options = { messageStrategy: lifecycle };
  const connection =
    transport === 'ipc'
      ? createConnection(new IPCMessageReader(process), new IPCMessageWriter(process), options)
      : createConnection(process.stdin, process.stdout, options);
  lifecycle.answerOn(connection);
  connection.onInitialize((params) => {
    const client = abilitiesOf(params.capabilities, transport === 'ipc');
    new Session(connection, client, params).listen();
    return { capabilities: serverCapabilities(client), serverInfo: { name: 'fmtlens', version } };
  });
  connection.listen();
}
