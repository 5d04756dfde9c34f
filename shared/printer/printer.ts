import { asByteString, encodeUtf8, RUNE_ERROR } from '../byte-string';
import { currentRelease } from '../release';
import { GoPanic, type MethodSet } from '../value-methods';
import { BYTE_SLICE_TYPE, bytesOfText, type GoValue, isUnsigned, type Operand } from '../values';
import type { GoType } from '../value-types';
import { addressOf, noteAddressUse, referentOf } from './addresses';
import { Access, printList, printMap, printStruct } from './composites';
import { writeComplex, writeFloat } from './floats';
import { writeHex, writeInteger } from './integers';
import { isFloatOperand, toValue } from './operands';
import { Output } from './output';
import { FormatState } from './state';
import { isStringVerb, writePlain, writeString } from './strings';
import { PLAIN, type Style, writePadded } from './style';

const NIL = asByteString('<nil>');
const nilPanic = () =>
  `${currentRelease() >= 27 ? 'runtime error: ' : ''}panic called with nil argument`;
/** Bounded output ends at this nesting, which only a cycle reaches, long before the stack does. */
const MAX_DEPTH = 400;

/** Prints one operand at a time, in the current style. */
export class Printer {
  readonly out = new Output();
  style: Style = PLAIN;
  /** Whether `%w` is allowed. */
  wrapsErrors = false;
  private depth = 0;
  /** Inside `%!verb(…)`, where no method is called. */
  private isInBadVerb = false;
  private isInPanic = false;
  /** The last value taken apart, or the type of a nil interface. See `printNilInterface`. */
  private lastVisited: GoValue | GoType | undefined;

  reset(): void {
    this.out.reset();
    this.style = PLAIN;
    this.wrapsErrors = this.isInBadVerb = this.isInPanic = false;
    this.depth = 0;
    this.lastVisited = undefined;
  }

  printOperand(operand: Operand, verb: string): void {
    const { out, style } = this;
    // The common plain operands need no Go value made for them.
    if (typeof operand === 'string') {
      if (style === PLAIN && (verb === 's' || verb === 'v')) {
        out.writeText(operand);
        return;
      }
      if (writeString(out, style, verb, encodeUtf8(operand))) return;
    } else if (typeof operand === 'number') {
      const isWritten = isFloatOperand(operand, verb)
        ? writeFloat(out, style, verb, operand, 64)
        : writeInteger(out, style, verb, operand);
      if (isWritten) return;
    } else if (typeof operand === 'boolean' && writeBool(out, style, verb, operand)) {
      return;
    }
    const value = toValue(operand);
    if (value) this.printTopLevel(value, verb);
    else if (verb === 'v' || verb === 'T') writePadded(out, style, NIL);
    else out.writeText(`%!${verb}(<nil>)`);
  }

  /** Prints a field, element, key or pointee whose declared type is `type`. */
  printPart(value: GoValue | null | undefined, type: GoType, verb: string, access: Access): void {
    if (!value) {
      this.printNilInterface(type, verb, access);
      return;
    }
    if (this.depth >= MAX_DEPTH && this.out.room !== Infinity) {
      this.out.cutShort();
      return;
    }
    if (access === Access.Exported && this.callMethod(value, verb)) return;
    // Only a struct that is embedded itself passes on its exported fields.
    const isHidden = access === Access.Embedded && type.shape.kind !== 'struct';
    this.depth++;
    this.printContents(value, verb, isHidden ? Access.Unexported : access);
    this.depth--;
  }

  private printTopLevel(value: GoValue, verb: string): void {
    if (verb === 'T') {
      writePlain(this.out, this.style, encodeUtf8(value.type.name));
      return;
    }
    if (verb === 'p') {
      if (!this.printAddress(value, verb)) this.printBadVerb(value, verb);
    } else if (value.kind === 'slice' && isPlainByteSlice(value.type)) {
      printList(this, value, verb, Access.Exported, verb === 'v' ? '[]byte' : undefined);
    } else if (!this.callMethod(value, verb)) {
      this.printOutermost(value, verb);
    }
  }

  /** Only here is a pointer followed, so pointers never lead round in a circle. */
  private printOutermost(value: GoValue, verb: string): void {
    const { shape } = value.type;
    const target = value.kind === 'pointer' && value.target;
    if (target && shape.kind === 'pointer' && isComposite(shape.element)) {
      this.lastVisited = value;
      this.out.write('&');
      this.printPart(target.value, shape.element, verb, Access.Exported);
    } else {
      this.printContents(value, verb, Access.Exported);
    }
  }

  private printContents(value: GoValue, verb: string, access: Access): void {
    this.lastVisited = value;
    if (value.kind === 'struct') printStruct(this, value, verb, access);
    else if (value.kind === 'map') printMap(this, value, verb, access);
    else if (value.kind === 'slice' || value.kind === 'array') printList(this, value, verb, access);
    else if (!this.printScalar(value, verb)) this.printBadVerb(value, verb);
  }

  private printScalar(value: GoValue, verb: string): boolean {
    const { out, style } = this;
    switch (value.kind) {
      case 'string':
        return writeString(out, style, verb, value.value);
      case 'int':
        if (!(style.goSyntax && verb === 'v' && isUnsigned(value.type))) {
          return writeInteger(out, style, verb, value.value);
        }
        writeHex(out, style, value.value, true);
        return true;
      case 'float':
        return writeFloat(out, style, verb, value.value, sizeOfFloat(value.type));
      case 'complex':
        return writeComplex(out, style, verb, value);
      case 'bool':
        return writeBool(out, style, verb, value.value);
      default:
        return this.printAddress(value, verb);
    }
  }

  private printAddress(value: GoValue, verb: string): boolean {
    const { out, style } = this;
    const referent = referentOf(value);
    if (referent === undefined || !'vpbodxX'.includes(verb)) return false;
    const address = addressOf(referent);
    if (referent) noteAddressUse();
    if (verb === 'v' && style.goSyntax) {
      out.writeText(`(${value.type.name})(`);
      if (referent) writeHex(out, style, address, true);
      out.write(referent ? ')' : 'nil)');
    } else if (verb === 'v' && !referent) {
      writePadded(out, style, NIL);
    } else if (verb === 'v' || verb === 'p') {
      writeHex(out, style, address, !style.sharp);
    } else {
      writeInteger(out, style, verb, address);
    }
    return true;
  }

  private printNilInterface(type: GoType, verb: string, access: Access): void {
    if (verb === 'w' && access === Access.Exported) {
      // `%#w` gets here. Before 1.27, Go blames the last value that it took apart.
      const blamed = currentRelease() >= 27 ? type : this.lastVisited;
      if (!blamed) this.out.write('%!w(<nil>)');
      else if ('kind' in blamed) this.printBadVerb(blamed, verb);
      else this.out.writeText(`%!w(${blamed.name}=${this.spellNil(blamed)})`);
      return;
    }
    this.lastVisited = type;
    this.out.writeText(this.spellNil(type));
  }

  private spellNil(type: GoType): string {
    return this.style.goSyntax ? `${type.name}(nil)` : NIL;
  }

  private printBadVerb(value: GoValue, verb: string): void {
    this.isInBadVerb = true;
    this.out.writeText(`%!${verb}(${value.type.name}=`);
    this.printOutermost(value, 'v');
    this.out.write(')');
    this.isInBadVerb = false;
  }

  /** Prints the value by one of its methods, in Go's order of precedence, if any applies. */
  private callMethod(value: GoValue, verb: string): boolean {
    if (this.isInBadVerb) return false;
    const methods = value.type.methods.value;
    if (verb === 'w' && !(this.wrapsErrors && methods?.Error)) {
      this.printBadWrap(value);
      return true;
    }
    const shown = verb === 'w' ? 'v' : verb;
    const name = methods && chooseMethod(methods, shown, this.style);
    if (!name) return false;
    if (this.out.truncated) return true;
    try {
      this.runMethod(methods, name, value, shown);
    } catch (error) {
      if (!(error instanceof GoPanic)) throw error;
      this.recover(error, name, value, shown);
    }
    return true;
  }

  private printBadWrap(value: GoValue): void {
    const { type } = value;
    if (isPlainByteSlice(type) && this.style.goSyntax && value.kind === 'slice') {
      this.out.write('%!w([]uint8=');
      printList(this, value, 'v', Access.Exported, '[]byte');
      this.out.write(')');
    } else {
      this.printBadVerb(value, 'w');
    }
    // Go prints these without taking them apart.
    if (isPlainByteSlice(type) || (type.name === type.shape.kind && value.kind !== 'opaque')) {
      this.lastVisited = undefined;
    }
  }

  private runMethod(methods: MethodSet, name: keyof MethodSet, value: GoValue, verb: string): void {
    const { out, style } = this;
    if (name === 'Format') {
      methods.Format?.(value, new FormatState(out, style), verb.codePointAt(0) ?? RUNE_ERROR);
    } else {
      const text = bytesOfText(methods[name]?.(value) ?? '');
      writeString(out, style, name === 'GoString' ? 's' : verb, text);
    }
  }

  private recover(panic: GoPanic, method: string, receiver: GoValue, verb: string): void {
    const { out, style } = this;
    if (receiver.kind === 'pointer' && !receiver.target) {
      out.write(NIL);
      return;
    }
    // A panic while printing a panic's value is not caught again.
    if (this.isInPanic) throw panic;
    out.writeText(`%!${verb}(PANIC=${method} method: `);
    this.style = PLAIN;
    this.isInPanic = true;
    this.lastVisited = undefined;
    this.printOperand(panic.value ?? nilPanic(), 'v');
    this.isInPanic = false;
    out.write(')');
    // For the rest of the operand Go restores that there is a width or precision, but not how large.
    this.style = { ...style, width: style.width && 0, precision: style.precision && 0 };
  }
}

function writeBool(out: Output, style: Style, verb: string, value: boolean): boolean {
  if (verb !== 't' && verb !== 'v') return false;
  writePadded(out, style, asByteString(value ? 'true' : 'false'));
  return true;
}

function chooseMethod(methods: MethodSet, verb: string, style: Style): keyof MethodSet | undefined {
  if (methods.Format) return 'Format';
  if (style.goSyntax) return methods.GoString && 'GoString';
  if (verb !== 'v' && !isStringVerb(verb)) return undefined;
  return methods.Error ? 'Error' : methods.String && 'String';
}

function isPlainByteSlice(type: GoType): boolean {
  return type.name === BYTE_SLICE_TYPE.name;
}

function isComposite({ shape: { kind } }: GoType): boolean {
  return kind === 'struct' || kind === 'slice' || kind === 'array' || kind === 'map';
}

function sizeOfFloat(type: GoType): 32 | 64 {
  return type.shape.kind === 'float32' ? 32 : 64;
}
