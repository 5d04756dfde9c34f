/** Go's operators and punctuation, as a tree that is walked one character at a time. */
import { Char, charAt } from './characters';
import { Token } from './token';

interface Operator {
  text: string;
  token: Token;
  /** How tightly it binds as a binary operator, or 0. */
  precedence: number;
  /** The operators that are one character longer, by that character. */
  longer: (Operator | undefined)[] | undefined;
}

const SPELLINGS: readonly (readonly [string, Token, number?])[] = [
  ['(', Token.OpenParen],
  [')', Token.CloseParen],
  ['[', Token.OpenBracket],
  [']', Token.CloseBracket],
  ['{', Token.OpenBrace],
  ['}', Token.CloseBrace],
  [',', Token.Comma],
  [';', Token.Semicolon],
  [':', Token.Colon],
  ['.', Token.Dot],
  ['...', Token.Ellipsis],
  ['=', Token.Assign],
  [':=', Token.Define],
  ['+= -= *= /= %= &= |= ^= &^= <<= >>=', Token.OperatorAssign],
  ['++ --', Token.IncDec],
  ['!', Token.Not],
  ['~', Token.Tilde],
  ['<-', Token.Arrow],
  ['||', Token.Binary, 1],
  ['&&', Token.Binary, 2],
  ['== != < <= > >=', Token.Binary, 3],
  ['|', Token.Or, 4],
  ['+ - ^', Token.Sign, 4],
  ['*', Token.Star, 5],
  ['&', Token.Sign, 5],
  ['/ % << >> &^', Token.Binary, 5],
];

const noOperator = (): Operator => ({
  text: '',
  token: Token.Illegal,
  precedence: 0,
  longer: undefined,
});

const root = noOperator();

function add(text: string, token: Token, precedence: number): void {
  let operator = root;
  for (let i = 0; i < text.length; i++) {
    operator.longer ??= new Array<Operator | undefined>(Char.FirstNonAscii).fill(undefined);
    operator = operator.longer[text.charCodeAt(i)] ??= noOperator();
  }
  Object.assign(operator, { text, token, precedence });
}

for (const [spellings, token, precedence = 0] of SPELLINGS) {
  for (const text of spellings.split(' ')) add(text, token, precedence);
}

/** The longest operator at an offset. Its token is `Illegal` if there is none. */
export function operatorAt(text: string, offset: number): Operator {
  let longest = root;
  let operator: Operator | undefined = root;
  for (let next = offset; operator.longer; next++) {
    const char = charAt(text, next);
    operator = char < Char.FirstNonAscii ? operator.longer[char] : undefined;
    if (!operator) break;
    if (operator.token !== Token.Illegal) longest = operator;
  }
  return longest;
}
