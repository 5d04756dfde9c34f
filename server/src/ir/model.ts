/** The SSA form of one declaration: functions, blocks and instructions. */
import type {
  BadStmt,
  Binding,
  Call as CallNode,
  CompositeLit,
  Expr,
  FuncDecl,
  FuncLit,
  GenDecl,
  Ident,
  Node,
  Selector,
  SliceExpr,
  TypeAssert,
} from '../syntax';
import type { FileTypes, Type } from '../types';
import type { Write } from './writes';

export type FunctionNode = FuncDecl | FuncLit;

/** A parameter's position. */
export type Input = number | 'receiver';

/** When a call runs. A closure that is not called where it is written may run at `any` time. */
export type Timing = 'now' | 'defer' | 'go' | 'any';

export interface Func {
  readonly file: FileTypes;
  /** The initializers of package variables count as a function too. */
  readonly node: FunctionNode | GenDecl;
  readonly unit: Unit;
  /** For a function literal: the instruction that makes it. */
  readonly closure: Closure | undefined;
  readonly timing: Timing;
  /** In source order, the entry first. Those that cannot be reached have no edges. */
  readonly blocks: readonly BasicBlock[];
  /** Those that can be reached. */
  readonly returns: readonly Return[];
  /** For `noteOn`. */
  notes: Map<object, unknown> | undefined;
}

/** A top-level declaration, with its closures. */
export interface Unit {
  /** Outermost first. */
  readonly functions: readonly Func[];
  readonly variables: ReadonlyMap<Binding, Variable>;
  /** In source order, each after its operands. */
  readonly instructions: readonly Instruction[];
  /** The value of each expression, and the first thing that each simple statement does. */
  readonly byNode: ReadonlyMap<Node, Instruction>;
}

export interface BasicBlock {
  readonly fn: Func;
  readonly index: number;
  /** The index of its first instruction, or of the next one if it has none. */
  readonly start: number;
  readonly instructions: readonly Instruction[];
  readonly predecessors: readonly BasicBlock[];
  /** With a condition, the first is taken if it is true. Only a `select` has several without one. */
  readonly successors: readonly BasicBlock[];
  readonly condition: Value | undefined;
  readonly isReachable: boolean;
  /** For `noteOn`. */
  notes: Map<object, unknown> | undefined;
}

export interface Variable {
  readonly binding: Binding;
  /** The function that declares it. */
  readonly fn: Func;
  /** The declaration first. Both lists take in the closures. */
  readonly definitions: readonly Define[];
  readonly mentions: readonly Mention[];
  readonly isAssignedInClosure: boolean;
  /** Where it is set in part or has its address taken, once that has been asked. */
  exposures: readonly Write[] | undefined;
}

interface Base<Op extends string, Source extends Node = Node, Operands = readonly Value[]> {
  readonly op: Op;
  readonly node: Source;
  readonly operands: Operands;
  /** The instructions that have this one as an operand. φ-nodes are not among them. */
  readonly users: readonly Instruction[];
  readonly block: BasicBlock;
  /** Its place in `Unit.instructions`. A φ-node's lies just before its block. */
  readonly index: number;
  readonly fn: Func;
  readonly file: FileTypes;
  /** Resolved when first read, which may load a package. */
  readonly type: Type;
}

type One = readonly [Value];
type Two = readonly [Value, Value];
type Some = readonly [Value, ...Value[]];

/** A literal, a type, or a name that is not a local variable's. */
export type Name = Base<'name', Expr>;

/** The zero value that a declaration gives. */
export type Zero = Base<'zero'>;

export interface Parameter extends Base<'parameter', Ident> {
  readonly input: Input;
}

/** A local variable. `versionAt` says which definition or φ-node it stands for here. */
export interface Mention extends Base<'local'> {
  readonly variable: Variable;
}

/** Gives a local variable a whole new value. Its node is the statement, or the parameter's field. */
export interface Define extends Base<'define', Node, One> {
  readonly variable: Variable;
  readonly target: Ident;
}

/** One operand for each predecessor of its block. Without a variable, it is the value of `&&` or `||`. */
export interface Phi extends Base<'phi'> {
  readonly variable: Variable | undefined;
}

/** Whatever a variable holds when a closure starts. */
export interface Entry extends Base<'entry'> {
  readonly variable: Variable | undefined;
}

/** These name storage, as a mention does. Whoever has one as an operand reads it, but for `address` and `store`. */
export type Field = Base<'field', Selector, One>;
export type Index = Base<'index', Expr, Some>;
export type Deref = Base<'deref', Expr, One>;

/** The callee, and then the arguments. It may be a conversion. A postponed call stands at its statement. */
export interface Call extends Base<'call', CallNode, Some> {
  readonly timing: Timing;
}

/** Also `x += y`, `x++` and the test of a `case`. Neither `&&` nor `||` is ever one. */
export interface Operation extends Base<'operation', Node, Some> {
  readonly operator: string;
}

/** One of several results, or the key (0) or value (1) of a round of `range`. */
export interface Component extends Base<'extract' | 'element', Node, One> {
  readonly position: number;
}

export interface Closure extends Base<'closure', FuncLit> {
  readonly body: Func;
}

/** The channel comes first. One that `isOptional` is a case of a `select` with a default. */
export interface Communication extends Base<'send' | 'receive', Node, Some> {
  readonly isOptional: boolean;
}

/** What `&&` or `||` gives without its right operand. */
export interface ShortCircuit extends Base<'bool'> {
  readonly isTrue: boolean;
}

export type Slice = Base<'slice', SliceExpr, Some>;
export type Composite = Base<'composite', CompositeLit>;
/** The target, and then the value. */
export type Store = Base<'store', Node, Two>;
/** After the deferred calls. Its node is the body, if the path ran off its end. */
export type Return = Base<'return'>;

export type Instruction =
  | Name
  | Zero
  | Parameter
  | Mention
  | Define
  | Phi
  | Entry
  | Field
  | Index
  | Deref
  | Call
  | Operation
  | Component
  | Closure
  | Communication
  | ShortCircuit
  | Slice
  | Composite
  | Store
  | Return
  | Base<'address', Expr, One>
  | Base<'assert', TypeAssert, One>
  /** Whether `range` has another round. */
  | Base<'next', Node, One>
  /** Whether a type switch's operand has the type that the node names. */
  | Base<'hasType', Expr, One>
  | Base<'runDefers'>
  /** Code that could not be read, and may do anything. */
  | Base<'unknown', BadStmt | Expr>;

export type Value = Instruction;
