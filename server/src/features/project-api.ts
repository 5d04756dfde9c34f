/** The part of the service that is about the project's files rather than the code in them. */
import type { RuleId } from '../../../shared/settings';
import type { Span } from '../../../shared/span';
import type { Footprint, IndexAnswer, IndexQuestion, Inputs } from '../packages/model';

export type { Footprint, IndexAnswer, IndexQuestion, Inputs };

export type Digest = (text: string) => string;

/** All that others can learn of a file without reading a function's body. */
export interface Surface {
  readonly digest: string;
  /** The functions that only its folder can name are apart from that: `name=digest`, with spaces between. */
  readonly helpers: string;
}

/** What was read of one file beyond its surface. */
export interface Consultation {
  /** The digest of each function's text. */
  readonly bodies: readonly string[];
  /** What its functions were searched for. */
  readonly words: readonly string[];
}

export interface Traced<Result> {
  readonly result: Result;
  readonly footprint: Footprint;
  /** The functions that were read for another's sake. Later requests may rest on them too. */
  readonly consulted: readonly { readonly path: string; readonly text: string }[];
  readonly searches: readonly (readonly [folder: string, word: string])[];
}

/** A `.fmtlens.json`. */
export interface SettingsFile {
  readonly path: string;
  /** The text that the offsets refer to. Undefined if the file does not exist. */
  readonly text: string | undefined;
  readonly problems: readonly (Span & { readonly message: string })[];
}

export interface ProjectService {
  /** The one in force for a file, or else the one that its module could have. */
  settingsFileFor(path: string): SettingsFile | undefined;
  /** The text of that file with a rule turned off. Undefined if it is too broken to edit. */
  settingsWithRuleOff(path: string, rule: RuleId): string | undefined;
  /** The whole path that the `baseline` key names for a file. */
  baselineFor(path: string): string | undefined;
  /** Whether the `exclude` setting covers a file. Then it gets no findings and no fixes. */
  isExcluded(path: string): boolean;
  /**
   * Looks again where missing imports were looked for, since no watcher reports a download. True if
   * one has arrived: then any finding may have changed.
   */
  findArrivals(): boolean;
  /** Runs some requests, and notes where they looked. */
  trace<Result>(requests: () => Result): Traced<Result>;
  /** The source that the answers to traced requests rest on, even if earlier ones had read it. */
  inputsOf(footprints: readonly Footprint[]): Inputs;
  surfaceOf(path: string, digest: Digest): Surface | undefined;
  /** A file's new surface, if its edit leaves alone the findings of all others, given what they had read of it. */
  surfaceIfUnnoticed(
    path: string,
    before: Surface,
    read: Consultation,
    digest: Digest,
  ): Surface | undefined;
  /** Today's answer to a question from `Inputs`. */
  askIndex(question: IndexQuestion): IndexAnswer;
}
