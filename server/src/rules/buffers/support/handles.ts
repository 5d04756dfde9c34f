/** Which buffer an expression leads to: itself, by a pointer, or through an encoder on it. */
import { lastName, unparen, type Call, type Expr } from '../../../syntax';
import type { Facts } from '../../../analysis';
import {
  calleeName,
  coreType,
  isNamed,
  lookupMember,
  lookupMethod,
  parameterType,
  withoutPointer,
  type FileTypes,
  type Type,
} from '../../../types';
import {
  ELEMENT,
  fieldSteps,
  isWithin,
  placeOf,
  placeOfValue,
  pointee,
  type Place,
} from './places';

export type BufferType = 'bytes.Buffer' | 'strings.Builder';

/**
 * `direct` is the thing itself. A `writer` or a `reader` passes each call on. The rest are the
 * stages of a writer that holds its output back, such as `bufio.Writer` or `gzip.Writer`.
 */
export type Route = 'direct' | 'writer' | 'reader' | 'holding' | 'flushed' | 'closed';

export interface Handle {
  readonly target: Place;
  /** Undefined for a pointer to something else, which may have a buffer inside. */
  readonly type: BufferType | undefined;
  readonly route: Route;
}

/** What each pointer, interface or encoder is known to lead to. */
export type Links = Facts<Place, Handle>;

const CONSTRUCTOR = /^([nN]ew|MultiWriter$)/;
const HOLDS_BACK =
  /^(bufio|compress\/\w+|text\/tabwriter|archive\/\w+|encoding\/(csv|base\d+|ascii85)|mime\/\w+)\./;

/** Encoders are stacked a few deep at most. */
const MAX_WRAPPING = 6;

export function bufferTypeOf(type: Type): BufferType | undefined {
  if (isNamed(type, 'bytes', 'Buffer')) return 'bytes.Buffer';
  return isNamed(type, 'strings', 'Builder') ? 'strings.Builder' : undefined;
}

export function resolve(links: Links, place: Place): Place {
  for (const [pointer, { route, target }] of links) {
    if (route === 'direct' && target !== pointer && isWithin(place, pointer))
      return target + place.slice(pointer.length);
  }
  return place;
}

/** What a callee can do with an argument, going by the interface that it asks for. */
export function roleOf(file: FileTypes, call: Call, position: number) {
  const signature = coreType(file.typeOf(call.callee));
  if (signature.kind !== 'signature') return undefined;
  const wanted = parameterType(signature, call, position);
  if (coreType(wanted).kind !== 'interface') return undefined;
  const has = (...names: string[]) =>
    names.some((name) => typeof lookupMethod(wanted, name) !== 'string');
  if (has('Write', 'WriteString', 'WriteByte')) return 'writer';
  return has('Read', 'ReadByte', 'ReadRune') ? 'reader' : undefined;
}

export const isConstructor = (call: Call): boolean => CONSTRUCTOR.test(lastName(call));

function wrapperMadeBy(file: FileTypes, links: Links, call: Call, depth: number) {
  for (const [position, arg] of isConstructor(call) ? call.args.entries() : []) {
    const role = roleOf(file, call, position);
    const inner = role && handleOf(file, links, arg, depth + 1);
    if (!role || !inner?.type || !['direct', role].includes(inner.route)) continue;
    const holds = role === 'writer' && HOLDS_BACK.test(calleeName(file, call) ?? '');
    return { ...inner, route: holds ? 'holding' : role } satisfies Handle;
  }
  return undefined;
}

/** The buffer that a type is, or whose `method` it has by embedding. */
function bufferWithin(type: Type, method: string): Pick<Handle, 'target' | 'type'> {
  const own = bufferTypeOf(withoutPointer(type));
  const selection = own ? 'absent' : lookupMember(type, method);
  if (typeof selection === 'string') return { target: '', type: own };
  const embedded = bufferTypeOf(selection.holder);
  return { target: embedded ? fieldSteps(selection.path) : '', type: embedded };
}

export function handleOf(
  file: FileTypes,
  links: Links,
  written: Expr,
  depth = 0,
  method = 'Write',
): Handle | undefined {
  const expr = pointee(written);
  if (expr.kind === 'Call' && depth < MAX_WRAPPING) {
    if (calleeName(file, expr) === 'bytes.NewBuffer') {
      return { target: placeOfValue(expr), type: 'bytes.Buffer', route: 'direct' };
    }
    const converted = file.meaningOf(expr.callee).mode === 'type' ? expr.args[0] : undefined;
    return converted
      ? handleOf(file, links, converted, depth + 1, method)
      : wrapperMadeBy(file, links, expr, depth);
  }
  const own = placeOf(file, expr);
  if (own === undefined || own.includes(ELEMENT)) return undefined;
  const place = resolve(links, own);
  const linked = links.get(own)?.type ? links.get(own) : links.get(place);
  if (linked?.type) return linked;
  const { target, type } = bufferWithin(file.typeOf(unparen(written)), method);
  return { target: resolve(links, place + target), type, route: 'direct' };
}
