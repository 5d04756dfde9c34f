import { actionsOf } from '../../support/fixes';
import { findingsOf, type FixtureOptions } from '../../support/service';

const PACKAGES = ['errors', 'fmt', 'io', 'io/fs', 'os', 'syscall'];

/** A file that imports what its declarations use. */
export function fileOf(declarations: string): string {
  const used = PACKAGES.filter((path) =>
    new RegExp(`\\b${path.replace(/.*\//, '')}\\.`).test(declarations),
  );
  return `package app\n\nimport (\n${used.map((path) => `\t"${path}"\n`).join('')})\n\n${declarations}\n`;
}

/** Each finding of a rule as `severity: message`. */
export const messagesOf = (rule: string, declarations: string, options?: FixtureOptions) =>
  findingsOf(fileOf(declarations), options)
    .filter((each) => each.rule === rule)
    .map(({ severity, message }) => `${severity}: ${message}`);

/** For each fix of a rule, the lines that it writes, without the imports. */
export function changedLines(
  rule: string,
  declarations: string,
  valid: (source: string) => string,
  options?: FixtureOptions,
): string[] {
  const source = fileOf(declarations);
  const isNew = (line: string) =>
    !source.split('\n').includes(line) && !/^(?:import|\t")/.test(line);
  return actionsOf(source, options)
    .filter(({ finding, preferred }) => finding?.rule === rule && preferred)
    .map(({ result }) =>
      valid(result)
        .split('\n')
        .filter(isNew)
        .map((line) => line.trim())
        .join('\n'),
    );
}
