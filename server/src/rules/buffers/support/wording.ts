import type { Span } from '../../../../../shared/span';
import { textOf, type Node } from '../../../syntax';
import type { Place } from '../../../analysis';
import type { FileTypes } from '../../../types';
import type { Remark } from '../../rule';

/** Keeps a message on one readable line. */
const MAX_QUOTED_LENGTH = 40;

const LITERAL_OR_COMMENT = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`[^`]*`|\/\/.*|\/\*[^]*?\*\//g;

/** Code as a message quotes it. */
export function quoted(file: FileTypes, node: Node): string {
  const text = textOf(file.source, node)
    .replace(LITERAL_OR_COMMENT, (found) => (found.startsWith('/') ? '' : found))
    .replace(/(?<=[.(])[ \t]*\r?\n\s*|,[ \t]*\r?\n\s*(?=\))/g, '')
    .replace(/[\s\p{C}]+/gu, ' ');
  const characters = Array.from(text);
  if (characters.length <= MAX_QUOTED_LENGTH) return text;
  // The end of `a.b.c.Bytes()` is what tells it from `a.b.c`.
  const half = MAX_QUOTED_LENGTH / 2;
  return `${characters.slice(0, half - 1).join('')}…${characters.slice(-half).join('')}`;
}

export const relatedAt = ({ start, end }: Span, message: string) => ({ start, end, message });

/** Nothing where there is no such place. */
export const relatedIn = (place: Place | undefined, message: (name: string) => string): Remark[] =>
  place ? [{ ...place, message: message(place.within.name) }] : [];

/** A test often breaks a contract on purpose, to see what happens. */
export const isTest = ({ source }: FileTypes): boolean => source.path.endsWith('_test.go');
