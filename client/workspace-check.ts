import { commands, ProgressLocation, window } from 'vscode';
import { State } from 'vscode-languageclient/node';
import { CHECK_WORKSPACE_REQUEST, type WorkspaceSummary } from '../shared/messages';
import { requestWithProgress } from './progress';
import type { Server } from './server';
import { count } from './wording';

/** The server keeps the list of problems true. A new server knows no list, and is asked again. */
export class WorkspaceCheck {
  private isListed = false;
  private readonly listening: { dispose(): void };

  constructor(private readonly server: Server) {
    this.listening = server.client.onDidChangeState(({ newState }) => {
      // It fails if this server dies too, and then the next one is asked.
      if (newState === State.Running && this.isListed)
        this.check(ProgressLocation.Window).catch(() => undefined);
    });
  }

  /** Undefined when cancelled. */
  async run(): Promise<WorkspaceSummary | undefined> {
    const summary = await this.check(ProgressLocation.Notification);
    if (!summary) return undefined;
    this.isListed = true;
    void announce(summary);
    return summary;
  }

  dispose(): void {
    this.listening.dispose();
  }

  private async check(location: ProgressLocation): Promise<WorkspaceSummary | undefined> {
    const client = await this.server.running();
    return window.withProgress(
      { location, title: 'fmtlens: checking', cancellable: true },
      (progress, token) =>
        requestWithProgress<WorkspaceSummary>(
          client,
          CHECK_WORKSPACE_REQUEST,
          {},
          { progress, token },
        ),
    );
  }
}

async function announce(summary: WorkspaceSummary): Promise<void> {
  const { files, filesWithFindings, findings, notices } = summary;
  if (findings > 0) await commands.executeCommand('workbench.actions.view.problems');
  const found =
    findings > 0 ? `${count(findings, 'problem')} in ${filesWithFindings} of` : 'no problems in';
  const result = `fmtlens found ${found} ${count(files, 'file')}.`;
  const answer = await (notices === 0
    ? window.showInformationMessage(result)
    : window.showWarningMessage(`${result} Some code could not be checked.`, 'Show Why'));
  if (answer) await commands.executeCommand('fmtlens.showLog');
}
