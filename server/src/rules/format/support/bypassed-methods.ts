/** The parts of an operand that fmt prints without calling their `String` method. */
import { memoized, remember } from '../../../../../shared/memo';
import { printsAsText } from '../../../calls';
import { isExported } from '../../../syntax';
import {
  isFormatter,
  isGoStringer,
  lookupMethod,
  underlying,
  type Declared,
  type NamedType,
  type Type,
} from '../../../types';

export interface Bypass {
  readonly type: Type;
  readonly method: Declared;
  /** The fields that lead to it. */
  readonly path: readonly string[];
  readonly cause: 'unexported field' | 'Go syntax' | 'pointer receiver';
}

interface Place {
  readonly path: readonly string[];
  readonly isHidden: boolean;
  /** Under `%#v`. */
  readonly isGoSyntax: boolean;
}

/** Each level may load more packages. */
const MAX_DEPTH = 4;

function bypassAt(type: NamedType, { path, isHidden, isGoSyntax }: Place): Bypass[] {
  const found = lookupMethod({ kind: 'pointer', element: type }, 'String');
  // A promoted method is found again at the embedded field.
  if (typeof found === 'string' || found.member.kind !== 'func' || found.path.length > 0) return [];
  const cause = isHidden ? 'unexported field' : isGoSyntax ? 'Go syntax' : 'pointer receiver';
  return [{ type, method: found.member, path, cause }];
}

function bypassesIn(type: Type, place: Place, depth: number): Bypass[] {
  const { path, isHidden, isGoSyntax } = place;
  if (depth > MAX_DEPTH || type.kind === 'basic') return [];
  if (type.kind === 'named' && type.definition.origin?.file.package.source.standard) return [];
  const shape = underlying(type);
  if (shape.kind === 'interface' || (shape.kind === 'pointer' && depth > 0)) return [];
  if (shape.kind === 'basic' && shape.category !== 'string') return [];
  const byMethod = isGoSyntax ? isGoStringer(type) : printsAsText(type);
  if (!isHidden && (byMethod !== 'no' || isFormatter(type) !== 'no')) return [];
  const own = type.kind === 'named' ? bypassAt(type, place) : [];
  switch (shape.kind) {
    case 'pointer':
      return underlying(shape.element).kind === 'basic' ? [] : bypassesIn(shape.element, place, 1);
    case 'slice':
    case 'array':
    case 'map':
      return [...own, ...bypassesIn(shape.element, place, depth + 1)];
    case 'struct': {
      const inner = shape.fields.flatMap(({ name, type: held, embedded }) => {
        const hides = isHidden || (!isExported(name) && !embedded);
        return bypassesIn(held, { path: [...path, name], isHidden: hides, isGoSyntax }, depth + 1);
      });
      // Behind a pointer, only an address is printed.
      const holdsText = shape.fields.some(({ type: held }) => underlying(held).kind !== 'pointer');
      return holdsText ? [...own, ...inner] : inner;
    }
    default:
      return own;
  }
}

const known = memoized<Type, Map<string, Bypass[]>>(() => new Map());

export function bypassesOf(type: Type, isGoSyntax: boolean): readonly Bypass[] {
  const base = type.kind === 'pointer' ? type.element : type;
  if (base.kind === 'basic' || base.kind === 'unknown') return [];
  return remember(known(base), `${type.kind} ${isGoSyntax}`, () =>
    bypassesIn(type, { path: [], isHidden: false, isGoSyntax }, 0),
  );
}
