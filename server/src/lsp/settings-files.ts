/** `.fmtlens.json` and the baseline that it names, which are no documents of ours. */
import { watchFile } from 'node:fs';
import { ErrorCodes, LSPErrorCodes, ResponseError, type Diagnostic } from 'vscode-languageserver';
import { RULE_IDS } from '../../../shared/settings';
import { toNativePath } from '../host';
import { replaceFile } from '../host/replace-file';
import type { Context } from './context';
import { diagnosticsOfSettings } from './findings';
import { pathOf, uriOf } from './uris';

/** Takes a Go file's URI and a rule. */
export const TURN_OFF_COMMAND = 'fmtlens.turnRuleOff';

/** A baseline may have any name, so no client has been asked to watch it. It changes seldom. */
const BASELINE_POLL_MS = 1000;

const NO_MARKS = JSON.stringify([]);

export class SettingsFiles {
  /** For each settings file that has been met: a Go file that follows it, and the marks that it shows. */
  private readonly met = new Map<string, { follower: string; digest: string }>();
  private readonly baselines = new Set<string>();

  constructor(
    private readonly context: Context,
    private readonly onChange: () => void,
  ) {}

  /** Marks the faults of the settings that a Go file follows. They stay until they are mended. */
  follow(path: string): void {
    const { service } = this.context;
    const settings = service.settingsFileFor(path);
    if (!settings) return;
    this.show(settings.path, path, diagnosticsOfSettings(settings));
    const baseline = service.baselineFor(path);
    if (baseline === undefined || this.baselines.has(baseline)) return;
    this.baselines.add(baseline);
    const options = { persistent: false, interval: BASELINE_POLL_MS };
    watchFile(toNativePath(baseline), options, () => this.changed(baseline));
  }

  /** For when files have changed, whether or not a Go document is open. */
  refresh(): void {
    for (const [path, { follower }] of [...this.met]) {
      if (this.context.service.settingsFileFor(follower)?.path !== path)
        this.show(path, follower, []);
      this.follow(follower);
    }
  }

  /** Writes the file, where an edit would wait unsaved in a tab that the user has not opened. */
  turnOff([uri, id]: readonly unknown[]): ResponseError | null {
    const { service } = this.context;
    const rule = RULE_IDS.find((each) => each === id);
    const path = typeof uri === 'string' ? pathOf(uri) : undefined;
    const settings = path === undefined ? undefined : service.settingsFileFor(path);
    if (!rule || path === undefined || !settings) {
      const message = `${TURN_OFF_COMMAND} takes the URI of a file in a module, and a rule.`;
      return new ResponseError(ErrorCodes.InvalidParams, message);
    }
    const text = service.settingsWithRuleOff(path, rule);
    const problem =
      text === undefined ? 'it is not valid' : replaceFile(settings.path, settings.text, text);
    this.changed(settings.path);
    if (problem === undefined) return null;
    const message = `${settings.path} was left alone, because ${problem}.`;
    return new ResponseError(LSPErrorCodes.RequestFailed, message);
  }

  private changed(path: string): void {
    this.context.service.filesChanged([path]);
    this.context.scheduler.invalidate();
    this.onChange();
  }

  private show(path: string, follower: string, diagnostics: Diagnostic[]): void {
    const digest = JSON.stringify(diagnostics);
    const shown = this.met.get(path)?.digest ?? NO_MARKS;
    this.met.set(path, { follower, digest });
    if (digest === shown) return;
    const { connection, messenger } = this.context;
    messenger.logFailure(
      'publishing',
      connection.sendDiagnostics({ uri: uriOf(path), diagnostics }),
    );
  }
}
