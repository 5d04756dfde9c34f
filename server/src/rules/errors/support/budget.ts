import { Budget, EFFORT, type Effort } from '../../../messages';
import type { FileTypes } from '../../../types';

/** Its side questions follow no calls. They would only spell out values, at most of a question's cost. */
class LeanBudget extends Budget {
  override beside(effort: Effort): Budget {
    return new LeanBudget(this.home, { ...effort, calls: 0, isRecorded: true });
  }
}

export const budgetFor = (file: FileTypes, calls: number = EFFORT.rule.calls): Budget =>
  new LeanBudget(file.package, { ...EFFORT.rule, calls });
