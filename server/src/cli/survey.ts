/** One pass over all that was asked for, on each platform in turn. */
import type { GoEnvironment } from '../features';
import { CheckRun } from './check-run';
import type { Job } from './checker';
import { displayPath } from './display-path';
import { mergePlatforms } from './platforms';
import { failure, type Message, type PackageResult } from './results';
import type { Terminal } from './terminal';

export interface Scope {
  readonly patterns: readonly string[];
  readonly allModules: boolean;
  /** One for each platform. */
  readonly environments: readonly GoEnvironment[];
  readonly cache: boolean;
}

export interface Survey {
  readonly results: readonly PackageResult[];
  /** The roots of the nested modules that were left out. */
  readonly otherModules: readonly string[];
}

interface Listener {
  readonly terminal: Terminal;
  /** For what is wrong with the patterns. */
  readonly tell: (message: Message) => void;
  /** Gets each result as it comes, before any merging. False ends the pass. */
  readonly onResult?: (result: PackageResult) => boolean;
}

export async function survey(
  scope: Scope,
  job: Job,
  { terminal, tell, onResult }: Listener,
): Promise<Survey> {
  const { patterns, allModules, environments, cache } = scope;
  const results: PackageResult[] = [];
  let otherModules: readonly string[] = [];
  for (const environment of environments) {
    const run = new CheckRun(job, environment, cache);
    const found = run.match(patterns, { allModules }, tell);
    for (const error of found.errors) tell(failure(`fmtlens: ${error}`));
    ({ otherModules } = found);
    const platform =
      environments.length > 1 ? ` for ${environment.goos}/${environment.goarch}` : '';
    let count = 0;
    for await (const result of run.check(found.matches)) {
      results.push(result);
      if (onResult?.(result) === false) return { results, otherModules };
      terminal.progress(
        `fmtlens: checked ${++count} of ${found.matches.length} packages${platform}`,
      );
    }
  }
  return { results: environments.length > 1 ? mergePlatforms(results) : results, otherModules };
}

export const isEmpty = ({ files, excludedCount }: PackageResult): boolean =>
  files.length + excludedCount === 0;

export function messagesIn(result: PackageResult): Message[] {
  const { match, messages, files } = result;
  if (isEmpty(result) && !match.byWildcard)
    return [
      failure(`fmtlens: ${displayPath(match.directory)}: build constraints exclude all Go files`),
    ];
  return [...messages, ...files.flatMap((file) => file.messages)];
}
