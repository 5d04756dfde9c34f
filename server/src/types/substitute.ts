/** Puts type arguments in the place of type parameters, lazily inside structs and signatures. */
import { memoized } from '../../../shared/memo';
import type { Member, NamedType, Slot, Type, TypeParam } from './model';
import { LazyMember, LazySlot } from './slots';
import { UNKNOWN } from './universe';

/** Gives a parameter's argument, or undefined to leave the parameter in place. */
export type Substitution = (param: TypeParam) => Type | undefined;

export function pairing(params: readonly TypeParam[], args: readonly Type[]): Substitution {
  return ({ identity }) => args[params.findIndex((param) => param.identity === identity)];
}

export function substitute(type: Type, substitution: Substitution): Type {
  const inner = (part: Type) => substitute(part, substitution);
  const slot = (from: Slot) => new LazySlot(from.name, () => inner(from.type));
  const member = (from: Member) => new LazyMember(from, () => inner(from.type));
  switch (type.kind) {
    case 'unknown':
    case 'basic':
      return type;
    case 'typeParam':
      return substitution(type) ?? type;
    case 'named':
      return type.typeArgs.length === 0 ? type : { ...type, typeArgs: type.typeArgs.map(inner) };
    case 'pointer':
    case 'slice':
    case 'array':
    case 'chan':
      return { ...type, element: inner(type.element) };
    case 'map':
      return { ...type, key: inner(type.key), element: inner(type.element) };
    case 'struct':
      return { ...type, fields: type.fields.map(member) };
    case 'interface':
      return { ...type, methods: type.methods.map(member), embedded: type.embedded.map(slot) };
    case 'tuple':
      return { ...type, slots: type.slots.map(slot) };
    case 'union':
      return { ...type, terms: type.terms.map((term) => ({ ...term, type: inner(term.type) })) };
    case 'signature': {
      const typeParams = type.typeParams
        .filter((param) => !substitution(param))
        .map((param) => ({ ...param, constraint: slot(param.constraint) }));
      return {
        ...type,
        params: type.params.map(slot),
        results: type.results.map(slot),
        typeParams,
      };
    }
  }
}

/** A part of a type's definition, such as a method's signature, as this instance has it. */
export function asPartOf(instance: NamedType, part: Type): Type {
  const { typeParams } = instance.definition;
  if (typeParams.length === 0) return part;
  const args = typeParams.map((_, position) => instance.typeArgs[position] ?? UNKNOWN);
  return substitute(part, pairing(typeParams, args));
}

const instanceOf = memoized((type: NamedType): Type =>
  asPartOf(type, type.definition.underlying.get()),
);

/** A type parameter is its own underlying type here. See `coreType` and `typeSetOf`. */
export function underlying(type: Type): Type {
  if (type.kind !== 'named') return type;
  const { typeParams, underlying: generic } = type.definition;
  return typeParams.length === 0 ? generic.get() : instanceOf(type);
}
