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
import { bindMethod } from '../run/methods';
import type { Run } from '../run/run';
import { writeElements } from '../run/slices';
import { sliceOfText } from '../values/conversion';
import { asError, libraryError } from '../values/errors';
import { bytesAsElements, bytesOf, elementTypeOf, known, knownAs, read } from '../values/memory';
import { stop } from '../values/stop';
import {
  doubted,
  int,
  MAX_TEXT_BYTES,
  newPlace,
  text,
  tuple,
  unknown,
  type Doubt,
  type Place,
  type Value,
} from '../values/value';
import { bufferKindOf, zeroOf } from '../values/zero';
import { isShared } from '../variables/globals';
import type { Native, NativeCall, Natives } from './native';

/** What the buffer at a place holds. */
export function unreadAt(place: Place): { bytes: ByteString; doubt: Doubt | undefined } {
  const { unread, doubt } = knownAs(read(place), 'buffer');
  return { bytes: unread, doubt: doubt ?? (isCopy(place) ? COPIED : undefined) };
}

const COPIED = 'the buffer was copied';

function isCopy(place: Place): boolean {
  const { home } = knownAs(read(place), 'buffer');
  return (
    home !== undefined && (home.identity !== place.cell.identity || home.path !== place.path.join())
  );
}

const pointsToBuffer = ({ type }: Value): boolean =>
  type.kind === 'pointer' && bufferKindOf(type.element) !== undefined;

/** These take all that they are given, or the program's output is lost anyway. */
function isStandardStream(writer: Value | undefined): boolean {
  return ['os.Stdout', 'os.Stderr', 'io.Discard'].some((name) => writer?.doubt === isShared(name));
}

/** The buffer that a pointer points to, for the length of one call. */
class Open {
  readonly place: Place;
  readonly bytes: ByteString;

  constructor(
    private readonly run: Run,
    pointer: Value | undefined,
    needsContents = true,
  ) {
    this.place = run.follow(pointer);
    const { bytes, doubt } = unreadAt(this.place);
    if (needsContents || isCopy(this.place)) run.distrust(doubt);
    this.bytes = bytes;
  }

  set(bytes: string): void {
    const { place, run } = this;
    if (bytes.length > MAX_TEXT_BYTES) stop();
    const home = { identity: place.cell.identity, path: place.path.join() };
    run.write(place, { kind: 'buffer', type: read(place).type, unread: asByteString(bytes), home });
  }

  take(count: number): ByteString {
    this.set(this.bytes.slice(count));
    return asByteString(this.bytes.slice(0, count));
  }

  /** A slice of the buffer's memory, which holds only until the buffer changes. */
  view(bytes: ByteString, wasNeverWritten: boolean): Value {
    if (wasNeverWritten) return zeroOf(BYTE_SLICE);
    this.run.spendOnCopy(bytes.length);
    const slice = sliceOfText(bytes, BYTE_SLICE);
    const { cell } = slice.target ?? stop();
    cell.sealed = true;
    if (this.run.mayWrite(this.place.cell)) {
      cell.overlaps = this.place.cell.overlaps;
      this.place.cell.overlaps = cell;
    }
    // Whether an empty one is nil depends on what the buffer has allocated.
    return bytes === '' ? doubted(slice, 'an empty buffer may or may not give nil') : slice;
  }
}

const NO_ERROR = asError(undefined);
const endOfFile = () => doubted(asError(libraryError(asByteString('EOF'))), isShared('io.EOF'));

/** Writes to an `io.Writer`, and gives the results of its `Write`. */
export function writeTo(run: Run, writer: Value | undefined, bytes: ByteString): Value {
  const held = known(run.relyOn(writer, 'interface').held ?? stop('panic'));
  if (held.kind === 'state') {
    held.state.WriteString(byteStringValue(types.string, bytes));
  } else if (pointsToBuffer(held)) {
    const buffer = new Open(run, held);
    buffer.set(buffer.bytes + bytes);
  } else {
    return bindMethod(run, newPlace(held), 'Write').call([sliceOfText(bytes, BYTE_SLICE)]);
  }
  return tuple([int(bytes.length), NO_ERROR]);
}

type Method = (buffer: Open, call: NativeCall) => Value;

function writing(encode: (run: Run, arg: Value | undefined) => string): Method {
  return (buffer, { run, args, results }) => {
    const bytes = encode(run, args[1]);
    buffer.set(buffer.bytes + bytes);
    return results.length === 1 ? NO_ERROR : tuple([int(bytes.length), NO_ERROR]);
  };
}

export function reliedBytes(run: Run, value: Value | undefined): ByteString {
  const { bytes, doubt } = bytesOf(value);
  run.distrust(doubt);
  return bytes;
}

function readLine(wrap: (line: ByteString, run: Run) => Value): Method {
  return (buffer, { run, args }) => {
    const end = buffer.bytes.indexOf(String.fromCharCode(run.index(args[1]))) + 1;
    const line = buffer.take(end === 0 ? buffer.bytes.length : end);
    return tuple([wrap(line, run), end === 0 ? endOfFile() : NO_ERROR]);
  };
}

function nonNegative(run: Run, count: Value | undefined): number {
  const number = run.index(count);
  return number < 0 ? stop('panic') : number;
}

function sharedMethods(): Record<string, Method> {
  return {
    String: (buffer) => text(buffer.bytes),
    Len: (buffer) => int(buffer.bytes.length),
    Cap: () => unknown(BASIC.int, 'the runtime chooses the capacity', 'cap'),
    Write: writing(reliedBytes),
    WriteString: writing(reliedBytes),
    WriteByte: writing((run, byte) => String.fromCharCode(run.index(byte))),
    WriteRune: writing((run, rune) => encodeRune(run.index(rune))),
    Reset(buffer) {
      buffer.set('');
      return tuple([]);
    },
    Grow(buffer, { run, args }) {
      if (args[1]?.doubt === undefined) nonNegative(run, args[1]);
      buffer.set(buffer.bytes);
      return tuple([]);
    },
  };
}

function readingMethods(): Record<string, Method> {
  return {
    Bytes: (buffer) => {
      const { home } = knownAs(read(buffer.place), 'buffer');
      return buffer.view(buffer.bytes, !home && buffer.bytes === '');
    },
    Next: (buffer, { run, args }) => buffer.view(buffer.take(nonNegative(run, args[1])), false),
    Truncate(buffer, { run, args }) {
      const kept = nonNegative(run, args[1]);
      buffer.set(kept > buffer.bytes.length ? stop('panic') : buffer.bytes.slice(0, kept));
      return tuple([]);
    },
    Read(buffer, { run, args }) {
      const slice = run.relyOn(args[1], 'slice');
      const bytes = buffer.take(slice.length);
      writeElements(run, slice, 0, bytesAsElements(bytes, BASIC.byte));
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
    ReadBytes: readLine((line, run) =>
      line ? sliceOfText(line, BYTE_SLICE, run) : zeroOf(BYTE_SLICE),
    ),
    WriteTo(buffer, { run, args: [, writer] }) {
      const bytes = buffer.take(buffer.bytes.length);
      const held = writer?.kind === 'interface' ? writer.held : writer;
      if (held?.kind === 'pointer' && held.doubt === undefined && pointsToBuffer(held)) {
        if (
          held.target?.cell === buffer.place.cell &&
          held.target.path.join() === buffer.place.path.join()
        )
          stop();
        if (bytes !== '') writeTo(run, writer, bytes);
      } else if (!isStandardStream(held)) {
        run.distrust('the writer may not take it all');
      }
      return tuple([int(bytes.length, BASIC.int64), NO_ERROR]);
    },
  };
}

function newBuffer({ run, args: [initial], results: [type = stop()] }: NativeCall): Value {
  const zero = knownAs(zeroOf(elementTypeOf(type)), 'buffer');
  const target = run.allocate(zero);
  const pointer: Value = { kind: 'pointer', type, target };
  new Open(run, pointer).set(reliedBytes(run, initial));
  // The buffer takes the slice's array over.
  const source = initial?.kind === 'slice' ? initial.target?.cell : undefined;
  if (source && run.mayWrite(source)) [source.sealed, target.cell.overlaps] = [true, source];
  else if (source) run.distrust('it shares the memory of a slice');
  return pointer;
}

export function bufferNatives(): Natives {
  const natives: Record<string, Native> = {
    'bytes.NewBuffer': newBuffer,
    'bytes.NewBufferString': newBuffer,
    'io.WriteString': ({ run, args }) => {
      const held = run.relyOn(args[0], 'interface').held;
      const isKnownWriter = held && (held.kind === 'state' || pointsToBuffer(held));
      return isKnownWriter ? writeTo(run, args[0], reliedBytes(run, args[1])) : stop();
    },
  };
  const add = (holder: string, methods: Record<string, Method>) => {
    for (const [name, method] of Object.entries(methods)) {
      natives[`${holder}.${name}`] = (call) =>
        method(new Open(call.run, call.args[0], name !== 'Reset'), call);
    }
  };
  add('strings.Builder', sharedMethods());
  add('bytes.Buffer', { ...sharedMethods(), ...readingMethods() });
  natives['bytes.Buffer.String'] = ({ run, args: [pointer] }) =>
    text(run.relyOn(pointer, 'pointer').target ? new Open(run, pointer).bytes : '<nil>');
  return natives;
}
