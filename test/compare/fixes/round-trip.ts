/**
 * Go's own code has few calls to rewrite. So this writes each of its Printf and Fprintf calls the
 * long way, has gofmt lay that out, and expects what fix-all makes of it to be gofmt-clean.
 */
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createService } from '../../../server/src/features';
import { discoverEnvironment, nodeFileSystem, toServicePath } from '../../../server/src/host';
import { applyEdits, insert, replace, sortEdits } from '../../../server/src/edits/text';
import type { Edit } from '../../../server/src/edits';
import {
  isGenerated,
  parseFile,
  textOf,
  type Call,
  type SourceFile,
} from '../../../server/src/syntax';
import { writeTree } from '../../support/go';
import { goFiles, gofmt, SOURCE } from './go-files';

function longWay(source: SourceFile, call: Call, lineBreak: string): Edit[] {
  const callee = textOf(source, call.callee);
  const [writer, format] = call.args;
  const closing = (parentheses: string) =>
    insert(call.end, `${parentheses}${lineBreak && ','}${lineBreak})`);
  if (callee === 'fmt.Printf')
    return [replace(call.callee, `fmt.Print(${lineBreak}fmt.Sprintf`), closing('')];
  if (callee !== 'fmt.Fprintf' || !writer || !format) return [];
  const head = { start: call.start, end: writer.end + ','.length };
  const opening = `(${textOf(source, writer)}).Write(${lineBreak}[]byte(fmt.Sprintf(`;
  return textOf(source, head).includes('\n') ? [] : [replace(head, opening), closing(')')];
}

/** With `lineBreak`, each Sprintf call also gets lines of its own, which the fix has to outdent. */
function writeLongWay(folder: string, lineBreak: string): Map<string, string> {
  const copies = new Map<string, string>();
  for (const file of goFiles().filter((path) => !path.includes('vendor'))) {
    const source = parseFile(file, readFileSync(join(SOURCE, file), 'utf8'));
    if (!/fmt\.(P|Fp)rintf/.test(source.text) || isGenerated(source)) continue;
    const calls = source.declarations().flatMap((declaration) => declaration.calls());
    const edits = sortEdits(calls.flatMap((call) => longWay(source, call, lineBreak)));
    const copy = file.replace(/[\\/]/g, '~').replace(/^_/, '');
    writeFileSync(join(folder, copy), applyEdits(source.text, edits));
    copies.set(copy, file);
  }
  gofmt(folder, ['-w', ...copies.keys()]);
  return copies;
}

export function roundTrip(lineBreak: string): { fixes: number; unformatted: string[] } {
  const configuration = { environment: discoverEnvironment({}), settings: {} };
  const service = createService({
    fileSystem: nodeFileSystem,
    configurationFor: () => configuration,
    logError: console.error,
  });
  const folder = writeTree({});
  try {
    const copies = writeLongWay(folder, lineBreak);
    let fixes = 0;
    for (const [copy, file] of copies) {
      const path = toServicePath(join(SOURCE, file));
      service.setDocument(path, readFileSync(join(folder, copy), 'utf8'));
      const result = service.fixAll(path);
      service.closeDocument(path);
      fixes += result?.fixCount ?? 0;
      if (result) writeFileSync(join(folder, copy), result.fixed);
    }
    const differences = gofmt(folder, ['-d', ...copies.keys()]);
    return { fixes, unformatted: differences.split(/^(?=diff )/m).filter((each) => each !== '') };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
