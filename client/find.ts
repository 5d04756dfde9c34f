/** From a message in a file, the clipboard or the terminal to the code that printed it. */
import { posix } from 'node:path';
import {
  env,
  ProgressLocation,
  QuickPickItemKind,
  TerminalLink,
  Uri,
  window,
  workspace,
  type TerminalLinkProvider,
} from 'vscode';
import { ExecuteCommandRequest } from 'vscode-languageclient/node';
import { FIND_COMMAND, type Found, type Location } from '../shared/messages';
import { asRowText, pickPlace, type PlaceItem } from './place-picker';
import { requestWithProgress, type Shown } from './progress';
import type { Server } from './server';

/** An em space, because a row's leading blanks are not drawn. */
const INDENT = '\u2003';

/** Fewer words than three are a prompt or a file's name, and are not worth building the index for. */
const LIKE_A_MESSAGE = /\p{L}{2}\S*\s+\S+\s+\S/u;

async function search(server: Server, message: string, shown: Shown): Promise<Found[] | undefined> {
  const params = { command: FIND_COMMAND, arguments: [message] };
  return requestWithProgress(await server.running(), ExecuteCommandRequest.method, params, shown);
}

function nameOf({ uri, range }: Location): string {
  const file = Uri.parse(uri);
  const path = workspace.getWorkspaceFolder(file)
    ? workspace.asRelativePath(file)
    : posix.join(...file.path.split('/').slice(-2));
  return `${path}:${range.start.line + 1}`;
}

function chainOf(match: Found, depth = 0): PlaceItem[] {
  const { location, format, values, causes } = match;
  const [cause] = causes;
  const indent = INDENT.repeat(depth);
  const own = values.filter(({ text }) => !cause || !text.includes(cause.matched));
  const detail = own.map(({ operand, text }) => `${operand} = ${text}`).join(', ');
  const item = {
    label: indent + asRowText(format),
    description: asRowText(nameOf(location)),
    ...(detail !== '' && { detail: indent + asRowText(detail) }),
    location,
  };
  return [item, ...(cause ? chainOf(cause, depth + 1) : [])];
}

function showChains(matches: readonly Found[]): void {
  const items = matches.flatMap((match, rank) => {
    const heading = rank === 0 ? 'best match' : 'another match';
    const label = match.partial ? `${heading}, of a part only` : heading;
    return [{ kind: QuickPickItemKind.Separator, label }, ...chainOf(match)];
  });
  pickPlace(
    items,
    'Where the message is printed',
    'Move through the chain, and press Enter to go there',
  );
}

async function messageToFind(): Promise<string | undefined> {
  const editor = window.activeTextEditor;
  const selected = editor?.document.getText(editor.selection).trim();
  if (selected) return selected;
  const [copied = ''] = (await env.clipboard.readText()).trim().split(/\r?\n/, 1);
  return window.showInputBox({ prompt: 'A message from a log or a bug report', value: copied });
}

export async function findMessage(server: Server, given?: unknown): Promise<void> {
  const message = typeof given === 'string' ? given : await messageToFind();
  if (!message?.trim()) return;
  const matches = await window.withProgress(
    { location: ProgressLocation.Notification, title: 'fmtlens: searching', cancellable: true },
    (progress, token) => search(server, message, { progress, token }),
  );
  if (matches?.length) showChains(matches);
  else if (matches) {
    void window.showInformationMessage(
      'Not found: nothing in the workspace or its imports prints that.',
    );
  }
}

export class MessageLink extends TerminalLink {
  constructor(
    line: string,
    text: string,
    readonly matches: readonly Found[],
  ) {
    super(line.indexOf(text), text.length, 'Find where this is printed');
  }
}

/** VS Code asks about the line under the pointer, and cancels when that moves on. */
export function messageLinks(server: Server): TerminalLinkProvider<MessageLink> {
  return {
    async provideTerminalLinks({ line }, token) {
      if (!server.isRunning || !LIKE_A_MESSAGE.test(line)) return [];
      const matches = await window
        .withProgress({ location: ProgressLocation.Window, title: 'fmtlens' }, (progress) =>
          search(server, line, { progress, token }),
        )
        // Nobody asked, so a line that is refused is no news.
        .then(undefined, () => undefined);
      const [best] = matches ?? [];
      if (!matches || !best || best.partial) return [];
      // Only the message, so that a test's `file:line:` stays a link to that file.
      const text = line.includes(best.matched.trim()) ? best.matched.trim() : line.trim();
      return [new MessageLink(line, text, matches)];
    },
    handleTerminalLink: ({ matches }) => showChains(matches),
  };
}
