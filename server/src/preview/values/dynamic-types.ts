/** Questions about types as the running program has them, where a type parameter may be any type. */
import { identical, implementsInterface, type Type, type Verdict } from '../../types';

/** Only an alias that contains itself, which is invalid, nests this deep. */
const MAX_DEPTH = 20;

function partsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case 'named':
      return type.typeArgs;
    case 'map':
      return [type.key, type.element];
    case 'struct':
      return type.fields.map((field) => field.type);
    case 'interface':
      return [...type.methods, ...type.embedded].map((slot) => slot.type);
    case 'signature':
      return [...type.params, ...type.results].map((slot) => slot.type);
    default:
      return 'element' in type ? [type.element] : [];
  }
}

const hasTypeParam = (type: Type, depth = 0): boolean =>
  type.kind === 'typeParam' ||
  depth > MAX_DEPTH ||
  partsOf(type).some((part) => hasTypeParam(part, depth + 1));

const unlessOpen = (verdict: Verdict, a: Type, b: Type): Verdict =>
  verdict === 'no' && (hasTypeParam(a) || hasTypeParam(b)) ? 'unknown' : verdict;

export const isSameAtRunTime = (a: Type, b: Type): Verdict => unlessOpen(identical(a, b), a, b);

export const implementsAtRunTime = (type: Type, target: Type): Verdict =>
  unlessOpen(implementsInterface(type, target), type, target);
