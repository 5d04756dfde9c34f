/** Which parameters can matter to a text, told from how their types are written. */
import type { Expr } from '../../syntax';
import type { Verdict } from '../../types';

const NUMBERS = /^(?:u?int(?:8|16|32|64|ptr)?|float(?:32|64)|byte|rune|bool)$/;

/** `unknown` for a named type, which may be an interface or a function. No package is loaded for it. */
export function mayCarryText(type: Expr): Verdict {
  switch (type.kind) {
    case 'Ident':
      if (/^(?:string|error|any)$/.test(type.name)) return 'yes';
      return NUMBERS.test(type.name) ? 'no' : 'unknown';
    case 'Selector':
      return type.member.name === 'Context' ? 'no' : 'unknown';
    case 'Ellipsis':
    case 'FuncType':
    case 'InterfaceType':
      return 'yes';
    case 'Unary':
      return isAboutErrors(type.operand) ? 'yes' : 'no';
    case 'SliceType':
      return isAboutErrors(type.element) || type.element.kind === 'InterfaceType' ? 'yes' : 'no';
    case 'MapType':
    case 'ArrayType':
      return 'no';
    default:
      return 'unknown';
  }
}

function isAboutErrors(type: Expr): boolean {
  const name = type.kind === 'Selector' ? type.member : type;
  return name.kind === 'Ident' && /^any$|[eE]rror$/.test(name.name);
}
