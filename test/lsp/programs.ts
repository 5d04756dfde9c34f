/** A main package with these statements. */
export const program = (...statements: string[]) =>
  `package main\n\nimport "fmt"\n\nfunc main() {\n\t${statements.join('\n\t')}\n}\n`;

export const FAULTY = program('fmt.Printf("%d", "x")');
export const CLEAN = program('fmt.Printf("%s", "x")');
