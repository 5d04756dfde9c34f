/** Traced messages in the service's terms. */
import { decodeUtf8 } from '../../../shared/byte-string';
import { memoized } from '../../../shared/memo';
import { bytesOf, type Messages as Traced, type Place, type Wording } from '../preview';
import { partitionPoint, type SourceFile } from '../syntax';
import type { Message, MessagePlace, Messages } from './preview-api';
import { visibleLine } from './visible-text';

/** A few lines of a hover. */
const LABEL_RUNES = 300;

const lineStartsOf = memoized((source: SourceFile) => [
  0,
  ...Array.from(source.text.matchAll(/\n/g), ({ index }) => index + 1),
]);

function placeOf({ file: { source }, offset }: Place): MessagePlace {
  const starts = lineStartsOf(source);
  const line = partitionPoint(starts, (start) => start <= offset);
  return { path: source.path, offset, line, character: offset - (starts[line - 1] ?? 0) };
}

function messageOf({ parts, place, via }: Wording, asked: Place): Message {
  const where = placeOf(place ?? asked);
  return {
    parts: parts.map((part) =>
      'text' in part ? { text: decodeUtf8(part.text) } : { unknown: part.unknown },
    ),
    // The line feed that ends a message is no part of what it says.
    label: visibleLine(bytesOf(parts), LABEL_RUNES).replace(/↵$/, ''),
    origin: via ?? `${where.path.slice(where.path.lastIndexOf('/') + 1)}:${where.line}`,
    ...where,
  };
}

/** A message whose text is made nowhere that is known has the place that was `asked` about. */
export function messagesOf({ wordings, complete }: Traced, asked: Place): Messages {
  return { messages: wordings.map((wording) => messageOf(wording, asked)), complete };
}
