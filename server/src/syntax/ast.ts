/**
 * The Go syntax tree. Offsets count UTF-16 code units from the start of the file's text.
 *
 * Types are expressions, as in Go's grammar: `a[b]` and `*a` are told apart only once `a` is
 * resolved. Every node that the parser hands out already has its parent, and every identifier its
 * local binding.
 */
import type { Span } from '../../../shared/span';
import type { Binding, Declaration } from './model';

interface Base<Kind extends string> extends Span {
  readonly kind: Kind;
  /** Undefined only for a top-level declaration. */
  parent: Node | undefined;
}

// Expressions

export interface Ident extends Base<'Ident'> {
  readonly name: string;
  /** The function-level name that this declares or refers to. Never set on a selector's member. */
  binding: Binding | undefined;
}

export interface BasicLit extends Base<'BasicLit'> {
  readonly literal: 'int' | 'float' | 'imaginary' | 'rune' | 'string';
  /** The source text, quotes included. */
  readonly raw: string;
}

export interface CompositeLit extends Base<'CompositeLit'> {
  /** Undefined where an enclosing literal implies it. */
  readonly type: Expr | undefined;
  readonly elements: readonly Expr[];
}

export interface KeyValue extends Base<'KeyValue'> {
  readonly key: Expr;
  readonly value: Expr;
}

export interface FuncLit extends Base<'FuncLit'> {
  readonly type: FuncType;
  readonly body: Block;
}

export interface Paren extends Base<'Paren'> {
  readonly operand: Expr;
}

export interface Selector extends Base<'Selector'> {
  readonly operand: Expr;
  readonly member: Ident;
}

/** An element, or an instantiation with one or more type arguments. */
export interface Index extends Base<'Index'> {
  readonly operand: Expr;
  readonly indices: readonly Expr[];
}

export interface SliceExpr extends Base<'SliceExpr'> {
  readonly operand: Expr;
  readonly low: Expr | undefined;
  readonly high: Expr | undefined;
  readonly max: Expr | undefined;
}

export interface TypeAssert extends Base<'TypeAssert'> {
  readonly operand: Expr;
  /** Undefined for `.(type)`. */
  readonly type: Expr | undefined;
}

/** A call or a conversion. */
export interface Call extends Base<'Call'> {
  readonly callee: Expr;
  readonly openParen: number;
  readonly args: readonly Expr[];
  /** Where the `...` after the last argument starts. */
  readonly ellipsis: number | undefined;
  /** True when a syntax error cut the arguments short, so that their number means nothing. */
  readonly incomplete: boolean;
}

/** `*` is a dereference or a pointer type; `~` appears only in constraints. */
export type UnaryOperator = '+' | '-' | '!' | '^' | '*' | '&' | '<-' | '~';

export interface Unary extends Base<'Unary'> {
  readonly operator: UnaryOperator;
  readonly operand: Expr;
}

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '&' | '|' | '^' | '&^' | '<<' | '>>';
export type ComparisonOperator = '==' | '!=' | '<' | '<=' | '>' | '>=';
export type BinaryOperator = ArithmeticOperator | ComparisonOperator | '&&' | '||';

/** Chains nest to the left without limit, so walk `left` in a loop, never by recursion. */
export interface Binary extends Base<'Binary'> {
  readonly operator: BinaryOperator;
  readonly left: Expr;
  readonly right: Expr;
}

/** Stands where an expression was expected and could not be read. */
export type BadExpr = Base<'BadExpr'>;

// Types

export interface ArrayType extends Base<'ArrayType'> {
  /** An `Ellipsis` for `[...]T`. */
  readonly length: Expr;
  readonly element: Expr;
}

export interface SliceType extends Base<'SliceType'> {
  readonly element: Expr;
}

/** The type of a variadic parameter, or (with no element) the length in `[...]T`. */
export interface Ellipsis extends Base<'Ellipsis'> {
  readonly element: Expr | undefined;
}

export interface MapType extends Base<'MapType'> {
  readonly key: Expr;
  readonly element: Expr;
}

export interface ChanType extends Base<'ChanType'> {
  readonly direction: 'both' | 'send' | 'receive';
  readonly element: Expr;
}

export interface FuncType extends Base<'FuncType'> {
  readonly params: readonly Field[];
  readonly results: readonly Field[];
}

export interface StructType extends Base<'StructType'> {
  readonly fields: readonly Field[];
}

export interface InterfaceType extends Base<'InterfaceType'> {
  /** A method has one name and a `FuncType`. An embedded type or a `|` union has no name. */
  readonly members: readonly Field[];
}

/** A group of parameters, type parameters or struct fields, or a member of an interface. */
export interface Field extends Base<'Field'> {
  readonly names: readonly Ident[];
  readonly type: Expr;
  readonly tag: BasicLit | undefined;
}

export type Expr =
  | Ident
  | BasicLit
  | CompositeLit
  | KeyValue
  | FuncLit
  | Paren
  | Selector
  | Index
  | SliceExpr
  | TypeAssert
  | Call
  | Unary
  | Binary
  | BadExpr
  | ArrayType
  | SliceType
  | Ellipsis
  | MapType
  | ChanType
  | FuncType
  | StructType
  | InterfaceType;

// Statements

export interface Block extends Base<'Block'> {
  readonly statements: readonly Stmt[];
}

export interface ExprStmt extends Base<'ExprStmt'> {
  readonly expr: Expr;
}

export interface Assign extends Base<'Assign'> {
  readonly targets: readonly Expr[];
  readonly operator: '=' | ':=' | `${ArithmeticOperator}=`;
  readonly values: readonly Expr[];
}

export interface IncDec extends Base<'IncDec'> {
  readonly target: Expr;
  readonly operator: '++' | '--';
}

export interface Send extends Base<'Send'> {
  readonly channel: Expr;
  readonly value: Expr;
}

export interface Go extends Base<'Go'> {
  readonly call: Expr;
}

export interface Defer extends Base<'Defer'> {
  readonly call: Expr;
}

export interface Return extends Base<'Return'> {
  readonly results: readonly Expr[];
}

export interface Branch extends Base<'Branch'> {
  readonly keyword: 'break' | 'continue' | 'goto' | 'fallthrough';
  readonly label: string | undefined;
}

export interface Labeled extends Base<'Labeled'> {
  readonly label: string;
  readonly statement: Stmt | undefined;
}

export interface If extends Base<'If'> {
  readonly init: Stmt | undefined;
  readonly condition: Expr;
  readonly body: Block;
  /** `else if` chains nest without limit, so walk them in a loop. */
  readonly else: If | Block | undefined;
}

export interface For extends Base<'For'> {
  readonly init: Stmt | undefined;
  readonly condition: Expr | undefined;
  readonly post: Stmt | undefined;
  readonly body: Block;
}

export interface Range extends Base<'Range'> {
  /** None, the key, or the key and the value. */
  readonly targets: readonly Expr[];
  readonly defines: boolean;
  readonly operand: Expr;
  readonly body: Block;
}

export interface Switch extends Base<'Switch'> {
  readonly init: Stmt | undefined;
  readonly tag: Expr | undefined;
  readonly clauses: readonly CaseClause[];
}

/** `switch name := operand.(type)`. Each clause binds the name anew. */
export interface TypeSwitch extends Base<'TypeSwitch'> {
  readonly init: Stmt | undefined;
  readonly name: Ident | undefined;
  readonly operand: Expr;
  readonly clauses: readonly CaseClause[];
}

export interface CaseClause extends Base<'CaseClause'> {
  /** Empty for `default`. */
  readonly values: readonly Expr[];
  readonly statements: readonly Stmt[];
}

export interface Select extends Base<'Select'> {
  readonly clauses: readonly CommClause[];
}

export interface CommClause extends Base<'CommClause'> {
  /** Undefined for `default`. */
  readonly communication: Stmt | undefined;
  readonly statements: readonly Stmt[];
}

/** Source that could not be read as a statement. It may do anything to the names in its text. */
export type BadStmt = Base<'BadStmt'>;

export type Stmt =
  | Block
  | ExprStmt
  | Assign
  | IncDec
  | Send
  | Go
  | Defer
  | Return
  | Branch
  | Labeled
  | If
  | For
  | Range
  | Switch
  | TypeSwitch
  | Select
  | GenDecl
  | BadStmt;

// Declarations

/** A `const`, `var` or `type` declaration, grouped or not, at top level or as a statement. */
export interface GenDecl extends Base<'GenDecl'> {
  readonly keyword: 'const' | 'var' | 'type';
  readonly specs: readonly (ValueSpec | TypeSpec)[];
}

export interface ValueSpec extends Base<'ValueSpec'> {
  readonly names: readonly Ident[];
  readonly type: Expr | undefined;
  readonly values: readonly Expr[];
  /** Its place in the group: the value of `iota`. */
  readonly ordinal: number;
}

export interface TypeSpec extends Base<'TypeSpec'> {
  readonly name: Ident;
  readonly typeParams: readonly Field[];
  readonly alias: boolean;
  readonly type: Expr;
}

/** A function's header. Its `Declaration` gives the body, whose parent is this node. */
export interface FuncDecl extends Base<'FuncDecl'> {
  readonly receiver: Field | undefined;
  readonly name: Ident;
  readonly typeParams: readonly Field[];
  readonly type: FuncType;
  readonly declaration: Declaration;
}

export type Node = Expr | Stmt | Field | CaseClause | CommClause | ValueSpec | TypeSpec | FuncDecl;
