/** What a wrapper's variables hold when it passes them on. */
import { isAmong } from '../../../shared/kinds';
import { changesBefore, reachingDefinitions } from '../analysis';
import { definitionsOf, originalOf, type Definition } from '../ir';
import { unparen, type Expr, type Ident } from '../syntax';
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

/**
 * `format, args = hook(format, args)` or `format = catalog[format]`: the variable is swapped for
 * what is set up at run time, which must keep to what callers pass.
 */
function isSwap(file: FileTypes, definition: Definition): boolean {
  if (definition.how !== 'value' && definition.how !== 'result') return false;
  const isOwn = (written: Expr) => {
    const expr = originalOf(written);
    return expr.kind === 'Ident' && expr.binding === definition.binding;
  };
  const swaps = (written: Expr): boolean => {
    const source = unparen(written);
    if (source.kind === 'Index') return source.indices.some(isOwn);
    if (source.kind !== 'Call' || !source.args.some(isOwn)) return false;
    return isAmong(file.calleeOf(source)?.kind, 'field', 'interfaceMethod', 'var', 'local');
  };
  const source = unparen(definition.source);
  const [held, another] =
    source.kind === 'Ident' && source.binding ? definitionsOf(source.binding) : [];
  return swaps(held && !another && 'source' in held ? held.source : source);
}

/** A swap that only sometimes happens leaves the other definitions to show what the wrapper is. */
export function withoutSwaps(
  file: FileTypes,
  definitions: readonly Definition[],
): readonly Definition[] {
  const others = definitions.length > 1 ? definitions.filter((each) => !isSwap(file, each)) : [];
  return others.length > 0 ? others : definitions;
}
