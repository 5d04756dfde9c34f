/** What the syntax around a value says may become of it. These are prefilters, and err towards yes. */
import { contains } from '../../../../shared/span';
import { enclosingFunction, lastName, type Binding, type Call, type Node } from '../../syntax';
import { ESCAPES } from '../effects';
import { libraryNamesWith } from '../library';

/** A view is passed from one local to the next a few times at most. */
const MAX_LOCALS = 3;

const KEEPING = libraryNamesWith(ESCAPES);

export interface Outlook {
  /** Whether a call that is not the library's may keep an operand. */
  readonly mayKeep: (call: Call, operand: Node) => boolean;
  /** Whether it matters that the value is returned. */
  readonly minds?: { readonly returns?: boolean; readonly parts?: boolean };
  /** Whether it matters that this local comes to hold the value. */
  readonly outlasts: (local: Binding) => boolean;
}

/** Whether a closure that captures a variable may itself be put away. */
function isCapturedAndPutAway(
  node: Node,
  variable: Binding | undefined,
  outlook: Outlook,
): boolean {
  for (let fn = enclosingFunction(node); fn?.kind === 'FuncLit'; fn = enclosingFunction(fn)) {
    if (!variable || contains(fn, variable.ident)) return false;
    const call = fn.parent?.kind === 'Call' ? fn.parent : undefined;
    if (call?.parent?.kind === 'Defer') continue;
    if (call && KEEPING.has(lastName(call))) return true;
    if (mayBePutAway(fn, outlook, MAX_LOCALS)) return true;
  }
  return false;
}

/** Whether a value may be collected, stored, sent or given to a goroutine. */
export function mayBePutAway(value: Node, outlook: Outlook, locals = 0): boolean {
  if (
    value.kind === 'Ident' &&
    locals < MAX_LOCALS &&
    isCapturedAndPutAway(value, value.binding, outlook)
  )
    return true;
  for (let inner = value, outer = value.parent; outer; inner = outer, outer = outer.parent) {
    switch (outer.kind) {
      case 'SliceExpr':
        if (outer.operand !== inner) return false;
        break;
      case 'Paren':
      case 'TypeAssert':
      case 'Unary':
      case 'KeyValue':
      case 'CompositeLit':
        break;
      case 'Selector':
      case 'Index': {
        const call =
          outer.parent?.kind === 'Call' && outer.parent.callee === outer ? outer.parent : undefined;
        if (call && outlook.mayKeep(call, inner)) return true;
        if ((locals === 0 && !outlook.minds?.parts) || outer.operand !== inner) return false;
        break;
      }
      case 'Return':
        return outlook.minds?.returns === true;
      case 'Send':
      case 'Go':
        return true;
      case 'Call': {
        const name = lastName(outer);
        if (
          (outer.callee.kind === 'Ident' && /^(len|cap|string|copy)$/.test(name)) ||
          (outer.callee === inner && inner.kind !== 'Selector' && outer.parent?.kind !== 'Go')
        )
          return false;
        if (name === 'append' && outer.args[0] !== inner) {
          if (!outer.ellipsis) return true;
          if (inner.kind !== 'Call' && locals === 0) return false;
        } else if (KEEPING.has(name) || outlook.mayKeep(outer, inner)) {
          return true;
        }
        break;
      }
      case 'Assign':
      case 'ValueSpec':
      case 'Range':
        return isStoredAway(outer, inner, value, outlook, locals);
      default:
        return false;
    }
  }
  return false;
}

function isStoredAway(
  statement: Node & { kind: 'Assign' | 'ValueSpec' | 'Range' },
  stored: Node,
  value: Node,
  outlook: Outlook,
  locals: number,
): boolean {
  const all = statement.kind === 'ValueSpec' ? statement.names : statement.targets;
  const values: readonly Node[] =
    statement.kind === 'Range' ? [statement.operand] : statement.values;
  const position = values.indexOf(stored);
  if (position < 0) return false;
  const targets = values.length === all.length ? all.slice(position, position + 1) : all;
  return targets.some((target) => {
    if (target.kind !== 'Ident') return !isSpelledAlike(target, value);
    const { binding, name } = target;
    if (!binding) return name !== '_';
    if (value.kind === 'Ident' && value.binding === binding) return false;
    if (outlook.outlasts(binding)) return true;
    return (
      locals < MAX_LOCALS &&
      binding.references.some(
        (each) =>
          each.start > statement.start &&
          each !== target &&
          mayBePutAway(each, outlook, locals + 1),
      )
    );
  });
}

export function isSpelledAlike(a: Node, b: Node): boolean {
  if (a.kind === 'Ident') return b.kind === 'Ident' && a.name === b.name && a.binding === b.binding;
  if (a.kind !== 'Selector' || b.kind !== 'Selector') return false;
  return a.member.name === b.member.name && isSpelledAlike(a.operand, b.operand);
}
