/**
 * Compares exact previews with real runs of generated programs and with the output of the standard
 * library's examples, and measures how many of the library's print calls have real types.
 * Arguments: the number of programs, and the first seed.
 */
import { compareWithRun } from './previews/agreement';
import { generateProgram } from './previews/generator';
import { surveyLibrary } from './previews/library';

const FUNCTIONS_PER_PROGRAM = 300;
/** Previews that were never exact would never be wrong. */
const REQUIRED_EXACT_SHARE = 0.4;
const REQUIRED_REAL_TYPE_SHARE = 0.99;

const percent = (part: number, whole: number) => `${((100 * part) / whole).toFixed(3)}%`;

function compareGenerated(programs: number, firstSeed: number): boolean {
  let [ran, exact, exactWrappers, wrong] = [0, 0, 0, 0];
  for (let seed = firstSeed; seed < firstSeed + programs; seed++) {
    const result = compareWithRun(generateProgram(seed, FUNCTIONS_PER_PROGRAM));
    for (const each of result.wrong) console.log(`WRONG with seed ${seed}:${each}\n`);
    ran += result.ran;
    exact += result.exact;
    exactWrappers += result.exactWrappers;
    wrong += result.wrong.length;
  }
  console.log(
    `${programs} programs: ${ran} calls ran, ${exact} exact (${percent(exact, ran)}), ${exactWrappers} of them through wrappers, ${wrong} wrong`,
  );
  return wrong === 0 && exact >= REQUIRED_EXACT_SHARE * ran;
}

function compareLibrary(): boolean {
  const { calls, realTypes, exact, withOperands, exactWithOperands, confirmed, unresolved, wrong } =
    surveyLibrary(['./...']);
  for (const line of unresolved) console.log(`unresolved: ${line}`);
  for (const line of wrong) console.log(`WRONG: ${line}`);
  console.log(
    `standard library: ${calls} calls with a constant format, ${realTypes} with real types (${percent(realTypes, calls)}), ` +
      `${percent(exact, calls)} exact (${percent(exactWithOperands, withOperands)} of the ${withOperands} with operands)`,
  );
  console.log(`examples: ${confirmed} exact previews found in their output, ${wrong.length} wrong`);
  return wrong.length === 0 && realTypes >= REQUIRED_REAL_TYPE_SHARE * calls;
}

const [programs = 25, firstSeed = 1] = process.argv.slice(2).map(Number);
const passed = [compareGenerated(programs, firstSeed), compareLibrary()];
process.exitCode = passed.every(Boolean) ? 0 : 1;
