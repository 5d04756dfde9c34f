/** The uses of stale views in a declaration. */
import { contains } from '../../../../shared/span';
import {
  enclosingFunction,
  withParens,
  type Call,
  type Declaration,
  type Expr,
  type Node,
} from '../../syntax';
import { calleeName, type FileTypes } from '../../types';
import { isWithin, rootVariableOf } from '../aliases';
import type { Operation } from '../buffers/call-operations';
import { areExclusive, enclosingLoop, variablesGuarding } from '../buffers/guards';
import { bufferOperationsIn, type BufferOperations } from '../buffers/operations';
import type { Viewing } from '../buffers/slices';
import { initializerOf } from '../definitions';
import type { AccessPath } from '../effects';
import { analyzeFlow, type FunctionNode, type Step } from '../flow';
import { Memo } from '../summaries';
import { ViewAnalysis } from './analysis';
import type { View, ViewState } from './model';
import { mayHaveStaleView } from './prefilter';
import { holdersReadBy } from './reads';
import { resultPath } from './values';

export interface StaleUse {
  readonly taken: Viewing;
  /** The append that grew the view into the buffer's spare capacity. */
  readonly appended: Call | undefined;
  readonly cause: Operation;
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

/** Whether a view is put away and made stale in one loop, or in one closure that has since returned. */
function repeatsWith(site: Node, cause: Node, use: Node): boolean {
  const owner = enclosingFunction(site);
  if (owner?.kind === 'FuncLit' && contains(owner, cause) && !contains(owner, use)) return true;
  for (let loop = enclosingLoop(site); loop; loop = enclosingLoop(loop)) {
    if (contains(loop, cause)) return true;
  }
  return false;
}

/** A deferred closure that acts only on an error or a flag, which tells it that no view is out. */
function isConditionalCleanUp({ call, operand }: Operation): boolean {
  const closure = enclosingFunction(call);
  if (closure?.parent?.parent?.kind !== 'Defer') return false;
  const buffer = rootVariableOf(operand)?.binding;
  return variablesGuarding(call, closure).some((variable) => variable !== buffer);
}

class StaleUseFinder {
  readonly found = new Map<Node, StaleUse>();
  private readonly analysis: ViewAnalysis;
  private changed: ReadonlySet<AccessPath> | undefined;

  constructor(
    private readonly operations: BufferOperations,
    private readonly calls: readonly Call[],
  ) {
    this.analysis = new ViewAnalysis(operations);
    for (const owner of operations.functions) {
      analyzeFlow(operations.file, owner, this.analysis, (step, state) =>
        this.observe(owner, step, state),
      );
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
        if (value.taken?.call === node) this.note(value, node, 'used');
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
    const isShared = rootVariableOf(taken.operand)?.binding?.role !== 'var';
    if (overwritten || (isShared && cause.kind !== 'consume'))
      this.note(view, kept.site, kept.how === 'stored' ? 'stored' : 'sent');
  }

  /** `buf.Reset(); buf.Write(rest)` moves bytes that nothing has touched yet. */
  private isMovedToFront(view: View, use: Expr): boolean {
    const call = view.overwritten ? undefined : callTaking(use);
    const done = call ? this.operations.of(call) : [];
    return done.some(({ kind, path }) => kind === 'write' && path === view.owner);
  }

  /** A buffer that is made here over some input and only read never changes its bytes. */
  private isOnlyParsed(taken: Viewing): boolean {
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
    const isCollected = kept && kept.how !== 'returned' && repeatsWith(kept.site, cause.call, use);
    const keptSite = isCollected || (kept && usage === 'returned') ? kept.site : undefined;
    const site = keptSite ?? use;
    if (this.found.has(site) || this.isOnlyParsed(taken)) return;
    const pairs = [
      [taken.call, cause.call],
      [cause.call, use],
    ] as const;
    if (pairs.some(([event, later]) => event.start < later.start && areExclusive(event, later)))
      return;
    if (isConditionalCleanUp(cause)) return;
    const how = isCollected && usage !== 'sent' ? 'collected' : usage;
    this.found.set(site, { taken, appended, cause, site, how });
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
    if (!mayHaveStaleView(file, calls)) return [];
    const operations = bufferOperationsIn(file, declaration.node());
    return [...new StaleUseFinder(operations, calls).found.values()];
  });
}

/** The append whose bytes the buffer's next write lands on. */
export const collidingAppend = ({ appended, cause }: StaleUse): Call | undefined =>
  cause.kind === 'write' ? appended : undefined;
