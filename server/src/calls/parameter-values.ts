/** What a wrapper's variables hold when it passes them on. */
import { changesBefore, definitionsOf, reachingDefinitions, type Definition } from '../analysis';
import type { Ident } from '../syntax';
import type { FileTypes } from '../types';

/** The definitions that reach a mention. Undefined if the variable may be set through its address. */
export function definitionsAt(file: FileTypes, mention: Ident): readonly Definition[] | undefined {
  const { binding } = mention;
  if (!binding || binding.mentionedInBadCode) return undefined;
  const { definitions, complete } = reachingDefinitions(file, binding, mention);
  if (complete) return definitions;
  const assigned = definitionsOf(binding).map(({ target }) => target);
  const changes = changesBefore(file, binding, mention, [mention, ...assigned]);
  return changes.some(({ indirect }) => !indirect) ? undefined : definitions;
}
