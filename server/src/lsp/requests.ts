/** Which code answers which request. */
import {
  ErrorCodes,
  RequestType,
  ResponseError,
  type WorkDoneProgressParams,
} from 'vscode-languageserver';
import {
  CAUSES_REQUEST,
  CHECK_WORKSPACE_REQUEST,
  FIND_COMMAND,
  FIND_IN_LOG_REQUEST,
  INSTALLATION_REQUEST,
  MESSAGES_REQUEST,
  PREVIEW_REQUEST,
  type CauseList,
  type CauseParams,
  type FoundGroup,
  type LogParams,
  type WorkspaceSummary,
} from '../../../shared/messages';
import { codeActions } from './code-actions';
import { aboutDocument, type Context, type Target } from './context';
import type { Diagnostics } from './diagnostics';
import type { Finder } from './find';
import { completion, highlights, hover, preview } from './format-features';
import { inlayHints } from './inlay-hints';
import { causes, messages } from './messages';
import { TURN_OFF_COMMAND } from './settings-files';
import type { WorkspaceCheck } from './workspace-check';

const checkWorkspaceRequest = new RequestType<WorkDoneProgressParams, WorkspaceSummary, void>(
  CHECK_WORKSPACE_REQUEST,
);
const findInLogRequest = new RequestType<LogParams, FoundGroup[], void>(FIND_IN_LOG_REQUEST);
const causesRequest = new RequestType<CauseParams, CauseList | null, void>(CAUSES_REQUEST);

function installation({ configuration, service }: Context, { path }: Target) {
  const found = service.installationFor(path);
  return found && { ...found, problem: configuration.forPath(path).environment.problem };
}

export function answerRequests(
  context: Context,
  diagnostics: Diagnostics,
  workspaceCheck: WorkspaceCheck,
  finder: Finder,
): void {
  const { connection } = context;
  connection.languages.diagnostics.on(({ textDocument }, token) =>
    diagnostics.pull(textDocument.uri, token),
  );
  connection.onCodeAction(aboutDocument(context, codeActions));
  connection.onHover(aboutDocument(context, hover));
  connection.onCompletion(aboutDocument(context, completion));
  connection.onDocumentHighlight(aboutDocument(context, highlights));
  connection.languages.inlayHint.on((params, token) => inlayHints(context, params, token));
  connection.onRequest(PREVIEW_REQUEST, aboutDocument(context, preview));
  connection.onRequest(MESSAGES_REQUEST, aboutDocument(context, messages));
  connection.onRequest(causesRequest, (params, token) => causes(context, params, token));
  connection.onExecuteCommand(({ command, arguments: given = [] }, token, progress) => {
    if (command === FIND_COMMAND) return finder.find(given[0], progress, token);
    if (command === TURN_OFF_COMMAND) return diagnostics.settingsFiles.turnOff(given);
    return new ResponseError(ErrorCodes.InvalidParams, `There is no command ${command}.`);
  });
  connection.onRequest(findInLogRequest, ({ text, workDoneToken }, token) =>
    finder.findInLog(text, connection.window.attachWorkDoneProgress(workDoneToken), token),
  );
  connection.onRequest(INSTALLATION_REQUEST, aboutDocument(context, installation));
  connection.onRequest(checkWorkspaceRequest, (params, token) => {
    const progress = connection.window.attachWorkDoneProgress(params.workDoneToken);
    return workspaceCheck.run(progress, token);
  });
}
