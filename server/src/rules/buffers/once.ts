import type { RuleContext } from '../rule';

/** Shares a result between the rules that run on one declaration. */
export function oncePerDeclaration<Result extends object>(
  compute: (context: RuleContext) => Result,
): (context: RuleContext) => Result {
  const results = new WeakMap<RuleContext, Result>();
  return (context) => {
    let result = results.get(context);
    if (!result) results.set(context, (result = compute(context)));
    return result;
  };
}
