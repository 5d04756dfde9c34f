/** Programs whose print calls are marked `// exact`, `// sample` or `// sample "text"` on their line. */
import { expect } from 'vitest';
import { compareWithRun } from '../compare/previews/agreement';
import { open, type FixtureOptions } from '../support/service';

const IMPORTS =
  `bytes errors fmt io log math net/url os slices sort strconv strings sync time unicode
  unsafe`.split(/\s+/);

/** A main package that imports what the declarations mention. */
export function program(declarations: string): string {
  const used = IMPORTS.filter((path) =>
    new RegExp(`\\b${path.replace(/.*\//, '')}\\.[A-Z]`).test(declarations),
  );
  return `package main\n\n${used.map((path) => `import "${path}"\n`).join('')}\n${declarations}\n`;
}

/** Checks the outermost print call of each marked line. */
export function expectPreviews(declarations: string, options?: FixtureOptions): void {
  const { service, path, text } = open(program(declarations), options);
  const previews = service.previews(path);
  const [wanted, found]: [string[], string[]] = [[], []];
  let start = 0;
  for (const line of text.split('\n')) {
    const [, code, mark, shown] = /^(.*)\/\/ (exact|sample)( ".*")?$/.exec(line) ?? [];
    const preview = previews.find(
      (each) => each.start >= start && each.start < start + line.length,
    );
    start += line.length + 1;
    if (!mark) continue;
    wanted.push(`${code!}${mark}${shown ?? ''}`);
    const output = shown ? ` ${JSON.stringify(preview?.output)}` : '';
    found.push(`${code!}${preview ? (preview.exact ? 'exact' : 'sample') : 'nothing'}${output}`);
  }
  expect(found).toEqual(wanted);
  expect(wanted).not.toEqual([]);
}

/** Also runs the program: each exact preview must be what its call prints. */
export function expectPreviewsToRun(declarations: string, options?: FixtureOptions): void {
  expectPreviews(declarations, options);
  const { exact, wrong } = compareWithRun(
    { ...options?.files, 'main.go': program(declarations) },
    options?.go,
  );
  expect(wrong).toEqual([]);
  expect(exact).toBeGreaterThanOrEqual(declarations.match(/\bfmt\.Print.*\/\/ exact/g)!.length);
}
