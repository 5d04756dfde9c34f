import type { Stage } from './stage';

export interface Scene {
  /** In `examples/`. */
  readonly file: string;
  /** Some text of the first and the last line to show. Without them, the whole window is shown. */
  readonly lines?: readonly [string, string];
  play(stage: Stage): Promise<void>;
}

const MAIN = { file: 'main.go', lines: ['func main', 'has %d left'] } as const;

export const SCENES: Readonly<Record<string, Scene>> = {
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
