/** What one step does to the byte slices that it names, and which buffer a slice is taken from. */
import { unparen, type Call, type Expr, type Node } from '../../syntax';
import type { FileTypes } from '../../types';
import { aliasesOf, isByteSlice, type Alias } from '../aliases';
import { effectsOnOperand, type AccessPath, type EffectKind } from '../effects';
import { closureCalledBy, type Step } from '../flow';
import { CONTENTS, ELEMENT } from '../library';
import type { BufferOperations } from './operations';

type SliceFilter = (slice: Expr) => boolean;

function slicesGiven(
  file: FileTypes,
  call: Node,
  matters: SliceFilter,
  [kind, path]: [EffectKind, AccessPath],
): Expr[] {
  if (call.kind !== 'Call' || closureCalledBy(file, call)) return [];
  return call.args.filter((arg) => {
    if (!isByteSlice(file, arg) || !matters(arg)) return false;
    const { effects } = effectsOnOperand(file, call, arg);
    return effects.some((each) => each.certain && each.kind === kind && each.path === path);
  });
}

/** Those whose elements it overwrites. Only for those that matter is a summary read. */
export function slicesChangedBy(file: FileTypes, step: Step, matters: SliceFilter): Expr[] {
  if (step.kind !== 'assign') return slicesGiven(file, step.node, matters, ['write', ELEMENT]);
  return step.stores
    .flatMap(({ target }) => (target.kind === 'Index' ? [unparen(target.operand)] : []))
    .filter((slice) => isByteSlice(file, slice) && matters(slice));
}

export const slicesAppendedTo = (file: FileTypes, step: Step, matters: SliceFilter): Expr[] =>
  slicesGiven(file, step.node, matters, ['append', '']);

/** A call whose result is a window on a buffer's own bytes. */
export interface Viewing {
  readonly call: Call;
  /** The receiver or argument that leads to the buffer. */
  readonly operand: Expr;
  readonly owner: AccessPath;
}

export const isOfContents = ({ from, certain }: Alias): boolean =>
  certain && from.endsWith(CONTENTS);

/** `Bytes` in `s.buffer().Bytes()`, where the innermost call only finds the buffer. */
export function callThatOpens(file: FileTypes, innermost: Call): Call {
  let outer: Node | undefined = innermost;
  for (; outer && !('statements' in outer); outer = outer.parent) {
    if (outer.kind === 'Call' && aliasesOf(file, outer).some(isOfContents)) return outer;
  }
  return innermost;
}

export function viewingOf(operations: BufferOperations, alias: Alias): Viewing | undefined {
  const { source: operand, from, through } = alias;
  if (!through || !isOfContents(alias)) return undefined;
  const owner = operations.objectAt(operand, from.slice(0, -CONTENTS.length), through);
  if (owner?.type !== 'bytes.Buffer') return undefined;
  return { call: callThatOpens(operations.file, through), operand, owner: owner.path };
}
