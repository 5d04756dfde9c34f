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
  type Terminal,
  type TerminalLinkProvider,
} from 'vscode';
import { ExecuteCommandRequest } from 'vscode-languageclient/node';
import {
  FIND_COMMAND,
  FIND_IN_LOG_REQUEST,
  type Found,
  type FoundGroup,
  type Location,
} from '../shared/messages';
import { doubtOf, frameName, groupRow, GUESS_ICON, joined, nextOf, valuesOf } from './found-rows';
import type { MessageView } from './message-view';
import { asRowText, pickPlace, type PlaceItem } from './place-picker';
import { requestWithProgress, type Shown } from './progress';
import type { Server } from './server';
import { count } from './wording';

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
  const { location, format, traced } = match;
  const indent = INDENT.repeat(depth);
  const values = valuesOf(match);
  const item = {
    label: indent + (traced ? '' : `$(${GUESS_ICON}) `) + asRowText(format),
    description: asRowText(joined(depth > 0 ? doubtOf(match) : undefined, nameOf(location))),
    ...(values !== '' && { detail: indent + asRowText(values) }),
    location,
  };
  return [item, ...nextOf(match).flatMap((cause) => chainOf(cause, depth + 1))];
}

const separator = (label: string): PlaceItem => ({ kind: QuickPickItemKind.Separator, label });

function stackOf({ frames = [] }: Found): PlaceItem[] {
  const items = frames.map((frame) => ({
    label: asRowText(frame.function),
    description: asRowText(frameName(frame, nameOf)),
    location: frame.location,
  }));
  return items.length > 0 ? [separator('its stack'), ...items] : [];
}

function showChains(matches: readonly Found[], terminal?: Terminal): void {
  const items = matches.flatMap((match, rank) => {
    const heading = rank === 0 ? 'best match' : 'another match';
    const label = match.partial ? `${heading}, of a part only` : heading;
    return [separator(label), ...chainOf(match), ...stackOf(match)];
  });
  pickPlace(items, {
    title: 'Where the message is printed',
    placeholder: 'Move through the chain, and press Enter to go there',
    terminal,
  });
}

async function messageToFind(): Promise<string | undefined> {
  const editor = window.activeTextEditor;
  const selected = editor?.document.getText(editor.selection).trim();
  if (selected) return selected;
  const [copied = ''] = (await env.clipboard.readText()).trim().split(/\r?\n/, 1);
  return window.showInputBox({ prompt: 'A message from a log or a bug report', value: copied });
}

const searching = <Result>(request: (shown: Shown) => Promise<Result>) =>
  window.withProgress(
    { location: ProgressLocation.Notification, title: 'fmtlens: searching', cancellable: true },
    (progress, token) => request({ progress, token }),
  );

function showMatches(matches: readonly Found[]): void {
  if (matches.length > 0) showChains(matches);
  else
    void window.showInformationMessage(
      'Not found: nothing in the workspace or its imports prints that.',
    );
}

async function findInLog(server: Server, view: MessageView, text: string): Promise<void> {
  const groups = await searching(async (shown) =>
    requestWithProgress<FoundGroup[]>(await server.running(), FIND_IN_LOG_REQUEST, { text }, shown),
  );
  if (!groups) return;
  const total = (some: readonly FoundGroup[]) => some.reduce((sum, group) => sum + group.count, 0);
  // A message with its stack is several lines too.
  if (total(groups) <= 1) {
    showMatches(groups[0]?.matches ?? []);
    return;
  }
  const missing = total(groups.filter(({ matches }) => matches.length === 0));
  await view.show({
    heading: joined(
      `${count(total(groups), 'message')} in ${count(groups.length, 'group')}`,
      missing > 0 ? `${missing} not found` : undefined,
    ),
    rows: groups.map((group) => groupRow(group, nameOf)),
  });
}

export async function findMessage(
  server: Server,
  view: MessageView,
  given?: unknown,
): Promise<void> {
  const message = (typeof given === 'string' ? given : await messageToFind())?.trim();
  if (!message) return;
  if (/[\r\n]/.test(message)) return findInLog(server, view, message);
  const matches = await searching((shown) => search(server, message, shown));
  if (matches) showMatches(matches);
}

/** The active file, unless a menu names one. */
export async function groupLog(server: Server, view: MessageView, file?: unknown): Promise<void> {
  const document =
    file instanceof Uri
      ? await workspace.openTextDocument(file)
      : window.activeTextEditor?.document;
  if (document) await findInLog(server, view, document.getText());
  else
    void window.showInformationMessage(
      'Open a log to group its messages. For one that is too large, run `fmtlens find --group`.',
    );
}

export class MessageLink extends TerminalLink {
  constructor(
    line: string,
    text: string,
    readonly matches: readonly Found[],
    readonly terminal: Terminal,
  ) {
    super(line.indexOf(text), text.length, 'Find where this is printed');
  }
}

/** VS Code asks about the line under the pointer, and cancels when that moves on. */
export function messageLinks(server: Server): TerminalLinkProvider<MessageLink> {
  return {
    async provideTerminalLinks({ line, terminal }, token) {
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
      return [new MessageLink(line, text, matches, terminal)];
    },
    handleTerminalLink: ({ matches, terminal }) => showChains(matches, terminal),
  };
}
