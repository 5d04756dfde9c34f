/** Copies that calls make: the parameters that a function writes to, and what its callers pass. */
import {
  lastName,
  withParens,
  type Binding,
  type Call,
  type Declaration,
  type Expr,
  type FuncDecl,
} from '../../../syntax';
import { analyzeFlow, type FunctionNode } from '../../../analysis';
import { coreType, hasPointerReceiver, withoutPointer, type FileTypes } from '../../../types';
import { BufferUses } from './buffer-uses';
import { CopyAnalysis, holdsByValue, isWrite, valueParametersOf } from './copies';
import { writtenLocals } from './copy-gate';
import type { Effect } from './effects';
import { anyElement, isWithin, placeOfLocal, receiverOf, rootOf } from './places';

export interface WrittenParameter {
  readonly parameter: Binding;
  /** The steps from the parameter to the builder. */
  readonly path: string;
  readonly write: Effect;
}

/** An argument or a receiver that a function of the same file takes by value. */
interface Handover {
  readonly call: Call;
  readonly source: Expr;
  readonly callee: FuncDecl;
  readonly parameter: Binding;
}

export interface FilledArgument extends Handover {
  readonly path: string;
  /** A write that the original had before. */
  readonly filled: Effect;
}

/** Whether a function returns its parameter, as `func (b B) With(…) B` does. */
const isHandedBack = ({ references }: Binding): boolean =>
  references.some((mention) => withParens(mention).parent?.kind === 'Return');

/** The first write to each builder or buffer that a function takes by value. */
export function writtenParameters(uses: BufferUses, owner: FunctionNode): WrittenParameter[] {
  const found = new Map<string, WrittenParameter>();
  const parameters = valueParametersOf(owner);
  if (parameters.length === 0) return [];
  analyzeFlow(uses.file, owner, new CopyAnalysis(uses, owner), ({ node }, { copies, renewed }) => {
    for (const write of node.kind === 'Call' ? uses.effectsOf(node).filter(isWrite) : []) {
      const buffer = anyElement(write.buffer);
      const parameter = parameters.find((each) => isWithin(buffer, placeOfLocal(each)));
      if (!parameter || found.has(buffer) || copies.has(buffer)) continue;
      if ([...renewed.keys()].some((each) => isWithin(buffer, each))) continue;
      const path = buffer.slice(placeOfLocal(parameter).length);
      if (!holdsByValue(uses.file.typeOf(parameter.ident), path)) continue;
      if (write.type === 'bytes.Buffer' && isHandedBack(parameter)) continue;
      found.set(buffer, { parameter, path, write });
    }
  });
  return [...found.values()];
}

function handoversOf(file: FileTypes, call: Call, locals: ReadonlySet<Binding>): Handover[] {
  const isWritten = (expr: Expr | undefined): expr is Expr => {
    const root = expr && rootOf(expr)?.binding;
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
    return kind === 'struct' || kind === 'array' ? [{ call, source, callee, parameter }] : [];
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
  const uses = new BufferUses(file, declaration.node());
  const found: FilledArgument[] = [];
  for (const owner of uses.functions) {
    analyzeFlow(file, owner, new CopyAnalysis(uses, owner), ({ node }, state) => {
      for (const handover of (node.kind === 'Call' && handovers.get(node)) || []) {
        const place = anyElement(uses.placeAt(handover.source, node) ?? '');
        const type = withoutPointer(file.typeOf(handover.source));
        for (const [buffer, filled] of state.filled) {
          const path = buffer.slice(place.length);
          if (isWithin(buffer, place) && holdsByValue(type, path))
            found.push({ ...handover, path, filled });
        }
      }
    });
  }
  return found;
}

/** Whether some call in the file passes a builder with contents for this parameter. */
export function isPassedFilled(
  file: FileTypes,
  callee: Declaration,
  { parameter, path }: WrittenParameter,
): boolean {
  const name = callee.names[0] ?? '';
  return file.source.declarations().some((caller) => {
    if (!file.source.text.slice(caller.start, caller.end).includes(name)) return false;
    return filledArguments(file, caller).some(
      (each) => each.parameter === parameter && each.path === path,
    );
  });
}

/** A field that is filled and read in one call may be scratch space that callers leave empty. */
export function isScratchSpace(
  uses: BufferUses,
  calls: readonly Call[],
  { path, write }: WrittenParameter,
): boolean {
  const readsIt = ({ action, call, buffer }: Effect) =>
    buffer === write.buffer && (action === 'read' || /^(String|Bytes)$/.test(lastName(call)));
  return path !== '' && calls.some((call) => uses.effectsOf(call).some(readsIt));
}
