/** Building, indexing, slicing and ranging over containers, and `x[T]` as an instantiation. */
import type { CompositeLit, Expr, Index } from '../syntax';
import { integerValueOf } from './constants/constant';
import { specOf } from './declarations';
import type { Evaluator } from './evaluator';
import type { FileTypes } from './file-types';
import type { Meaning, Type } from './model';
import { pairing, substitute, underlying } from './substitute';
import { typeParamsFrom } from './type-literals';
import { coreType, representativeOf } from './type-sets';
import { asType, asValue, asVariable, BASIC, defaultType, NO_MEANING, UNKNOWN } from './universe';

/** A pointer to an array can be indexed, sliced and ranged over like the array. */
export function throughArrayPointer(shape: Type): Type {
  const target = shape.kind === 'pointer' ? underlying(shape.element) : shape;
  return target.kind === 'array' ? target : shape;
}

function instantiateType(file: FileTypes, index: Index, generic: Type, args: Type[]): Type {
  const entity = file.entityOf(index.operand);
  let spec;
  if (entity?.kind === 'type') spec = specOf(entity)?.spec;
  else if (entity?.kind === 'local') spec = entity.binding.declaration;
  if (spec?.kind === 'TypeSpec' && spec.alias) {
    return substitute(generic, pairing(typeParamsFrom(file, spec.typeParams), args));
  }
  return generic.kind === 'named' ? { ...generic, typeArgs: args } : UNKNOWN;
}

export function meaningOfIndex(evaluator: Evaluator, index: Index): Meaning {
  const { file } = evaluator;
  const { mode, type } = evaluator.meaningOf(index.operand);
  if (mode === 'type' || type.kind === 'signature') {
    const args = index.indices.map((arg) => file.typeDenotedBy(arg));
    if (mode === 'type') return asType(instantiateType(file, index, type, args));
    if (type.kind === 'signature') return asValue(substitute(type, pairing(type.typeParams, args)));
  }
  const shape = representativeOf(type);
  const container = throughArrayPointer(shape);
  switch (container.kind) {
    case 'slice':
      return asVariable(container.element);
    case 'array':
      return (mode === 'variable' || shape.kind === 'pointer' ? asVariable : asValue)(
        container.element,
      );
    case 'map':
      return asValue(container.element);
    case 'basic':
      return container.category === 'string' ? asValue(BASIC.byte) : NO_MEANING;
    default:
      return NO_MEANING;
  }
}

export function typeOfSlicing(operand: Type): Type {
  const container = throughArrayPointer(representativeOf(operand));
  if (container.kind === 'array') return { kind: 'slice', element: container.element };
  return container.kind === 'slice' || container.kind === 'basic' ? defaultType(operand) : UNKNOWN;
}

/** The types of the iteration variables. */
export function typesOfRange(operand: Type): readonly Type[] {
  const container = throughArrayPointer(coreType(operand));
  switch (container.kind) {
    case 'basic':
      return container.category === 'string' ? [BASIC.int, BASIC.rune] : [defaultType(operand)];
    case 'array':
    case 'slice':
      return [BASIC.int, container.element];
    case 'map':
      return [container.key, container.element];
    case 'chan':
      return [container.element];
    case 'signature': {
      const yields = coreType(container.params[0]?.type ?? UNKNOWN);
      return yields.kind === 'signature' ? yields.params.map((param) => param.type) : [];
    }
    default:
      return [];
  }
}

/** The length of `[...]T{…}`: one past the highest index. */
function countElements(file: FileTypes, elements: readonly Expr[]): number | undefined {
  let next = 0;
  let length = 0;
  for (const element of elements) {
    if (element.kind === 'KeyValue') {
      const key = integerValueOf(file.constantOf(element.key));
      if (key === undefined) return undefined;
      next = Number(key);
    }
    length = Math.max(length, ++next);
  }
  return length;
}

/** An inner literal without a type takes it from the outer one: `*T` for `{}` in `[]*T{{}}`. */
function impliedType(file: FileTypes, literal: CompositeLit): Type {
  const pair = literal.parent?.kind === 'KeyValue' ? literal.parent : undefined;
  const outer = (pair ?? literal).parent;
  if (outer?.kind !== 'CompositeLit') return UNKNOWN;
  const shape = coreType(file.typeOf(outer));
  const container = shape.kind === 'pointer' ? coreType(shape.element) : shape;
  if (container.kind === 'map') return pair?.key === literal ? container.key : container.element;
  return container.kind === 'slice' || container.kind === 'array' ? container.element : UNKNOWN;
}

export function typeOfCompositeLit(file: FileTypes, literal: CompositeLit): Type {
  const written = literal.type;
  if (!written) return impliedType(file, literal);
  if (written.kind !== 'ArrayType' || written.length.kind !== 'Ellipsis') {
    return file.typeDenotedBy(written);
  }
  const length = countElements(file, literal.elements);
  return { kind: 'array', length, element: file.typeDenotedBy(written.element) };
}
