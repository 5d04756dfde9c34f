import {
  ConfigurationTarget,
  extensions,
  languages,
  window,
  workspace,
  type Disposable,
  type Memento,
  type Uri,
} from 'vscode';

const GO_EXTENSION = 'golang.go';
const ASKED = 'askedAboutGoplsPrintf';
const TURN_OFF = 'Turn It Off';

/** The analyzers of gopls whose findings are among ours. */
const REPEATERS = ['printf', 'slog', 'fmtappendf'];

/** gopls takes the setting under either name, and rejects having both. */
const ANALYSES_KEYS = ['ui.diagnostic.analyses', 'analyses'] as const;

/** Asks once, at the first time that gopls and fmtlens both report one line. */
export function offerToQuietGopls(memory: Memento): Disposable {
  return languages.onDidChangeDiagnostics(({ uris }) => {
    if (memory.get(ASKED) || !extensions.getExtension(GO_EXTENSION)) return;
    const uri = uris.find(isReportedTwice);
    if (!uri) return;
    void memory.update(ASKED, true);
    void offer(uri);
  });
}

function isReportedTwice(uri: Uri): boolean {
  const diagnostics = languages.getDiagnostics(uri);
  const linesFrom = (tools: readonly string[]) =>
    diagnostics
      .filter(({ source = '' }) => tools.includes(source))
      .map(({ range }) => range.start.line);
  const ours = new Set(linesFrom(['fmtlens']));
  return linesFrom(REPEATERS).some((line) => ours.has(line));
}

async function offer(scope: Uri): Promise<void> {
  const answer = await window.showInformationMessage(
    "gopls's checking of print calls (printf, slog, fmtappendf) repeats some of fmtlens's findings. Turn it off in your user settings?",
    TURN_OFF,
    'Keep Both',
  );
  if (answer !== TURN_OFF) return;
  const settings = workspace.getConfiguration(undefined, scope);
  const levels = settings.inspect<Record<string, object | undefined>>('gopls');
  const own = levels?.globalValue ?? {};
  // VS Code merges the levels, so the name must be the one that any of them has.
  const [key = ANALYSES_KEYS[0]] = [
    own,
    levels?.workspaceValue,
    levels?.workspaceFolderValue,
  ].flatMap((level = {}) => ANALYSES_KEYS.filter((each) => each in level));
  const off = Object.fromEntries(REPEATERS.map((name) => [name, false]));
  await settings.update(
    'gopls',
    { ...own, [key]: { ...own[key], ...off } },
    ConfigurationTarget.Global,
  );
}
