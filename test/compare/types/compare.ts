/** Compares the resolver with go/types, operand by operand. */
import { join } from 'node:path';
import { textOf, type Expr } from '../../../server/src/syntax';
import { convert, defaultType, underlying, type FileTypes } from '../../../server/src/types';
import { runGo } from '../../support/go';
import { byteOffsetsIn, fileLoader } from '../../support/project';
import { canonical, canonicalValue, UNRESOLVED } from './canonical';

interface OracleOperand {
  start: number;
  end: number;
  type: string;
  value?: string;
}

export interface Comparison {
  operands: number;
  constants: number;
  unresolved: string[];
  wrong: string[];
}

/** The oracle's arguments: package patterns, after `-all` to take every argument of every call. */
export function askOracle(args: string[], cwd?: string): string {
  return runGo(['run', join(import.meta.dirname, 'oracle.go'), ...args], cwd ? { cwd } : {});
}

function argumentsByByteSpan({ source }: FileTypes): Map<string, Expr> {
  const at = byteOffsetsIn(source.text);
  const args = source.declarations().flatMap((each) => each.calls().flatMap((call) => call.args));
  return new Map(args.map((arg) => [`${at(arg.start)}-${at(arg.end)}`, arg]));
}

function judge(file: FileTypes, expr: Expr, expected: OracleOperand, result: Comparison): void {
  const type = defaultType(file.typeOf(expr));
  const shape = underlying(type);
  const constant = file.constantOf(expr);
  const typed = constant && shape.kind === 'basic' ? convert(constant, shape) : undefined;
  const value = typed && canonicalValue(typed);
  const name = canonical(type);
  const note = (ours: string, theirs: string) => {
    const line = file.source.text.slice(0, expr.start).split('\n').length;
    return `${file.source.path}:${line}: ${textOf(file.source, expr).slice(0, 60)} is ${ours}, not ${theirs}`;
  };
  result.operands++;
  if (value !== undefined) result.constants++;
  if (name.includes(UNRESOLVED)) result.unresolved.push(note(name, expected.type));
  else if (name !== expected.type) result.wrong.push(note(name, expected.type));
  else if (value !== undefined && value !== expected.value) {
    result.wrong.push(note(value, expected.value ?? 'a variable'));
  }
}

export function compareTypes(oracleOutput: string): Comparison {
  const load = fileLoader();
  const result: Comparison = { operands: 0, constants: 0, unresolved: [], wrong: [] };
  for (const line of oracleOutput.trimEnd().split('\n')) {
    const { path, operands } = JSON.parse(line) as { path: string; operands: OracleOperand[] };
    if (operands.length === 0) continue;
    const file = load(path);
    const args = argumentsByByteSpan(file);
    for (const operand of operands) {
      const expr = args.get(`${operand.start}-${operand.end}`);
      if (!expr) throw new Error(`${path}: no argument at byte ${operand.start}`);
      judge(file, expr, operand, result);
    }
    for (const declaration of file.source.declarations()) file.release(declaration);
  }
  return result;
}
