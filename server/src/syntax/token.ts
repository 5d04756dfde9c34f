/** The order matters: the predicates below compare ranges. */
export const enum Token {
  End,
  /** Stands in for the current token after an error. No rule accepts it, so each one returns. */
  Halt,
  Illegal,

  // A line break after one of these ends a statement.
  Name,
  Int,
  Float,
  Imaginary,
  Rune,
  String,
  CloseParen,
  CloseBracket,
  CloseBrace,
  IncDec,
  Branch,
  Return,

  OpenParen,
  OpenBracket,
  OpenBrace,
  Comma,
  Semicolon,
  Colon,
  Dot,
  Ellipsis,
  Assign,
  Define,
  /** `+=` and its like. */
  OperatorAssign,
  /** An operator that is only ever binary. */
  Binary,
  Or,

  // Unary operators, of which the first two can be binary too.
  Sign,
  Star,
  Not,
  Tilde,
  Arrow,

  // Keywords, of which the first five start a type.
  Chan,
  Func,
  Interface,
  Map,
  Struct,
  Case,
  Const,
  Default,
  Defer,
  Else,
  For,
  Go,
  If,
  Import,
  Package,
  Range,
  Select,
  Switch,
  Type,
  Var,
}

export const KEYWORDS: ReadonlyMap<string, Token> = new Map([
  ['break', Token.Branch],
  ['case', Token.Case],
  ['chan', Token.Chan],
  ['const', Token.Const],
  ['continue', Token.Branch],
  ['default', Token.Default],
  ['defer', Token.Defer],
  ['else', Token.Else],
  ['fallthrough', Token.Branch],
  ['for', Token.For],
  ['func', Token.Func],
  ['go', Token.Go],
  ['goto', Token.Branch],
  ['if', Token.If],
  ['import', Token.Import],
  ['interface', Token.Interface],
  ['map', Token.Map],
  ['package', Token.Package],
  ['range', Token.Range],
  ['return', Token.Return],
  ['select', Token.Select],
  ['struct', Token.Struct],
  ['switch', Token.Switch],
  ['type', Token.Type],
  ['var', Token.Var],
]);

export const canEndStatement = (token: Token): boolean =>
  token >= Token.Illegal && token <= Token.Return;

export const isLiteral = (token: Token): boolean => token >= Token.Int && token <= Token.String;

export const isCloser = (token: Token): boolean =>
  token >= Token.CloseParen && token <= Token.CloseBrace;

export const isOpener = (token: Token): boolean =>
  token >= Token.OpenParen && token <= Token.OpenBrace;

export const isUnaryOperator = (token: Token): boolean =>
  token >= Token.Sign && token <= Token.Arrow;

export const isKeyword = (token: Token): boolean =>
  token >= Token.Chan || token === Token.Branch || token === Token.Return;

export const startsTypeLiteral = (token: Token): boolean =>
  (token >= Token.Chan && token <= Token.Struct) || token === Token.OpenBracket;

export const startsType = (token: Token): boolean =>
  token === Token.Name ||
  token === Token.Star ||
  token === Token.OpenParen ||
  token === Token.Arrow ||
  startsTypeLiteral(token);

export const startsGenDecl = (token: Token): boolean =>
  token === Token.Const || token === Token.Var || token === Token.Type;

export const startsDeclaration = (token: Token): boolean =>
  token === Token.Func || startsGenDecl(token);

export const startsExpression = (token: Token): boolean =>
  startsType(token) || isLiteral(token) || isUnaryOperator(token);
