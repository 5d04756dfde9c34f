/** The slices that a loop fills again in each round, and of which it may put some part away. */
import { contains } from '../../../../shared/span';
import { lastName, type Call, type Expr, type Ident, type Node } from '../../syntax';
import { coreType, type FileTypes } from '../../types';
import { isByteSlice, pathOf, rootVariableOf } from '../aliases';
import { enclosingLoop, outlastsRounds } from '../buffers/guards';
import { isEmptied, refillsAt, startPathOf } from '../buffers/refills';
import type { AccessPath } from '../effects';
import { keepersIn } from './helpers';
import { isSpelledAlike, mayBePutAway } from './shapes';

/** The names under which the standard library fills a slice that it is given. */
const FILLING = /^(Read|Pread$|Recvfrom$|copy$|Put(Uint|U?[Vv]arint)|Encode$|Decode$)/;

/** The mention with as many fields selected as `like` has. */
function widened(mention: Ident, like: Expr): Expr | undefined {
  if (like.kind !== 'Selector') return mention;
  const { parent } = widened(mention, like.operand) ?? {};
  return parent?.kind === 'Selector' && isSpelledAlike(parent, like) ? parent : undefined;
}

function mentionsOf(slice: Expr): Expr[] {
  const references = rootVariableOf(slice)?.binding?.references ?? [];
  return references.flatMap((each) => widened(each, slice) ?? []);
}

function isDeclaredAsBytes(slice: Expr): boolean {
  const declaration = slice.kind === 'Ident' ? slice.binding?.declaration : undefined;
  if (declaration?.kind !== 'Assign' && declaration?.kind !== 'ValueSpec') return false;
  const [value] = declaration.values;
  const type = value?.kind === 'Call' ? value.args[0] : 'type' in declaration && declaration.type;
  const element = type && (type.kind === 'SliceType' || type.kind === 'ArrayType') && type.element;
  return !!element && element.kind === 'Ident' && element.name === 'byte';
}

/** The outermost loop around a node in which a variable stays the same one. */
function loopReusing(node: Node, variable: Node): Node | undefined {
  let found: Node | undefined;
  for (
    let loop = enclosingLoop(node);
    loop && outlastsRounds(loop, variable);
    loop = enclosingLoop(loop)
  ) {
    found = loop;
  }
  return found;
}

function isRefilledAndKept(file: FileTypes, call: Call, arg: Expr, slice: Expr): boolean {
  const variable = rootVariableOf(slice)?.binding;
  const loop = variable && loopReusing(call, variable.ident);
  if (!loop) return false;
  const mentions = mentionsOf(slice).filter((each) => contains(loop, each));
  const isReset = mentions.some(({ parent }) => parent?.kind === 'SliceExpr' && isEmptied(parent));
  if (mentions.length < 2 && !isReset) return false;
  if (!isReset) {
    if (lastName(call) === 'append' || !isByteSlice(file, arg)) return false;
    if (
      !refillsAt(file, call, () => true).some(
        (each) => each.operand === arg && each.kind === 'write',
      )
    )
      return false;
  }
  const outlook = keepersIn(file, ({ ident }) => !contains(loop, ident));
  const isLent = ({ parent }: Node): boolean =>
    parent?.kind === 'SliceExpr'
      ? isLent(parent)
      : parent?.kind === 'Call' &&
        parent.callee.kind === 'Ident' &&
        parent.callee.binding?.role === 'param';
  return mentions.some((each) => isLent(each) || mayBePutAway(each, outlook));
}

/** The owner's path, by that of each variable or field that is filled. */
export function refilledSlicesIn(
  file: FileTypes,
  calls: readonly Call[],
): Map<AccessPath, AccessPath> {
  const found = new Map<AccessPath, AccessPath>();
  let asked: Expr[] | undefined;
  for (const call of calls) {
    for (const arg of call.args) {
      const slice = arg.kind === 'SliceExpr' ? arg.operand : arg;
      if (slice.kind !== 'Ident' && slice.kind !== 'Selector') continue;
      const name = lastName(call);
      const isGrown = name === 'append' && arg === call.args[0];
      if (!isGrown && !isEmptied(arg) && !FILLING.test(name) && !isDeclaredAsBytes(slice)) continue;
      if (!enclosingLoop(call) || (isGrown && asked?.some((each) => isSpelledAlike(each, slice))))
        continue;
      if (isGrown) (asked ??= []).push(slice);
      if (!isRefilledAndKept(file, call, arg, slice)) continue;
      const [path, owner] = [pathOf(file, slice), startPathOf(file, slice)];
      const isSliceable = /^(slice|array)$/.test(coreType(file.typeOf(slice)).kind);
      if (path && owner && isSliceable && !owner.includes('.['))
        found.set(path, owner).set(owner, owner);
    }
  }
  return found;
}
