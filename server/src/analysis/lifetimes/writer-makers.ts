/** The calls that make a writer which holds output back, or take one as their own. */
import { isAmong } from '../../../../shared/kinds';
import type { Span } from '../../../../shared/span';
import { originalOf, sourceOf, type Call, type Value } from '../../ir';
import { textOf, type Call as CallNode } from '../../syntax';
import type { Declared, FileTypes } from '../../types';
import { formOf, readableFunction } from '../form';
import { libraryFunctionOf, POINTEE, type Buffering } from '../library';
import { elementStep, trackValue, type MemoryPath } from '../memory';
import { Summary } from '../summaries';
import { isNilConstant } from '../values';
import { placeIn, spanIn, type Place } from './model';
import { CalleeFilter, isHelper } from './prefilters';

export interface Maker extends Buffering {
  /** The library's constructor, such as `compress/gzip.NewWriter`. */
  readonly maker: string;
  /** Where the pointer to it lies in the result, which may be a struct around it. */
  readonly path: MemoryPath;
  /** Where the callee makes it. */
  readonly inside?: Place;
}

const MAX_DEPTH = 3;

/** A helper's first result is a pointer to a `Writer`, or can be closed. */
const YIELDS_WRITER = /\)\s*\(?\s*(\w+ )?(\*(\w+\.)?Writer|\w+\.WriteCloser)\b[^()]*\)?\s*$/;

export const MAKING = new CalleeFilter(
  ({ buffers }) => buffers !== undefined,
  (header) => YIELDS_WRITER.test(header),
);

export function makerOf(file: FileTypes, call: CallNode, depth = MAX_DEPTH): Maker | undefined {
  const callee = file.calleeOf(call);
  const listed = libraryFunctionOf(callee);
  if (listed) return listed.buffers && { ...listed.buffers, maker: listed.name, path: '' };
  if (!isHelper(file, callee) || depth === 0) return undefined;
  const { start, bodyStart = start, file: source } = callee.declaration;
  const made =
    YIELDS_WRITER.test(textOf(source, { start, end: bodyStart })) && makers.of(callee, depth);
  return made ? { ...made.maker, inside: placeIn(callee, made.span) } : undefined;
}

/** Past variables, and to the call whose first result it is. */
export function producerOf(value: Value): Value {
  const source = sourceOf(value);
  return source.op === 'extract' && source.position === 0 ? source.operands[0] : source;
}

/** The calls whose results a value is, or has as fields, as `&Table{w}` has. */
function callsWithin(value: Value): { call: Call; path: MemoryPath }[] {
  if (value.op === 'call') return [{ call: value, path: '' }];
  const [literal] = value.op === 'address' ? value.operands : [];
  if (literal?.op !== 'composite') return [];
  return literal.operands.flatMap((operand) => {
    const [call, step] = [producerOf(operand), elementStep(literal, operand)];
    return call.op === 'call' && step ? { call, path: POINTEE + step.into } : [];
  });
}

/** Every `return` must give the one new writer, or nil, and nothing else may get hold of it. */
const makers: Summary<Declared, { maker: Maker; span: Span } | undefined, number> = new Summary({
  compute(fn: Declared, depth: number) {
    const returned = (formOf(fn)?.returns ?? []).flatMap(({ operands: [first] }) =>
      first ? producerOf(first) : [],
    );
    const [result, another] = new Set(returned.filter((value) => !isNilConstant(value)));
    for (const { call, path } of result && !another ? callsWithin(result) : []) {
      const made = makerOf(fn.file, call.node, depth - 1);
      const isOwn =
        made &&
        trackValue(call).events.every(({ kind }) =>
          isAmong(kind, 'hold', 'return', 'read', 'write'),
        );
      if (isOwn)
        return {
          maker: { ...made, path: path + made.path, inside: undefined },
          span: spanIn(fn, call.node),
        };
    }
    return undefined;
  },
  unknown: undefined,
});

const adopts: Summary<Declared, boolean, number> = new Summary({
  compute(fn: Declared, depth: number) {
    const isGivenParameter = ({ args }: CallNode) =>
      args.map(originalOf).some((arg) => arg.kind === 'Ident' && arg.binding?.role === 'param');
    const calls = readableFunction(fn) ? fn.declaration.calls() : [];
    return calls.some((call) => isGivenParameter(call) && mayAdopt(fn.file, call, depth - 1));
  },
  unknown: true,
});

/** Whether a call may take a `bufio.Writer` that it is given as its own, and so flush it. */
export function mayAdopt(file: FileTypes, call: CallNode, depth = MAX_DEPTH): boolean {
  const callee = file.calleeOf(call);
  const listed = libraryFunctionOf(callee);
  return listed
    ? !!listed.adoptsWriter
    : depth > 0 && callee?.kind === 'func' && adopts.of(callee, depth);
}
