/** The service's offsets and the protocol's lines and columns. */
import type { Location, Range, TextEdit as ProtocolEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Span } from '../../../shared/span';
import type { TextEdit } from '../features';
import { uriOf } from './uris';

export type Positions = Pick<TextDocument, 'positionAt'>;

export function rangeOf(positions: Positions, { start, end }: Span): Range {
  return { start: positions.positionAt(start), end: positions.positionAt(end) };
}

export function spanOf(document: TextDocument, { start, end }: Range): Span {
  return { start: document.offsetAt(start), end: document.offsetAt(end) };
}

export function editOf(positions: Positions, edit: TextEdit): ProtocolEdit {
  return { range: rangeOf(positions, edit), newText: edit.text };
}

/** For a file that is not open. Editors hide its byte-order mark, so that takes no column. */
export function positionsOnDisk(text: string): Positions {
  const hidden = text.startsWith('\uFEFF') ? 1 : 0;
  const shown = TextDocument.create('', 'go', 0, text.slice(hidden));
  return { positionAt: (offset) => shown.positionAt(offset - hidden) };
}

export function locationOf({ path, text }: { path: string; text: string }, span: Span): Location {
  return { uri: uriOf(path), range: rangeOf(positionsOnDisk(text), span) };
}
