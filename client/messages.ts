/** All that can go wrong at a call, of which a hover shows the top. */
import {
  MarkdownString,
  Uri,
  window,
  workspace,
  type Disposable,
  type Hover,
  type TextDocument,
} from 'vscode';
import {
  CAUSES_REQUEST,
  SHOW_MESSAGES_COMMAND,
  type Cause,
  type CauseList,
  type Position,
} from '../shared/messages';
import type { MessageView } from './message-view';
import { onDemand, remark, type Row } from './rows';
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

/** The causes of what stands at one place, which edits before it may move. */
class Causes implements Disposable {
  private readonly uri: Uri;
  private offset: number;
  private readonly following: Disposable;

  constructor(
    private readonly server: Server,
    document: TextDocument,
    position: Position,
  ) {
    this.uri = document.uri;
    this.offset = document.offsetAt(server.client.protocol2CodeConverter.asPosition(position));
    this.following = workspace.onDidChangeTextDocument(({ document: { uri }, contentChanges }) => {
      if (uri.toString() !== this.uri.toString()) return;
      for (const { rangeOffset, rangeLength, text } of contentChanges)
        if (rangeOffset + rangeLength <= this.offset) this.offset += text.length - rangeLength;
    });
  }

  async below(route: readonly string[]): Promise<CauseList | null> {
    const client = await this.server.running();
    // Going to a row may have closed its tab.
    const document = await workspace.openTextDocument(this.uri);
    const at = this.server.at(document, document.positionAt(this.offset));
    return client.sendRequest(CAUSES_REQUEST, { ...at, route });
  }

  rowOf({ label, origin, message, location, route, hasCauses }: Cause): Row {
    const children = onDemand(async () => this.rowsOf(await this.below(route)));
    const key = JSON.stringify([label, location]);
    return { label, description: origin, message, location, key, ...(hasCauses && { children }) };
  }

  rowsOf(list: CauseList | null): Row[] {
    if (!list) return [remark('The code has changed. List its messages again.')];
    const rows = list.causes.map((cause) => this.rowOf(cause));
    if (list.complete) return rows;
    return [...rows, remark(rows.length > 0 ? 'and perhaps others' : 'its causes are not known')];
  }

  dispose(): void {
    this.following.dispose();
  }
}

async function startAt(server: Server, uri: unknown, position: Position | undefined) {
  if (typeof uri === 'string' && position)
    return new Causes(server, await workspace.openTextDocument(Uri.parse(uri)), position);
  const editor = window.activeTextEditor;
  return editor && new Causes(server, editor.document, editor.selection.active);
}

/** At the cursor, unless a hover's link names a place. */
export async function showMessages(
  server: Server,
  view: MessageView,
  uri?: unknown,
  position?: Position,
): Promise<void> {
  const causes = await startAt(server, uri, position);
  const list = await causes?.below([]);
  if (!causes || !list) {
    causes?.dispose();
    void window.showInformationMessage(
      'Put the cursor on a call that prints an error, on an error, or on a function that returns one.',
    );
    return;
  }
  const below = list.node.hasCauses ? causes.rowsOf(list) : undefined;
  // An error or a function has no words of its own.
  const label = list.node.label === '…' ? list.subject : list.node.label;
  const top = {
    ...causes.rowOf(list.node),
    label,
    isExpanded: true,
    children: below && (() => Promise.resolve(below)),
  };
  await view.show({
    heading: `Messages of ${list.subject}`,
    rows: [top],
    dispose: () => causes.dispose(),
  });
}
