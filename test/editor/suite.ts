/** Runs inside VS Code's extension host, desktop or browser. */
import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import {
  CancellationTokenSource,
  commands,
  DiagnosticSeverity,
  DocumentHighlight,
  env,
  EventEmitter,
  extensions,
  languages,
  Selection,
  ViewColumn,
  window,
  workspace,
  type CodeAction,
  type CompletionItemLabel,
  type CompletionList,
  type Hover,
  type InlayHint,
  type MarkdownString,
  type Uri,
} from 'vscode';
import type { ExtensionApi } from '../../client/extension';
import { name, publisher } from '../../package.json';
import { FIX_ALL_KIND, type WorkspaceSummary } from '../../shared/messages';
import { CLEAN, FAULTY, PORT_CHECK, PORT_MESSAGE, program, STARTER } from '../lsp/programs';
import { eventually } from './eventually';
import { type Result } from './mailbox';
import {
  mailbox,
  moveInto,
  needing,
  onScreen,
  problems,
  provide,
  rangeOf,
  replace,
  show,
  withSetting,
  write,
  type Test,
} from './workbench';

const PRICE = program('price := 4.5', 'fmt.Printf("at %6.2f\\n", price)');
const REWRITABLE = program('_ = fmt.Errorf("x")', '_ = []byte(fmt.Sprintf("%d", 1))');

/** More causes than a hover shows, one of which has two of its own. */
const DEEP_CHECK = `${PORT_CHECK.replace(
  'return fmt',
  `if err := ask(port); err != nil { return fmt.Errorf("ask the registry: %w", err) }
${Array.from('abcdefghijkl', (n) => `if port == "${n}" { return errors.New("port ${n} is kept for ${n.repeat(3)}") }`).join('\n')}
return fmt`,
)}
func ask(port string) error {
	if len(port) > 5 { return errors.New("the registry is closed") }
	if len(port) > 3 { return errors.New("nobody answers") }
	return nil
}
`;

const { abilities, only } = mailbox.take('setUp')!;

const extension = () => extensions.getExtension<ExtensionApi>(`${publisher}.${name}`)!;
const serverProcessId = () => extension().exports.serverProcessId();

function assertRewritten(text: string): void {
  assert.match(text, /"errors"[^]*errors\.New\("x"\)[^]*fmt\.Appendf\(nil, "%d", 1\)/);
}

/** Restarts the server somehow, and sees that the new one knows the unsaved text. */
async function survives(restart: (processId: number) => unknown): Promise<void> {
  const editor = await show(CLEAN);
  await replace(editor, '%s', '%d');
  await problems(editor.document, 'verb-type');
  const before = serverProcessId()!;
  await restart(before);
  await eventually(() => assert.notEqual(serverProcessId() ?? before, before));
  await replace(editor, '%d', '%d %d');
  await problems(editor.document, 'verb-type', 'arg-count');
}

/** Writes a program that prints `PORT_MESSAGE`, but for the words that tell it from the others. */
async function showStarter(words: string, check = PORT_CHECK) {
  const main = await write(STARTER.replace('cannot start', words));
  await write(check, 'port.go', main);
  const editor = await window.showTextDocument(main);
  return { editor, message: PORT_MESSAGE.replace('cannot start', words) };
}

const cursorComesTo = (text: RegExp) =>
  eventually(() => {
    const { document, selection } = window.activeTextEditor!;
    assert.match(document.lineAt(selection.active).text, text);
  });

const comesIntoSight = (text: string) =>
  eventually(() => {
    const { document, visibleRanges } = window.activeTextEditor!;
    assert(document.languageId === 'go' && document.getText(visibleRanges[0]).includes(text));
  });

const TREE_ROW = '.customview-tree .monaco-list-row';

const treeShows = (rows: RegExp, patienceMs?: number) =>
  eventually(
    async () => assert.match((await onScreen('texts', TREE_ROW)).join('\n'), rows),
    patienceMs,
  );

/** VS Code draws a tree only once it has stopped changing, so the command is not repeated at once. */
const REDRAW_MS = 5_000;

const fillsTree = (command: string, rows: RegExp) =>
  eventually(async () => {
    await commands.executeCommand(command);
    await treeShows(rows, REDRAW_MS);
  });

/** Moves from the call that printed a message to its cause, and stays there. */
async function walksChain(words: string): Promise<void> {
  await comesIntoSight(words);
  await commands.executeCommand('workbench.action.quickOpenSelectNext');
  await comesIntoSight('is taken by');
  await commands.executeCommand('workbench.action.acceptSelectedQuickOpenItem');
  await cursorComesTo(/is taken by/);
  await eventually(() => assert.equal(window.tabGroups.activeTabGroup.activeTab?.isPreview, false));
}

const TESTS: Record<string, Test> = {
  async 'starts with the first Go file, and underlines a fault as it is typed'() {
    assert.equal(extension().isActive, false);
    const editor = await show(FAULTY);
    const [found] = await problems(editor.document, 'verb-type');
    assert.equal(editor.document.getText(found!.range), '%d');
    assert.equal(found!.severity, DiagnosticSeverity.Warning);
    await replace(editor, '%d', '%s');
    await problems(editor.document);
  },

  async 'applies a quick fix'() {
    const { document } = await show(FAULTY);
    const [found] = await problems(document, 'verb-type');
    const actions = await commands.executeCommand<CodeAction[]>(
      'vscode.executeCodeActionProvider',
      document.uri,
      found!.range,
    );
    assert(await workspace.applyEdit(actions.find(({ isPreferred }) => isPreferred)!.edit!));
    assert.equal(document.getText(), CLEAN);
    await problems(document);
  },

  async 'shows the output in a hover, where no link can run a command'() {
    const { document } = await show(PRICE);
    const [hover] = await provide<Hover[]>('HoverProvider', document, 'at %');
    const content = hover!.contents[0] as MarkdownString;
    assert.match(content.value, /at.{3}4\.50/);
    assert(!content.isTrusted && !content.supportHtml);
  },

  async "links a call's hover to the tree of its messages"() {
    const { document } = (await showStarter('no luck today', DEEP_CHECK)).editor;
    const content = await eventually(async () => {
      const [hover] = await provide<Hover[]>('HoverProvider', document, 'Fatalf');
      assert.match((hover!.contents[0] as MarkdownString).value, /port\.go#L\d+,/);
      return hover!.contents[0] as MarkdownString;
    });
    assert.deepEqual(content.isTrusted, { enabledCommands: ['fmtlens.showMessages'] });
    const [, query] = /command:fmtlens\.showMessages\?([^\s)>]+)/.exec(content.value)!;
    await commands.executeCommand(
      'fmtlens.showMessages',
      ...(JSON.parse(decodeURIComponent(query!)) as unknown[]),
    );
    if (abilities.includes('screen')) await treeShows(/no luck today/);
  },

  'expands, filters and copies the messages in the tree, and goes to their source': needing(
    ['screen'],
    async () => {
      const { editor } = await showStarter('out of tea', DEEP_CHECK);
      moveInto(editor, 'Fatalf');
      await fillsTree('fmtlens.showMessages', /out of tea[^]*ask the registry/);
      assert.doesNotMatch((await onScreen('texts', TREE_ROW)).join(), /is closed/);
      await onScreen('click', `${TREE_ROW}:has-text("ask the registry") .monaco-tl-twistie`);
      await treeShows(/ask the registry.*\n[^]*the registry is closed/);

      await commands.executeCommand(
        'fmtlens.showMessages',
        editor.document.uri.toString(),
        rangeOf(editor.document, 'Fatalf').start,
      );
      await commands.executeCommand('fmtlens.filterMessages', 'CLOSED');
      await treeShows(/^[^\n]*out of tea.*\n.*ask the registry.*\n.*the registry is closed[^\n]*$/);
      await onScreen('click', `${TREE_ROW}:has-text("is closed")`);
      await cursorComesTo(/the registry is closed/);
      await onScreen('press', 'ControlOrMeta+C');
      await eventually(async () =>
        assert.equal(
          await env.clipboard.readText(),
          'out of tea: ask the registry: the registry is closed',
        ),
      );
    },
  ),

  async 'finds where the selected message is printed'() {
    const { message } = await showStarter('the doors stay shut');
    const log = await workspace.openTextDocument({
      language: 'log',
      content: `12:00:01 ${message}\nnext`,
    });
    const { start, end } = log.lineAt(0).range;
    (await window.showTextDocument(log)).selection = new Selection(start, end);
    await commands.executeCommand('fmtlens.findMessage');
    await walksChain('the doors stay shut');
  },

  'groups the lines of a log in the tree': needing(['screen'], async () => {
    const { message } = await showStarter('no change left');
    const lines = [
      'no change left: the port is not set',
      message,
      message.replace('http', 'ftp'),
      'zebras quietly graze',
    ];
    await window.showTextDocument(await write(lines.join('\n'), 'shop.log'));
    await fillsTree(
      'fmtlens.groupLog',
      /^2× no change left: port "http".*\n[^]*1× zebras quietly graze.*not found/,
    );
    await onScreen('click', `${TREE_ROW} .monaco-tl-twistie.collapsed`);
    await onScreen('click', `${TREE_ROW}:has-text("port %q")`);
    await cursorComesTo(/is taken by/);
  }),

  async 'makes a link of a message in the terminal'() {
    const { message } = await showStarter('nobody is served');
    const { terminalLinks } = extension().exports;
    const terminal = window.createTerminal({
      name,
      pty: {
        onDidWrite: new EventEmitter<string>().event,
        open: () => undefined,
        close: () => undefined,
      },
    });
    const linksIn = async (line: string) =>
      (await terminalLinks.provideTerminalLinks(
        { line, terminal },
        new CancellationTokenSource().token,
      ))!;
    assert.deepEqual(await linksIn('drwxr-xr-x 2 somebody staff 4096 notes'), []);
    const line = `    main_test.go:12: ${message}`;
    const [link] = await linksIn(line);
    assert.equal(line.slice(link!.startIndex, link!.startIndex + link!.length), message);
    terminal.dispose();
    await terminalLinks.handleTerminalLink(link!);
    await walksChain('nobody is served');
  },

  'follows a click on a line that a program logged, and goes back on Escape': needing(
    ['screen', 'terminal'],
    async () => {
      const { editor, message } = await showStarter('the till is locked');
      await provide('HoverProvider', editor.document, 'Fatalf');
      const log = await write(`2026/01/02 15:04:05 ${message}\n`, 'shop.log', editor.document.uri);
      const terminal = window.createTerminal({ shellPath: '/bin/sh' });
      try {
        terminal.show();
        terminal.sendText(`clear; cat '${log.fsPath}'`);
        const notes = await window.showTextDocument(
          await write('A note.\n'.repeat(300), 'notes.txt'),
          { preview: true },
        );
        await commands.executeCommand('editorScroll', { to: 'down', by: 'line', value: 120 });
        const view = () => {
          const { activeTab, tabs } = window.tabGroups.activeTabGroup;
          const { visibleRanges, selection } = window.activeTextEditor!;
          return [
            activeTab?.label,
            activeTab?.isPreview,
            tabs.length,
            visibleRanges[0]?.start.line,
            selection.active.line,
          ];
        };
        await eventually(() => assert.equal(notes.visibleRanges[0]?.start.line, 120));
        const before = view();
        await onScreen('followTerminalLink', 'the till is locked');
        await comesIntoSight('the till is locked');
        await onScreen('press', 'ArrowDown');
        await comesIntoSight('is taken by');
        await onScreen('press', 'Escape');
        await eventually(() => assert.deepEqual(view(), before));
        await eventually(async () =>
          assert.equal(await onScreen('focus'), 'workbench.parts.panel'),
        );

        await onScreen('followTerminalLink', 'the till is locked');
        await walksChain('the till is locked');
      } finally {
        terminal.dispose();
      }
    },
  ),

  async 'completes a directive, showing its output'() {
    const { document } = await show(program('fmt.Printf("is %", true)'));
    const { items } = await provide<CompletionList>('CompletionItemProvider', document, '%"');
    const labels = items.map(({ label }) => label as CompletionItemLabel);
    assert.match(labels.find(({ label }) => label === '%t')?.detail ?? '', /true/);
  },

  'keeps the letter that a % is typed before': needing(['screen'], async () => {
    const editor = await show(program('fmt.Printf("in s\\n", 3)'));
    await problems(editor.document, 'arg-count');
    moveInto(editor, ' s\\n');
    await onScreen('see', '.statusbar-item:has-text("Ln 6")');
    await onScreen('type', '%');
    await onScreen('see', '.suggest-widget .monaco-list-row');
    await onScreen('press', 'Enter');
    await eventually(() => assert.match(editor.document.getText(), /"in %ds\\n"/));
  }),

  async 'highlights the operand of a directive, and leaves identifiers to others'() {
    const { document } = await show(PRICE);
    const at = (needle: string) =>
      provide<DocumentHighlight[] | undefined>('DocumentHighlights', document, needle);
    const texts = async (needle: string) =>
      (await at(needle))?.map(({ range }) => document.getText(range));
    // A weaker selector than ours, so it is asked second.
    const other = languages.registerDocumentHighlightProvider('*', {
      provideDocumentHighlights: () => [new DocumentHighlight(rangeOf(document, 'price := 4.5'))],
    });
    try {
      assert.deepEqual(await texts('%6.2f'), ['%6.2f', 'price']);
      assert.deepEqual(await texts('price)'), ['price := 4.5']);
    } finally {
      other.dispose();
    }
  },

  async 'toggles output hints'() {
    const { document } = await show(PRICE);
    const hints = () =>
      commands.executeCommand<InlayHint[]>(
        'vscode.executeInlayHintProvider',
        document.uri,
        rangeOf(document, PRICE),
      );
    assert.deepEqual(await hints(), []);
    await commands.executeCommand('fmtlens.toggleInlayHints');
    await eventually(async () => assert.match(JSON.stringify(await hints()), /4\.50/));
    await commands.executeCommand('fmtlens.toggleInlayHints');
    await eventually(async () => assert.deepEqual(await hints(), []));
  },

  async 'fixes all by its command'() {
    const { document } = await show(REWRITABLE);
    await problems(document, 'errors-new', 'appendf');
    await commands.executeCommand('fmtlens.fixAll');
    await eventually(() => assertRewritten(document.getText()));
    await problems(document);
  },

  'fixes all on save': () =>
    withSetting('editor.codeActionsOnSave', { [FIX_ALL_KIND]: 'explicit' }, async () => {
      const editor = await show(REWRITABLE);
      await replace(editor, 'func main', '// Edited.\nfunc main');
      await commands.executeCommand('workbench.action.files.save');
      assertRewritten(editor.document.getText());
    }),

  async 'copies what a call prints'() {
    moveInto(await show(PRICE), 'Printf');
    await commands.executeCommand('fmtlens.copyPreview');
    assert.equal(await env.clipboard.readText(), 'at   4.50\n');
  },

  async 'checks an untitled document'() {
    const document = await workspace.openTextDocument({ language: 'go', content: FAULTY });
    await window.showTextDocument(document);
    await problems(document, 'verb-type');
  },

  async 'applies a setting without a restart'() {
    const { document } = await show(FAULTY);
    await problems(document, 'verb-type');
    const before = serverProcessId();
    await withSetting('fmtlens.rules', { 'verb-type': 'off' }, () => problems(document));
    await problems(document, 'verb-type');
    assert.equal(serverProcessId(), before);
  },

  async "honours the Go extension's build tags"() {
    const { document } = await show(program('fmt.Printf("%d", count)'));
    await write('//go:build !extra\n\npackage main\n\nvar count int\n', 'a.go', document.uri);
    await write('//go:build extra\n\npackage main\n\nvar count string\n', 'b.go', document.uri);
    await problems(document, 'verb-type');
  },

  async 'follows a change on disk to another file'() {
    const { document } = await show(program('fmt.Printf("%d", count)'));
    await write('package main\n\nvar count string\n', 'count.go', document.uri);
    await problems(document, 'verb-type');
    await write('package main\n\nvar count int\n', 'count.go', document.uri);
    await problems(document);
  },

  async 'forgets a file that is deleted under its open tab'() {
    const { document } = await show(program('fmt.Printf("%d", count)'));
    const other = await write('package main\n\nvar count string\n', 'count.go', document.uri);
    await window.showTextDocument(other, { viewColumn: ViewColumn.Two, preview: false });
    await problems(document, 'verb-type');
    rmSync(other.fsPath);
    await problems(document);
  },

  async 'checks the workspace, and lists closed files under Problems'() {
    const uri = await write(FAULTY);
    await eventually(async () => {
      const summary = await commands.executeCommand<WorkspaceSummary>('fmtlens.checkWorkspace');
      assert(summary.findings > 0);
      assert.equal(languages.getDiagnostics(uri).length, 1);
    });
  },

  async 'keeps the rows of a listed file while it is opened and closed'() {
    const uri = await write(FAULTY);
    await commands.executeCommand('fmtlens.checkWorkspace');
    await problems({ uri }, 'verb-type');
    const counts = new Set([1]);
    const listening = languages.onDidChangeDiagnostics(() =>
      counts.add(languages.getDiagnostics(uri).length),
    );
    await provide('HoverProvider', (await window.showTextDocument(uri)).document, 'Printf');
    await problems((await show(FAULTY)).document, 'verb-type');
    await commands.executeCommand('workbench.action.closeAllEditors');
    await commands.executeCommand('fmtlens.checkWorkspace');
    listening.dispose();
    assert.deepEqual([...counts], [1]);
  },

  async "opens a rule's section of the manual from its finding, always in one tab"() {
    const [found] = await problems((await show(FAULTY)).document, 'verb-type');
    const { path, query } = (found!.code as { target: Uri }).target;
    for (let clicks = 0; clicks < 3; clicks++) {
      await commands.executeCommand(path, ...(JSON.parse(query) as unknown[]));
      await eventually(() => {
        const labels = window.tabGroups.all.map(({ tabs }) => tabs.map(({ label }) => label));
        assert.deepEqual(labels, [['main.go'], ['Preview rules.md']]);
        assert.equal(window.tabGroups.activeTabGroup.activeTab?.label, 'Preview rules.md');
      });
    }
    const manual = await workspace.openTextDocument(`${extension().extensionPath}/docs/rules.md`);
    assert.match(manual.getText(), /^## verb-type$/m);
  },

  'shows the pictures of the manual': needing(['screen'], async () => {
    await commands.executeCommand('fmtlens.openManual');
    await eventually(async () =>
      assert.deepEqual([...new Set(await onScreen('pictures'))], [true]),
    );
  }),

  'says in its status item that the chosen go program is missing': needing(['screen'], async () => {
    await problems((await show(FAULTY)).document, 'verb-type');
    await withSetting('fmtlens.goProgram', '/no/such/go', async () => {
      await commands.executeCommand('notifications.clearAll');
      await eventually(async () => {
        await onScreen('click', '[id="status.languageStatus"]');
        const shown = await onScreen('texts', '.hover-language-status');
        assert.match(shown.join(), /\/no\/such\/go was not found; using /);
      });
      await onScreen('press', 'Escape');
    });
  }),

  'names in its log the code that went unchecked, and no failure': needing(['log'], async () => {
    await show(FAULTY.replace('"fmt"', '("fmt"; "example.com/absent")').replace('"x"', 'absent.X'));
    await commands.executeCommand('fmtlens.showLog');
    const log = await eventually(() => {
      const { document } = window.visibleTextEditors.find(
        ({ document: { uri } }) => uri.scheme === 'output' && uri.path.includes(name),
      )!;
      assert.match(document.getText(), /main\.go: .*example\.com\/absent/);
      return document.getText();
    });
    assert.doesNotMatch(log, /Failed on/);
  }),

  async 'lists the problems of the workspace again after a restart'() {
    const uri = await write(FAULTY);
    await commands.executeCommand('fmtlens.checkWorkspace');
    await problems({ uri }, 'verb-type');
    const renamed = uri.with({ path: uri.path.replace('main.go', 'renamed.go') });
    await workspace.fs.rename(uri, renamed);
    await problems({ uri: renamed }, 'verb-type');
    await problems({ uri });
    await commands.executeCommand('fmtlens.restart');
    await problems({ uri: renamed }, 'verb-type');
  },

  'restarts the server by its command': () =>
    survives(() => commands.executeCommand('fmtlens.restart')),

  'restarts a server that died': () => survives((processId) => process.kill(processId, 'SIGKILL')),
};

const describeFailure = (error: unknown) =>
  error instanceof Error ? (error.stack ?? error.message) : String(error);

async function closeEditors(): Promise<void> {
  for (const document of workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await window.showTextDocument(document);
    await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  }
  await commands.executeCommand('workbench.action.closeAllEditors');
}

export async function run(): Promise<void> {
  const results: Result[] = [];
  for (const [title, test] of Object.entries(TESTS)) {
    if (!new RegExp(only).test(title)) continue;
    const skipped = test.needs?.find((each) => !abilities.includes(each));
    const failure = skipped ? undefined : await test().then(() => undefined, describeFailure);
    results.push({ name: title, failure, skipped });
    await closeEditors();
  }
  mailbox.put('results', results);
}
