/**
 * What one mention does to its variable. The mention's value is followed outwards through the
 * expression for as long as it may refer to the variable, or to memory that the variable refers to.
 */
import {
  unparen,
  withParens,
  type Assign,
  type Call,
  type Expr,
  type Ident,
  type IncDec,
  type Index,
  type Range,
  type Selector,
  type ValueSpec,
} from '../../syntax';
import {
  calleeName,
  isError,
  isStringer,
  isStringType,
  PerFile,
  qualifiedName,
  typesOfRange,
  underlying,
  type FileTypes,
} from '../../types';
import { isInterface } from '../values/conversion';
import { holdsReferences } from '../values/sharing';
import { bufferKindOf } from '../values/zero';
import {
  borrowingBy,
  borrowingByParameter,
  borrowingByPrinter,
  borrowingByReceiver,
  type Borrowing,
} from './borrowing';
import { effectOnArgument, effectOnReceiver } from './library-effects';
import { isPostponed, rootOf } from './positions';

export interface Use {
  /**
   * After `shares`, code that is not followed can write to what the value refers to. After
   * `exposes` it can write to the variable itself.
   */
  readonly effect: Borrowing | 'changes' | 'exposes';
  /** What makes the change. */
  readonly change?: Assign | IncDec | Range | Call;
  /** It may write to memory that the variable refers to, and not only to the variable. */
  readonly writesThrough: boolean;
  /** Something goes on referring to the value's memory, or to the variable itself. */
  readonly kept?: 'memory' | 'variable' | undefined;
}

export const mayWrite = ({ effect, writesThrough }: Use): boolean =>
  writesThrough || (effect !== 'reads' && effect !== 'prints');

/** The next expression to follow, or the verdict. */
type Next = Expr | Use;

class Follower {
  /** A pointer, a slice or a map has been passed. */
  private indirect = false;
  /** The value refers to the variable itself. */
  private addressed = false;
  /** The value lies within another, or has another type, with methods of its own. */
  private wrapped = false;
  /** The value comes from a call. */
  private derived = false;
  private appended = false;
  private printed = false;

  constructor(
    private readonly file: FileTypes,
    private readonly mention: Ident,
  ) {}

  follow(): Use {
    let next: Next = this.mention;
    while ('kind' in next) next = this.step(withParens(next));
    return next;
  }

  private read(isKept = false): Use {
    if (this.appended) return this.escape();
    const kept = this.addressed ? 'variable' : 'memory';
    return {
      effect: this.printed ? 'prints' : 'reads',
      writesThrough: false,
      kept: isKept ? kept : undefined,
    };
  }

  private escape(): Use {
    if (this.addressed) return { effect: 'exposes', writesThrough: true, kept: 'variable' };
    return { effect: 'shares', writesThrough: true, kept: 'memory' };
  }

  private change(change: NonNullable<Use['change']>): Use {
    if (this.wrapped || this.derived) return this.escape();
    if (change.kind !== 'Call') return { effect: 'changes', change, writesThrough: this.indirect };
    if (!isPostponed(change)) return { effect: 'changes', change, writesThrough: true };
    this.addressed = true;
    return this.escape();
  }

  private takeAddress(): void {
    this.addressed ||= !this.indirect;
  }

  /** Notes that a value is printed, unless its methods may write to it. */
  private survivesPrinting(expr: Expr): boolean {
    const borrowing = borrowingByPrinter(this.file.typeOf(expr));
    this.printed ||= borrowing === 'prints';
    return borrowing === 'reads' || (borrowing === 'prints' && !this.wrapped);
  }

  private lend(expr: Expr, borrowing: Borrowing, isKept: boolean): Use {
    const isSafe = borrowing === 'reads' || (borrowing === 'prints' && this.survivesPrinting(expr));
    return isSafe ? this.read(isKept) : this.escape();
  }

  private step(expr: Expr): Next {
    const { parent } = expr;
    switch (parent?.kind) {
      case 'Selector':
        return this.select(parent);
      case 'Index':
        if (parent.operand === expr) return this.index(parent);
        break;
      case 'SliceExpr':
        if (parent.operand !== expr) break;
        if (/array|unknown|typeParam/.test(underlying(this.file.typeOf(expr)).kind))
          this.takeAddress();
        return parent;
      case 'Unary':
        if (parent.operator === '&') this.takeAddress();
        this.indirect ||= parent.operator === '*';
        return parent;
      case 'IncDec':
        return this.change(parent);
      case 'Assign':
      case 'Range':
        if (parent.targets.includes(expr)) return this.change(parent);
    }
    return holdsReferences(this.file.typeOf(expr)) ? this.handOver(expr) : this.read();
  }

  private index(parent: Index): Next {
    const { kind } = underlying(this.file.typeOf(parent.operand));
    if (kind === 'unknown' || kind === 'typeParam') this.takeAddress();
    this.indirect ||= kind !== 'array';
    return parent;
  }

  private select(selector: Selector): Next {
    const selection = this.file.selectionOf(selector);
    this.indirect ||= selection?.indirect === true;
    if (selection?.member.kind === 'field') return selector;
    if (!selection || selection.pointerReceiver) this.takeAddress();
    else if (!holdsReferences(selection.holder))
      return this.isCalled(selector) ? this.read() : this.read(true);
    const call = this.isCalled(selector);
    if (!selection || !call) return this.escape();

    const { member, holder } = selection;
    const effect = effectOnReceiver(qualifiedName(member));
    if (effect === 'changes') return member.name === 'Next' ? this.next(call) : this.change(call);
    if (effect === 'views') return this.resultOf(call);
    if (member.kind === 'func') {
      const borrowing = borrowingByReceiver(member);
      this.printed ||= borrowing === 'prints';
      const isSafe = borrowing === 'reads' || (borrowing === 'prints' && !this.wrapped);
      return isSafe ? this.read(isPostponed(call)) : this.escape();
    }
    const prints =
      member.name === 'Error' ? isError(holder) : member.name === 'String' && isStringer(holder);
    return this.lend(selector.operand, prints === 'yes' ? 'prints' : 'shares', isPostponed(call));
  }

  private isCalled(selector: Selector): Call | undefined {
    const callee = withParens(selector);
    return callee.parent?.kind === 'Call' && callee.parent.callee === callee
      ? callee.parent
      : undefined;
  }

  private resultOf(call: Call): Expr {
    this.derived = true;
    return call;
  }

  /** `Next` both changes a buffer and returns a view of it. */
  private next(call: Call): Use {
    const change = this.change(call);
    let view: Next = this.resultOf(call);
    while ('kind' in view) view = this.step(withParens(view));
    return mayWrite(view) ? this.escape() : { ...change, kept: view.kept };
  }

  /** The value holds references, and is not itself a place that is being taken apart. */
  private handOver(expr: Expr): Next {
    const { parent } = expr;
    switch (parent?.kind) {
      case 'KeyValue':
      case 'CompositeLit':
        this.wrapped = true;
        return parent.kind === 'KeyValue' && parent.parent?.kind === 'CompositeLit'
          ? parent.parent
          : parent;
      case 'TypeAssert':
        return parent;
      case 'Call':
        return parent.callee === expr ? this.escape() : this.pass(expr, parent);
      case 'Assign':
      case 'ValueSpec':
        return this.store(expr, parent);
      case 'Range':
        return this.range(parent);
      case 'TypeSwitch':
        return parent.name ? this.escape() : this.read();
      case 'Binary':
      case 'ExprStmt':
      case 'Switch':
      case 'CaseClause':
        return this.read();
      default:
        return this.escape();
    }
  }

  private range({ operand, targets, defines }: Range): Use {
    const type = this.file.typeOf(operand);
    if (!/slice|array|map|pointer/.test(underlying(type).kind)) return this.escape();
    const types = typesOfRange(type);
    for (const [position, target] of targets.entries()) {
      if (!holdsReferences(types[position] ?? type) || isBlank(target)) continue;
      const binding = defines && target.kind === 'Ident' ? target.binding : undefined;
      const borrowing = binding ? borrowingBy(this.file, binding) : 'shares';
      if (borrowing === 'shares' || (borrowing === 'prints' && this.wrapped)) return this.escape();
      this.printed ||= borrowing === 'prints';
    }
    return this.read();
  }

  private store(expr: Expr, statement: Assign | ValueSpec): Use {
    const targets = statement.kind === 'Assign' ? statement.targets : statement.names;
    const target = targets[statement.values.indexOf(expr)];
    if (!target) return this.escape();
    if (isBlank(target)) return this.read();
    const { binding } = this.mention;
    if (binding && rootOf(target)?.binding === binding && !this.addressed) {
      return { effect: 'reads', writesThrough: this.appended || this.wrapped };
    }
    const bare = unparen(target);
    const holder = bare.kind === 'Ident' ? bare.binding : undefined;
    return this.lend(expr, holder ? borrowingBy(this.file, holder) : 'shares', true);
  }

  private pass(arg: Expr, call: Call): Next {
    const { file } = this;
    if (file.meaningOf(call.callee).mode === 'type') {
      this.wrapped = true;
      return underlying(file.typeOf(call)).kind === 'basic' && !isText(file, call)
        ? this.escape()
        : call;
    }
    const [name, position] = [calleeName(file, call), call.args.indexOf(arg)];
    const type = file.typeOf(arg);
    switch (effectOnArgument(name, position)) {
      case 'reads':
        return this.read(isPostponed(call));
      case 'prints':
        return this.lend(arg, 'prints', isPostponed(call));
      case 'wraps':
        if (!this.survivesPrinting(arg)) return this.escape();
        if (isError(type) === 'no' && !isInterface(type) && call.ellipsis === undefined)
          return this.read();
        return this.resultOf(call);
      case 'appends':
        this.appended = true;
        return this.resultOf(call);
      case 'changes':
        return this.change(call);
      case 'writes':
        return type.kind === 'pointer' && bufferKindOf(type.element)
          ? this.change(call)
          : this.escape();
      default:
        return this.passToOther(arg, call, name, position);
    }
  }

  private passToOther(arg: Expr, call: Call, name: string | undefined, position: number): Next {
    if (name === 'delete') return this.read();
    const shape = underlying(this.file.typeOf(arg));
    const copiesElements = name === 'copy' || (name === 'append' && call.ellipsis !== undefined);
    if (copiesElements && shape.kind === 'slice' && !holdsReferences(shape.element))
      return this.read();
    if (name === 'append') {
      this.wrapped = true;
      return this.resultOf(call);
    }
    const borrowing = borrowingByParameter(this.file, call, position);
    // A function may print later, from a goroutine.
    return this.lend(arg, borrowing, borrowing === 'prints' || isPostponed(call));
  }
}

const isBlank = (expr: Expr): boolean => expr.kind === 'Ident' && expr.name === '_';
const isText = (file: FileTypes, expr: Expr): boolean => isStringType(file.typeOf(expr));

const uses = new PerFile<Ident, Use>();

export function useOf(file: FileTypes, mention: Ident): Use {
  let use = uses.of(file).get(mention);
  if (!use) uses.of(file).set(mention, (use = new Follower(file, mention).follow()));
  return use;
}
