import {
  CodeActionKind,
  CodeActionTriggerKind,
  type CodeAction,
  type CodeActionParams,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { FIX_ALL_KIND } from '../../../shared/messages';
import type { TextEdit } from '../features';
import type { Context, Target } from './context';
import { diagnosticOf } from './findings';
import { editOf, spanOf } from './positions';

export function codeActions(
  context: Context,
  target: Target,
  { range, context: { only, triggerKind } }: CodeActionParams,
): CodeAction[] {
  const wanted = (kind: string) => only?.some((asked) => isOfKind(kind, asked)) ?? true;
  const here =
    wanted(CodeActionKind.QuickFix) || wanted(CodeActionKind.RefactorRewrite)
      ? actionsAt(context, target, range).filter(({ kind }) => wanted(kind))
      : [];
  // Fixing a whole file is too much work for each move of the cursor. Editors with no command of
  // their own for it get it in the menu, beside a fix.
  const inMenu = here.length > 0 && triggerKind !== CodeActionTriggerKind.Automatic;
  return (only ? wanted(FIX_ALL_KIND) : inMenu) ? [...here, ...fixAll(context, target)] : here;
}

function isOfKind(kind: string, parent: string): boolean {
  return parent === CodeActionKind.Empty || kind === parent || kind.startsWith(`${parent}.`);
}

function actionsAt(context: Context, target: Target, range: CodeActionParams['range']) {
  const { path, document } = target;
  return context.service
    .codeActions(path, spanOf(document, range))
    .map(({ title, finding, preferred, edits }) => ({
      title,
      kind: finding ? CodeActionKind.QuickFix : CodeActionKind.RefactorRewrite,
      diagnostics: finding && [diagnosticOf(finding, document.uri, document)],
      isPreferred: preferred,
      edit: workspaceEdit(context, target, edits),
    }));
}

function fixAll(context: Context, target: Target): CodeAction[] {
  const result = context.service.fixAll(target.path);
  // It tries its fixes on the document, which a paused check must not build on.
  context.scheduler.invalidate();
  if (!result) return [];
  const edit = workspaceEdit(context, target, result.edits);
  return [{ title: 'Apply all safe fmtlens rewrites', kind: FIX_ALL_KIND, edit }];
}

function workspaceEdit(
  { client }: Context,
  { document }: Target,
  serviceEdits: readonly TextEdit[],
): WorkspaceEdit {
  const { uri, version } = document;
  const edits = serviceEdits.map((edit) => editOf(document, edit));
  return client.takesVersionedEdits
    ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
    : { changes: { [uri]: edits } };
}
