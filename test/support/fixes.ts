/** Asks the service for fixes on Go written inline, and lets Go judge the results. */
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import type { CodeAction, FixAllOptions } from '../../server/src/features';
import { applyEdits } from '../../server/src/edits';
import { goroot, runGo, withoutGo, writeTree } from './go';
import { CURSOR, open, type Fixture, type FixtureOptions } from './service';

/** With a cold build cache, the standard packages are compiled first. */
const GO_TIMEOUT_MS = 300_000;

/** An action with the text that it leaves. */
export type Offer = CodeAction & { result: string };

/** The actions at the cursor. Without a cursor mark, those of every finding in the file. */
export function actionsOf(source: string, options?: FixtureOptions): Offer[] {
  const { service, path, text, cursor } = open(source, options);
  const actions = source.includes(CURSOR)
    ? service.codeActions(path, { start: cursor, end: cursor })
    : service.codeActions(path, { start: 0, end: text.length }).filter((each) => each.finding);
  return actions.map((action) => ({ ...action, result: applyEdits(text, action.edits) }));
}

/** The text after the action with that title, or else after the preferred or only one. */
export function applyAction(
  source: string,
  options: FixtureOptions & { title?: string | RegExp } = {},
): string {
  const { title } = options;
  const actions = actionsOf(source, options);
  const chosen = actions.find((action) => {
    if (title === undefined) return action.preferred || actions.length === 1;
    return typeof title === 'string' ? action.title === title : title.test(action.title);
  });
  if (!chosen) throw new Error(`Not among: ${JSON.stringify(actions.map((each) => each.title))}`);
  return chosen.result;
}

/** The text after fix-all, which a second run must leave alone. */
export function applyFixAll(source: string, options: FixtureOptions & FixAllOptions = {}): string {
  return fixAllIn(open(source, options), options);
}

/** `applyFixAll` on a document that is already open. */
export function fixAllIn(
  { service, path, text }: Omit<Fixture, 'cursor'>,
  options: FixAllOptions,
): string {
  const result = service.fixAll(path, options);
  if (!result) return text;
  expect(applyEdits(text, result.edits)).toBe(result.fixed);
  service.setDocument(path, result.fixed);
  expect(service.fixAll(path, options)?.fixed).toBeUndefined();
  return result.fixed;
}

/**
 * Asserts that each source compiles as a package of its own and is gofmt-clean, in one run of each
 * tool. `files` are added to the module `example.com/app`. Without Go it does nothing.
 */
export function expectValidGo(
  sources: string | readonly string[],
  { go = '1.26', files }: FixtureOptions = {},
): void {
  const all = [sources].flat();
  if (withoutGo || all.length === 0) return;
  const packages = all.map((source, position): [string, string] => [`p${position}/p.go`, source]);
  const root = writeTree({
    'go.mod': `module example.com/app\n\ngo ${go}\n`,
    ...files,
    ...Object.fromEntries(packages),
  });
  try {
    const names = packages.map(([name]) => name);
    const gofmt = spawnSync(join(goroot ?? '', 'bin', 'gofmt'), ['-d', ...names], {
      cwd: root,
      encoding: 'utf8',
    });
    expect(gofmt.stdout + gofmt.stderr).toBe('');
    // This compiles without linking, so a package main needs no main function.
    runGo(['list', '-export', './...'], { cwd: root });
  } finally {
    rmSync(root, { recursive: true });
  }
}

/** Returns a function that notes a source and hands it back. All are judged after the last test. */
export function validGoAfterAll(options?: FixtureOptions): (source: string) => string {
  const sources = new Set<string>();
  afterAll(() => expectValidGo([...sources], options), GO_TIMEOUT_MS);
  return (source) => {
    sources.add(source);
    return source;
  };
}
