/** All the messages that a call can print, of which a hover shows the first few. */
import { MarkdownString, window, type Hover } from 'vscode';
import {
  MESSAGES_REQUEST,
  SHOW_MESSAGES_COMMAND,
  type MessageList,
  type Position,
} from '../shared/messages';
import { asRowText, pickPlace } from './place-picker';
import type { Server } from './server';

/** Lets a hover's link to the whole list work. No other command can be run from it. */
export function withListLink(hover: Hover): Hover {
  for (const content of hover.contents) {
    if (
      content instanceof MarkdownString &&
      content.value.includes(`command:${SHOW_MESSAGES_COMMAND}?`)
    ) {
      content.isTrusted = { enabledCommands: [SHOW_MESSAGES_COMMAND] };
    }
  }
  return hover;
}

/** At the cursor, unless a hover's link names a place. */
export async function showMessages(
  server: Server,
  uri?: unknown,
  position?: Position,
): Promise<void> {
  const editor = window.activeTextEditor;
  const client = await server.running();
  const at =
    typeof uri === 'string'
      ? { textDocument: { uri }, position }
      : editor && server.at(editor.document, editor.selection.active);
  const list = at && (await client.sendRequest<MessageList | null>(MESSAGES_REQUEST, at));
  if (!list) {
    void window.showInformationMessage(
      'Put the cursor on a call that prints an error, on an error, or on a function that returns one.',
    );
    return;
  }
  const items = list.messages.map(({ label, origin, location }) => ({
    label: asRowText(label),
    description: asRowText(origin),
    location,
  }));
  const title = `Messages of ${list.subject}${list.complete ? '' : ' (there may be others)'}`;
  pickPlace(items, title, 'Type to search, and press Enter to go to where a message is made');
}
