/** Leads from a message to the code that printed it, in all the workspace's modules. */
import {
  ErrorCodes,
  ResponseError,
  type CancellationToken,
  type WorkDoneProgressReporter,
} from 'vscode-languageserver';
import { FIND_COMMAND, type Found } from '../../../shared/messages';
import type { MessageMatch, SearchScope } from '../features';
import { cancelled, type Context } from './context';
import { rootsOfPackages } from './modules';
import { locationOf } from './positions';

function toFound({ file, format, matched, partial, values, ...span }: MessageMatch): Found {
  return {
    location: locationOf(file, span),
    format,
    matched,
    partial,
    traced: true,
    values: values.map(({ operand, text }) => ({ operand, text })),
    causes: values.flatMap(({ causes }) => causes.map(toFound)),
    next: values.some(({ causes }) => causes.length > 0) ? [0] : [],
  };
}

export class Finder {
  /** Looking for modules walks every folder, which takes longer than a search. */
  private roots: { readonly folders: string; readonly found: Promise<string[]> } | undefined;

  constructor(private readonly context: Context) {}

  filesChanged(paths: readonly string[]): void {
    if (paths.some((path) => !path.endsWith('.go'))) this.roots = undefined;
  }

  async find(
    message: unknown,
    progress: WorkDoneProgressReporter,
    token: CancellationToken,
  ): Promise<Found[]> {
    if (typeof message !== 'string') {
      throw new ResponseError(
        ErrorCodes.InvalidParams,
        `${FIND_COMMAND} takes a message, as a string.`,
      );
    }
    const { configuration, service } = this.context;
    await configuration.settled();
    const scopes = await this.scopes();
    if (!service.isIndexed(scopes)) await this.index(scopes, progress, token);
    const { matches, refusal } = service.find(message, scopes);
    if (refusal !== undefined) throw new ResponseError(ErrorCodes.InvalidParams, refusal);
    return matches.map(toFound);
  }

  private async scopes(): Promise<SearchScope[]> {
    const { configuration, documents } = this.context;
    const folders = configuration.folderPaths();
    // With no folder open, the user's code is what is on the screen.
    if (folders.length === 0) {
      return [{ directory: '/', patterns: documents.paths().filter((path) => path.includes('/')) }];
    }
    if (this.roots?.folders !== folders.join('\n')) {
      this.roots = { folders: folders.join('\n'), found: rootsOfPackages(folders) };
    }
    return (await this.roots.found).map((directory) => ({ directory, patterns: ['./...'] }));
  }

  private async index(
    scopes: readonly SearchScope[],
    progress: WorkDoneProgressReporter,
    token: CancellationToken,
  ): Promise<void> {
    const { scheduler, service } = this.context;
    let reported = 0;
    function* steps(): Generator<void, true, void> {
      for (const { done, total } of service.indexInSteps(scopes)) {
        const percentage = Math.floor((100 * done) / Math.max(1, total));
        if (percentage > reported) progress.report(percentage, `${done} of ${total} packages`);
        reported = Math.max(reported, percentage);
        yield;
      }
      return true;
    }
    progress.begin('fmtlens: indexing messages', 0, undefined, true);
    try {
      if (!(await scheduler.run(steps, 'closed', token))) throw cancelled();
    } finally {
      progress.done();
    }
  }
}
