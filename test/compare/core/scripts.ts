/** Random sequences of operations on a Buffer or a Builder, logged as oracle/scripts.go logs them. */
import * as go from '../../../shared';
import { byteStringOf } from '../../../shared/buffers/byte-slice';
import { encodeUtf8 } from '../../../shared/byte-string';
import { goString } from './print-case';
import { Random } from './random';
import { randomBytes, randomRune } from './random-scalars';

export interface Script {
  readonly subject: 'buffer' | 'builder';
  readonly steps: readonly { readonly op: string; readonly n: number; readonly text: string }[];
}

interface Run {
  store: go.Buffer | go.Builder;
  /** The last two slices that a step gave, the later first. */
  views: [go.ByteSlice, go.ByteSlice];
}

type Results = readonly go.Operand[];
type Operation<Store> = (store: Store, n: number, text: go.Text, run: Run) => Results;

const BROKEN = go.New('broken');

const WRITES: Record<string, Operation<Run['store']>> = {
  Write: (store, _, text) => store.Write(go.ByteSlice.from(text)),
  WriteString: (store, _, text) => store.WriteString(text),
  WriteByte: (store, n) => [store.WriteByte(n)],
  WriteRune: (store, n) => store.WriteRune(n),
  Fprintf: (store, n, text) => go.Fprintf(store, '%s=%d', text, n),
  Grow: (store, n) => (store.Grow(n), []),
  Reset: (store) => (store.Reset(), []),
};

const OPERATIONS: Record<string, Operation<go.Buffer>> = {
  ...WRITES,
  NewBuffer: (_, n, text, run) => {
    const room = go.ByteSlice.make(0, Math.max(n, 0) + go.ByteSlice.from(text).length);
    run.store = go.NewBuffer(room.append(text));
    return [];
  },
  NewBufferString: (_, __, text, run) => ((run.store = go.NewBufferString(text)), []),
  Truncate: (b, n) => (b.Truncate(n), []),
  Available: (b) => [b.Available()],
  Bytes: (b, _, __, run) => keep(run, b.Bytes()),
  Next: (b, n, _, run) => keep(run, b.Next(n)),
  Peek: (b, n, _, run) => keep(run, ...b.Peek(n)),
  AvailableBuffer: (b, _, __, run) => keep(run, b.AvailableBuffer()),
  ReadBytes: (b, n, _, run) => keep(run, ...b.ReadBytes(n & 0xff)),
  ReadString: (b, n) => b.ReadString(n & 0xff),
  Read: (b, n) => {
    const p = go.ByteSlice.make(n);
    return [...b.Read(p), p];
  },
  ReadByte: (b) => b.ReadByte(),
  ReadRune: (b) => b.ReadRune(),
  UnreadByte: (b) => [b.UnreadByte()],
  UnreadRune: (b) => [b.UnreadRune()],
  ReadFrom: (b, n, text) => b.ReadFrom(chunkReader(go.ByteSlice.from(text), n)),
  WriteTo: (b, n, text) => b.WriteTo(limitedWriter(n, go.ByteSlice.from(text).length % 3 === 1)),
  appendToView: (_, __, text, run) => keep(run, run.views[0].append(text)),
  appendfToView: (_, n, text, run) => keep(run, go.Appendf(run.views[0], '%s=%d', text, n)),
  copyToView: (_, __, text, run) => [run.views[0].copy(text)],
  writeView: (b, _, __, run) => b.Write(run.views[0]),
};

function keep(run: Run, view: go.ByteSlice, err: go.Slot = null): Results {
  run.views = [view, run.views[0]];
  return [view.capacity, view.isNil, err];
}

function chunkReader(text: go.ByteSlice, size: number): go.Reader {
  let rest = text;
  return {
    Read(p) {
      if (size < 0) return [size, null];
      const n = p.copy(rest.slice(0, Math.min(rest.length, size + 1)));
      rest = rest.slice(n);
      return [n, rest.length > 0 ? null : size % 2 === 1 ? BROKEN : go.EOF];
    },
  };
}

function limitedWriter(limit: number, fails: boolean): go.Writer {
  return {
    Write: (p) =>
      limit < 0 ? [p.length + 1, null] : [Math.min(p.length, limit), fails ? BROKEN : null],
  };
}

export function randomScripts(seed: number | string, count: number): Script[] {
  const random = new Random(seed);
  const step = (names: string[]): Script['steps'][number] => {
    const op = random.pick(names);
    const repeats = random.oneIn(200) ? 900 : random.oneIn(8) ? random.between(2, 40) : 1;
    const size = random.oneIn(5) ? random.between(0, 700) : random.between(-1, 33);
    const n = op === 'WriteRune' && size >= 0 ? randomRune(random) : size;
    return { op, n, text: randomBytes(random).repeat(repeats) };
  };
  return Array.from({ length: count }, () => {
    const subject = random.oneIn(5) ? 'builder' : 'buffer';
    const all = Object.keys(subject === 'builder' ? WRITES : OPERATIONS);
    // With a few operations to a script, rare pairs such as ReadRune and UnreadRune do meet.
    const names = ['WriteString', ...random.list(2, 10, () => random.pick(all))];
    return { subject, steps: random.list(1, 40, () => step(names)) };
  });
}

/** One line for each step: its results, then the state that it left. */
export function runWithCore({ subject, steps }: Script): string[] {
  const { nil } = go.ByteSlice;
  const run: Run = {
    store: subject === 'builder' ? new go.Builder() : new go.Buffer(),
    views: [nil, nil],
  };
  return steps.map(({ op, n, text }) => {
    const results = attempt(() => OPERATIONS[op]!(run.store as go.Buffer, n, goString(text), run));
    const { store, views } = run;
    const contents =
      store instanceof go.Buffer ? store.Bytes() : go.ByteSlice.from(store.toValue());
    return [...results, contents, store.Len(), store.Cap(), ...views].map(spell).join('|');
  });
}

function attempt(operation: () => Results): Results {
  try {
    return operation();
  } catch (error) {
    if (!(error instanceof go.GoPanic)) throw error;
    return ['panic', go.Sprint(error.value).split(' [')[0]];
  }
}

function spell(result: go.Operand): string {
  return result instanceof go.ByteSlice ? byteStringOf(result) : encodeUtf8(go.Sprint(result));
}
