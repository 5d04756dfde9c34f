/** Compares the parser with go/parser, file by file. */
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { parseFile, walk, type Ident, type Node } from '../../../server/src/syntax';
import { runGo } from '../../support/go';

/** What both parsers say of a file. See `oracle.go`. */
interface Report {
  /** For each call: its start, opening parenthesis, end and number of arguments. */
  calls: number[];
  names: string[];
  nodes: string[];
  mentions: string[];
}

export interface Comparison {
  calls: number;
  nodes: number;
  mentions: number;
  differences: string[];
}

/** Keeps the oracle's output small enough for one string. */
const FILES_PER_RUN = 1000;

const COMPARED_KINDS = new Set(
  `Binary Unary Selector Index Paren KeyValue CompositeLit FuncLit ArrayType SliceType MapType
   StructType InterfaceType Field ValueSpec TypeSpec FuncDecl If For Range Switch TypeSwitch Select
   Return Send IncDec Go Defer Branch`.split(/\s+/),
);
const CHAN_DIRECTIONS = { send: 1, receive: 2, both: 3 };

export function goFilesUnder(folder: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name.endsWith('.go'))
    .map((entry) => join(entry.parentPath, entry.name))
    .filter((path) => !path.slice(folder.length).split(sep).includes('testdata'))
    .sort();
}

function kindOf(node: Node): string | undefined {
  if (node.kind === 'ChanType') return `ChanType${CHAN_DIRECTIONS[node.direction]}`;
  if (node.kind === 'SliceExpr') return 'Slice';
  return COMPARED_KINDS.has(node.kind) ? node.kind : undefined;
}

function mentionOf(ident: Ident): string | undefined {
  const { binding } = ident;
  if (!binding || binding.ident === ident) return undefined;
  // go/parser leaves a receiver's type parameters unresolved.
  if (binding.role === 'typeParam' && binding.ident.parent?.kind === 'Index') return undefined;
  return `${ident.name} ${ident.start} ${binding.ident.start}`;
}

function describeTree(root: Node, report: Report): void {
  walk(root, (node) => {
    const kind = kindOf(node);
    if (kind) report.nodes.push(`${kind} ${node.start} ${node.end}`);
    const mention = node.kind === 'Ident' && mentionOf(node);
    if (mention) report.mentions.push(mention);
  });
}

function describe(path: string, deep: boolean): Report & { problems: string[] } {
  const file = parseFile(path, readFileSync(path, 'utf8'));
  const report: Report = { calls: [], names: [], nodes: [], mentions: [] };
  const problems = [...file.problems()];
  for (const declaration of file.declarations()) {
    const prefix = declaration.receiverType === undefined ? '' : `${declaration.receiverType}.`;
    for (const name of declaration.names) report.names.push(prefix + name);
    for (const { start, openParen, end, args } of declaration.calls()) {
      report.calls.push(start, openParen, end, args.length);
    }
    problems.push(...declaration.problems());
    for (const root of deep ? [declaration.node(), declaration.body()] : []) {
      if (root) describeTree(root, report);
    }
    declaration.releaseBody();
  }
  return { ...report, problems: problems.map(({ start, message }) => `${start}: ${message}`) };
}

function firstDifference<T>(ours: readonly T[], theirs: readonly T[]): string | undefined {
  for (let i = 0; i < Math.max(ours.length, theirs.length); i++) {
    if (ours[i] !== theirs[i]) return `${String(ours[i])}, but Go has ${String(theirs[i])}`;
  }
  return undefined;
}

/** Calls and top-level names always; other nodes and the meaning of local names when `deep`. */
export function compareWithGo(paths: readonly string[], deep: boolean): Comparison {
  const result: Comparison = { calls: 0, nodes: 0, mentions: 0, differences: [] };
  for (let first = 0; first < paths.length; first += FILES_PER_RUN) {
    const batch = paths.slice(first, first + FILES_PER_RUN);
    const command = ['run', join(__dirname, 'oracle.go'), `-deep=${String(deep)}`];
    const lines = runGo(command, { input: batch.join('\n') }).split('\n');
    for (const [i, path] of batch.entries()) {
      const theirs = JSON.parse(lines[i]!) as Report;
      const ours = describe(path, deep);
      result.calls += theirs.calls.length / 4;
      result.nodes += theirs.nodes.length;
      result.mentions += theirs.mentions.length;
      for (const problem of ours.problems) result.differences.push(`${path}: ${problem}`);
      for (const part of ['calls', 'names', 'nodes', 'mentions'] as const) {
        const difference = firstDifference<unknown>(ours[part], theirs[part]);
        if (difference) result.differences.push(`${path}: ${part}: ${difference}`);
      }
    }
  }
  return result;
}
