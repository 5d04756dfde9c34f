/** The elements of a slice, where the function that uses it spells them out. */
import { isNilLiteral, unparen, type Binding, type Call, type Expr, type Node } from '../../syntax';
import { calleeName, coreType, integerValueOf, type FileTypes } from '../../types';
import { isOnlyMeasured } from '../aliases';
import { definitionsOf, reachingDefinitions } from '../definitions';

/** One entry for each element: the expression that gave it, if it is sure to be there still. */
export type Elements = readonly (Expr | undefined)[];

/** Steps back through variables and appends. It also ends the circle of an append in a loop. */
const MAX_STEPS = 12;
/** No format has this many directives. */
const MAX_LENGTH = 256n;

/** Whether the variable is used, other than for its own next value, anywhere but at this mention. */
function hasOtherUses(binding: Binding, mention: Expr): boolean {
  const ownSteps = definitionsOf(binding).map(({ node }) => node);
  return binding.references.some((each) => {
    if (each === mention || isOnlyMeasured(each)) return false;
    const statement = each.parent?.kind === 'Call' ? each.parent.parent : each.parent;
    const isAppended = each.parent?.kind !== 'Call' || isAppend(each.parent);
    return !statement || !isAppended || !ownSteps.includes(statement);
  });
}

const isAppend = ({ callee }: Call) => callee.kind === 'Ident' && callee.name === 'append';

function ofVariable(file: FileTypes, binding: Binding, at: Expr, steps: number) {
  const { definitions, complete } = reachingDefinitions(file, binding, at);
  const [only, another] = definitions;
  if (!complete || !only || another) return undefined;
  if (only.how === 'zero') return [];
  const elements = only.how === 'value' ? listed(file, only.source, steps - 1) : undefined;
  return elements && hasOtherUses(binding, at) ? elements.map(() => undefined) : elements;
}

function ofCall(file: FileTypes, call: Call, steps: number): Elements | undefined {
  const [first, ...rest] = call.args;
  const name = call.callee.kind === 'Ident' && !call.incomplete && calleeName(file, call);
  if (name === 'make') {
    const length = rest[0] && integerValueOf(file.constantOf(rest[0]));
    const isSmall = length !== undefined && length >= 0n && length <= MAX_LENGTH;
    return isSmall ? Array.from({ length: Number(length) }, () => undefined) : undefined;
  }
  const head = name === 'append' && first ? listed(file, first, steps - 1) : undefined;
  const tail =
    head && (call.ellipsis === undefined ? rest : rest[0] && listed(file, rest[0], steps - 1));
  return head && tail && [...head, ...tail];
}

function listed(file: FileTypes, written: Expr, steps: number): Elements | undefined {
  const expr = unparen(written);
  if (steps === 0) return undefined;
  if (isNilLiteral(expr)) return [];
  if (expr.kind === 'Ident') return expr.binding && ofVariable(file, expr.binding, expr, steps);
  if (expr.kind === 'Call') return ofCall(file, expr, steps);
  if (expr.kind !== 'CompositeLit' || coreType(file.typeOf(expr)).kind !== 'slice')
    return undefined;
  const isKeyed = ({ kind }: Node) => kind === 'KeyValue' || kind === 'BadExpr';
  return expr.elements.some(isKeyed) ? undefined : expr.elements;
}

/** Undefined unless the slice has the same length on every path. */
export const elementsOf = (file: FileTypes, slice: Expr): Elements | undefined =>
  listed(file, slice, MAX_STEPS);
