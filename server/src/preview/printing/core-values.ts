/** Hands values to the core's printer a part at a time, noting the doubts of those that it takes. */
import { countRunes, decodeUtf8, type ByteString } from '../../../../shared/byte-string';
import { wrappingError } from '../../../../shared/errors';
import { referentOf } from '../../../../shared/printer/addresses';
import type { State } from '../../../../shared/value-methods';
import { GoType, types, type BasicKind, type Shape } from '../../../../shared/value-types';
import * as core from '../../../../shared/values';
import { isError, isNamed, isStringer, underlying, type Type } from '../../types';
import type { MethodCaller, Evaluation } from '../values/evaluation';
import { placeholder, replacePlaceholders } from '../samples/placeholders';
import { typicalNumber } from '../samples/library-types';
import { isMadeUp, SAMPLE_LETTERS, sampleOf } from '../samples/sample';
import { nameAtRunTime } from '../type-name';
import { elementTypeOf, partOf, read, tableOf } from '../values/memory';
import { stop } from '../values/stop';
import {
  withDoubt,
  retyped,
  within,
  type Doubt,
  type Known,
  type LibraryError,
  type Aggregate,
  type Reference,
  type Slice,
  type Unknown,
  type Value,
} from '../values/value';
import { UNRESOLVED } from '../values/zero';
import type { SampleAddresses } from './addresses';
import { methodsOf } from './methods';

const WRAP_COUNTS = { plain: 0, wrapsOne: 1, wrapsMany: 2 };

/** What the directives that print an operand ask of it. */
export interface Demands {
  /** Their verbs: `*` for a width, `.` for a precision, `#` after one for Go syntax. Empty where only `%T` takes it. */
  readonly verbs: string;
  /** Every one calls the `Error` method of an error. */
  readonly showsMessages: boolean;
  /** How many runes of a text they leave as they are. */
  readonly runesKept: number;
  /** One of them does something to a number that only a made-up one can show. */
  readonly needsDigits: boolean;
}

export const AS_IT_IS: Demands = {
  verbs: 'v',
  showsMessages: false,
  runesKept: Infinity,
  needsDigits: false,
};

/** For `%T` and `%#v`, which would otherwise name a type that was made up. */
function ofUnknownType({ source, name }: Unknown): core.GoValue {
  const shown = core.byteStringValue(types.string, placeholder(source ?? name));
  const methods = { value: { GoString: () => shown } };
  const typeName = decodeUtf8(placeholder(`type of ${source ?? name}`));
  return { ...shown, type: new GoType(typeName, { kind: 'string' }, methods) };
}

/** A placeholder for a number. Within a value it is a text, as a private field's methods are not called. */
function hole(source: string, isOperand: boolean): core.GoValue {
  const shown = core.byteStringValue(types.string, placeholder(source));
  if (!isOperand) return shown;
  const Format = (_: core.GoValue, state: State) => void state.WriteString(shown);
  return {
    kind: 'int',
    value: 0n,
    type: new GoType('int', { kind: 'int' }, { value: { Format } }),
  };
}

/** One operand on its way to the printer. */
export class Printed {
  /** Of what has been printed. */
  doubt: Doubt | undefined;
  /** Of its dynamic type, which is all that `%T` prints. */
  readonly typeDoubt: Doubt | undefined;
  readonly operand: core.Slot;
  private readonly types = new Map<Type, GoType>();
  private readonly sources = new Map<core.GoValue, Known>();

  /** `boxed` is of an interface type. */
  constructor(
    readonly evaluation: Evaluation,
    readonly callMethod: MethodCaller,
    private readonly addresses: SampleAddresses,
    boxed: Value,
    private readonly demands: Demands,
  ) {
    const held = boxed.kind === 'interface' ? boxed.held : undefined;
    const isNamedSurely = !held || held.kind === 'error' || nameAtRunTime(held.type).certain;
    this.typeDoubt = boxed.doubt ?? (isNamedSurely ? undefined : UNRESOLVED);
    const open = this.typeDoubt === undefined ? undefined : (held ?? boxed);
    const showsType = open?.kind === 'unknown' && /^(v#)*$/.test(demands.verbs);
    if (showsType) this.distrust(open.doubt);
    this.operand = showsType ? ofUnknownType(open) : this.slotOf(boxed, true);
  }

  /** Puts letters for a placeholder that the directive would cut or encode. An error's is kept if it can be. */
  fitted(bytes: ByteString, isMessage: boolean): ByteString {
    const length = isMessage ? countRunes(bytes) : SAMPLE_LETTERS.length;
    const { runesKept } = this.demands;
    if (this.doubt === undefined || runesKept >= length) return bytes;
    return replacePlaceholders(bytes, SAMPLE_LETTERS.slice(0, runesKept === 0 ? 3 : undefined));
  }

  distrust(doubt: Doubt | undefined): void {
    this.doubt ??= doubt;
  }

  sourceOf(receiver: core.GoValue): Known {
    return this.sources.get(receiver) ?? stop();
  }

  /** Whether a made-up number would show nothing of the directives, and so only pass for data. */
  private isHole(value: Value, isOperand: boolean): boolean {
    const { verbs, needsDigits } = this.demands;
    // A part that has a value once held it. One that has none becomes a text, which takes only %v.
    const isPart = !isOperand && (value.kind !== 'unknown' || /[^v]/.test(verbs));
    const shape = underlying(value.type);
    if (needsDigits || isPart || shape.kind !== 'basic') return false;
    const hasText = () => isStringer(value.type) === 'yes' || isError(value.type) === 'yes';
    const isPlain = (verb: string) => {
      if (verb === 'd')
        return shape.category === 'integer' && typicalNumber(value.type) === undefined;
      return verb === 't' ? shape.category === 'bool' : verb === 'v' || hasText();
    };
    return value.doubt !== undefined && Array.from(verbs).every(isPlain) && isMadeUp(value);
  }

  private slotOf(written: Value, isOperand = false): core.Slot {
    if (this.isHole(written, isOperand)) {
      this.distrust(written.doubt);
      return hole(written.source ?? (written.kind === 'unknown' ? written.name : ''), isOperand);
    }
    const value =
      written.kind === 'unknown' ? sampleOf(written, this.demands.verbs[0] ?? 'v') : written;
    this.distrust(value.doubt);
    if (value.kind === 'interface')
      return value.held ? this.slotOf(withDoubt(value.held, value.doubt), isOperand) : null;
    if (isNamed(value.type, 'reflect', 'Value')) this.distrust('it is a reflect.Value');
    const result = this.valueOf(value, this.typeOf(value.type));
    this.sources.set(result, value);
    // A map's entries are made only when the printer asks.
    if (result.kind !== 'map') this.addresses.assign(referentOf(result));
    return result;
  }

  private valueOf(value: Exclude<Known, { kind: 'interface' }>, type: GoType): core.GoValue {
    switch (value.kind) {
      case 'bool':
        return core.boolValue(type, value.value);
      case 'int':
        return { kind: 'int', type, value: value.value };
      case 'float':
        return core.floatValue(type, value.value);
      case 'complex':
        return core.complexValue(type, value.real, value.imaginary);
      case 'string':
        return core.byteStringValue(type, this.fitted(value.value, false));
      case 'aggregate':
        return this.aggregate(value, type);
      case 'slice':
        return this.slice(value, type);
      case 'pointer':
        return this.pointer(value, type);
      case 'map':
        return this.map(value, type);
      case 'error':
        return this.error(value);
      case 'handle':
        return core.opaqueValue(type, value.code ?? (value.doubt === undefined ? null : value));
      default:
        this.distrust('it shows private fields');
        return core.zeroValue(type) ?? core.opaqueValue(type, value);
    }
  }

  private aggregate(value: Aggregate, type: GoType): core.GoValue {
    const at = (index: number) => this.slotOf(partOf(value, index));
    if (type.shape.kind === 'array')
      return core.arrayValue(type, { length: value.parts.length, at });
    let fields: core.Slot[] | undefined;
    return {
      kind: 'struct',
      type,
      get fields() {
        return (fields ??= value.parts.map((_, index) => at(index)));
      },
    };
  }

  private slice({ target, offset, length, doubt }: Slice, type: GoType): core.GoValue {
    if (!target) return core.sliceValue(type, null);
    const at = (index: number) =>
      this.slotOf(withDoubt(read(within(target, offset + index)), doubt));
    return core.sliceValue(type, { length, at });
  }

  private pointer({ target, type: own, doubt }: Reference, type: GoType): core.GoValue {
    if (!target) return core.pointerValue(type, null);
    const pointee = () => this.slotOf(withDoubt(retyped(read(target), elementTypeOf(own)), doubt));
    return core.pointerValue(type, {
      get value() {
        return pointee();
      },
    });
  }

  private map(value: Reference, type: GoType): core.GoValue {
    const convert = () => {
      const table = tableOf(value);
      if (!table) return null;
      this.distrust(table.doubt);
      const slot = (part: Value) => this.slotOf(withDoubt(part, table.doubt));
      const pairs = [...table.entries.values()].map(
        ([key, element]) => [slot(key), slot(element)] as const,
      );
      this.addresses.assign(pairs);
      return pairs;
    };
    let entries: readonly core.MapEntry[] | null | undefined;
    return {
      kind: 'map',
      type,
      get entries() {
        return (entries ??= convert());
      },
    };
  }

  private error({ message, form, wrapped }: LibraryError): core.GoValue {
    const text = core.byteStringValue(types.string, this.fitted(message, true));
    const places = Array.from({ length: Math.max(WRAP_COUNTS[form], wrapped.length) }, (_, i) => i);
    // What it wraps shows only under a directive that takes it apart.
    const errors = this.demands.showsMessages
      ? []
      : wrapped.map((error) => this.evaluation.nested(() => this.slotOf(error)));
    return wrappingError(text, places, errors);
  }

  private typeOf(type: Type): GoType {
    let known = this.types.get(type);
    if (!known) {
      const name = () => {
        const found = nameAtRunTime(type);
        if (!found.certain) this.distrust(UNRESOLVED);
        return found.name;
      };
      known = new GoType(
        name,
        () => this.shapeOf(type),
        () => ({ value: methodsOf(type, this) }),
      );
      this.types.set(type, known);
    }
    return known;
  }

  private shapeOf(type: Type): Shape {
    const shape = underlying(type);
    switch (shape.kind) {
      case 'basic':
        return { kind: shape.runtimeName as BasicKind };
      case 'pointer':
      case 'slice':
        return { kind: shape.kind, element: this.typeOf(shape.element) };
      case 'array':
        return { kind: 'array', element: this.typeOf(shape.element), length: shape.length ?? 0 };
      case 'map':
        return { kind: 'map', key: this.typeOf(shape.key), element: this.typeOf(shape.element) };
      case 'struct': {
        const fields = shape.fields.map(({ name, embedded, type: own }) => {
          return { name, embedded, type: this.typeOf(own) };
        });
        return { kind: 'struct', fields };
      }
      case 'chan':
        return { kind: 'chan' };
      case 'signature':
        return { kind: 'func' };
      default:
        return { kind: 'interface' };
    }
  }
}
