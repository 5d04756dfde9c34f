/** Whether a verb can print a value of some type, following the path that fmt takes through it. */
import type { GoVersion } from '../packages';
import { isExported } from '../syntax';
import {
  identical,
  isByteType,
  isError,
  isFormatter,
  isNamed,
  isStringer,
  typeSetOf,
  underlying,
  type BasicType,
  type Member,
  type NamedType,
  type Struct,
  type Type,
  type TypeParam,
  type Verdict,
} from '../types';
import { VERBS, type OperandKind, type VerbInfo } from './verbs';

/** The part of an operand that its verb cannot print. */
export interface Misfit {
  readonly type: Type;
  /** The innermost struct field on the way to it. */
  readonly field: Member | undefined;
  readonly reason: MisfitReason;
}

export type MisfitReason =
  /** Go prints `%!verb(type=value)`. */
  | 'kind'
  /** It has a String or Error method, which fmt cannot call through an unexported field. */
  | 'hidden-method'
  /** Go prints an address where the contents were meant. */
  | 'address'
  /** `%q` prints an integer as the character with that code. */
  | 'character'
  /** A type parameter that may be any type. */
  | 'unconstrained';

export type Fit = Misfit | 'yes' | 'unknown';

/** From this version, go vet lets `%q` take only those integers that are runes or bytes. */
const QUOTES_ONLY_CHARACTERS: GoVersion = 26;
/** Only a generic type that grows as it recurs, which is invalid, holds this many named types. */
const MAX_NAMED_TYPES = 500;

const KINDS: Readonly<Record<BasicType['category'], OperandKind | undefined>> = {
  bool: 'bool',
  integer: 'integer',
  float: 'float',
  complex: 'float',
  string: 'string',
  unsafePointer: 'address',
  nil: undefined,
};

/** Where in the operand a value is. */
interface Place {
  /** Only the operand itself is followed if it is a pointer. */
  readonly top: boolean;
  /** Behind an unexported field fmt calls no methods, though it can for an embedded one's fields. */
  readonly access: 'open' | 'embedded' | 'hidden';
  readonly field: Member | undefined;
}

const OPERAND: Place = { top: true, access: 'open', field: undefined };

const misfit = (type: Type, { field }: Place, reason: MisfitReason = 'kind'): Misfit => ({
  type,
  field,
  reason,
});

function firstMisfit<T>(parts: readonly T[], judge: (part: T) => Fit): Fit {
  let result: Fit = 'yes';
  for (const part of parts) {
    const fit = judge(part);
    if (typeof fit !== 'string') return fit;
    if (fit === 'unknown') result = fit;
  }
  return result;
}

function eachTerm(param: TypeParam, place: Place, judge: (type: Type) => Fit): Fit {
  const set = typeSetOf(param);
  if (set === 'all') return misfit(param, place, 'unconstrained');
  return firstMisfit(set, (term) => judge(term.type));
}

function either(first: Verdict, second: () => Verdict): Verdict {
  if (first === 'yes') return first;
  const other = second();
  return other === 'no' ? first : other;
}

/** Whether it has a String or an Error method. */
export const printsAsText = (type: Type): Verdict => either(isError(type), () => isStringer(type));

const isCharacterType = ({ runtimeName }: BasicType): boolean =>
  runtimeName === 'int32' || runtimeName === 'uint8';

const isComposite = ({ kind }: Type) =>
  kind === 'struct' || kind === 'slice' || kind === 'array' || kind === 'map';

function holdsBytes(element: Type): boolean {
  const set = element.kind === 'typeParam' ? typeSetOf(element) : 'all';
  return set === 'all' ? isByteType(element) : set.every((term) => isByteType(term.type));
}

/** One verb's way through one operand. */
class Walk {
  private readonly seen: { type: NamedType; place: Place }[] = [];

  constructor(
    private readonly verb: VerbInfo,
    private readonly goVersion: GoVersion,
  ) {}

  fit(type: Type, place: Place): Fit {
    const shape = underlying(type);
    if (shape.kind === 'unknown') return 'unknown';
    // The usual case, which needs no look at methods.
    if (shape.kind === 'basic' && this.basic(type, shape, place) === 'yes') {
      if (place.access === 'open' || !this.verb.callsString) return 'yes';
    }
    if (type.kind === 'named' && this.isRepeat(type, place)) return 'yes';
    if (this.seen.length > MAX_NAMED_TYPES) return 'unknown';
    if (place.access !== 'open') return this.withoutMethods(type, shape, place);
    // fmt prints what a reflect.Value holds.
    if (isNamed(type, 'reflect', 'Value')) return 'unknown';
    const byMethod = either(this.verb.callsString ? printsAsText(type) : 'no', () =>
      isFormatter(type),
    );
    return byMethod === 'no' ? this.byShape(type, shape, place) : byMethod;
  }

  private withoutMethods(type: Type, shape: Type, place: Place): Fit {
    const fit = this.byShape(type, shape, place);
    if (!this.verb.callsString || printsAsText(type) !== 'yes') return fit;
    // An error in hex is an address. Other values may well be wanted without their method.
    const isDamaged = typeof fit !== 'string' || shape.kind === 'interface';
    return isDamaged ? misfit(type, place, 'hidden-method') : fit;
  }

  private isRepeat(type: NamedType, place: Place): boolean {
    const repeat = this.seen.some(
      (each) =>
        each.type.definition === type.definition &&
        each.place.access === place.access &&
        each.place.top === place.top &&
        identical(each.type, type) !== 'no',
    );
    if (!repeat) this.seen.push({ type, place });
    return repeat;
  }

  private byShape(type: Type, shape: Type, place: Place): Fit {
    switch (shape.kind) {
      case 'basic':
        return this.basic(type, shape, place);
      case 'slice':
      case 'array':
        if (shape.kind === 'array' && shape.length === 0) return 'yes';
        if (this.takes('bytes') && holdsBytes(shape.element)) return 'yes';
        return this.elements([shape.element], place);
      case 'map':
        return this.elements([shape.key, shape.element], place);
      case 'struct':
        return this.fields(shape, place);
      case 'pointer':
        return this.pointer(type, shape.element, place);
      case 'chan':
        return this.takes('address') ? 'yes' : misfit(type, place);
      case 'signature':
        return misfit(type, place, this.takes('address') ? 'address' : 'kind');
      case 'typeParam':
        return eachTerm(shape, place, (term) => this.fit(term, place));
      default:
        return 'unknown';
    }
  }

  private basic(type: Type, shape: BasicType, place: Place): Fit {
    const kind = KINDS[shape.category];
    if (!kind || !this.takes(kind)) return misfit(type, place);
    const quotesNumber = this.verb.verb === 'q' && kind === 'integer' && !isCharacterType(shape);
    return quotesNumber && this.goVersion >= QUOTES_ONLY_CHARACTERS
      ? misfit(type, place, 'character')
      : 'yes';
  }

  private elements(types: readonly Type[], { access, field }: Place): Fit {
    const inside: Place = { top: false, access: access === 'open' ? access : 'hidden', field };
    return firstMisfit(types, (type) => this.fit(type, inside));
  }

  private fields({ fields }: Struct, place: Place): Fit {
    return firstMisfit(fields, (field) => {
      const own = isExported(field.name) ? 'open' : field.embedded ? 'embedded' : 'hidden';
      const access = place.access === 'hidden' ? place.access : own;
      return this.fit(field.type, { top: false, access, field });
    });
  }

  private pointer(type: Type, element: Type, place: Place): Fit {
    const target = underlying(element);
    if (target.kind === 'unknown' || target.kind === 'typeParam') return 'unknown';
    if (!isComposite(target)) return this.takes('address') ? 'yes' : misfit(type, place);
    if (place.top) return this.byShape(element, target, { ...place, top: false });
    return misfit(type, place, this.takes('address') ? 'address' : 'kind');
  }

  private takes(kind: OperandKind): boolean {
    return this.verb.kinds.includes(kind);
  }
}

/** For what fmt decides by the operand's kind alone, before it looks at any method. */
function fitByKind(type: Type, accepts: (shape: Type) => boolean): Fit {
  const shape = underlying(type);
  if (shape.kind === 'typeParam') return eachTerm(shape, OPERAND, (t) => fitByKind(t, accepts));
  if (shape.kind === 'unknown' || shape.kind === 'interface') return 'unknown';
  return accepts(shape) ? 'yes' : misfit(type, OPERAND);
}

const REFERENCE_KINDS = new Set<Type['kind']>(['pointer', 'slice', 'map', 'chan', 'signature']);

const hasAddress = (shape: Type) =>
  shape.kind === 'basic' ? shape.category === 'unsafePointer' : REFERENCE_KINDS.has(shape.kind);

/** How a verb fits an operand. A verb that fmt does not have is `unknown`. */
export function fitOf(verb: string, type: Type, goVersion: GoVersion): Fit {
  if (verb === 'v' || verb === 'T') return 'yes';
  if (verb === 'p') return fitByKind(type, hasAddress);
  if (verb === 'w') {
    const verdict = isError(type);
    return verdict === 'no' ? misfit(type, OPERAND) : verdict;
  }
  const info = VERBS.get(verb);
  return info && verb !== '%' ? new Walk(info, goVersion).fit(type, OPERAND) : 'unknown';
}

const toVerdict = (fit: Fit): Verdict => (typeof fit === 'string' ? fit : 'no');

export function verbFits(verb: string, type: Type, goVersion: GoVersion): Verdict {
  return toVerdict(fitOf(verb, type, goVersion));
}

/** Whether an operand can give the width or precision of a `*`. */
export function starFits(type: Type): Verdict {
  return toVerdict(
    fitByKind(type, (shape) => shape.kind === 'basic' && shape.category === 'integer'),
  );
}
