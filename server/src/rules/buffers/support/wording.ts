import type { Span } from '../../../../../shared/span';
import { textOf, type Node } from '../../../syntax';
import type { Place } from '../../../analysis';
import type { FileTypes } from '../../../types';
import type { Remark } from '../../rule';

/** Keeps a message on one readable line. */
const MAX_QUOTED_LENGTH = 40;

/** Code as a message quotes it. */
export function quoted(file: FileTypes, node: Node): string {
  const text = textOf(file.source, node).replace(/[\s\p{C}]+/gu, ' ');
  return text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH - 1)}…` : text;
}

export const relatedAt = ({ start, end }: Span, message: string) => ({ start, end, message });

/** Nothing where there is no such place. */
export const relatedIn = (place: Place | undefined, message: (name: string) => string): Remark[] =>
  place ? [{ ...place, message: message(place.within.name) }] : [];

/** A test often breaks a contract on purpose, to see what happens. */
export const isTest = ({ source }: FileTypes): boolean => source.path.endsWith('_test.go');
