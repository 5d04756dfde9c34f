/** Hands values to the core's printer a part at a time, noting the doubts of those that it takes. */
import { wrappingError } from '../../../../shared/errors';
import { referentOf } from '../../../../shared/printer/addresses';
import { GoType, types, type BasicKind, type Shape } from '../../../../shared/value-types';
import * as core from '../../../../shared/values';
import { isNamed, underlying, type Type } from '../../types';
import type { MethodCaller, Evaluation } from '../values/evaluation';
import { sampleOf } from '../samples/sample';
import { nameAtRunTime } from '../type-name';
import { elementTypeOf, partOf, read, tableOf } from '../values/memory';
import { stop } from '../values/stop';
import {
  doubted,
  retyped,
  within,
  type Doubt,
  type Known,
  type LibraryError,
  type Aggregate,
  type Reference,
  type Slice,
  type Value,
} from '../values/value';
import { UNRESOLVED } from '../values/zero';
import type { SampleAddresses } from './addresses';
import { methodsOf } from './methods';

const WRAP_COUNTS = { plain: 0, wrapsOne: 1, wrapsMany: 2 };

/** One operand on its way to the printer. */
export class Printed {
  /** Of what has been printed. */
  doubt: Doubt | undefined;
  /** Of its dynamic type, which is all that `%T` prints. */
  readonly typeDoubt: Doubt | undefined;
  readonly operand: core.Slot;
  private readonly types = new Map<Type, GoType>();
  private readonly sources = new Map<core.GoValue, Known>();

  /** `boxed` is of an interface type. `verb` chooses the samples. */
  constructor(
    readonly evaluation: Evaluation,
    readonly callMethod: MethodCaller,
    private readonly addresses: SampleAddresses,
    boxed: Value,
    private readonly verb: string,
    /** Every directive that prints it calls the `Error` method of an error. */
    private readonly showsMessages: boolean,
  ) {
    const held = boxed.kind === 'interface' ? boxed.held : undefined;
    const isNamedSurely = !held || held.kind === 'error' || nameAtRunTime(held.type).certain;
    this.typeDoubt = boxed.doubt ?? (isNamedSurely ? undefined : UNRESOLVED);
    this.operand = this.slotOf(boxed);
  }

  distrust(doubt: Doubt | undefined): void {
    this.doubt ??= doubt;
  }

  sourceOf(receiver: core.GoValue): Known {
    return this.sources.get(receiver) ?? stop();
  }

  private slotOf(written: Value): core.Slot {
    const value = written.kind === 'unknown' ? sampleOf(written, this.verb) : written;
    this.distrust(value.doubt);
    if (value.kind === 'interface')
      return value.held ? this.slotOf(doubted(value.held, value.doubt)) : null;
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
        return core.byteStringValue(type, value.value);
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
    const at = (index: number) => this.slotOf(doubted(read(within(target, offset + index)), doubt));
    return core.sliceValue(type, { length, at });
  }

  private pointer({ target, type: own, doubt }: Reference, type: GoType): core.GoValue {
    if (!target) return core.pointerValue(type, null);
    const pointee = () => this.slotOf(doubted(retyped(read(target), elementTypeOf(own)), doubt));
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
      const slot = (part: Value) => this.slotOf(doubted(part, table.doubt));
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
    const text = core.byteStringValue(types.string, message);
    const places = Array.from({ length: Math.max(WRAP_COUNTS[form], wrapped.length) }, (_, i) => i);
    // What it wraps shows only under a directive that takes it apart.
    const errors = this.showsMessages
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
