/** Wraps snippets into Go files that compile and are gofmt-clean. */

const KNOWN_IMPORTS = ['bytes', 'errors', 'fmt', 'io', 'log', 'os', 'strings', 'testing', 'time'];

/** Declarations in a package, with the standard imports that they mention. */
export function packageWith(declarations: string): string {
  const used = KNOWN_IMPORTS.filter((name) => new RegExp(`\\b${name}\\.[A-Z‸]`).test(declarations));
  const imports = used.length > 0 ? `import (\n${used.map((n) => `\t"${n}"\n`).join('')})\n\n` : '';
  return `package app\n\n${imports}${declarations.trim()}\n`;
}

/** Statements in a function that has a string `s`, an int `n`, an error `err` and a slice `b`. */
export function functionWith(...statements: string[]): string {
  const body = statements.map((each) => `\t${each}\n`).join('');
  return packageWith(`func f(s string, n int, err error, b []byte) {\n${body}}`);
}
