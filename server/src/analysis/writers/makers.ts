/** The calls that make a writer which holds its output back: the library's, and helpers around them. */
import type { Span } from '../../../../shared/span';
import { lastName, textOf, type Call, type Expr } from '../../syntax';
import { calleeName, type Declared, type FileTypes } from '../../types';
import { pointee, readableFunction, returnsOf } from '../aliases';
import { importsOwnCode } from '../buffers/imports';
import { OwnNames } from '../buffers/own-names';
import { placeIn, spanIn, type Place } from '../buffers/places';
import { isNeverOverwritten } from '../definitions';
import { usesOfValue } from '../effects';
import { LIBRARY_FUNCTIONS, libraryFunctionOf } from '../library';
import { Summary } from '../summaries';

export interface Making {
  /** The method that sends the rest. */
  readonly finish: 'Flush' | 'Close';
  /** The library's constructor, such as `compress/gzip.NewWriter`. */
  readonly maker: string;
  /** Where the callee makes it. */
  readonly inside?: Place;
}

const MAX_MAKER_DEPTH = 3;

const LIBRARY_NAMES = new Set(
  LIBRARY_FUNCTIONS.filter(({ buffers }) => buffers).map(({ name }) => name.replace(/.*\./, '')),
);

const YIELDS_WRITER = /\)\s*\(?\s*(\w+ )?(\*\w+\.Writer|io\.WriteCloser)\b[^()]*\)?\s*$/;

const yieldingWriters = new OwnNames((header) => YIELDS_WRITER.test(header));

/** A prefilter, by the headers of the package's own functions. */
export function mayMakeWriter({ package: owner }: FileTypes, call: Call): boolean {
  const name = lastName(call);
  if (LIBRARY_NAMES.has(name)) return true;
  if (call.callee.kind === 'Selector' && importsOwnCode(owner)) return true;
  return yieldingWriters.in(owner)(name);
}

export function makingBy(file: FileTypes, call: Call, depth = MAX_MAKER_DEPTH): Making | undefined {
  const callee = file.calleeOf(call);
  const listed = libraryFunctionOf(callee);
  if (listed) return listed.buffers && { finish: listed.buffers, maker: listed.name };
  if (callee?.kind !== 'func' || depth === 0) return undefined;
  const { start, bodyStart = start, file: source } = callee.declaration;
  if (!YIELDS_WRITER.test(textOf(source, { start, end: bodyStart }))) return undefined;
  const made = summary.of(callee, depth);
  return made && { finish: made.finish, maker: made.maker, inside: placeIn(callee, made.span) };
}

/** Every `return` must give the one new writer, or nil, and nothing else may get hold of it. */
const summary: Summary<Declared, (Making & { span: Span }) | undefined, number> = new Summary({
  compute(fn: Declared, depth: number) {
    const { file } = fn;
    const body = readableFunction(fn)?.body;
    const values = new Set(
      (body ? returnsOf(body) : []).flatMap(({ results: [first] }) => {
        const value = first && pointee(first);
        if (value?.kind !== 'Ident') return [value];
        const { declaration } = value.binding ?? {};
        const [only] =
          declaration?.kind === 'Assign' && value.binding?.position === 0 ? declaration.values : [];
        const isKept = value.binding && isNeverOverwritten(value.binding);
        return value.name === 'nil' ? [] : [isKept ? only : undefined];
      }),
    );
    const [call] = values;
    const made = values.size === 1 && call?.kind === 'Call' && makingBy(file, call, depth - 1);
    if (!made) return undefined;
    const isOwn = usesOfValue(file, call).every(({ kind }) =>
      /^(hold|return|read|write)$/.test(kind),
    );
    return isOwn ? { finish: made.finish, maker: made.maker, span: spanIn(fn, call) } : undefined;
  },
  unknown: undefined,
});

/** These take a `bufio.Writer` that they are given as their own, and so flush it. */
const ADOPTING = /^(bufio\.NewWriter(Size)?|encoding\/(csv\.NewWriter|xml\.NewEncoder))$/;

const adopts: Summary<Declared, boolean, number> = new Summary({
  compute(fn: Declared, depth: number) {
    const isParameter = (arg: Expr) => arg.kind === 'Ident' && arg.binding?.role === 'param';
    return (readableFunction(fn) ? fn.declaration.calls() : []).some(
      (call) => call.args.some(isParameter) && mayAdoptWriter(fn.file, call, depth - 1),
    );
  },
  unknown: true,
});

/** Whether a call may pass an argument to one of those. */
export function mayAdoptWriter(file: FileTypes, call: Call, depth = MAX_MAKER_DEPTH): boolean {
  if (ADOPTING.test(calleeName(file, call) ?? '')) return true;
  const callee = file.calleeOf(call);
  return (
    depth > 0 && callee?.kind === 'func' && !libraryFunctionOf(callee) && adopts.of(callee, depth)
  );
}
