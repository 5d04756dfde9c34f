/** `bytes.Buffer` and `strings.Builder`, of which only the unread bytes are kept. */
import {
  asByteString,
  decodeRune,
  encodeRune,
  type ByteString,
} from '../../../../shared/byte-string';
import { types } from '../../../../shared/value-types';
import { byteStringValue } from '../../../../shared/values';
import { BASIC, BYTE_SLICE } from '../../types';
import type { Evaluation } from '../values/evaluation';
import { writeElements } from '../values/slices';
import { sliceOfText } from '../values/conversion';
import { asError, libraryError } from '../values/errors';
import { bytesAsElements, bytesOf, elementTypeOf, known, knownAs, read } from '../values/memory';
import { stop } from '../values/stop';
import {
  withDoubt,
  int,
  globalDoubt,
  MAX_TEXT_BYTES,
  text,
  tuple,
  unknown,
  type Doubt,
  type Address,
  type Value,
} from '../values/value';
import { bufferKindOf, zeroOf } from '../values/zero';
import type { Intrinsic, IntrinsicCall, Intrinsics } from './intrinsic';

/** What the buffer at an address holds. */
export function unreadAt(address: Address): { bytes: ByteString; doubt: Doubt | undefined } {
  const { unread, doubt } = knownAs(read(address), 'buffer');
  return { bytes: unread, doubt: doubt ?? (isCopy(address) ? COPIED : undefined) };
}

const COPIED = 'the buffer was copied';

function isCopy(address: Address): boolean {
  const { home } = knownAs(read(address), 'buffer');
  return (
    home !== undefined &&
    (home.identity !== address.cell.identity || home.path !== address.path.join())
  );
}

const pointsToBuffer = ({ type }: Value): boolean =>
  type.kind === 'pointer' && bufferKindOf(type.element) !== undefined;

/** These take all that they are given, or the program's output is lost anyway. */
function isStandardStream(writer: Value | undefined): boolean {
  return ['os.Stdout', 'os.Stderr', 'io.Discard'].some(
    (name) => writer?.doubt === globalDoubt(name),
  );
}

/** The buffer that a pointer points to, for the length of one call. */
class OpenBuffer {
  readonly address: Address;
  readonly bytes: ByteString;

  constructor(
    private readonly evaluation: Evaluation,
    pointer: Value | undefined,
    needsContents = true,
  ) {
    this.address = evaluation.follow(pointer);
    const { bytes, doubt } = unreadAt(this.address);
    if (needsContents || isCopy(this.address)) evaluation.distrust(doubt);
    this.bytes = bytes;
  }

  set(bytes: string): void {
    const { address, evaluation } = this;
    if (bytes.length > MAX_TEXT_BYTES) stop();
    const home = { identity: address.cell.identity, path: address.path.join() };
    evaluation.write(address, {
      kind: 'buffer',
      type: read(address).type,
      unread: asByteString(bytes),
      home,
    });
  }

  take(count: number): ByteString {
    this.set(this.bytes.slice(count));
    return asByteString(this.bytes.slice(0, count));
  }

  /** A slice of the buffer's memory, which holds only until the buffer changes. */
  view(bytes: ByteString, wasNeverWritten: boolean): Value {
    if (wasNeverWritten) return zeroOf(BYTE_SLICE);
    this.evaluation.spendOnCopy(bytes.length);
    const slice = sliceOfText(bytes, BYTE_SLICE);
    const { cell } = slice.target ?? stop();
    cell.sealed = true;
    if (this.evaluation.mayWrite(this.address.cell)) {
      cell.overlaps = this.address.cell.overlaps;
      this.address.cell.overlaps = cell;
    }
    // Whether an empty one is nil depends on what the buffer has allocated.
    return bytes === '' ? withDoubt(slice, 'an empty buffer may or may not give nil') : slice;
  }
}

const NO_ERROR = asError(undefined);
const endOfFile = () =>
  withDoubt(asError(libraryError(asByteString('EOF'))), globalDoubt('io.EOF'));

/** Writes to an `io.Writer`, and gives the results of its `Write`. */
export function writeTo(
  { evaluation, callMethod }: IntrinsicCall,
  writer: Value | undefined,
  bytes: ByteString,
): Value {
  const held = known(evaluation.relyOn(writer, 'interface').held ?? stop('panic'));
  if (held.kind === 'state') {
    held.state.WriteString(byteStringValue(types.string, bytes));
  } else if (pointsToBuffer(held)) {
    const buffer = new OpenBuffer(evaluation, held);
    buffer.set(buffer.bytes + bytes);
  } else {
    return callMethod(evaluation, held, 'Write', [sliceOfText(bytes, BYTE_SLICE)]);
  }
  return tuple([int(bytes.length), NO_ERROR]);
}

type Method = (buffer: OpenBuffer, call: IntrinsicCall) => Value;

function writing(encode: (evaluation: Evaluation, arg: Value | undefined) => string): Method {
  return (buffer, { evaluation, args, results }) => {
    const bytes = encode(evaluation, args[1]);
    buffer.set(buffer.bytes + bytes);
    return results.length === 1 ? NO_ERROR : tuple([int(bytes.length), NO_ERROR]);
  };
}

export function reliedBytes(evaluation: Evaluation, value: Value | undefined): ByteString {
  const { bytes, doubt } = bytesOf(value);
  evaluation.distrust(doubt);
  return bytes;
}

function readLine(wrap: (line: ByteString, evaluation: Evaluation) => Value): Method {
  return (buffer, { evaluation, args }) => {
    const end = buffer.bytes.indexOf(String.fromCharCode(evaluation.index(args[1]))) + 1;
    const line = buffer.take(end === 0 ? buffer.bytes.length : end);
    return tuple([wrap(line, evaluation), end === 0 ? endOfFile() : NO_ERROR]);
  };
}

function nonNegative(evaluation: Evaluation, count: Value | undefined): number {
  const number = evaluation.index(count);
  return number < 0 ? stop('panic') : number;
}

function sharedMethods(): Record<string, Method> {
  return {
    String: (buffer) => text(buffer.bytes),
    Len: (buffer) => int(buffer.bytes.length),
    Cap: () => unknown(BASIC.int, 'the runtime chooses the capacity', 'cap'),
    Write: writing(reliedBytes),
    WriteString: writing(reliedBytes),
    WriteByte: writing((evaluation, byte) => String.fromCharCode(evaluation.index(byte))),
    WriteRune: writing((evaluation, rune) => encodeRune(evaluation.index(rune))),
    Reset(buffer) {
      buffer.set('');
      return tuple([]);
    },
    Grow(buffer, { evaluation, args }) {
      if (args[1]?.doubt === undefined) nonNegative(evaluation, args[1]);
      buffer.set(buffer.bytes);
      return tuple([]);
    },
  };
}

function readingMethods(): Record<string, Method> {
  return {
    Bytes: (buffer) => {
      const { home } = knownAs(read(buffer.address), 'buffer');
      return buffer.view(buffer.bytes, !home && buffer.bytes === '');
    },
    Next: (buffer, { evaluation, args }) =>
      buffer.view(buffer.take(nonNegative(evaluation, args[1])), false),
    Truncate(buffer, { evaluation, args }) {
      const kept = nonNegative(evaluation, args[1]);
      buffer.set(kept > buffer.bytes.length ? stop('panic') : buffer.bytes.slice(0, kept));
      return tuple([]);
    },
    Read(buffer, { evaluation, args }) {
      const slice = evaluation.relyOn(args[1], 'slice');
      const bytes = buffer.take(slice.length);
      writeElements(evaluation, slice, 0, bytesAsElements(bytes, BASIC.byte));
      return tuple([int(bytes.length), bytes === '' && slice.length > 0 ? endOfFile() : NO_ERROR]);
    },
    ReadByte(buffer) {
      const byte = buffer.take(1);
      return tuple([
        int(byte.charCodeAt(0) || 0, BASIC.byte),
        byte === '' ? endOfFile() : NO_ERROR,
      ]);
    },
    ReadRune(buffer) {
      const { rune, size } = decodeRune(buffer.bytes, 0);
      buffer.take(size);
      return tuple([int(size && rune, BASIC.rune), int(size), size === 0 ? endOfFile() : NO_ERROR]);
    },
    ReadString: readLine((line) => text(line)),
    ReadBytes: readLine((line, evaluation) =>
      line ? sliceOfText(line, BYTE_SLICE, evaluation) : zeroOf(BYTE_SLICE),
    ),
    WriteTo(buffer, call) {
      const { evaluation } = call;
      const [, writer] = call.args;
      const bytes = buffer.take(buffer.bytes.length);
      const held = writer?.kind === 'interface' ? writer.held : writer;
      if (held?.kind === 'pointer' && held.doubt === undefined && pointsToBuffer(held)) {
        if (
          held.target?.cell === buffer.address.cell &&
          held.target.path.join() === buffer.address.path.join()
        )
          stop();
        if (bytes !== '') writeTo(call, writer, bytes);
      } else if (!isStandardStream(held)) {
        evaluation.distrust('the writer may not take it all');
      }
      return tuple([int(bytes.length, BASIC.int64), NO_ERROR]);
    },
  };
}

function newBuffer({
  evaluation,
  args: [initial],
  results: [type = stop()],
}: IntrinsicCall): Value {
  const zero = knownAs(zeroOf(elementTypeOf(type)), 'buffer');
  const target = evaluation.allocate(zero);
  const pointer: Value = { kind: 'pointer', type, target };
  new OpenBuffer(evaluation, pointer).set(reliedBytes(evaluation, initial));
  // The buffer takes the slice's array over.
  const source = initial?.kind === 'slice' ? initial.target?.cell : undefined;
  if (source && evaluation.mayWrite(source)) [source.sealed, target.cell.overlaps] = [true, source];
  else if (source) evaluation.distrust('it shares the memory of a slice');
  return pointer;
}

export function bufferIntrinsics(): Intrinsics {
  const intrinsics: Record<string, Intrinsic> = {
    'bytes.NewBuffer': newBuffer,
    'bytes.NewBufferString': newBuffer,
    'io.WriteString': (call) => {
      const { evaluation, args } = call;
      const held = evaluation.relyOn(args[0], 'interface').held;
      const isKnownWriter = held && (held.kind === 'state' || pointsToBuffer(held));
      return isKnownWriter ? writeTo(call, args[0], reliedBytes(evaluation, args[1])) : stop();
    },
  };
  const add = (holder: string, methods: Record<string, Method>) => {
    for (const [name, method] of Object.entries(methods)) {
      intrinsics[`${holder}.${name}`] = (call) =>
        method(new OpenBuffer(call.evaluation, call.args[0], name !== 'Reset'), call);
    }
  };
  add('strings.Builder', sharedMethods());
  add('bytes.Buffer', { ...sharedMethods(), ...readingMethods() });
  intrinsics['bytes.Buffer.String'] = ({ evaluation, args: [pointer] }) =>
    text(
      evaluation.relyOn(pointer, 'pointer').target
        ? new OpenBuffer(evaluation, pointer).bytes
        : '<nil>',
    );
  return intrinsics;
}
