/** What one call does to buffers and builders. */
import { lastName, textOf, type Call, type Expr } from '../../../syntax';
import { calleeName, coreType, isNamed, type FileTypes } from '../../../types';
import {
  handleOf,
  isConstructor,
  roleOf,
  type BufferType,
  type Handle,
  type Links,
  type Route,
} from './handles';
import { receiverOf, type Place } from './places';
import { isStandardCall } from './slice-calls';

/** `release` gives it back to a pool. `unknown` hands it to code that may do anything. */
export type Action =
  'write' | 'grow' | 'read' | 'reset' | 'truncate' | 'release' | 'inspect' | 'unknown';

export interface Effect {
  readonly action: Action;
  /** For `release` and `unknown`, this may be a struct with buffers inside. */
  readonly buffer: Place;
  readonly type: BufferType | undefined;
  readonly call: Call;
  /** The receiver or argument that leads to the buffer. */
  readonly operand: Expr;
}

/** A writer that holds its output back has reached another stage. */
interface Progress {
  readonly operand: Expr;
  readonly handle: Handle;
}

const OWN_METHODS: readonly (readonly [RegExp, Action])[] = [
  [/^(Write(String|Byte|Rune)?|ReadFrom)$/, 'write'],
  [/^(Read\w*|Next|WriteTo)$/, 'read'],
  [/^Grow$/, 'grow'],
  [/^Reset$/, 'reset'],
  [/^Truncate$/, 'truncate'],
];

const WRITING_METHOD = /^(Write|Encode|Print|Output|ReadFrom|Log|Info|Warn|Debug)/;
const READING_METHOD = /^(Read|Decode|Scan$|WriteTo$)/;
/** These take a writer to use later. */
const CONFIGURING = /^(set|with|add|register|reset|init|use|attach|redirect|make|open)(?![a-z])/i;
const CONFIGURING_SUFFIX = /(Reader|Writer|Closer|Output|Logger)$/;
const WRITING_FUNCTION = /^(write|encode|render|print|format|append|marshal|emit)(?![a-z])/;
const FORMATS_INTO_BUFFER = /^encoding\/json\.(Indent|Compact|HTMLEscape)$/;
const RELEASING = /^([pP]ut|[rR]elease|[fF]ree|[rR]ecycle)(?![a-z])/;

const lowerFirst = (name: string): string => name.charAt(0).toLowerCase() + name.slice(1);

export const mayRelease = (call: Call): boolean =>
  call.args.length === 1 && RELEASING.test(lastName(call));

/** `sync.Pool.Put`, and what people write around it: `bufPool.Put(b)`, `putBuffer(b)`. */
function releases(file: FileTypes, call: Call): boolean {
  if (!mayRelease(call)) return false;
  if (calleeName(file, call) === 'sync.Pool.Put') return true;
  const signature = coreType(file.typeOf(call.callee));
  if (signature.kind !== 'signature' || signature.results.length > 0) return false;
  const names = `${textOf(file.source, call.callee)} ${calleeName(file, call)?.split('/').at(-1) ?? ''}`;
  return /pool/i.test(names) || /buf/i.test(lastName(call));
}

/** A function that returns an object may have kept the stream in it, and not used it yet. */
function usesStreamAtOnce(file: FileTypes, call: Call): boolean {
  const name = lastName(call);
  if (isConstructor(call) || CONFIGURING.test(name) || CONFIGURING_SUFFIX.test(name)) return false;
  const signature = coreType(file.typeOf(call.callee));
  const results = signature.kind === 'signature' ? signature.results : [];
  return results.every(({ type }) => {
    const { kind } = coreType(type);
    const isError = type.kind === 'named' && type.definition.name === 'error';
    return kind === 'basic' || kind === 'slice' || isError;
  });
}

/** `writeHeader(&buf, h)`: the buffer comes first, and what to write follows. */
function writesToFirstArgument(file: FileTypes, call: Call): boolean {
  if (FORMATS_INTO_BUFFER.test(calleeName(file, call) ?? '')) return true;
  if (call.args.length < 2 || !WRITING_FUNCTION.test(lowerFirst(lastName(call)))) return false;
  const signature = coreType(file.typeOf(call.callee));
  if (signature.kind !== 'signature' || signature.params[0]?.type.kind !== 'pointer') return false;
  return !call.args.some((arg, position) => {
    return position > 0 && (roleOf(file, call, position) || isFile(file, arg));
  });
}

function isFile(file: FileTypes, expr: Expr): boolean {
  const type = file.typeOf(expr);
  return type.kind === 'pointer' && isNamed(type.element, 'os', 'File');
}

function isPassedByValue(file: FileTypes, arg: Expr): boolean {
  const { kind } = coreType(file.typeOf(arg));
  return kind !== 'pointer' && kind !== 'interface';
}

export class CallEffects {
  readonly effects: Effect[] = [];
  readonly progress: Progress[] = [];

  constructor(
    private readonly file: FileTypes,
    private readonly links: Links,
    private readonly call: Call,
  ) {
    const receiver = receiverOf(call);
    if (receiver) this.onReceiver(receiver, lastName(call));
    call.args.forEach((arg, position) => this.onArgument(arg, position));
  }

  private add(action: Action, { target: buffer, type }: Handle, operand: Expr): void {
    this.effects.push({ action, buffer, type, call: this.call, operand });
  }

  private advance(route: Route, handle: Handle, operand: Expr): void {
    this.progress.push({ operand, handle: { ...handle, route } });
  }

  private onReceiver(receiver: Expr, method: string): void {
    const handle = handleOf(this.file, this.links, receiver, 0, method);
    if (!handle) return;
    if (!handle.type) {
      if (!isStandardCall(this.file, this.call)) this.add('unknown', handle, receiver);
    } else if (handle.route === 'direct') {
      const action = OWN_METHODS.find(([pattern]) => pattern.test(method))?.[1];
      this.add(action ?? 'inspect', handle, receiver);
    } else if (/^(Reset|Init|SetOutput)$/.test(method)) {
      this.advance('closed', handle, receiver);
    } else if (/^(Flush|Close|WriteAll)$/.test(method)) {
      this.finish(handle, receiver, method);
    } else if (WRITING_METHOD.test(method) && method !== 'WriteTo') {
      this.write(handle, receiver);
    } else if (READING_METHOD.test(method) && handle.route === 'reader') {
      this.add('read', handle, receiver);
    }
  }

  private finish(handle: Handle, receiver: Expr, method: string): void {
    const { route } = handle;
    if (route !== 'holding' && (route !== 'flushed' || method === 'Flush')) return;
    this.add('write', handle, receiver);
    this.advance(method === 'Close' ? 'closed' : 'flushed', handle, receiver);
  }

  private write(handle: Handle, operand: Expr): void {
    if (handle.route === 'direct' || handle.route === 'writer') this.add('write', handle, operand);
    else if (handle.route === 'flushed') this.advance('holding', handle, operand);
  }

  private onArgument(arg: Expr, position: number): void {
    const { file, call } = this;
    const handle = isPassedByValue(file, arg) ? undefined : handleOf(file, this.links, arg);
    if (!handle) return;
    if (handle.route === 'direct' && releases(file, call)) {
      this.add('release', handle, arg);
      return;
    }
    const role = handle.type && roleOf(file, call, position);
    if (role && isConstructor(call)) return;
    if (role && usesStreamAtOnce(file, call)) {
      if (role === 'writer') this.write(handle, arg);
      else this.add('read', handle, arg);
    } else if (handle.route !== 'direct') {
      this.advance('closed', handle, arg);
    } else if (handle.type && position === 0 && writesToFirstArgument(file, call)) {
      this.add('write', handle, arg);
    } else {
      this.add('unknown', handle, arg);
    }
  }
}
