/** The mentions of a local variable that write to it or through it, or take its address. */
import { remember } from '../../../shared/memo';
import { isOverwritten, withParens, type Binding, type Expr, type Ident } from '../syntax';
import { coreType, PerFile, type FileTypes } from '../types';
import { mentionsOf } from './definitions';

export interface Write {
  /**
   * A `part` is a field or an array's element within the variable, and an `indirect` write goes
   * through a pointer, a slice or a map. Slicing an array takes its `address`, as does calling a
   * method with a pointer receiver.
   */
  readonly kind: 'whole' | 'part' | 'indirect' | 'address';
  readonly mention: Ident;
  /** What is assigned, or has its address taken. */
  readonly target: Expr;
}

/** The field, element or pointee of `inner` that the code around it names. */
function componentOf(inner: Expr): Expr | undefined {
  const expr = withParens(inner);
  const { parent } = expr;
  if (parent?.kind === 'Selector' || parent?.kind === 'TypeAssert') return parent;
  if (parent?.kind === 'Unary') return parent.operator === '*' ? parent : undefined;
  const isIndexed = parent?.kind === 'Index' || parent?.kind === 'SliceExpr';
  return isIndexed && parent.operand === expr ? parent : undefined;
}

/** Whether a component is known to lie outside its operand's own memory. */
function isIndirect(file: FileTypes, component: Expr): boolean {
  if (component.kind !== 'Selector' && component.kind !== 'Index' && component.kind !== 'SliceExpr')
    return true;
  const { kind } = coreType(file.typeOf(component.operand));
  if (kind === 'pointer' || kind === 'interface') return true;
  if (component.kind === 'Selector') return file.selectionOf(component)?.indirect === true;
  return kind === 'slice' || kind === 'map' || kind === 'basic';
}

function mayTakeAddress(file: FileTypes, component: Expr): boolean {
  if (component.kind !== 'Selector') return component.kind === 'SliceExpr';
  const selection = file.selectionOf(component);
  return selection ? selection.pointerReceiver : !isOverwritten(component);
}

function writeAt(file: FileTypes, mention: Ident): Write | undefined {
  let target: Expr = mention;
  let isOutside = false;
  for (let next = componentOf(target); next; next = componentOf(target)) {
    isOutside ||= isIndirect(file, next);
    if (!isOutside && mayTakeAddress(file, next)) return { kind: 'address', mention, target };
    target = next;
  }
  if (!isOverwritten(target)) return undefined;
  if (withParens(target).parent?.kind === 'Unary')
    return isOutside ? undefined : { kind: 'address', mention, target };
  if (isOutside) return { kind: 'indirect', mention, target };
  return { kind: target === mention ? 'whole' : 'part', mention, target };
}

/** By the list of mentions, since a parameter outlives a body that is freed. */
const writes = new PerFile<readonly Ident[], readonly Write[]>();

/** In source order. The declaration is not among them. */
export function writesOf(file: FileTypes, binding: Binding): readonly Write[] {
  const mentions = mentionsOf(binding);
  return remember(writes.of(file), mentions, () =>
    mentions.map((mention) => writeAt(file, mention)).filter((write) => write !== undefined),
  );
}
