import type { RuleContext } from '../../rule';

/** Shares a result between the rules that run on one declaration. */
export function oncePerDeclaration<Result>(
  compute: (context: RuleContext) => Result,
): (context: RuleContext) => Result {
  return (context) => context.shared(compute, context);
}
