/**
 * A folder's results are cached in parts that import different things, so an edit to a test, or to
 * what only an example imports, leaves the rest alone. A file in the wrong part costs only time.
 */
export type Part = 'sources' | 'tests' | 'external tests';

export function partOf(path: string, text = ''): Part {
  if (!path.endsWith('_test.go')) return 'sources';
  return /^package (\w+)/m.exec(text)?.[1]?.endsWith('_test') ? 'external tests' : 'tests';
}
