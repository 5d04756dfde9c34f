import { open, type FixtureOptions } from '../support/service';

const IMPORTS = [
  'context',
  'encoding/json',
  'errors',
  'fmt',
  'io',
  'log',
  'log/slog',
  'os',
  'strconv',
  'sync',
];

/** A file with the imports that its declarations use. */
export function program(declarations: string, ...others: string[]): string {
  const used = IMPORTS.filter((path) => declarations.includes(`${path.split('/').at(-1)}.`));
  return `package main\n\n${[...used, ...others].map((path) => `import "${path}"\n`).join('')}\n${declarations}\n`;
}

/** What is listed at the cursor. */
export function listAt(source: string, options?: FixtureOptions) {
  const { service, path, cursor } = open(source, options);
  return service.messagesAt(path, cursor);
}

export const labelsAt = (declarations: string): string[] | undefined =>
  listAt(program(declarations))?.messages.map(({ label }) => label);

/** The messages of `f()`'s error, sorted. */
export const errorsOf = (declarations: string): string[] | undefined =>
  labelsAt(
    `${declarations}\nfunc main() { if err := f(); err != nil { ‸fmt.Print(err) } }`,
  )?.sort();
