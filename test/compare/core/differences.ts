import { type PrintAnswer, type PrintCase, printWithCore } from './print-case';
import { runWithCore, type Script } from './scripts';

export interface Difference {
  readonly question: unknown;
  readonly go: string | undefined;
  readonly core: string | undefined;
}

export function printDifferences(
  cases: readonly PrintCase[],
  answers: readonly PrintAnswer[],
): Difference[] {
  return cases.flatMap((question, i) => {
    const go = answers[i]?.output;
    const core = printWithCore(question, answers[i]?.addresses);
    return core === go ? [] : [{ question, go, core }];
  });
}

/** The first step of each script that went differently, with the steps up to it. */
export function scriptDifferences(
  scripts: readonly Script[],
  logs: readonly (readonly string[])[],
): Difference[] {
  return scripts.flatMap((script, i) => {
    const log = runWithCore(script);
    const at = log.findIndex((line, step) => line !== logs[i]?.[step]);
    const question = { ...script, steps: script.steps.slice(0, at + 1) };
    return at < 0 ? [] : [{ question, go: logs[i]?.[at], core: log[at] }];
  });
}
