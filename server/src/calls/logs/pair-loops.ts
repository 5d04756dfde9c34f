/** Finds the loop in which a function reads a list two at a time. */
import { contains } from '../../../../shared/span';
import { definitionsOf } from '../../ir';
import {
  someNode,
  unparen,
  withParens,
  type Binding,
  type Expr,
  type For,
  type Ident,
  type Node,
  type Range,
} from '../../syntax';
import { BASIC, identical, type FileTypes, type Type } from '../../types';
import { isInteger } from '../leading-format';
import type { Pairing } from './model';

const isName = (expr: Expr | undefined, binding: Binding | undefined): boolean =>
  binding !== undefined && expr?.kind === 'Ident' && expr.binding === binding;

function loopAround(node: Node): For | Range | undefined {
  let outer = node.parent;
  while (outer && outer.kind !== 'For' && outer.kind !== 'Range') outer = outer.parent;
  return outer;
}

/** The types that an element is asserted to have, at once or through a variable. */
function typesAsserted(file: FileTypes, element: Expr): Type[] {
  const expr = withParens(element);
  const { parent } = expr;
  if (parent?.kind === 'TypeAssert' && parent.type) return [file.typeDenotedBy(parent.type)];
  if (parent?.kind === 'TypeSwitch') {
    return parent.clauses.flatMap(({ values }) => values.map((each) => file.meaningOf(each).type));
  }
  const holder = parent?.kind === 'Assign' && parent.targets[parent.values.indexOf(expr)];
  if (!holder || holder.kind !== 'Ident' || element.kind === 'Ident') return [];
  return holder.binding?.references.flatMap((each) => typesAsserted(file, each)) ?? [];
}

interface PairLoop {
  readonly loop: For | Range;
  /** The expressions that give what stands in a key's place. */
  readonly keys: readonly Expr[];
  /** It takes two in every round, so nothing stands alone. */
  readonly isRegular: boolean;
}

class LoopFinder {
  constructor(
    private readonly file: FileTypes,
    private readonly list: Binding,
  ) {}

  /** `list[index]`, for each index that passes the test. */
  elements(test: (index: Expr) => boolean): Expr[] {
    return this.list.references.flatMap((mention) => {
      const { parent } = mention;
      const index = parent?.kind === 'Index' && parent.operand === mention && parent.indices[0];
      return index && test(unparen(index)) ? [parent] : [];
    });
  }

  loopAt(mention: Ident): PairLoop | undefined {
    const { parent } = mention;
    if (parent?.kind === 'Range') return this.byParity(parent);
    const loop = loopAround(mention);
    if (loop?.kind !== 'For') return undefined;
    if (parent?.kind === 'SliceExpr' && isInteger(this.file, parent.low, 2)) {
      const isRegular = !this.list.references.some(
        ({ parent: each }) => each?.kind === 'SliceExpr' && isInteger(this.file, each.low, 1),
      );
      return { loop, keys: this.elements((index) => isInteger(this.file, index, 0)), isRegular };
    }
    const index = parent?.kind === 'Index' ? parent.indices[0] : undefined;
    return index?.kind === 'Ident' && index.binding ? this.byIndex(loop, index.binding) : undefined;
  }

  /** `for i := 0; …; i += 2`, or a loop that adds 1 or 2 as it sees fit. */
  private byIndex(loop: For, counter: Binding): PairLoop | undefined {
    const [first, ...steps] = definitionsOf(counter);
    const start = first?.how === 'value' ? first.source : undefined;
    if (first?.how !== 'zero' && !isInteger(this.file, start, 0)) return undefined;
    const addsTwo = ({ node }: { node: Node }) => {
      const value = node.kind === 'Assign' ? node.values[0] : undefined;
      const sum = value?.kind === 'Binary' && value.operator === '+' ? value.right : value;
      return isInteger(this.file, sum, 2);
    };
    const readsNext = this.elements(
      (index) =>
        index.kind === 'Binary' &&
        index.operator === '+' &&
        isName(index.left, counter) &&
        isInteger(this.file, index.right, 1),
    );
    if (readsNext.length === 0 || (steps.length < 2 && !steps.some(addsTwo))) return undefined;
    const keys = this.elements((index) => isName(index, counter));
    return { loop, keys, isRegular: steps.every(addsTwo) };
  }

  /** `for i, each := range list { if i%2 == 0 {…} }`. */
  private byParity(loop: Range): PairLoop | undefined {
    const [counter] = loop.targets;
    const testsParity = (node: Node) =>
      node.kind === 'Binary' &&
      node.operator === '%' &&
      counter?.kind === 'Ident' &&
      isName(node.left, counter.binding) &&
      isInteger(this.file, node.right, 2);
    return someNode(loop.body, testsParity) ? { loop, keys: [], isRegular: true } : undefined;
  }
}

/** The types that a function looks for among the elements outside a loop: they may stand alone. */
export function typesSingledOut(file: FileTypes, list: Binding, loop?: Node): Type[] | undefined {
  const outside = new LoopFinder(file, list).elements((index) => !contains(loop, index));
  const asserted = outside.map((element) => typesAsserted(file, element));
  // An element that is picked out whatever its type has a meaning of its own.
  return asserted.some((types) => types.length === 0) ? undefined : asserted.flat();
}

/** How the body's own loop pairs the list up, and that loop. */
export function pairLoopOver(
  file: FileTypes,
  list: Binding,
): { pairing: Pairing; loop: Node } | undefined {
  const finder = new LoopFinder(file, list);
  for (const mention of list.references) {
    const found = finder.loopAt(mention);
    if (!found) continue;
    const asserted = found.keys.flatMap((key) => typesAsserted(file, key));
    const others = asserted.filter((type) => identical(type, BASIC.string) !== 'yes');
    const wantsString = others.length < asserted.length;
    const keys = !wantsString ? 'any' : found.isRegular && others.length > 0 ? 'text' : 'string';
    const attributes = found.isRegular ? [] : others.length > 0 ? others : undefined;
    return { pairing: { keys, attributes }, loop: found.loop };
  }
  return undefined;
}
