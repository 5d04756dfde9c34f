import { existsSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { relativeLinksIn, type Addresses } from '../../scripts/links';
import { stageExtension } from '../../scripts/vsix';
import { writeTree } from '../support/go';

async function staged(addresses: Addresses) {
  const root = writeTree({});
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const files = await stageExtension(root, addresses);
  const read = (page: string) => readFileSync(join(root, page), 'utf8');
  return { root, read, pages: files.filter((file) => file.endsWith('.md')) };
}

describe("the extension's pages", () => {
  it('link only to what ships, and to no address of their own', async () => {
    const { root, read, pages } = await staged({});
    expect(relativeLinksIn(read('README.md'))).toEqual([]);
    expect(read('README.md')).not.toMatch(/npm |https?:/);
    const targets = pages.flatMap((page) =>
      relativeLinksIn(read(page)).map(({ href }) => join(dirname(page), href.replace(/#.*/, ''))),
    );
    expect(targets).toContain(join('docs', 'settings.md'));
    expect(targets).toContain(join('images', 'hover-dark.png'));
    expect(targets.filter((target) => !existsSync(join(root, target)))).toEqual([]);
  });

  it("use the publisher's addresses", async () => {
    const { read } = await staged({
      baseContentUrl: 'https://example.com/blob/',
      baseImagesUrl: 'https://example.com/raw',
    });
    expect(read('README.md')).toContain('](https://example.com/raw/images/');
    expect(read('README.md')).toContain('](https://example.com/blob/LICENSE)');
  });
});
