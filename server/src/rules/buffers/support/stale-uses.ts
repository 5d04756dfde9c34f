/** The uses of stale views in a declaration, which `stale-bytes` and `bytes-append` share out. */
import {
  enclosingFunction,
  lastName,
  withParens,
  type Call,
  type Expr,
  type Node,
} from '../../../syntax';
import { analyzeFlow, initializerOf, type FunctionNode, type Step } from '../../../analysis';
import { calleeName } from '../../../types';
import { contains } from '../../../../../shared/span';
import type { RuleContext } from '../../rule';
import { bufferUsesOf, type BufferUses } from './buffer-uses';
import type { Effect } from './effects';
import { areExclusive, enclosingLoop, variablesGuarding } from './guards';
import { oncePerDeclaration } from './once';
import { isWithin, rootOf, type Place } from './places';
import { mayHaveStaleView } from './view-gate';
import { holdersReadBy } from './view-reads';
import { resultPlace, ViewAnalysis, type Keeping, type View, type ViewState } from './views';

export interface StaleUse {
  readonly view: View;
  readonly cause: Effect;
  /** The use, or the place where the view was put away for one. */
  readonly site: Node;
  readonly how: Exclude<Keeping['how'], 'local'> | 'used' | 'collected';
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
function isConditionalCleanUp({ call, operand }: Effect): boolean {
  const closure = enclosingFunction(call);
  if (closure?.parent?.parent?.kind !== 'Defer') return false;
  const buffer = rootOf(operand)?.binding;
  return variablesGuarding(call, closure).some((variable) => variable !== buffer);
}

class StaleUseFinder {
  readonly found = new Map<Node, StaleUse>();
  private readonly analysis: ViewAnalysis;
  private changed: ReadonlySet<Place> | undefined;

  constructor(
    private readonly uses: BufferUses,
    private readonly calls: readonly Call[],
  ) {
    this.analysis = new ViewAnalysis(uses);
    for (const owner of uses.functions) {
      analyzeFlow(uses.file, owner, this.analysis, (step, state) =>
        this.observe(owner, step, state),
      );
    }
  }

  private observe(root: FunctionNode, step: Step, state: ViewState): void {
    if (step.kind === 'evaluate') {
      this.observeUse(step.node, state);
    } else if (step.kind === 'exit') {
      for (const [holder, view] of state.views) {
        if (isResult(step.owner, holder)) this.note(view, step.node, 'returned');
        else if (step.owner === root) this.observeLeftBehind(view);
      }
    }
    // What was sent is in use at once, and a loop that never ends has no exit at which to look.
    for (const view of state.views.values()) {
      if (view.kept?.how === 'sent') this.observeLeftBehind(view);
    }
  }

  private observeUse(node: Expr, state: ViewState): void {
    if (node.kind === 'Call') {
      const view = state.released.size > 0 ? this.analysis.takenBy(state, node) : undefined;
      const isNamed = node.parent?.kind === 'Assign' || node.parent?.kind === 'ValueSpec';
      if (view && !isNamed) this.note(view, node, 'used');
    }
    for (const holder of state.views.size > 0
      ? holdersReadBy(this.uses.file, state.views, node)
      : []) {
      const view = state.views.get(holder);
      if (view?.cause && !this.isMovedToFront(view, node)) this.note(view, node, 'used');
    }
  }

  /** What is left in a field is taken to be used, if the buffer is written or can be later. */
  private observeLeftBehind(view: View): void {
    const { kept, cause, overwritten, taken } = view;
    if (!cause || (kept?.how !== 'stored' && kept?.how !== 'sent')) return;
    const isShared = rootOf(taken.operand)?.binding?.role !== 'var';
    if (overwritten || (isShared && cause.action !== 'read')) this.note(view, kept.site, kept.how);
  }

  /** `buf.Reset(); buf.Write(rest)` moves bytes that nothing has touched yet. */
  private isMovedToFront(view: View, use: Expr): boolean {
    const call = view.overwritten ? undefined : callTaking(use);
    const effects = call ? this.uses.effectsOf(call) : [];
    return effects.some(({ action, buffer }) => action === 'write' && buffer === view.buffer);
  }

  /** A buffer that is made here over some input and only read never changes its bytes. */
  private isOnlyParsed({ taken }: View): boolean {
    const { file } = this.uses;
    const made = initializerOf(file.entityOf(taken.operand))?.expr;
    if (lastName(taken.call) !== 'Next' || made?.kind !== 'Call') return false;
    if (!calleeName(file, made)?.startsWith('bytes.NewBuffer')) return false;
    return !this.changedBuffers().has(taken.buffer);
  }

  private changedBuffers(): ReadonlySet<Place> {
    return (this.changed ??= new Set(
      this.calls
        .flatMap((call) => this.uses.effectsOf(call))
        .filter(({ action }) => !['read', 'inspect', 'unknown'].includes(action))
        .map(({ buffer }) => buffer),
    ));
  }

  private note(view: View, use: Node, usage: StaleUse['how']): void {
    const { cause, kept, taken } = view;
    if (!cause) return;
    const isCollected = kept && kept.how !== 'returned' && repeatsWith(kept.site, cause.call, use);
    const keptSite = isCollected || (kept && usage === 'returned') ? kept.site : undefined;
    const site = keptSite ?? use;
    if (this.found.has(site) || this.isOnlyParsed(view)) return;
    const { file } = this.uses;
    const pairs = [
      [taken.call, cause.call],
      [cause.call, use],
    ] as const;
    if (
      pairs.some(([event, later]) => event.start < later.start && areExclusive(file, event, later))
    )
      return;
    if (isConditionalCleanUp(cause)) return;
    const how = isCollected && kept.how !== 'sent' ? 'collected' : usage;
    this.found.set(site, { view, cause, site, how });
  }
}

function isResult(owner: FunctionNode, holder: Place): boolean {
  const count = owner.type.results.reduce((sum, { names }) => sum + (names.length || 1), 0);
  return Array.from({ length: count }).some((_, position) =>
    isWithin(holder, resultPlace(owner, position)),
  );
}

function find(context: RuleContext): readonly StaleUse[] {
  const calls = context.declaration.calls();
  if (!mayHaveStaleView(context.file, calls)) return [];
  return [...new StaleUseFinder(bufferUsesOf(context), calls).found.values()];
}

export const staleUsesIn = oncePerDeclaration(find);

/** An append that the buffer's next write collides with is `bytes-append`'s to report. */
export const collidingAppend = ({ view, cause }: StaleUse): Call | undefined =>
  cause.action === 'write' ? view.appended : undefined;
