import { textOf, type Node } from '../../../syntax';
import type { FileTypes } from '../../../types';

/** Keeps a message on one readable line. */
const MAX_QUOTED_LENGTH = 40;

/** Code as a message quotes it. */
export function quoted(file: FileTypes, node: Node): string {
  const text = textOf(file.source, node).replace(/[\s\p{C}]+/gu, ' ');
  return text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH - 1)}…` : text;
}

export const relatedAt = ({ start, end }: Node, message: string) => ({ start, end, message });
