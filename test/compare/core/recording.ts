/** A small sample of Go's answers, for running the tests where Go is not installed. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Oracle } from './oracle';
import { randomCases } from './random-cases';
import { randomScripts } from './scripts';

type Subject = 'print' | 'script';

const PRINT_CASES = 600;
const SCRIPTS = 60;
/** Longer lines are left out, to keep the files small and readable. */
const MAX_LINE = { print: 500, script: 2500 };

function pathOf(subject: Subject): string {
  return join(__dirname, '../../shared/recorded', `${subject}.jsonl`);
}

export function record(oracle: Oracle): void {
  const write = (subject: Subject, questions: readonly unknown[], count: number): void => {
    const lines = oracle
      .ask(subject, questions)
      .map((answer, i) => `${JSON.stringify([questions[i], answer])}\n`)
      .filter((line) => line.length <= MAX_LINE[subject]);
    writeFileSync(pathOf(subject), lines.slice(0, count).join(''));
  };
  write('print', randomCases('recorded', 10 * PRINT_CASES), PRINT_CASES);
  write('script', randomScripts('recorded', 10 * SCRIPTS), SCRIPTS);
}

export function recorded<Question, Answer>(subject: Subject): [Question[], Answer[]] {
  const lines = readFileSync(pathOf(subject), 'utf8').trimEnd().split('\n');
  const pairs = lines.map((line) => JSON.parse(line) as [Question, Answer]);
  return [pairs.map(([question]) => question), pairs.map(([, answer]) => answer)];
}
