/** What the suite asks of the browser, since no API of VS Code clicks or looks. */
import type { Page } from 'playwright-core';

const PATIENCE_MS = 15_000;
const LINK_TRIES = 20;

export function screenOf(page: Page) {
  page.setDefaultTimeout(PATIENCE_MS);
  const shown = (selector: string) => page.locator(selector).filter({ visible: true });
  return {
    type: (text: string) => page.keyboard.type(text),
    press: (key: string) => page.keyboard.press(key),
    click: (selector: string) => shown(selector).first().click(),
    see: (selector: string) => shown(selector).first().waitFor(),
    texts: (selector: string) => shown(selector).allTextContents(),

    /** The workbench part that takes the keys. */
    focus: () => page.locator('.part:focus-within').last().getAttribute('id'),

    /** Ctrl+clicks the middle of a terminal's line, once that is a link of ours. */
    followTerminalLink: async (line: string): Promise<void> => {
      const row = shown('.xterm-rows > div').filter({ hasText: line }).last();
      const box = await row.locator('span').first().boundingBox();
      if (!box) throw new Error(`The terminal does not show ${line}`);
      const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
      const tooltip = shown('.monaco-hover').filter({ hasText: 'Find where this is printed' });
      for (let tries = 0; (await tooltip.count()) === 0; tries++) {
        if (tries === LINK_TRIES) throw new Error(`There is no link on ${line}`);
        await page.mouse.move(x, y + 3 * box.height);
        await page.mouse.move(x, y, { steps: 3 });
        await tooltip.waitFor({ timeout: 2000 }).catch(() => undefined);
      }
      await page.keyboard.down('ControlOrMeta');
      await page.mouse.click(x, y);
      await page.keyboard.up('ControlOrMeta');
    },

    /** Whether each picture of the open Markdown preview has loaded. */
    pictures: async (): Promise<boolean[]> => {
      const preview = page.frameLocator('iframe.webview').frameLocator('#active-frame');
      await preview.locator('img').first().waitFor({ state: 'attached' });
      return preview
        .locator('img')
        .evaluateAll((all) => all.map((each) => Reflect.get(each, 'naturalWidth') !== 0));
    },
  };
}

export type Screen = ReturnType<typeof screenOf>;
