/** Sets the assignments that reach each use of a local beside those of go/ssa. */
import { join } from 'node:path';
import { neverReturns, unitOf } from '../../../server/src/analysis';
import { definitionsAt, faultsOf, lower, type Mention } from '../../../server/src/ir';
import { lastName } from '../../../server/src/syntax';
import type { FileTypes } from '../../../server/src/types';
import { runGo } from '../../support/go';
import { byteOffsetsIn, fileLoader } from '../../support/project';

interface OracleFile {
  path: string;
  uses: { at: number; assignments: number[] }[];
}

const placeOf = ({ source }: FileTypes, offset: number) =>
  `${source.path}:${source.text.slice(0, offset).split('\n').length}`;

/** Of the calls that never return, go/ssa knows only `panic`. */
function mentionsIn(file: FileTypes): Mention[] {
  return file.source.declarations().flatMap((declaration) => {
    const unit = lower(
      file,
      declaration,
      (call) => lastName(call) === 'panic' && neverReturns(file, call, 0),
    );
    return [...unit.variables.values()].flatMap(({ mentions }) => mentions);
  });
}

export function compareAssignments(folder: string, patterns: string[]) {
  const output = runGo(['run', '.', folder, ...patterns], {
    cwd: join(import.meta.dirname, 'oracle'),
  });
  const load = fileLoader();
  const result = { uses: 0, joins: 0, unreached: 0, different: [] as string[] };
  for (const line of output.trimEnd().split('\n')) {
    const { path, uses } = JSON.parse(line) as OracleFile;
    const file = load(path);
    const inBytes = byteOffsetsIn(file.source.text);
    const mentions = new Map(mentionsIn(file).map((each) => [inBytes(each.node.start), each]));
    for (const { at, assignments } of uses) {
      const mention = mentions.get(at);
      // go/ssa keeps the branch that a constant condition rules out.
      if (mention && !mention.block.isReachable) {
        result.unreached++;
        continue;
      }
      const ours = (mention ? definitionsAt(mention.variable, mention) : [])
        .map(({ target }) => inBytes(target.start))
        .sort((a, b) => a - b);
      result.uses++;
      if (assignments.length > 1) result.joins++;
      if (ours.join() === assignments.join()) continue;
      result.different.push(
        `${placeOf(file, mention?.node.start ?? at)}: byte ${at} is set at ${ours.join()}, not ${assignments.join()}`,
      );
    }
    for (const declaration of file.source.declarations()) file.release(declaration);
  }
  return result;
}

/** Runs the sanity checker on every declaration. */
export function checkForms(paths: readonly string[]) {
  const load = fileLoader();
  const result = { functions: 0, faults: [] as string[] };
  for (const path of paths) {
    const file = load(path);
    for (const declaration of file.source.declarations()) {
      const unit = unitOf(file, declaration);
      if (declaration.keyword === 'func') result.functions += unit.functions.length;
      for (const fault of faultsOf(unit))
        result.faults.push(`${placeOf(file, declaration.start)}: ${fault}`);
      file.release(declaration);
    }
  }
  return result;
}
