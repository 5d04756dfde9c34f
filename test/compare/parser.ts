/**
 * Compares the parser with go/parser on every Go file under a folder, by default Go's own source:
 * calls, top-level names, the extent of other nodes, and what each local name refers to.
 */
import { join } from 'node:path';
import { goroot } from '../support/go';
import { compareWithGo, goFilesUnder } from './parser/compare';

if (goroot === undefined) throw new Error('This comparison needs Go on the PATH.');

const paths = goFilesUnder(process.argv[2] ?? join(goroot, 'src'));
const { calls, nodes, mentions, differences } = compareWithGo(paths, true);

for (const line of differences) console.log(line);
console.log(
  `${paths.length} files, ${calls} calls, ${nodes} other nodes, ${mentions} mentions of locals: ` +
    `${differences.length} differences`,
);
process.exitCode = differences.length === 0 ? 0 : 1;
