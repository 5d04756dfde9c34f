/** A call's effects on its operands, as operations on the objects that those lead to. */
import type { Call, Expr } from '../../syntax';
import type { FileTypes } from '../../types';
import { effectsOnOperand, type AccessPath, type Effect, type EffectKind } from '../effects';
import { closureCalledBy, withFact } from '../flow';
import { STREAM } from '../library';
import type { BufferType } from './buffer-types';
import {
  forgetReplaced,
  MAX_HOPS,
  mayLeadToBuffer,
  resolve,
  storageOf,
  type PointsTo,
  type Stage,
  type Target,
} from './pointers';

/** `replace` assigns to the path. `unknown` hands it to code that may do anything. */
export type OperationKind = EffectKind | 'replace' | 'unknown';

export interface Operation {
  readonly kind: OperationKind;
  /** With pointers followed. It may be a struct with buffers inside. */
  readonly path: AccessPath;
  readonly type: BufferType | undefined;
  readonly call: Call;
  /** The receiver or argument that leads there. */
  readonly operand: Expr;
  /** It is a write of what an encoder held back until this `Flush` or `Close`. */
  readonly finishes: boolean;
}

/** A summary does not order its effects. This is the order in which a buffer is reused. */
const USUAL_ORDER: readonly OperationKind[] = [
  'replace',
  'reset',
  'truncate',
  'consume',
  'grow',
  'write',
  'flush',
  'close',
  'release',
];

function kindOf({ kind, certain, replaces, overwrites }: Effect): OperationKind | undefined {
  if (replaces || overwrites) return 'replace';
  if (kind === 'keep' || kind === 'share') return 'unknown';
  if (certain) return kind;
  // A write that may not happen proves nothing, and undoes nothing either.
  return kind !== 'write' && USUAL_ORDER.includes(kind) ? 'unknown' : undefined;
}

function stageAfter(stage: Stage, kind: OperationKind): Stage {
  if (kind === 'close' || kind === 'reset' || kind === 'unknown') return 'closed';
  if (stage === 'closed') return stage;
  return kind === 'flush' ? 'flushed' : kind === 'write' ? 'holding' : stage;
}

export class CallOperations {
  readonly operations: Operation[] = [];
  /** What holds once the call has returned. */
  after: PointsTo;

  constructor(
    private readonly file: FileTypes,
    private readonly before: PointsTo,
    private readonly call: Call,
    operands: readonly Expr[],
  ) {
    this.after = before;
    // The solver goes through such a closure's own steps.
    for (const operand of closureCalledBy(file, call) ? [] : operands) {
      if (mayLeadToBuffer(file, before, operand)) this.addAllOn(operand);
    }
  }

  private addAllOn(operand: Expr): void {
    const { effects, unknown } = effectsOnOperand(this.file, this.call, operand);
    const all = [
      ...unknown.map((path) => ({ kind: 'unknown' as const, path, replaces: undefined })),
      ...effects.flatMap((effect) => {
        const kind = kindOf(effect);
        return kind ? [{ ...effect, kind }] : [];
      }),
    ].sort((a, b) => USUAL_ORDER.indexOf(a.kind) - USUAL_ORDER.indexOf(b.kind));
    for (const { kind, path, replaces } of all) {
      const storage = storageOf(this.file, operand, path);
      if (!storage) continue;
      const isDone = (done: OperationKind) =>
        all.some((each) => each.kind === done && each.path + STREAM === path);
      const stage = this.before.get(resolve(this.before, storage, false).path)?.stage;
      const hasNothingLeft =
        stage === 'closed' || (stage === 'flushed' && !isDone('close') && !isDone('write'));
      if (hasNothingLeft) continue;
      // `*p = x` replaces what `p` points to, and `s.p = x` only the pointer.
      const target = resolve(this.before, storage, !replaces);
      this.add(kind, target, operand, kind === 'write' && (isDone('flush') || isDone('close')));
    }
  }

  private add(done: OperationKind, first: Target, operand: Expr, isFinish: boolean): void {
    let [kind, finishes] = [done, isFinish];
    for (let target = first, hops = 0; hops < MAX_HOPS; hops++) {
      const { path, type } = target;
      this.operations.push({ kind, path, type, call: this.call, operand, finishes });
      if (kind === 'replace') this.after = forgetReplaced(this.after, path);
      const stream = this.after.get(path + STREAM);
      if (!stream?.stage) return;
      if (stream.stage === 'direct') {
        if (kind !== 'write' && kind !== 'consume') return;
      } else {
        const stage = stageAfter(stream.stage, kind);
        this.after = withFact(this.after, path + STREAM, { ...stream, stage });
        // Behind an interface, as from `base64.NewEncoder`, only the stage tells that this writes.
        if ((kind !== 'close' && kind !== 'flush') || stage === stream.stage) return;
        [kind, finishes] = ['write', true];
      }
      target = stream;
    }
  }
}
