/** Tests what results rest on against today's disk, which it asks about each path once. */
import type { IndexQuestion } from '../../features';
import { observeAgain, stampOf, type Observation } from './observations';
import type { Basis, Group, KeptAnswer } from './recorder';

export type AskIndex = (question: IndexQuestion) => KeptAnswer;

function once<Key, Value>(known: Map<Key, Value>, key: Key, compute: () => Value): Value {
  if (!known.has(key)) known.set(key, compute());
  return known.get(key) as Value;
}

export class Verifier {
  /** True once something has been brought up to date, which spares the next run some reading. */
  hasRenewed = false;
  private readonly stamps = new Map<string, string | undefined>();
  private readonly fresh = new Map<string, Observation>();
  private readonly verdicts = new Map<Group | KeptAnswer, boolean>();

  constructor(private readonly askIndex: AskIndex) {}

  holds({ groups, answers }: Basis): boolean {
    return groups.every(this.groupHolds) && answers.every(this.answerHolds);
  }

  private readonly groupHolds = (group: Group): boolean =>
    once(this.verdicts, group, () => group.every(this.observationHolds));

  private readonly observationHolds = (kept: Observation): boolean => {
    const { question, path, stamp } = kept;
    if (stamp && stamp === once(this.stamps, path, () => stampOf(path))) return true;
    const fresh = once(this.fresh, `${question} ${path}`, () => observeAgain(kept));
    if (fresh.digest !== kept.digest) return false;
    if (fresh.stamp !== undefined) {
      kept.stamp = fresh.stamp;
      this.hasRenewed = true;
    }
    return true;
  };

  private readonly answerHolds = (kept: KeptAnswer): boolean =>
    once(this.verdicts, kept, () => {
      if (this.groupHolds(kept.searched)) return true;
      const fresh = this.askIndex(kept);
      if (JSON.stringify(fresh.folders) !== JSON.stringify(kept.folders)) return false;
      kept.searched = fresh.searched;
      this.hasRenewed = true;
      return true;
    });
}
