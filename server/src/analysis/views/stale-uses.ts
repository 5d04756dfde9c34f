/** The uses of stale views in a declaration. */

import { withParens, type Call, type Declaration, type Expr, type Node } from '../../syntax';
import { calleeName, coreType, type FileTypes } from '../../types';
import { isByteSlice, isWithin, isZeroLiteral, pointee, rootVariableOf } from '../aliases';
import type { Operation } from '../buffers/call-operations';
import { fieldUseOf } from '../buffers/fields';
import { bufferOperationsIn, type BufferOperations } from '../buffers/operations';
import { definitionsOf, initializerOf } from '../definitions';
import type { AccessPath } from '../effects';
import { analyzeFlow, type FunctionNode, type Step } from '../flow';
import { releasesIn } from '../pools/releases';
import { Memo } from '../summaries';
import { ViewAnalysis } from './analysis';
import { isSeenAfter, keptByCallbacksIn, transactionOf } from './callbacks';
import { refilledSlicesIn } from './loops';
import type { Cause, Keeping, Taken, View, ViewState } from './model';
import { Owners } from './owners';
import { isRuledOut, repeatsWith } from './paths-taken';
import { mayHaveOtherNames, mayHaveStaleView } from './prefilter';
import { holdersReadBy, isWrittenThrough } from './reads';
import { viewCallsAmong } from './sources';
import { resultPath } from './values';

export interface StaleUse {
  readonly taken: Taken;
  /** The append that grew the view into the buffer's spare capacity. */
  readonly appended: Call | undefined;
  readonly cause: Cause;
  readonly kept: Keeping | undefined;
  /** False where only the contract is broken, and nothing can have changed the bytes yet. */
  readonly isOverwritten: boolean;
  /** The use, or the place where the view was put away for one. */
  readonly site: Node;
  readonly how: 'stored' | 'sent' | 'returned' | 'used' | 'collected';
}

/** The call that an expression is an argument of, past any slicing. */
function callTaking(expr: Expr): Call | undefined {
  let { parent } = withParens(expr);
  while (parent?.kind === 'SliceExpr') parent = parent.parent;
  return parent?.kind === 'Call' ? parent : undefined;
}

/** A view that is only given up gets one hint, and none where it also gets a warning. */
function withoutRepeats(uses: readonly StaleUse[]): StaleUse[] {
  return uses.filter(
    (use) =>
      use.isOverwritten ||
      !uses.some(
        (other) =>
          other.taken.at === use.taken.at &&
          (other.isOverwritten || other.site.start < use.site.start),
      ),
  );
}

class StaleUseFinder {
  readonly found = new Map<Node, StaleUse>();
  private readonly analysis: ViewAnalysis;
  private readonly operations: BufferOperations;
  private changed: ReadonlySet<AccessPath> | undefined;

  constructor(
    owners: Owners,
    private readonly calls: readonly Call[],
  ) {
    const { file, operations } = owners;
    this.operations = operations;
    this.analysis = new ViewAnalysis(owners);
    for (const owner of operations.functions) {
      if (owner.kind === 'FuncLit' && !owners.sources.mayTakeViewIn(owner)) continue;
      const transaction = transactionOf(file, owner);
      const scope = transaction && owner.kind === 'FuncLit' ? owner : undefined;
      analyzeFlow(file, owner, new ViewAnalysis(owners, { scope }), (step, state) => {
        this.observe(owner, step, state);
        if (transaction && step.kind === 'exit' && step.owner === owner)
          this.observeEnd(transaction, owner, state);
      });
    }
  }

  private observeEnd({ callee }: Call, closure: Node, { escaped }: ViewState): void {
    const cause = { kind: 'close', at: callee, operand: callee } as const;
    for (const view of escaped.values()) {
      if (view.taken?.kind !== 'transaction' || !view.kept || !isSeenAfter(closure, view.kept))
        continue;
      this.observeLeftBehind({ ...view, cause, overwritten: true });
    }
  }

  private observe(root: FunctionNode, step: Step, state: ViewState): void {
    if (step.kind === 'evaluate') {
      this.observeUse(step.node, state);
    } else if (step.kind === 'exit') {
      for (const [holder, view] of state.held) {
        if (isResult(step.owner, holder)) this.note(view, step.node, 'returned');
      }
    }
    const leaves = step.kind === 'exit' && step.owner === root;
    for (const view of state.escaped.values()) {
      // What was sent is in use at once, and a loop that never ends has no exit at which to look.
      if (leaves || view.kept?.how !== 'stored') this.observeLeftBehind(view);
    }
  }

  private observeUse(node: Expr, state: ViewState): void {
    const isNamed = node.parent?.kind === 'Assign' || node.parent?.kind === 'ValueSpec';
    if (node.kind === 'Call' && state.released.size > 0 && !isNamed) {
      for (const { value } of this.analysis.viewsOf(state, node)) {
        if (value.taken?.at === node) this.note(value, node, 'used');
      }
    }
    for (const holder of holdersReadBy(this.operations.file, state.held, node)) {
      const view = state.held.get(holder);
      if (view?.cause && !this.isMovedToFront(view, node)) this.note(view, node, 'used');
    }
  }

  /** What is left in a field is taken to be used, if the buffer is written or can be later. */
  private observeLeftBehind(view: View): void {
    const { kept, cause, overwritten, taken } = view;
    if (!cause || !kept || !taken) return;
    const isShared =
      taken.kind === 'buffer' && rootVariableOf(taken.operand)?.binding?.role !== 'var';
    if (!overwritten && (!isShared || cause.kind === 'consume')) return;
    if (kept.how === 'stored' && !this.isMeantToLast(taken, kept)) return;
    this.note({ ...view, overwritten: true }, kept.site, kept.how === 'stored' ? 'stored' : 'sent');
  }

  /** A field that holds the current line, or the pooled object in use, is not looked at again. */
  private isMeantToLast({ kind, at }: Taken, { isCollected, inside }: Keeping): boolean {
    if (kind === 'transaction') return true;
    if (kind === 'buffer') return isCollected || !inside;
    if (kind !== 'pool') return isCollected;
    return !inside && coreType(this.operations.file.typeOf(at)).kind === 'slice';
  }

  /** A write moves the bytes of a buffer only if some have been read from it. */
  private isOnlyAddedTo({ operand, owner }: Taken): boolean {
    const { file } = this.operations;
    const variable = pointee(operand);
    if (variable.kind === 'Selector') return fieldUseOf(file, variable)?.isOnlyAddedTo === true;
    const binding = variable.kind === 'Ident' ? variable.binding : undefined;
    const isNew =
      binding &&
      definitionsOf(binding).every((each) => {
        const made = each.how === 'value' ? pointee(each.source) : undefined;
        if (made?.kind === 'Call')
          return /^(new|bytes\.NewBuffer(String)?)$/.test(calleeName(file, made) ?? '');
        return each.how === 'zero' || made?.kind === 'CompositeLit';
      });
    const mayReuse = ({ kind, path }: Operation) =>
      isWithin(owner, path) && !/^(write|grow|read|print)$/.test(kind);
    return !!isNew && !this.calls.some((call) => this.operations.of(call).some(mayReuse));
  }

  private isOverwritten(
    { overwritten, spare, appended }: View,
    { taken, cause, site, how }: Omit<StaleUse, 'isOverwritten'>,
  ): boolean {
    if (!overwritten) return false;
    const { file } = this.operations;
    // What is cut off may be moved down piece by piece, ahead of the writes.
    const [length] = cause.kind === 'truncate' && cause.at.kind === 'Call' ? cause.at.args : [];
    if (length && !isZeroLiteral(length) && how === 'used') return false;
    // A parser's state often decides which rounds empty a list and which read it.
    if (taken.kind === 'slice' && how === 'used')
      return isByteSlice(file, taken.at.parent?.kind === 'SliceExpr' ? taken.at.parent : taken.at);
    if (taken.kind !== 'buffer' || spare || appended || cause.kind !== 'write' || cause.finishes)
      return true;
    return isWrittenThrough(file, site) || !this.isOnlyAddedTo(taken);
  }

  /** `buf.Reset(); buf.Write(rest)` moves bytes that nothing has touched yet. */
  private isMovedToFront(view: View, use: Expr): boolean {
    const call = view.overwritten ? undefined : callTaking(use);
    const done = call ? this.operations.of(call) : [];
    return done.some(({ kind, path }) => kind === 'write' && path === view.owner);
  }

  /** A buffer that is made here over some input and only read never changes its bytes. */
  private isOnlyParsed(taken: Taken): boolean {
    const { file } = this.operations;
    const made = initializerOf(file.entityOf(taken.operand))?.expr;
    if (made?.kind !== 'Call') return false;
    if (!calleeName(file, made)?.startsWith('bytes.NewBuffer')) return false;
    return !this.changedBuffers().has(taken.owner);
  }

  private changedBuffers(): ReadonlySet<AccessPath> {
    return (this.changed ??= new Set(
      this.calls
        .flatMap((call) => this.operations.of(call))
        .filter(({ kind }) => !['consume', 'read', 'print', 'unknown'].includes(kind))
        .map(({ path }) => path),
    ));
  }

  private note(view: View, use: Node, usage: StaleUse['how']): void {
    const { cause, kept, taken, appended } = view;
    if (!cause || !taken) return;
    // To return a view that is good until the next call is a normal API.
    if (!view.overwritten && (taken.kind !== 'buffer' || usage === 'returned')) return;
    const isCollected = kept && kept.how !== 'returned' && repeatsWith(kept.site, cause.at, use);
    const keptSite = isCollected || (kept && usage === 'returned') ? kept.site : undefined;
    const site = keptSite ?? use;
    if (this.found.get(site)?.isOverwritten || this.isOnlyParsed(taken)) return;
    if (isRuledOut(taken, kept, cause, use)) return;
    const how = isCollected && usage !== 'sent' ? 'collected' : usage;
    const found = { taken, appended, cause, kept, site, how } as const;
    this.found.set(site, { ...found, isOverwritten: this.isOverwritten(view, found) });
  }
}

function isResult(owner: FunctionNode, holder: AccessPath): boolean {
  const count = owner.type.results.reduce((sum, { names }) => sum + (names.length || 1), 0);
  return Array.from({ length: count }).some((_, position) =>
    isWithin(holder, resultPath(owner, position)),
  );
}

const known = new Memo<Declaration, readonly StaleUse[]>();

export function staleUsesIn(file: FileTypes, declaration: Declaration): readonly StaleUse[] {
  return known.get(file, declaration, () => {
    const calls = declaration.calls();
    const kept = keptByCallbacksIn(file, declaration);
    const releases = releasesIn(file, declaration);
    const slices = refilledSlicesIn(file, calls);
    const mayFind =
      slices.size > 0 ||
      releases.some((release) => mayHaveOtherNames(file, release)) ||
      mayHaveStaleView(file, calls, releases);
    if (!mayFind) return kept;
    const reuse = { releases, slices, viewCalls: viewCallsAmong(file, calls) };
    const owners = new Owners(bufferOperationsIn(file, declaration.node()), reuse);
    return [...kept, ...withoutRepeats([...new StaleUseFinder(owners, calls).found.values()])];
  });
}

/** The append whose bytes the buffer's next write lands on. */
export const collidingAppend = ({ taken, appended, cause }: StaleUse): Call | undefined =>
  taken.kind === 'buffer' && cause.kind === 'write' ? appended : undefined;
