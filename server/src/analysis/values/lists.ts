/** The elements of a slice, where the function that uses it spells them out. */
import { definitionsOf, versionOf, type Call, type Mention, type Value } from '../../ir';
import type { Expr } from '../../syntax';
import { coreType, integerValueOf, type FileTypes } from '../../types';
import { valueOf } from '../form';
import { mayMatch } from '../prefilter';
import { constantOf, isBuiltIn, isNilConstant } from './conditions';

/** One entry for each element: the expression that gave it, if it is sure to be there still. */
export type Elements = readonly (Expr | undefined)[];

/** Steps back through variables and appends. */
const MAX_STEPS = 12;
/** No format has this many directives. */
const MAX_LENGTH = 256n;

/** Whether the variable is used, other than for its own next value, anywhere but at this mention. */
const hasOtherUses = (mention: Mention): boolean =>
  mention.variable.mentions.some((each) => {
    const [user] = each.users;
    if (each === mention || user?.op === 'operation' || isBuiltIn(user, 'len', 'cap')) return false;
    const [next] = isBuiltIn(user, 'append') ? user.users : each.users;
    return next?.op !== 'define' || next.variable !== mention.variable;
  });

function ofCall(call: Call, steps: number): Elements | undefined {
  const [, first, ...rest] = call.operands;
  const [second] = rest;
  if (call.node.incomplete) return undefined;
  if (isBuiltIn(call, 'make')) {
    const length = second && integerValueOf(constantOf(second));
    const isSmall = length !== undefined && length >= 0n && length <= MAX_LENGTH;
    return isSmall ? Array.from({ length: Number(length) }, () => undefined) : undefined;
  }
  const { args, ellipsis } = call.node;
  const head = isBuiltIn(call, 'append') ? listed(first, steps - 1) : undefined;
  const tail = head && (ellipsis === undefined ? args.slice(1) : listed(second, steps - 1));
  return head && tail && [...head, ...tail];
}

function listed(value: Value | undefined, steps: number): Elements | undefined {
  if (!value || steps === 0) return undefined;
  if (value.op === 'zero' || isNilConstant(value)) return [];
  if (value.op === 'call') return ofCall(value, steps);
  if (value.op === 'local') {
    const version = versionOf(value);
    const elements = version?.op === 'define' ? listed(version.operands[0], steps - 1) : undefined;
    return elements && hasOtherUses(value) ? elements.map(() => undefined) : elements;
  }
  if (value.op !== 'composite' || coreType(value.type).kind !== 'slice') return undefined;
  const { elements } = value.node;
  const isPlain = elements.every(({ kind }) => kind !== 'KeyValue' && kind !== 'BadExpr');
  return isPlain ? elements : undefined;
}

/** Undefined unless the slice has the same length on every path. */
export function elementsOf(file: FileTypes, slice: Expr): Elements | undefined {
  const binding = slice.kind === 'Ident' ? slice.binding : undefined;
  const mayBeListed = !binding || definitionsOf(binding).some(({ how }) => how !== 'entry');
  return mayMatch(mayBeListed) ? listed(valueOf(file, slice), MAX_STEPS) : undefined;
}
