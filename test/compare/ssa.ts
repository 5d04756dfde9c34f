/**
 * Checks the SSA form of every Go file under a folder, and compares it with go/ssa on some packages there.
 * The arguments are the folder and the patterns. Without any, it takes Go's own tree.
 */
import { join, resolve } from 'node:path';
import { goFilesIn } from '../cases/folders';
import { goroot } from '../support/go';
import { checkForms, compareAssignments } from './ssa/compare';

const [given, ...patterns] = process.argv.slice(2);
const folder = given ? resolve(given) : join(goroot ?? '', 'src');
if (patterns.length === 0) patterns.push(...(given ? ['./...'] : ['std', 'cmd']));

// What is in testdata need not compile.
const paths = goFilesIn(folder).filter((path) => !path.includes('/testdata/'));
const { functions, faults } = checkForms(paths);
for (const line of faults) console.log(`FAULT: ${line}`);
console.log(`${functions} functions in ${paths.length} files: ${faults.length} faults`);

const { uses, joins, unreached, different } = compareAssignments(folder, patterns);
for (const line of different) console.log(`DIFFERENT: ${line}`);
console.log(`${uses} uses (${joins} reached by several assignments): ${different.length} differ`);
console.log(`${unreached} more lie behind a constant condition`);
process.exitCode = faults.length + different.length === 0 ? 0 : 1;
