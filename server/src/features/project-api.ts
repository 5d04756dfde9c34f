/** The part of the service that is about the project's files rather than the code in them. */
import type { IndexAnswer, IndexQuestion, Inputs } from '../packages/model';

export type { IndexAnswer, IndexQuestion, Inputs };

export interface ProjectService {
  /** Whether the `exclude` setting covers a file. Then it gets no findings and no fixes. */
  isExcluded(path: string): boolean;
  /**
   * Looks again where missing imports were looked for, since no watcher reports a download. True if
   * one has arrived: then any finding may have changed.
   */
  findArrivals(): boolean;
  /** Runs some requests, and says which source their answers rest on, whenever it was read. */
  trace<Result>(requests: () => Result): { result: Result; inputs: Inputs };
  /** Today's answer to a question from `Inputs`. */
  askIndex(question: IndexQuestion): IndexAnswer;
}
