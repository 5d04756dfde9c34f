/** What may have been done to a variable by the time a function gets somewhere. */
import type { Binding, Ident, Node } from '../../syntax';
import type { FileTypes } from '../../types';
import { isOnlyMeasured } from '../aliases';
import { mayRunBefore } from '../definitions';
import { CHANGES, ESCAPES, usesOfMention, type Use } from './queries';

const mayModify = ({ kind }: Use): boolean =>
  kind === 'unknown' || [...CHANGES, ...ESCAPES].some((each) => each === kind);

/**
 * The uses that may change a variable, or what it refers to, before a point. Following a mention
 * may read other packages, so those that are known to be harmless are left out.
 */
export function changesBefore(
  file: FileTypes,
  variable: Binding,
  point: Node,
  harmless: readonly Ident[] = [],
): Use[] {
  return variable.references
    .filter((mention) => !harmless.includes(mention) && !isOnlyMeasured(mention))
    .filter((mention) => mayRunBefore(file, mention, point))
    .flatMap((mention) => usesOfMention(file, mention))
    .filter((use) => mayModify(use) && use.node !== point && mayRunBefore(file, use.node, point));
}
