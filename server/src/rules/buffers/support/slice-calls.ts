/** What the built-ins and the standard library do with the byte slices that they are given. */
import { lastName, unparen, type Call, type Expr } from '../../../syntax';
import type { Step } from '../../../analysis';
import { calleeName, coreType, isByteType, type FileTypes } from '../../../types';
import { ELEMENT } from './places';

/** The step to the bytes inside a reader, a string or a closure. */
export const CONTENTS = '.()';

/** Functions whose result refers to their first argument, and where in the result it lies. */
const SHARING: readonly (readonly [RegExp, string])[] = [
  [/^bytes\.(Trim|Cut)\w*$|^slices\.(Clip|Grow)$|^unsafe\.(String|SliceData|Slice)$/, ''],
  [/^regexp\.Regexp\.Find$|^io\.(NopCloser|LimitReader)$|^log\/slog\.AnyValue$/, ''],
  [/^bufio\.New(Reader|Scanner)$|^encoding\/\w+\.New(Decoder|Reader)$/, ''],
  [
    /^bytes\.(Split|Fields|Lines)\w*$|^slices\.Chunk$|^regexp\.Regexp\.Find(All|Submatch)$/,
    ELEMENT,
  ],
  [/^bytes\.New(Reader|Buffer)$/, CONTENTS],
];

/** Functions that write into an argument, and which one. */
const FILLING: readonly (readonly [RegExp, number])[] = [
  [/^(copy|clear)$|^slices\.(Reverse|Sort\w*|Delete\w*|Compact\w*|Insert|Replace)$/, 0],
  [/^encoding\/binary\.(\w+\.)?Put\w+$|^encoding\/(hex|base\d+\.Encoding)\.(En|De)code$/, 0],
  [/^crypto\/.*\.(XORKeyStream|XORBytes|CryptBlocks|Block\.(En|De)crypt)$/, 0],
  [/\.Read(At)?$|^unicode\/utf8\.EncodeRune$|^sort\.Slice(Stable)?$/, 0],
  [/^io\.Read(Full|AtLeast)$/, 1],
];

/** Functions that hold on to their last argument. */
const KEEPING =
  /^container\/(list\.List\.Push(Back|Front)|heap\.Push)$|^sync\.(Pool\.Put|Map\.(Store|Swap|LoadOrStore))$|^sync\/atomic\.(Value|Pointer)\.(Store|Swap)$/;

/** Functions that run their last argument in a goroutine. */
const STARTING = /^time\.AfterFunc$|^sync\.WaitGroup\.Go$|\/errgroup\.Group\.Go$/;

export function isStandardCall(file: FileTypes, call: Call): boolean {
  const callee = file.calleeOf(call);
  if (!callee || callee.kind === 'local' || callee.kind === 'package') return false;
  if (callee.kind === 'predeclared') return true;
  const origin = 'file' in callee ? callee.file : callee.origin?.file;
  return origin?.package.source.standard ?? true;
}

export function isByteSlice(file: FileTypes, expr: Expr): boolean {
  const shape = coreType(file.typeOf(expr));
  return shape.kind === 'slice' && isByteType(shape.element);
}

function lookUp<Value>(table: readonly (readonly [RegExp, Value])[], file: FileTypes, call: Call) {
  const name = calleeName(file, call) ?? '';
  return table.find(([pattern]) => pattern.test(name))?.[1];
}

export const sharingStepOf = (file: FileTypes, call: Call): string | undefined =>
  lookUp(SHARING, file, call);

export const keepsLastArgument = (file: FileTypes, call: Call): boolean =>
  KEEPING.test(calleeName(file, call) ?? '');

export const startsGoroutine = (file: FileTypes, call: Call): boolean =>
  STARTING.test(calleeName(file, call) ?? '');

/** The byte slice that `append`, or a function such as `strconv.AppendInt`, adds to. */
export function appendedSlice(file: FileTypes, call: Call): Expr | undefined {
  const [first] = call.args;
  const name = lastName(call);
  const appends =
    name === 'append'
      ? call.args.length > 1
      : name.startsWith('Append') || (name === 'Sum' && calleeName(file, call) === 'hash.Hash.Sum');
  return appends && first && isStandardCall(file, call) && isByteSlice(file, first)
    ? first
    : undefined;
}

/** The byte slices whose elements a step overwrites. */
export function slicesChangedBy(file: FileTypes, step: Step): Expr[] {
  let changed: (Expr | undefined)[] = [];
  if (step.kind === 'assign') {
    changed = step.stores.map(({ target }) =>
      target.kind === 'Index' ? unparen(target.operand) : undefined,
    );
  } else if (step.node.kind === 'Call' && step.node.args.length > 0) {
    const position = lookUp(FILLING, file, step.node);
    if (position !== undefined && isStandardCall(file, step.node)) {
      changed = [step.node.args[position]];
    }
  }
  return changed.filter((expr) => expr !== undefined).filter((expr) => isByteSlice(file, expr));
}
