/** Tests what results rest on against today's disk, which it asks about each path once. */
import type { Consultation, IndexQuestion, Surface } from '../../features';
import { observeAgain, stampOf, type Observation } from './observations';
import { remember } from '../../../../shared/memo';
import type { Basis, Group, KeptAnswer } from './recorder';

/** What only the engine can tell. It is loaded once one of these is asked. */
export interface Judge {
  askIndex(question: IndexQuestion): KeptAnswer;
  /** The surface of the file that has this digest, if its edit can be noticed by no other file. */
  surfaceIfUnnoticed(
    file: { path: string; digest: string },
    before: Surface,
    read: Consultation,
  ): Surface | undefined;
}

const NOTHING_READ: Consultation = { bodies: [], words: [] };

export class Verifier {
  /** True once something has been brought up to date, which spares the next run some reading. */
  hasRenewed = false;
  /** The files whose edits were found to leave the others alone. */
  readonly edited = new Set<string>();
  private readonly stamps = new Map<string, string | undefined>();
  private readonly fresh = new Map<string, Observation>();
  private readonly verdicts = new Map<Basis | Group | KeptAnswer, boolean>();

  constructor(
    private readonly judge: Judge,
    private readonly addDetails: () => void,
  ) {}

  holds(basis: Basis): boolean {
    return remember(
      this.verdicts,
      basis,
      () => basis.groups.every(this.groupHolds) && basis.answers.every(this.answerHolds),
    );
  }

  private readonly groupHolds = (group: Group): boolean =>
    remember(this.verdicts, group, () => group.every(this.observationHolds));

  private readonly observationHolds = (kept: Observation): boolean => {
    const { question, path, stamp } = kept;
    if (stamp && stamp === remember(this.stamps, path, () => stampOf(path))) return true;
    const fresh = remember(this.fresh, `${question} ${path}`, () => observeAgain(kept));
    if (fresh.digest !== kept.digest) return this.takesEdit(kept, fresh);
    if (fresh.stamp !== undefined) {
      kept.stamp = fresh.stamp;
      this.hasRenewed = true;
    }
    return true;
  };

  private takesEdit(kept: Observation, fresh: Observation): boolean {
    this.addDetails();
    const { surface: before, read = NOTHING_READ } = kept;
    const surface = before && read !== 'all' && this.judge.surfaceIfUnnoticed(fresh, before, read);
    if (!surface) return false;
    Object.assign(kept, { digest: fresh.digest, stamp: fresh.stamp, surface });
    this.edited.add(kept.path);
    this.hasRenewed = true;
    return true;
  }

  private readonly answerHolds = (kept: KeptAnswer): boolean =>
    remember(this.verdicts, kept, () => {
      if (this.groupHolds(kept.searched)) return true;
      const fresh = this.judge.askIndex(kept);
      if (JSON.stringify(fresh.folders) !== JSON.stringify(kept.folders)) return false;
      kept.searched = fresh.searched;
      this.hasRenewed = true;
      return true;
    });
}
