/** What the matcher needs to know of an operand. */
import { decodeUtf8 } from '../../../../shared/byte-string';
import { printsAsText } from '../../calls';
import { textOf, type Expr } from '../../syntax';
import {
  calleeName,
  defaultType,
  isByteType,
  isError,
  isFormatter,
  isNamed,
  underlying,
  type FileTypes,
  type Type,
} from '../../types';
import type { OperandKind, TemplateOperand } from '../matching';

function kindOf(type: Type): OperandKind {
  if (isFormatter(type) === 'yes' || isNamed(type, 'reflect', 'Value')) return 'custom';
  const hasMethod = printsAsText(type);
  if (hasMethod !== 'no') return hasMethod === 'yes' ? 'text' : 'unknown';
  const shape = underlying(type);
  switch (shape.kind) {
    case 'basic': {
      const { category } = shape;
      return category === 'complex' || category === 'nil' || category === 'unsafePointer'
        ? 'unknown'
        : category;
    }
    case 'slice':
    case 'array':
      return isByteType(shape.element) ? 'bytes' : 'composite';
    case 'map':
    case 'struct':
      return 'composite';
    default:
      return 'unknown';
  }
}

/** Through `string(…)` and calls such as `strings.TrimSpace`, and a buffer's `String`. */
function isMadeOfBytes(file: FileTypes, expr: Expr): boolean {
  if (expr.kind !== 'Call') return false;
  const name = calleeName(file, expr) ?? '';
  if (/^bytes\..*Buffer.*\.String$/.test(name)) return true;
  const [arg] = expr.args;
  const passesOn = textOf(file.source, expr.callee) === 'string' || name.startsWith('strings.Trim');
  return !!arg && passesOn && (kindOf(file.typeOf(arg)) === 'bytes' || isMadeOfBytes(file, arg));
}

export function operandOf(
  file: FileTypes,
  expr: Expr,
  type = defaultType(file.typeOf(expr)),
): TemplateOperand {
  const source = textOf(file.source, expr).replace(/\s+/g, ' ');
  const kind = kindOf(type);
  const value = kind === 'string' ? file.constantOf(expr) : undefined;
  const verdict = isError(type);
  return {
    source,
    kind,
    // Where a package is missing, the name only decides where causes are looked for first.
    isError:
      verdict === 'yes' ||
      source.endsWith('.Error()') ||
      (type.kind === 'unknown' && /err$/i.test(source)),
    isReceived: kind === 'bytes' || (kind === 'string' && isMadeOfBytes(file, expr)),
    span: { start: expr.start, end: expr.end },
    constant: value?.kind === 'string' ? decodeUtf8(value.value) : undefined,
  };
}
