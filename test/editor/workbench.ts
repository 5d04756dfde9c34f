/** What the editor suite's tests do as a user would. */
import assert from 'node:assert/strict';
import {
  commands,
  ConfigurationTarget,
  languages,
  Range,
  Selection,
  Uri,
  window,
  workspace,
  type Diagnostic,
  type TextDocument,
  type TextEditor,
} from 'vscode';
import { eventually } from './eventually';
import { Mailbox, type Ability } from './mailbox';
import type { Screen } from './screen';

export const root = workspace.workspaceFolders![0]!.uri;

export const mailbox = new Mailbox(root.fsPath);

export type Test = (() => Promise<unknown>) & { needs?: readonly Ability[] };

export const needing = (needs: readonly Ability[], test: Test): Test =>
  Object.assign(test, { needs });

/** Has the script that started the browser do something there. */
export async function onScreen<Action extends keyof Screen>(
  action: Action,
  ...args: Parameters<Screen[Action]>
): Promise<Awaited<ReturnType<Screen[Action]>>> {
  mailbox.put('request', { action, args });
  const { value, failure } = await eventually(
    () => mailbox.take('answer') ?? assert.fail('No answer.'),
    90_000,
  );
  if (failure !== undefined) throw new Error(failure);
  return value as Awaited<ReturnType<Screen[Action]>>;
}

let packages = 0;

/** Writes a file into a package of its own, or else beside another file. */
export async function write(text: string, name = 'main.go', beside?: Uri): Promise<Uri> {
  const uri = beside
    ? Uri.joinPath(beside, '..', name)
    : Uri.joinPath(root, `p${packages++}`, name);
  await workspace.fs.writeFile(uri, Buffer.from(text));
  return uri;
}

export async function show(text: string): Promise<TextEditor> {
  return window.showTextDocument(await write(text));
}

export function rangeOf(document: TextDocument, needle: string): Range {
  const start = document.getText().indexOf(needle);
  assert(start >= 0, `The document has no ${needle}`);
  return new Range(document.positionAt(start), document.positionAt(start + needle.length));
}

export function moveInto(editor: TextEditor, needle: string): void {
  const position = rangeOf(editor.document, needle).start.translate(0, 1);
  editor.selection = new Selection(position, position);
}

export async function replace(editor: TextEditor, needle: string, text: string): Promise<void> {
  assert(await editor.edit((edit) => edit.replace(rangeOf(editor.document, needle), text)));
}

/** Runs one of the `vscode.execute…Provider` commands one character into some text. */
export function provide<T>(provider: string, document: TextDocument, needle: string): Thenable<T> {
  const position = rangeOf(document, needle).start.translate(0, 1);
  return commands.executeCommand<T>(`vscode.execute${provider}`, document.uri, position);
}

export const ruleOf = ({ code }: Diagnostic) => (typeof code === 'object' ? code.value : code);

/** Waits until a file's problems are those of exactly these rules. */
export function problems({ uri }: { uri: Uri }, ...rules: string[]): Promise<Diagnostic[]> {
  return eventually(() => {
    const found = languages.getDiagnostics(uri);
    assert.deepEqual(found.map(ruleOf), rules);
    return found;
  });
}

export async function withSetting(
  key: string,
  value: unknown,
  body: () => Promise<unknown>,
): Promise<void> {
  await workspace.getConfiguration().update(key, value, ConfigurationTarget.Workspace);
  try {
    await body();
  } finally {
    await workspace.getConfiguration().update(key, undefined, ConfigurationTarget.Workspace);
  }
}
