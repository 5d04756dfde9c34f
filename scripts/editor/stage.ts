import type { Locator, Page } from 'playwright-core';

/** Widgets fade in, and say nothing when they are done. */
const SETTLE_MS = 700;
const TRIES = 20;
const SCROLLBAR_WIDTH = 15;
const WIDGETS = '.monaco-hover, .suggest-widget.visible, .action-widget';

export const treeRow = (text: string): string =>
  `.customview-tree .monaco-list-row:has-text("${text}")`;

interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A line has no box at the moment that it is drawn again, as when its grammar has loaded. */
async function boxOf(locator: Locator): Promise<Box> {
  for (let tries = 0; tries < TRIES; tries++) {
    const box = await locator.boundingBox();
    if (box) return box;
    await locator.page().waitForTimeout(SETTLE_MS);
  }
  throw new Error(`${locator.toString()} is not on the screen.`);
}

/** Works an editor in a browser page with the mouse and the keyboard. */
export class Stage {
  private constructor(readonly page: Page) {}

  /** Once the first findings show, or the text of a file that has none. */
  static async ready(page: Page, isClean = false): Promise<Stage> {
    const stage = new Stage(page);
    await stage.see(isClean ? '.view-line' : '.squiggly-warning, .squiggly-hint');
    await page.keyboard.press('ControlOrMeta+B');
    if (await page.locator('.part.auxiliarybar').isVisible())
      await page.keyboard.press('ControlOrMeta+Alt+B');
    // A clean file's lines are drawn again once its grammar has loaded.
    await page.waitForTimeout(isClean ? 4 * SETTLE_MS : SETTLE_MS);
    return stage;
  }

  async see(selector: string): Promise<void> {
    await this.page.locator(selector).filter({ visible: true }).first().waitFor();
    await this.page.waitForTimeout(SETTLE_MS);
  }

  /** The theme follows the system's. */
  async shade(colorScheme: 'light' | 'dark'): Promise<void> {
    await this.page.emulateMedia({ colorScheme });
    await this.see(`.monaco-workbench.${colorScheme === 'dark' ? 'vs-dark' : 'vs'}`);
  }

  async hover(place: string): Promise<void> {
    const { x, y } = await this.pointAt(place);
    const row = this.page.locator('.monaco-hover .hover-row').filter({ visible: true });
    // In a file with no finding, nothing else shows that the server has started.
    for (let tries = 0; tries < TRIES && (await row.count()) === 0; tries++) {
      await this.page.mouse.move(0, 0);
      await this.page.mouse.move(x, y, { steps: 2 });
      await this.page.waitForTimeout(3 * SETTLE_MS);
    }
    await this.see('.monaco-hover .hover-row');
  }

  async click(place: string): Promise<void> {
    const { x, y } = await this.pointAt(place);
    await this.page.mouse.click(x, y);
    await this.page.mouse.move(0, 0);
    await this.page.waitForTimeout(SETTLE_MS);
  }

  async expand(text: string): Promise<void> {
    await this.page
      .locator(`${treeRow(text)} .monaco-tl-twistie.collapsed`)
      .first()
      .click();
    await this.page.waitForTimeout(SETTLE_MS);
  }

  async command(title: string): Promise<void> {
    await this.page.keyboard.press('F1');
    await this.page.keyboard.type(title);
    await this.see('.quick-input-list .monaco-list-row');
    await this.page.keyboard.press('Enter');
  }

  /** The editor from one line to another, and any widget that is open. */
  async frame(first: string, last: string): Promise<Box> {
    const widgets = await this.page.locator(WIDGETS).filter({ visible: true }).all();
    const line = await boxOf(this.line(first));
    const boxes = [line, ...(await Promise.all([this.line(last), ...widgets].map(boxOf)))];
    // Whole lines, so that none is cut in half.
    const snap = (y: number, round: (lines: number) => number) =>
      line.y + round((y - line.y) / line.height) * line.height;
    const top = snap(Math.min(...boxes.map(({ y }) => y)), Math.floor);
    const bottom = snap(Math.max(...boxes.map(({ y, height }) => y + height)), Math.ceil);
    const { x, width } = await boxOf(this.page.locator('.editor-instance'));
    return { x, width: width - SCROLLBAR_WIDTH, y: top, height: bottom - top };
  }

  private line(text: string): Locator {
    return this.page.locator('.view-line', { hasText: text }).first();
  }

  /** A place is some of a line's text, with `‸` before the character that is meant. */
  private async pointAt(place: string): Promise<{ x: number; y: number }> {
    const text = place.replace('‸', '');
    const content = this.line(text).locator('> span');
    const shown = ((await content.textContent()) ?? '').replace(/\s/g, ' ');
    const column = shown.indexOf(text) + place.indexOf('‸');
    const { x, y, width, height } = await boxOf(content);
    return { x: x + ((column + 0.3) * width) / shown.length, y: y + height / 2 };
  }
}
