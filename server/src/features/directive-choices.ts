/** The directives worth offering for an operand. */
import { suitedVerbs, VERBS, type PrintCall } from '../calls';
import { coreType, withoutPointer, type Type } from '../types';

export interface DirectiveChoice {
  /** What follows the `%` and anything typed after it. */
  readonly ending: string;
  readonly meaning: string;
}

const WITH_FIELD_NAMES = { ending: '+v', meaning: 'with the names of fields' };
const AS_GO_SOURCE = { ending: '#v', meaning: 'as Go source' };
const TWO_DECIMALS = { ending: '.2f', meaning: 'two digits after the point' };

function holdsStruct(type: Type): boolean {
  const shape = coreType(withoutPointer(type));
  const isContainer = shape.kind === 'slice' || shape.kind === 'array' || shape.kind === 'map';
  return (isContainer ? coreType(withoutPointer(shape.element)) : shape).kind === 'struct';
}

/** The well-known flagged forms that follow a verb in the list. */
function variantsOf(verb: string, type: Type | undefined): DirectiveChoice[] {
  if (verb === 'f') return [TWO_DECIMALS];
  if (verb !== 'v') return [];
  return !type || holdsStruct(type) ? [WITH_FIELD_NAMES, AS_GO_SOURCE] : [AS_GO_SOURCE];
}

/** Best first. Without a type, every verb. */
export function directiveChoices(
  { file, callee }: PrintCall,
  type: Type | undefined,
): DirectiveChoice[] {
  const verbs = type
    ? suitedVerbs(type, file.goVersion, callee.wraps)
    : [...VERBS.keys()].filter((verb) => verb !== '%' && (verb !== 'w' || callee.wraps));
  return verbs.flatMap((verb) => [
    { ending: verb, meaning: VERBS.get(verb)?.summary ?? '' },
    ...variantsOf(verb, type),
  ]);
}
