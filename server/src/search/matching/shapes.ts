/** What a directive can print, given its verb and what is known of its operand's type. */
import type { Directive } from '../../../../shared/directives';

/** `text` has a String or Error method, and `custom` a Format method. */
export type OperandKind =
  'bool' | 'integer' | 'float' | 'string' | 'bytes' | 'composite' | 'text' | 'custom' | 'unknown';

export interface Shape {
  /** Sticky. The value ends somewhere within its match. */
  readonly reach: RegExp;
  readonly whole: RegExp;
}

/** The patterns have no nested choice, so none takes more than linear time. */
const shape = (reach: string, whole: string): Shape => ({
  reach: new RegExp(reach, 'uy'),
  whole: new RegExp(`^(?:${whole})$`, 'su'),
});

const scalar = (characters: string, whole: string) => shape(`[${characters}]*`, whole);

const BOOL = scalar('truefals', 'true|false');
const DECIMAL = scalar('\\d+\\-', '[-+]?\\d+');
const DIGITS = scalar('\\da-fA-FxXo+\\-', '[-+]?(?:0[xXob])?[\\da-fA-F]+');
const HEX = shape('[\\da-fA-FxX]*', '(?:0[xX])?[\\da-fA-F]*');
const FLOAT = scalar('\\d.eE+\\-InfNa', '[-+]?(?:\\d+(?:\\.\\d*)?(?:[eE][-+]\\d+)?|Inf|NaN)');
const BINARY_EXPONENT = scalar('\\w.+\\-', '[-+]?(?:[\\da-fA-FxX.]+[pP][-+]\\d+|Inf|NaN)');
const CHARACTER = shape('[^]?', '.');
const CODE_POINT = scalar('U+\\dA-F', 'U\\+[\\dA-F]+');
const QUOTED = shape('"(?:[^"\\\\]|\\\\[^])*"?', '".*"');
const RAW_QUOTED = shape('`[^`]*`?', '`.*`');
const QUOTED_RUNE = shape("'(?:[^'\\\\]|\\\\[^])*'?", "'.+'");
const COMPOSITE = shape('(?:map\\[|[&[{(])[^]*', '&.*|(?:map\\[|[[{(]).*[\\]})]');
const NIL = scalar('<nil>', '<nil>');
const TYPE_NAME = shape('[^]*', '\\S+|.*(?:chan|func|struct|interface).*');
/** Any directive can print this: the source may have been mended since. */
const DAMAGE = shape('%![^]*', '%!.?\\(.*\\)');

/** Undefined stands for any text. */
export type Shapes = readonly Shape[] | undefined;

export const DAMAGE_ONLY: Shapes = [DAMAGE];

const PLAIN: Partial<Record<OperandKind, Shape[]>> = {
  bool: [BOOL],
  integer: [DECIMAL],
  float: [FLOAT],
  bytes: [COMPOSITE],
  composite: [COMPOSITE, NIL],
};

function shapesOfVerb({ verb, flags }: Directive, kind: OperandKind): Shapes {
  const isScalar = kind === 'bool' || kind === 'integer' || kind === 'float' || kind === 'string';
  const orElements = (...shapes: Shape[]) => (isScalar ? shapes : [...shapes, COMPOSITE, NIL]);
  switch (verb?.text) {
    case 'v':
      return flags.sharp ? undefined : PLAIN[kind];
    case 's':
      return kind === 'bytes' ? undefined : PLAIN[kind];
    case 'd':
      return orElements(DECIMAL);
    case 't':
      return orElements(BOOL);
    case 'c':
      return orElements(CHARACTER);
    case 'U':
      return flags.sharp ? undefined : orElements(CODE_POINT);
    case 'q':
      return kind === 'integer' ? [QUOTED_RUNE] : orElements(QUOTED, RAW_QUOTED, QUOTED_RUNE);
    case 'e':
    case 'E':
    case 'f':
    case 'F':
    case 'g':
    case 'G':
      return orElements(FLOAT);
    case 'b':
    case 'o':
    case 'O':
      return kind === 'float' ? undefined : orElements(DIGITS, BINARY_EXPONENT);
    case 'x':
    case 'X':
      return flags.space || kind === 'float' ? undefined : orElements(DIGITS, HEX, BINARY_EXPONENT);
    case 'p':
      return [DIGITS];
    case 'T':
      return [TYPE_NAME];
    default:
      return undefined;
  }
}

/** Whether the width or the precision can change a value's looks by more than blanks around it. */
function isDistorted({ verb, width, precision, flags }: Directive, kind: OperandKind): boolean {
  // A faulty `*` prints a complaint before the value.
  if (width?.kind === 'star' || precision?.kind === 'star') return true;
  const letter = verb?.text ?? '';
  const isFloat = /[efg]/i.test(letter) || (letter === 'v' && kind === 'float');
  const isNumber = isFloat || /[dbox]/i.test(letter) || (letter === 'v' && kind === 'integer');
  if (flags.zero && width && (!isNumber || flags.sharp)) return true;
  return precision !== undefined && !isFloat && (precision.value === 0 || letter === 'T');
}

export function shapesOf(directive: Directive, kind: OperandKind): Shapes {
  const isFree = kind === 'custom' || isDistorted(directive, kind);
  const shapes = isFree ? undefined : shapesOfVerb(directive, kind);
  return shapes && [...shapes, DAMAGE];
}
