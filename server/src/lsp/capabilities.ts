/** What each side of the connection can do. */
import {
  CodeActionKind,
  MarkupKind,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { FIND_COMMAND, FIX_ALL_KIND } from '../../../shared/messages';
import { TURN_OFF_COMMAND } from './settings-files';

export type ClientAbilities = Readonly<ReturnType<typeof abilitiesOf>>;

/** Helix has the name in the singular. */
type WorkspaceCapabilities = ClientCapabilities['workspace'] & {
  readonly diagnostic?: { readonly refreshSupport?: boolean };
};

function refreshesDiagnostics(workspace: WorkspaceCapabilities | undefined): boolean {
  return (workspace?.diagnostics ?? workspace?.diagnostic)?.refreshSupport === true;
}

export function abilitiesOf({ textDocument, workspace }: ClientCapabilities, isOurs: boolean) {
  const watchesFiles = workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
  return {
    /** Our own extension, whose commands a hover may link to. */
    isOurs,
    /** One that cannot be asked to pull again would miss what an edit does to other files. */
    pullsDiagnostics: textDocument?.diagnostic !== undefined && refreshesDiagnostics(workspace),
    refreshesInlayHints: workspace?.inlayHint?.refreshSupport === true,
    answersConfiguration: workspace?.configuration === true,
    registersConfiguration: workspace?.didChangeConfiguration?.dynamicRegistration === true,
    watchesFiles,
    /** Others may agree to watch, and then report only their own changes or give up at a limit. */
    reportsEveryChange: watchesFiles && isOurs,
    changesFolders: workspace?.workspaceFolders === true,
    takesVersionedEdits: workspace?.workspaceEdit?.documentChanges === true,
    showsMarkdown: textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) === true,
    showsLabelDetails: textDocument?.completion?.completionItem?.labelDetailsSupport === true,
  };
}

export function serverCapabilities(client: ClientAbilities): ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    diagnosticProvider: client.pullsDiagnostics
      ? { identifier: 'fmtlens', interFileDependencies: true, workspaceDiagnostics: false }
      : undefined,
    codeActionProvider: {
      codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite, FIX_ALL_KIND],
    },
    executeCommandProvider: { commands: [FIND_COMMAND, TURN_OFF_COMMAND], workDoneProgress: true },
    hoverProvider: true,
    completionProvider: { triggerCharacters: ['%'] },
    documentHighlightProvider: true,
    inlayHintProvider: true,
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}
