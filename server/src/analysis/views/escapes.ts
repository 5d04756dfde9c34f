/** Where others still have the caller's slice when a function returns. */
import { remember } from '../../packages';
import { functionBody, type Node } from '../../syntax';
import { analyzeFlow, type FunctionNode, type Step } from '../flow';
import { ViewAnalysis, type ViewQuestion } from './analysis';
import type { Keeping, ViewState } from './model';
import type { Owners } from './owners';
import { lastDoubtfulWait } from './waiting';

export interface Escape {
  readonly kept: Keeping;
  readonly exit: Node;
}

export function escapesFrom(
  owners: Owners,
  fn: FunctionNode,
  question: ViewQuestion,
  observe?: (step: Step, state: ViewState, analysis: ViewAnalysis) => void,
): Escape[] {
  const [{ file }, body] = [owners, functionBody(fn)];
  if (!body) return [];
  const analysis = new ViewAnalysis(owners, question);
  const found = new Map<Node, Escape>();
  const lastWaits = new Map<boolean, number>();
  analyzeFlow(file, fn, analysis, (step, state) => {
    observe?.(step, state, analysis);
    if (step.kind !== 'exit' || step.owner !== fn) return;
    for (const { taken, appended, kept } of state.escaped.values()) {
      if (taken || appended || !kept || found.has(kept.value)) continue;
      const needsProof = kept.isForGood === true;
      const lastWait = remember(lastWaits, needsProof, () =>
        lastDoubtfulWait(file, body, needsProof),
      );
      if (lastWait <= kept.value.start) found.set(kept.value, { kept, exit: step.node });
    }
  });
  return [...found.values()];
}
