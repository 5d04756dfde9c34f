/** Checks statements inside a function that has a parameter of each usual type. */
import { actionsOf, validGoAfterAll } from '../../support/fixes';
import { expectMarked, findingsOf, type FixtureOptions } from '../../support/service';

export interface Options extends FixtureOptions {
  /** More top-level declarations. */
  declarations?: string;
}

const HEAD = `package app

import "fmt"

var _ = fmt.Sprint

type text struct{ n int }

func (text) String() string { return "" }

type custom int

func (custom) Format(fmt.State, rune) {}

func f(n int, s string, x float64, err error, v any, rest []any) {
`;

function fileOf(statements: string, { declarations }: Options = {}): string {
  const body = statements.replace(/^/gm, '\t');
  return `${HEAD}${body}\n}\n${declarations ? `\n${declarations}\n` : ''}`;
}

const statementsOf = (file: string) =>
  file.slice(HEAD.length, file.indexOf('\n}\n', HEAD.length)).replace(/^\t/gm, '');

export function check(statements: string, options?: Options): void {
  expectMarked(fileOf(statements, options), options);
}

/** Each warning as `source it sits on: message`. */
export function warnings(statements: string, options?: Options): string[] {
  return findingsOf(fileOf(statements, options), options)
    .filter(({ severity }) => severity !== 'hint')
    .map(({ on, message }) => `${on}: ${message}`);
}

/**
 * Returns a function that gives what each fix of a rule makes of some statements, the preferred
 * ones marked `*`. After the last test, Go checks that all the results compile and are gofmt-clean.
 */
export function fixesOfRule(rule: string): (statements: string, options?: Options) => string[] {
  const valid = validGoAfterAll();
  return (statements, options) =>
    actionsOf(fileOf(statements, options), options)
      .filter(({ finding }) => finding?.rule === rule)
      .map(({ preferred, result }) => `${preferred ? '* ' : ''}${statementsOf(valid(result))}`);
}
