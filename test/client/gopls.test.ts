/** The editor suite cannot press a notification's button, so here the editor is a stand-in. */
import { setImmediate as settled } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { offerToQuietGopls } from '../../client/gopls';

const editor = vi.hoisted(() => ({
  ConfigurationTarget: { Global: 'user' },
  extensions: { getExtension: () => ({}) },
  languages: { onDidChangeDiagnostics: vi.fn(), getDiagnostics: vi.fn() },
  window: { showInformationMessage: vi.fn() },
  workspace: { getConfiguration: vi.fn() },
}));
vi.mock('vscode', () => editor);

/** Reports one line from each of these tools, twice over. */
async function offer(
  sources: string[],
  answer: string | undefined,
  gopls?: object,
  workspaceValue?: object,
) {
  vi.clearAllMocks();
  const update = vi.fn();
  const memory = new Map<string, unknown>();
  const range = { start: { line: 1 } };
  editor.languages.getDiagnostics.mockReturnValue(sources.map((source) => ({ source, range })));
  editor.window.showInformationMessage.mockResolvedValue(answer);
  editor.workspace.getConfiguration.mockReturnValue({
    inspect: () => ({ globalValue: gopls, workspaceValue }),
    update,
  });
  offerToQuietGopls({
    keys: () => [...memory.keys()],
    get: (key: string) => memory.get(key),
    update: (key, value) => Promise.resolve(void memory.set(key, value)),
  });
  const changed = editor.languages.onDidChangeDiagnostics.mock.calls[0]![0] as (e: object) => void;
  changed({ uris: ['main.go'] });
  changed({ uris: ['main.go'] });
  await settled();
  return { asked: editor.window.showInformationMessage.mock.calls.length, set: update.mock.calls };
}

describe("the offer to turn off gopls's analyzers", () => {
  const both = ['fmtlens', 'printf'];
  const OFF = { printf: false, slog: false, fmtappendf: false };

  it('waits until a finding is repeated', async () => {
    expect(await offer(['fmtlens', 'compiler'], 'Turn It Off')).toEqual({ asked: 0, set: [] });
  });

  it.each(['Keep Both', undefined])('comes once, and %s changes nothing', async (answer) => {
    expect(await offer(both, answer)).toEqual({ asked: 1, set: [] });
  });

  it("keeps the user's other gopls settings after a yes", async () => {
    const { set } = await offer(both, 'Turn It Off', { gofumpt: true, analyses: { shadow: true } });
    expect(set).toEqual([['gopls', { gofumpt: true, analyses: { shadow: true, ...OFF } }, 'user']]);
  });

  it.each(['analyses', 'ui.diagnostic.analyses'])(
    'writes %s if the workspace does',
    async (key) => {
      const { set } = await offer(both, 'Turn It Off', undefined, { [key]: { shadow: true } });
      expect(set).toEqual([['gopls', { [key]: OFF }, 'user']]);
    },
  );

  it.each(['slog', 'fmtappendf'])('comes for %s too', async (analyzer) => {
    expect((await offer(['fmtlens', analyzer], undefined)).asked).toBe(1);
  });
});
