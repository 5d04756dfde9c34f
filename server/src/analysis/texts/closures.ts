/** What a declaration passes to its own function literals. */
import { definitionsOf, storesOf } from '../../ir';
import type { Call, Node } from '../../syntax';
import type { Declared } from '../../types';
import { Summary } from '../summaries';
import { eitherOf, fingerprint, NOT_TRACED, type Parameter, type Template } from './model';
import { functionNodeAt, operandOf } from './sites';

const callOf = (callee: Node): Call | undefined =>
  callee.parent?.kind === 'Call' && callee.parent.callee === callee ? callee.parent : undefined;

/** The literal itself, or else the mentions of the local variable that only ever holds it. */
function usesOf(literal: Node): readonly Node[] {
  for (const { target } of literal.parent ? storesOf(literal.parent) : []) {
    const binding = target.kind === 'Ident' ? target.binding : undefined;
    if (binding?.role !== 'var') continue;
    const [only, other] = definitionsOf(binding).filter(({ how }) => how !== 'zero');
    if (only?.how === 'value' && only.source === literal && !other)
      return binding.references.filter((each) => each !== target);
  }
  return [literal];
}

const passed = new Summary<Declared, Template, Omit<Parameter, 'kind'>>({
  compute(owner, { of, input }) {
    const literal = functionNodeAt(owner, of);
    if (literal?.kind !== 'FuncLit' || input === 'receiver') return NOT_TRACED;
    const count = literal.type.params.flatMap(({ names }) => names).length;
    const given = usesOf(literal).map((use) => {
      const args = callOf(use)?.args;
      const arg = args?.length === count ? args[input] : undefined;
      return arg ? operandOf(owner, arg) : NOT_TRACED;
    });
    return given.length > 0 ? eitherOf(given) : NOT_TRACED;
  },
  unknown: NOT_TRACED,
  fingerprint,
});

/** A parameter of a function literal, by all of its calls. A use other than a call passes what is not known. */
export const textsPassedAs = (owner: Declared, { of, input }: Parameter): Template =>
  passed.of(owner, { of, input });
