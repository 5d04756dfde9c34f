import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { inProject } from './project';

/** Writes the declarations of `fmtlens/core`. Finding type errors is left to `npm run typecheck`. */
export function emitCoreTypes(outDir: string): void {
  const program = ts.createProgram([inProject('shared/index.ts')], {
    target: ts.ScriptTarget.ES2023,
    lib: ['lib.es2023.d.ts'],
    module: ts.ModuleKind.Preserve,
    types: [],
    strict: true,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: inProject('shared'),
    outDir,
  });
  const { emitSkipped, diagnostics } = program.emit();
  if (emitSkipped) {
    const causes = diagnostics.map((d) => ts.flattenDiagnosticMessageText(d.messageText, '\n'));
    throw new Error(`Could not write the core's types:\n${causes.join('\n')}`);
  }
  writeFileSync(join(outDir, 'index.d.mts'), "export * from './index.js';\n");
}
