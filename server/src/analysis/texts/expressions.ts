/** The template of one expression. Its operands are left as further questions. */
import { storesOf } from '../../ir';
import { remember } from '../../packages';
import {
  concatenatedTerms,
  isExported,
  isNilLiteral,
  lastName,
  unparen,
  type Binary,
  type Call,
  type CompositeLit,
  type Expr,
  type Selector,
} from '../../syntax';
import {
  calleeName,
  isError,
  isStringType,
  underlying,
  withoutPointer,
  type Declared,
  type Entity,
  type Type,
} from '../../types';
import { valueOf } from '../form';
import { termOf } from '../values';
import { errorTestsOnField } from './error-tests';
import { DECLARED, eitherOf, NIL, NOT_TRACED, type Operand, type Template } from './model';
import { storesOfField } from './origins';
import { idOf, operandOf, templateOfStore } from './sites';
import { templateOfVariable } from './variables';

const ARITHMETIC = new Set('+ - * % & | ^ &^ << >>'.split(' '));

const errorTypes = new WeakMap<Type, boolean>();

/** Whether it has an `Error` method, or a pointer to it does. */
export const isErrorType = (type: Type): boolean =>
  type.kind !== 'basic' && remember(errorTypes, type, () => hasErrorMethod(type));

function hasErrorMethod(type: Type): boolean {
  if (isError(type) === 'yes') return true;
  const isAddressable = type.kind === 'named' && underlying(type).kind !== 'interface';
  return isAddressable && isError({ kind: 'pointer', element: type }) === 'yes';
}

function templateOfGlobal(entity: Entity | undefined): Template {
  if (entity?.kind === 'func') return { kind: 'function', fn: entity, id: DECLARED };
  return entity?.kind === 'var' ? { kind: 'global', variable: entity } : NOT_TRACED;
}

function templateOfImported({ file }: Declared, expr: Selector): Template {
  const entity = file.entityOf(expr);
  const holder = entity ? undefined : file.entityOf(expr.operand);
  return holder?.kind === 'package'
    ? { kind: 'missing', name: `${holder.spec.path}.${expr.member.name}` }
    : templateOfGlobal(entity);
}

/** `d.err = f(); return d.err`, with no call between and no other way in. */
function justStored(owner: Declared, selector: Selector): Template | undefined {
  const field = valueOf(owner.file, selector);
  for (let block = field?.block; field && block;) {
    for (const each of block.instructions.toReversed()) {
      if (each.index > field.index || (each.op !== 'store' && each.op !== 'call')) continue;
      if (each.op === 'call') return undefined;
      const [target] = each.operands;
      const store =
        termOf(target) === termOf(field) &&
        storesOf(each.node).find((one) => one.target === target.node);
      if (store) return templateOfStore(owner, store);
    }
    block = block.predecessors.length === 1 ? block.predecessors[0] : undefined;
  }
  return undefined;
}

/** What is stored in such a field tells its methods better than a search for implementations does. */
const hasMethods = (type: Type): boolean =>
  type.kind === 'named' &&
  type.definition.name !== 'Context' &&
  underlying(type).kind === 'interface';

function templateOfSelector(owner: Declared, expr: Selector, type: Type): Template {
  const selection = owner.file.selectionOf(expr);
  if (!selection) return templateOfImported(owner, expr);
  // A method expression, such as `T.Close`, takes its receiver as an argument.
  if (owner.file.meaningOf(expr.operand).mode === 'type') return NOT_TRACED;
  const { member, path, holder } = selection;
  const selected: Template = {
    kind: 'member',
    of: operandOf(owner, expr.operand),
    path,
    member,
    holder,
  };
  if (member.kind !== 'field') return selected;
  const holdsError = isErrorType(type);
  const stored = holdsError ? justStored(owner, expr) : undefined;
  if (stored) return stored;
  if (isErrorType(holder)) return selected;
  const shape = underlying(type);
  const isFollowed =
    holdsError ||
    shape.kind === 'signature' ||
    (hasMethods(type) && !isExported(member.name)) ||
    (shape.kind === 'slice' && isErrorType(shape.element));
  if (!isFollowed) return NOT_TRACED;
  // A field that is only ever set in literals is better found by following its struct.
  const isFixed =
    holdsError && !isExported(member.name) && storesOfField(member).assigned.length === 0;
  return isFixed ? selected : { kind: 'stored', member };
}

/** `if s.err == io.EOF { return nil }; return s.err` */
function withFieldTests(owner: Declared, expr: Selector, template: Template): Template {
  const isError = template.kind === 'stored' && isErrorType(template.member.type);
  const field = isError ? valueOf(owner.file, expr) : undefined;
  const tests = field ? errorTestsOnField(field) : [];
  return tests.length > 0 ? { kind: 'either', options: [{ template, tests }] } : template;
}

function templateOfLiteral(owner: Declared, { elements }: CompositeLit, type: Type): Template {
  const shape = underlying(withoutPointer(type));
  const valueOf = (element: Expr) =>
    operandOf(owner, element.kind === 'KeyValue' ? element.value : element);
  if (shape.kind !== 'struct') {
    const keys = elements.flatMap((each) =>
      each.kind === 'KeyValue' ? operandOf(owner, each.key) : [],
    );
    const list: Template = {
      kind: 'list',
      elements: elements.map(valueOf),
      ...(keys.length > 0 && { keys }),
    };
    return isErrorType(type) ? { kind: 'conversion', of: list, type } : list;
  }
  const fields = elements.map((element, position): [string, Operand] => {
    const key = element.kind === 'KeyValue' ? element.key : undefined;
    return [
      key?.kind === 'Ident' ? key.name : (shape.fields[position]?.name ?? '_'),
      valueOf(element),
    ];
  });
  return { kind: 'struct', fields };
}

/** An error group's `Wait` gives what one of the functions that it was handed returns. */
function templateOfWait(owner: Declared, call: Call): Template | undefined {
  if (lastName(call) !== 'Wait' || call.callee.kind !== 'Selector') return undefined;
  if (calleeName(owner.file, call) !== 'golang.org/x/sync/errgroup.Group.Wait') return undefined;
  const { operand: group } = call.callee;
  if (group.kind !== 'Ident' || group.binding?.role !== 'var') return NOT_TRACED;
  const started = group.binding.references.flatMap(({ parent }): Template[] => {
    if (parent?.kind !== 'Selector') return [NOT_TRACED];
    const fn =
      parent.member.name.endsWith('Go') && parent.parent?.kind === 'Call' && parent.parent.args[0];
    return fn
      ? [{ kind: 'call', callee: operandOf(owner, fn), args: [], spread: false, result: 0 }]
      : [];
  });
  return eitherOf(started);
}

function templateOfBuiltIn(owner: Declared, call: Call, name: string): Template {
  if (name === 'recover') return { kind: 'recovered' };
  if (name === 'make') return { kind: 'list', elements: [] };
  const [base, ...rest] = call.args.map((arg) => operandOf(owner, arg));
  if (name !== 'append' || !base) return NOT_TRACED;
  const spread = call.ellipsis === undefined ? undefined : rest[0];
  return { kind: 'append', base, added: spread ?? { kind: 'list', elements: rest } };
}

function templateOfCall(owner: Declared, call: Call, result: number, type: Type): Template {
  const { file } = owner;
  const args = call.args.map((arg) => operandOf(owner, arg));
  const callee = unparen(call.callee);
  if (call.incomplete) return NOT_TRACED;
  if (file.meaningOf(callee).mode === 'type') {
    return args[0] ? { kind: 'conversion', of: args[0], type } : NOT_TRACED;
  }
  const entity = file.calleeOf(call);
  if (entity?.kind === 'predeclared') return templateOfBuiltIn(owner, call, entity.name);
  if (callee.kind === 'Selector' && callee.member.name === 'Error' && args.length === 0) {
    if (isErrorType(file.typeOf(callee.operand)))
      return { kind: 'message', of: operandOf(owner, callee.operand) };
  }
  const [only] = call.args;
  const results = only?.kind === 'Call' && args.length === 1 ? file.typeOf(only) : undefined;
  return (
    templateOfWait(owner, call) ?? {
      kind: 'call',
      callee: operandOf(owner, callee),
      args:
        only && results?.kind === 'tuple'
          ? results.slots.map((_, at) => operandOf(owner, only, at))
          : args,
      spread: call.ellipsis !== undefined,
      result,
    }
  );
}

function templateOfArithmetic(owner: Declared, { operator, left, right }: Binary): Template {
  if (!ARITHMETIC.has(operator)) return NOT_TRACED;
  return {
    kind: 'arithmetic',
    operator,
    operands: [operandOf(owner, left), operandOf(owner, right)],
  };
}

function templateOfLocal(owner: Declared, mention: Expr, type: Type): Template {
  const at = valueOf(owner.file, mention);
  return at?.op === 'local' ? templateOfVariable(owner, at.variable, at, type) : NOT_TRACED;
}

export function templateOfExpr(owner: Declared, expr: Expr, result: number, type: Type): Template {
  const { file } = owner;
  const constant = file.constantOf(expr);
  if (constant) return { kind: 'constant', constant };
  switch (expr.kind) {
    case 'Paren':
      return operandOf(owner, expr.operand, result);
    case 'Ident':
      if (isNilLiteral(expr)) return NIL;
      return expr.binding
        ? templateOfLocal(owner, expr, type)
        : templateOfGlobal(file.entityOf(expr));
    case 'Selector':
      return withFieldTests(owner, expr, templateOfSelector(owner, expr, type));
    case 'Call':
      return templateOfCall(owner, expr, result, type);
    case 'FuncLit':
      return { kind: 'function', fn: owner, id: idOf(owner, expr) };
    case 'CompositeLit':
      return templateOfLiteral(owner, expr, type);
    case 'Binary':
      if (expr.operator !== '+' || !isStringType(type)) return templateOfArithmetic(owner, expr);
      return {
        kind: 'concatenation',
        terms: concatenatedTerms(expr).map((term) => operandOf(owner, term)),
      };
    case 'Unary': {
      const of = operandOf(owner, expr.operand);
      if (expr.operator === '<-')
        return result === 0 ? { kind: 'element', of, result } : NOT_TRACED;
      // A pointer stands for what it points to.
      return expr.operator === '&' || expr.operator === '*' ? of : NOT_TRACED;
    }
    case 'Index': {
      const [of, key] = [operandOf(owner, expr.operand), expr.indices[0]];
      if (file.entityOf(expr.operand)?.kind === 'func') return of;
      return key ? { kind: 'element', of, key: operandOf(owner, key), result } : NOT_TRACED;
    }
    case 'TypeAssert':
      if (result > 0) return NOT_TRACED;
      return expr.type
        ? { kind: 'assertion', of: operandOf(owner, expr.operand), type }
        : operandOf(owner, expr.operand);
    default:
      return NOT_TRACED;
  }
}
