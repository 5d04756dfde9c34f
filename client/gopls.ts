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

/** gopls takes the setting under either name, and rejects having both. */
const ANALYSES_KEYS = ['ui.diagnostic.analyses', 'analyses'] as const;

/** Asks once, at the first time that gopls and fmtlens both report one line. */
export function offerToQuietGopls(memory: Memento): Disposable {
  return languages.onDidChangeDiagnostics(({ uris }) => {
    if (memory.get(ASKED) || !extensions.getExtension(GO_EXTENSION)) return;
    if (!uris.some(isReportedTwice)) return;
    void memory.update(ASKED, true);
    void offer();
  });
}

function isReportedTwice(uri: Uri): boolean {
  const diagnostics = languages.getDiagnostics(uri);
  const linesFrom = (tool: string) =>
    diagnostics.filter(({ source }) => source === tool).map(({ range }) => range.start.line);
  const ours = new Set(linesFrom('fmtlens'));
  return linesFrom('printf').some((line) => ours.has(line));
}

async function offer(): Promise<void> {
  const answer = await window.showInformationMessage(
    "gopls's printf analyzer repeats some of fmtlens's findings. Turn it off in your user settings?",
    TURN_OFF,
    'Keep Both',
  );
  if (answer !== TURN_OFF) return;
  const settings = workspace.getConfiguration();
  const gopls = settings.inspect<Record<string, object | undefined>>('gopls')?.globalValue ?? {};
  const key = ANALYSES_KEYS.find((each) => each in gopls) ?? ANALYSES_KEYS[0];
  const quiet = { ...gopls, [key]: { ...gopls[key], printf: false } };
  await settings.update('gopls', quiet, ConfigurationTarget.Global);
}
