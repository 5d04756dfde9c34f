/** The part of the service that is about the project's files rather than the code in them. */
import type { Footprint, IndexAnswer, IndexQuestion, Inputs } from '../packages/model';

export type { Footprint, IndexAnswer, IndexQuestion, Inputs };

export interface ProjectService {
  /** Whether the `exclude` setting covers a file. Then it gets no findings and no fixes. */
  isExcluded(path: string): boolean;
  /**
   * Looks again where missing imports were looked for, since no watcher reports a download. True if
   * one has arrived: then any finding may have changed.
   */
  findArrivals(): boolean;
  /** Runs some requests, and notes where they looked. */
  trace<Result>(requests: () => Result): { result: Result; footprint: Footprint };
  /** The source that the answers to traced requests rest on, even if earlier ones had read it. */
  inputsOf(footprints: readonly Footprint[]): Inputs;
  /** Today's answer to a question from `Inputs`. */
  askIndex(question: IndexQuestion): IndexAnswer;
}
