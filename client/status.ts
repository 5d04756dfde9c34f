import { Disposable, languages, LanguageStatusSeverity, window, workspace } from 'vscode';
import { State } from 'vscode-languageclient/node';
import { INSTALLATION_REQUEST, type GoInstallation } from '../shared/messages';
import { GO_DOCUMENTS, isGo, type Server } from './server';
import { changesSettings } from './settings';

const SHOW_LOG = { title: 'Show Log', command: 'fmtlens.showLog' };
const RESTART = { title: 'Restart', command: 'fmtlens.restart' };
const CHOOSE_GO = {
  title: 'Choose',
  command: 'workbench.action.openSettings',
  arguments: ['fmtlens.go'],
};

const { Error: FAILURE, Information: NORMAL, Warning: WARNING } = LanguageStatusSeverity;
const STARTING = { text: 'fmtlens', detail: 'starting', severity: NORMAL, command: SHOW_LOG };
const STOPPED = { text: 'fmtlens', detail: 'stopped', severity: FAILURE, command: RESTART };
const NO_GO = { text: 'fmtlens', detail: 'no Go was found', severity: WARNING, command: CHOOSE_GO };

function using({ version, goroot, problem }: GoInstallation) {
  const text = `fmtlens: ${version}`;
  if (problem === undefined) return { text, detail: goroot, severity: NORMAL, command: SHOW_LOG };
  return { text, detail: `${problem}; using ${goroot}`, severity: WARNING, command: CHOOSE_GO };
}

/** A language status item that names the Go installation behind the active file. */
export function showStatus({ client }: Server): Disposable {
  const item = languages.createLanguageStatusItem('fmtlens.status', GO_DOCUMENTS);
  item.name = 'fmtlens';

  async function update(): Promise<void> {
    item.busy = client.state === State.Starting;
    const document = window.activeTextEditor?.document;
    if (client.state !== State.Running) {
      Object.assign(item, item.busy ? STARTING : STOPPED);
    } else if (document && isGo(document)) {
      const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(document);
      const go = await client.sendRequest<GoInstallation | null>(INSTALLATION_REQUEST, {
        textDocument,
      });
      Object.assign(item, go ? using(go) : NO_GO);
    }
  }
  // A request fails when the server dies, and that change of state brings its own update.
  const refresh = () => void update().catch(() => undefined);

  refresh();
  return Disposable.from(
    item,
    client.onDidChangeState(refresh),
    window.onDidChangeActiveTextEditor(refresh),
    workspace.onDidGrantWorkspaceTrust(refresh),
    workspace.onDidChangeConfiguration((event) => {
      if (changesSettings(event)) refresh();
    }),
  );
}
