/**
 * Compares the resolver with go/types over every print operand of the standard library and cmd.
 * Other arguments replace those patterns; `-all` before them takes every argument of every call.
 */
import { askOracle, compareTypes } from './types/compare';

const REQUIRED_SHARE = 0.995;

const args = process.argv.slice(2);
const { operands, constants, unresolved, wrong } = compareTypes(
  askOracle(args.length > 0 ? args : ['std', 'cmd']),
);
const share = 1 - unresolved.length / operands;

for (const line of unresolved) console.log(`unresolved: ${line}`);
for (const line of wrong) console.log(`WRONG: ${line}`);
console.log(
  `${operands} operands (${constants} with a constant value): ${(share * 100).toFixed(3)}% resolved, ` +
    `${unresolved.length} unresolved, ${wrong.length} wrong`,
);
process.exitCode = wrong.length === 0 && share >= REQUIRED_SHARE ? 0 : 1;
