import { treeRow, type Stage } from './stage';

export interface Scene {
  /** In `examples/`. */
  readonly file: string;
  /** Some text of the first and the last line to show. Without them, the whole window is shown. */
  readonly lines?: readonly [string, string];
  /** Of the window, in pixels. */
  readonly height?: number;
  /** The file has no finding to wait for. */
  readonly isClean?: true;
  play(stage: Stage): Promise<void>;
}

const MAIN = { file: 'main.go', lines: ['func main', 'has %d left'] } as const;

const SERVER = { file: 'server/main.go', isClean: true } as const;
const CHAIN = '.quick-input-list .monaco-list-row:has-text("bad port")';

async function hoverMessages(stage: Stage): Promise<void> {
  await stage.hover('log.Fat‸alf');
  await stage.see('.monaco-hover a');
}

export const SCENES: Readonly<Record<string, Scene>> = {
  messages: { ...SERVER, lines: ['func main', 'listening on'], play: hoverMessages },
  'all-messages': {
    ...SERVER,
    height: 760,
    async play(stage) {
      await hoverMessages(stage);
      await stage.page.locator('.monaco-hover a[data-href^="command:"]').click();
      await stage.expand('load ');
      await stage.expand('bad port');
      await stage.page
        .locator(treeRow('bad port'))
        .first()
        .click({ position: { x: 150, y: 10 } });
      await stage.see('.view-line:has-text("strconv.Atoi")');
    },
  },
  'message-origin': {
    ...SERVER,
    async play(stage) {
      await hoverMessages(stage);
      await stage.page.locator('.monaco-hover a:has-text("config.go")').first().click();
      await stage.see('.view-line:has-text("ErrNoAddress")');
    },
  },
  find: {
    file: 'server/server.log',
    isClean: true,
    height: 480,
    async play(stage) {
      await stage.click('bad p‸ort');
      await stage.page.keyboard.press('ControlOrMeta+L');
      await stage.command('fmtlens: Find Where a Message Is Printed');
      await stage.see(CHAIN);
      await stage.page.keyboard.press('ArrowDown');
      await stage.page.keyboard.press('ArrowDown');
      await stage.see('.view-line:has-text("strconv.Atoi")');
    },
  },
  log: {
    file: 'server/server.log',
    isClean: true,
    height: 640,
    async play(stage) {
      await stage.command('fmtlens: Group the Messages of This Log');
      await stage.expand('bad port');
    },
  },
  hover: {
    ...MAIN,
    lines: ['type Item', 'has %d left'],
    play: (stage) => stage.hover('fmt.Pr‸intf("%-12s'),
  },
  directive: { ...MAIN, play: (stage) => stage.hover('%6‸.2f') },
  finding: { ...MAIN, play: (stage) => stage.hover('costs %‸d') },
  highlight: {
    ...MAIN,
    play: (stage) => stage.click('%-12s %6.2f x%03d\\n", item.Name, item.Pr‸ice'),
  },
  sample: {
    file: 'main.go',
    lines: ['// Where the source', 'return fmt.Sprintf'],
    play: (stage) => stage.hover('fmt.Spr‸intf'),
  },
  'quick-fix': {
    ...MAIN,
    async play(stage) {
      await stage.click('costs %‸d');
      await stage.see('.codicon[class*="lightbulb"], .codicon[class*="light-bulb"]');
      await stage.page.keyboard.press('ControlOrMeta+.');
      await stage.see('.action-widget');
    },
  },
  completion: {
    file: 'main.go',
    lines: ['// Type a %', 'func describe'],
    async play(stage) {
      await stage.click('Printf("price: ‸\\n');
      await stage.page.keyboard.type('%');
      await stage.see('.suggest-widget .monaco-list-row');
    },
  },
  hints: {
    ...MAIN,
    async play(stage) {
      await stage.command('fmtlens: Toggle Output Hints');
      await stage.see('.view-line [class*="dyn-rule"]');
    },
  },
  buffer: {
    file: 'buffers.go',
    lines: ['func receipt', 'return string(header)'],
    play: (stage) => stage.hover('return ‸b.String()'),
  },
  'fix-all': {
    file: 'rewrites.go',
    async play(stage) {
      await stage.command('fmtlens: Apply All Safe Rewrites');
      await stage.see('.view-line:has-text("Appendf")');
    },
  },
  workspace: {
    file: 'wrappers.go',
    async play(stage) {
      await stage.command('fmtlens: Check Workspace');
      await stage.see('.markers-panel .monaco-list-row');
      await stage.page.locator('[id="status.languageStatus"]').click();
      await stage.see('.hover-language-status');
    },
  },
  manual: {
    file: 'main.go',
    async play(stage) {
      await stage.hover('costs %‸d');
      await stage.page.locator('.monaco-hover .code-link').click();
      const preview = stage.page.frameLocator('iframe.webview').frameLocator('#active-frame');
      await preview.locator('#verb-type').waitFor();
      await stage.see('iframe.webview');
    },
  },
};
