import {
  CodeActionKind,
  CodeActionTriggerKind,
  type CodeAction,
  type CodeActionParams,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { FIX_ALL_KIND } from '../../../shared/messages';
import type { Dismissal, Menu, TextEdit } from '../features';
import type { Context, Target } from './context';
import { diagnosticOf } from './findings';
import { editOf, spanOf } from './positions';
import { TURN_OFF_COMMAND } from './settings-files';

export function codeActions(
  context: Context,
  target: Target,
  { range, context: { only, triggerKind } }: CodeActionParams,
): CodeAction[] {
  const wanted = (kind: string) => only?.some((asked) => isOfKind(kind, asked)) ?? true;
  const menu =
    wanted(CodeActionKind.QuickFix) || wanted(CodeActionKind.RefactorRewrite)
      ? context.service.menuAt(target.path, spanOf(target.document, range))
      : { actions: [], dismissals: [] };
  const fixes = actionsOf(context, target, menu.actions).filter(({ kind }) => wanted(kind));
  const dismissals = wanted(CodeActionKind.QuickFix) ? menu.dismissals : [];
  const here = [...fixes, ...dismissals.flatMap((each) => dismiss(context, target, each))];
  // Fixing a whole file is too much work for each move of the cursor. Editors with no command of
  // their own for it get it in the menu, beside a fix.
  const inMenu = fixes.length > 0 && triggerKind !== CodeActionTriggerKind.Automatic;
  return (only ? wanted(FIX_ALL_KIND) : inMenu) ? [...here, ...fixAll(context, target)] : here;
}

function isOfKind(kind: string, parent: string): boolean {
  return parent === CodeActionKind.Empty || kind === parent || kind.startsWith(`${parent}.`);
}

function actionsOf(context: Context, target: Target, actions: Menu['actions']) {
  const { document } = target;
  return actions.map(({ title, finding, preferred, edits }) => ({
    title,
    kind: finding ? CodeActionKind.QuickFix : CodeActionKind.RefactorRewrite,
    diagnostics: finding && [diagnosticOf(finding, document.uri, document)],
    isPreferred: preferred,
    edit: workspaceEdit(context, target, edits),
  }));
}

function dismiss(
  context: Context,
  target: Target,
  { finding, ignore, canTurnOff }: Dismissal,
): CodeAction[] {
  const { document } = target;
  const { rule } = finding;
  const common = {
    kind: CodeActionKind.QuickFix,
    diagnostics: [diagnosticOf(finding, document.uri, document)],
  };
  const actions: CodeAction[] = [];
  if (ignore)
    actions.push({
      ...common,
      title: `Ignore ${rule} here`,
      edit: workspaceEdit(context, target, [ignore]),
    });
  if (canTurnOff) {
    const title = `Turn ${rule} off in .fmtlens.json`;
    actions.push({
      ...common,
      title,
      command: { title, command: TURN_OFF_COMMAND, arguments: [document.uri, rule] },
    });
  }
  return actions;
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
