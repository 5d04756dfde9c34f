/** Copies that calls make: the parameters that a function writes to, and what its callers pass. */
import { withParens, type Binding, type Call, type Declaration, type Expr } from '../../syntax';
import {
  coreType,
  hasPointerReceiver,
  withoutPointer,
  type Declared,
  type FileTypes,
} from '../../types';
import {
  aliasesOf,
  anyElement,
  isWithin,
  pathOfLocal,
  receiverOf,
  rootVariableOf,
} from '../aliases';
import { callersOf } from '../call-graph';
import { analyzeFlow, type FunctionNode } from '../flow';
import { Summary } from '../summaries';
import { holdsByValue } from './buffer-types';
import type { Operation } from './call-operations';
import { CopyAnalysis, isWrite, startsAfresh, valueParametersOf } from './copies';
import { writtenLocals } from './copy-prefilter';
import { bufferOperationsIn, type BufferOperations } from './operations';
import { viewingOf } from './slices';

export interface WrittenParameter {
  readonly parameter: Binding;
  /** The steps from the parameter to the builder. */
  readonly path: string;
  readonly write: Operation;
}

/** An argument or a receiver that a function of the same file takes by value. */
interface Handover {
  readonly call: Call;
  readonly source: Expr;
  readonly callee: Declared;
  readonly parameter: Binding;
}

export interface FilledArgument extends Handover {
  readonly path: string;
  /** A write that the original had before. */
  readonly filled: Operation;
}

/** Whether a function returns its parameter, as `func (b B) With(…) B` does. */
const isHandedBack = ({ references }: Binding): boolean =>
  references.some((mention) => withParens(mention).parent?.kind === 'Return');

/** The first write to each builder or buffer that a function takes by value. */
export function writtenParameters(
  operations: BufferOperations,
  owner: FunctionNode,
): WrittenParameter[] {
  const found = new Map<string, WrittenParameter>();
  const parameters = valueParametersOf(owner);
  if (parameters.length === 0) return [];
  analyzeFlow(
    operations.file,
    owner,
    new CopyAnalysis(operations, owner),
    ({ node }, { copies, renewed }) => {
      const done = node.kind === 'Call' ? operations.of(node) : [];
      for (const write of done.filter((each) => isWrite(each) && !startsAfresh(done, each))) {
        const buffer = anyElement(write.path);
        const parameter = parameters.find((each) => isWithin(buffer, pathOfLocal(each)));
        if (!parameter || found.has(buffer) || copies.has(buffer)) continue;
        if ([...renewed.keys()].some((each) => isWithin(buffer, each))) continue;
        const path = buffer.slice(pathOfLocal(parameter).length);
        if (!holdsByValue(operations.file.typeOf(parameter.ident), path)) continue;
        if (write.type === 'bytes.Buffer' && isHandedBack(parameter)) continue;
        found.set(buffer, { parameter, path, write });
      }
    },
  );
  return [...found.values()];
}

function handoversOf(file: FileTypes, call: Call, locals: ReadonlySet<Binding>): Handover[] {
  const isWritten = (expr: Expr | undefined): expr is Expr => {
    const root = expr && rootVariableOf(expr)?.binding;
    return root !== undefined && locals.has(root);
  };
  const receiver = receiverOf(call);
  if (!isWritten(receiver) && !call.args.some(isWritten)) return [];
  const entity = file.calleeOf(call);
  if (entity?.kind !== 'func' || entity.declaration.file !== file.source) return [];
  const callee = entity.declaration.node();
  // A method expression takes its receiver as an argument, which shifts the others.
  if (callee.kind !== 'FuncDecl' || (receiver && file.meaningOf(receiver).mode === 'type'))
    return [];
  const names = callee.type.params.flatMap((field) => field.names);
  const pairs = call.args.map((source, i) => ({ source, parameter: names[i]?.binding }));
  if (receiver && !hasPointerReceiver(entity)) {
    pairs.push({ source: receiver, parameter: callee.receiver?.names[0]?.binding });
  }
  return pairs.flatMap(({ source, parameter }) => {
    if (!parameter || !isWritten(source)) return [];
    const { kind } = coreType(file.typeOf(parameter.ident));
    return kind === 'struct' || kind === 'array'
      ? [{ call, source, callee: entity, parameter }]
      : [];
  });
}

/** The builders and buffers with contents that a declaration passes by value within its file. */
export function filledArguments(file: FileTypes, declaration: Declaration): FilledArgument[] {
  const locals = writtenLocals(file, declaration);
  const handovers = new Map<Call, Handover[]>();
  for (const call of locals.size > 0 ? declaration.calls() : []) {
    const made = handoversOf(file, call, locals);
    if (made.length > 0) handovers.set(call, made);
  }
  if (handovers.size === 0) return [];
  const operations = bufferOperationsIn(file, declaration.node());
  const found: FilledArgument[] = [];
  for (const owner of operations.functions) {
    analyzeFlow(file, owner, new CopyAnalysis(operations, owner), ({ node }, state) => {
      for (const handover of (node.kind === 'Call' && handovers.get(node)) || []) {
        const passed = anyElement(operations.pathAt(handover.source, node) ?? '');
        const type = withoutPointer(file.typeOf(handover.source));
        for (const [buffer, filled] of state.filled) {
          const path = buffer.slice(passed.length);
          if (isWithin(buffer, passed) && holdsByValue(type, path))
            found.push({ ...handover, path, filled });
        }
      }
    });
  }
  return found;
}

const nameOf = ({ parameter, path }: WrittenParameter | FilledArgument) => parameter.name + path;

const writtenByValue = new Summary<Declared, readonly string[]>({
  compute({ file, declaration }) {
    const node = declaration.node();
    if (node.kind !== 'FuncDecl') return [];
    return writtenParameters(bufferOperationsIn(file, node), node).map(nameOf);
  },
  unknown: [],
});

export const isWrittenByCallee = (argument: FilledArgument): boolean =>
  writtenByValue.of(argument.callee).includes(nameOf(argument));

const passedFilled = new Summary<Declared, readonly string[]>({
  compute(fn) {
    const callers = new Set(callersOf(fn).calls.map(({ declaration }) => declaration));
    return [...callers]
      .filter((caller) => caller.file === fn.declaration.file)
      .flatMap((caller) => filledArguments(fn.file, caller))
      .filter(({ callee }) => callee.declaration === fn.declaration)
      .map(nameOf);
  },
  unknown: [],
});

/** Whether some call in the function's file passes a builder with contents for this parameter. */
export const isPassedFilled = (fn: Declared, written: WrittenParameter): boolean =>
  passedFilled.of(fn).includes(nameOf(written));

/** A field that is filled and read in one call may be scratch space that callers leave empty. */
export function isScratchSpace(
  operations: BufferOperations,
  calls: readonly Call[],
  { path, write }: WrittenParameter,
): boolean {
  const readsIt = (call: Call) => {
    const done = operations.of(call).filter((each) => each.path === write.path);
    if (done.some(({ kind }) => kind === 'read' || kind === 'consume')) return !done.some(isWrite);
    return aliasesOf(operations.file, call).some(
      (alias) => viewingOf(operations, alias)?.owner === write.path,
    );
  };
  return path !== '' && calls.some(readsIt);
}
