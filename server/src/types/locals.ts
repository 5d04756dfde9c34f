/** What the names declared inside a function mean. */
import type { Binding, CaseClause, Field } from '../syntax';
import { typesOfRange } from './containers';
import { meaningOfSpec, typeFromValues } from './declarations';
import type { FileTypes } from './file-types';
import type { Meaning, Type } from './model';
import { baseTypeName, typeParamFrom } from './type-literals';
import { asType, asVariable, UNKNOWN, UNTYPED } from './universe';

/** `T` in `func (l *List[T])` is List's own parameter, under whatever name the method gives it. */
function receiverTypeParam(file: FileTypes, binding: Binding, receiver: Field): Type {
  const name = baseTypeName(receiver.type);
  const base = name && file.package.lookup(name.name)?.meaning.get().type;
  const param = base?.kind === 'named' ? base.definition.typeParams[binding.position] : undefined;
  return param ? { ...param, name: binding.name } : UNKNOWN;
}

function meaningOfField(file: FileTypes, binding: Binding, field: Field): Meaning {
  if (binding.role !== 'typeParam') return asVariable(file.typeDenotedBy(field.type));
  const inReceiver = field.parent?.kind === 'FuncDecl' && field.parent.receiver === field;
  return asType(
    inReceiver
      ? receiverTypeParam(file, binding, field)
      : typeParamFrom(file, binding.ident, field),
  );
}

function typeInClause(file: FileTypes, { values, parent }: CaseClause): Type {
  const only = values.length === 1 ? values[0] : undefined;
  if (only && file.meaningOf(only).type !== UNTYPED.nil) return file.typeDenotedBy(only);
  return parent?.kind === 'TypeSwitch' ? file.typeOf(parent.operand) : UNKNOWN;
}

export function meaningOfLocal(file: FileTypes, binding: Binding): Meaning {
  const { declaration, position } = binding;
  switch (declaration.kind) {
    case 'Assign': {
      const count = declaration.targets.length;
      return asVariable(typeFromValues(file, declaration.values, { position, count }));
    }
    case 'Field':
      return meaningOfField(file, binding, declaration);
    case 'Range':
      return asVariable(typesOfRange(file.typeOf(declaration.operand))[position] ?? UNKNOWN);
    case 'CaseClause':
      return asVariable(typeInClause(file, declaration));
    default:
      return meaningOfSpec(file, { spec: declaration, position });
  }
}
