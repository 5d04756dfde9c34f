/** Types from the syntax that writes them out. */
import { unparen, type Expr, type Field, type FuncType, type Ident } from '../syntax';
import { integerValueOf } from './constants/constant';
import type { FileTypes } from './file-types';
import type { Member, Signature, Slot, Type, TypeParam } from './model';
import { LazyMember, LazySlot } from './slots';
import { UNKNOWN } from './universe';

function slotsFrom(file: FileTypes, fields: readonly Field[]): Slot[] {
  const slots: Slot[] = [];
  for (const { names, type } of fields) {
    const resolve = () => file.typeDenotedBy(type);
    if (names.length === 0) slots.push(new LazySlot('', resolve));
    for (const { name } of names) slots.push(new LazySlot(name, resolve));
  }
  return slots;
}

/** The type's name in `*pkg.List[T]`, as for an embedded field or a receiver. */
export function baseTypeName(type: Expr): Ident | undefined {
  let expr = type;
  while (expr.kind === 'Unary' || expr.kind === 'Index' || expr.kind === 'Paren')
    expr = expr.operand;
  if (expr.kind === 'Selector') return expr.member;
  return expr.kind === 'Ident' ? expr : undefined;
}

function membersFrom(file: FileTypes, kind: Member['kind'], nodes: readonly Field[]): Member[] {
  return nodes.flatMap((node) => {
    const embedded = node.names.length === 0;
    const names = embedded ? [baseTypeName(node.type)] : node.names;
    const origin = { file, node };
    const resolve = () => file.typeDenotedBy(node.type);
    return names.map(
      (id) => new LazyMember({ kind, name: id?.name ?? '_', embedded, origin }, resolve),
    );
  });
}

export function typeParamsFrom(file: FileTypes, fields: readonly Field[]): TypeParam[] {
  return fields.flatMap((field) => field.names.map((name) => typeParamFrom(file, name, field)));
}

export function typeParamFrom(file: FileTypes, name: Ident, field: Field): TypeParam {
  const constraint = new LazySlot('', () => file.typeDenotedBy(field.type));
  return { kind: 'typeParam', name: name.name, identity: name, constraint };
}

export function signatureFrom(
  file: FileTypes,
  type: FuncType,
  typeParams: readonly Field[],
): Signature {
  return {
    kind: 'signature',
    params: slotsFrom(file, type.params),
    results: slotsFrom(file, type.results),
    variadic: type.params.at(-1)?.type.kind === 'Ellipsis',
    typeParams: typeParamsFrom(file, typeParams),
  };
}

export function typeFromLiteral(file: FileTypes, expr: Expr): Type {
  switch (expr.kind) {
    case 'SliceType':
    case 'Ellipsis':
      return expr.element ? { kind: 'slice', element: file.typeDenotedBy(expr.element) } : UNKNOWN;
    case 'ArrayType': {
      const value = integerValueOf(file.constantOf(unparen(expr.length)));
      const length = value === undefined || value < 0n ? undefined : Number(value);
      return { kind: 'array', length, element: file.typeDenotedBy(expr.element) };
    }
    case 'MapType':
      return {
        kind: 'map',
        key: file.typeDenotedBy(expr.key),
        element: file.typeDenotedBy(expr.element),
      };
    case 'ChanType':
      return { kind: 'chan', direction: expr.direction, element: file.typeDenotedBy(expr.element) };
    case 'FuncType':
      return signatureFrom(file, expr, []);
    case 'StructType':
      return { kind: 'struct', fields: membersFrom(file, 'field', expr.fields) };
    case 'InterfaceType':
      return {
        kind: 'interface',
        methods: membersFrom(
          file,
          'interfaceMethod',
          expr.members.filter((m) => m.names.length > 0),
        ),
        embedded: slotsFrom(
          file,
          expr.members.filter((m) => m.names.length === 0),
        ),
      };
    default:
      return UNKNOWN;
  }
}
