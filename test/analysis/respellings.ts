/** Other ways to write the same Go. Every statement stays on its line, so that findings can be compared by line. */
import {
  someNode,
  textOf,
  walk,
  type Call,
  type If,
  type Node,
  type Stmt,
} from '../../server/src/syntax';
import { coreType, type FileTypes } from '../../server/src/types';
import { applyEdit, type Edit } from '../support/mutate';

/** The edits that respell one node, if it is of the right kind. `fresh` is a name that is not in use. */
type Respelling = (node: Node, file: FileTypes, fresh: string) => Edit[] | false | undefined;

const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });
const replace = ({ start, end }: Pick<Node, 'start' | 'end'>, text: string) => ({
  start,
  end,
  text,
});
const between = (start: number, end: number, text: string) => replace({ start, end }, text);

const isInList = (node: Node): node is Stmt =>
  !!node.parent && 'statements' in node.parent && node.parent.statements.includes(node as Stmt);

const isLeadingIf = (node: Node): node is If => node.kind === 'If' && isInList(node);

const hasBreak = (root: Node) =>
  someNode(root, (node) => node.kind === 'Branch' && node.keyword === 'break');

function soleCallOf(node: Node): Call | undefined {
  const calls: Call[] = [];
  walk(node, (each) => each.kind !== 'Call' || calls.push(each));
  const isSimple = ['ExprStmt', 'Assign', 'Return'].includes(node.kind) && isInList(node);
  const hasClosure = someNode(node, ({ kind }) => kind === 'FuncLit');
  return isSimple && !hasClosure && calls.length === 1 ? calls[0] : undefined;
}

const isUniverseName = (node: Node, name: string) =>
  node.kind === 'Ident' &&
  node.name === name &&
  !node.binding &&
  !(node.parent?.kind === 'Selector' && node.parent.member === node);

export const RESPELLINGS: Record<string, Respelling> = {
  'a copy of an operand'(node, file, fresh) {
    const operand = soleCallOf(node)?.args.findLast(
      (arg) =>
        arg.kind === 'Ident' &&
        ['var', 'param'].includes(arg.binding?.role ?? '') &&
        // To copy one of these is a step of its own.
        !['struct', 'array'].includes(coreType(file.typeOf(arg)).kind),
    );
    return (
      operand && [
        insert(node.start, `${fresh} := ${textOf(file.source, operand)}; `),
        replace(operand, fresh),
      ]
    );
  },
  'a name for a condition': (node, _file, fresh) =>
    isLeadingIf(node) && [
      between(node.start, (node.init ?? node.condition).start, '{ '),
      insert(node.condition.start, `${fresh} := `),
      insert(node.condition.end, `; if ${fresh}`),
      insert(node.end, ' }'),
    ],
  'a switch for an if': (node) =>
    isLeadingIf(node) &&
    node.else?.kind !== 'If' &&
    !hasBreak(node) && [
      between(node.start, node.start + 'if'.length, 'switch'),
      insert(node.condition.start, '{ case '),
      between(node.condition.end, node.body.start + 1, ':'),
      ...(node.else ? [between(node.body.end - 1, node.else.start + 1, '; default:')] : []),
    ],
  'a negated condition': (node) =>
    node.kind === 'If' &&
    !node.else && [insert(node.condition.start, '!('), insert(node.condition.end, ') {} else')],
  'two ifs for &&': (node) =>
    node.kind === 'If' &&
    !node.else &&
    node.condition.kind === 'Binary' &&
    node.condition.operator === '&&' && [
      between(node.condition.left.end, node.condition.right.start, ' { if '),
      insert(node.end, ' }'),
    ],
  'nil on the left': (node, { source }) =>
    node.kind === 'Binary' &&
    isUniverseName(node.right, 'nil') &&
    node.left.kind === 'Ident' && [
      replace(node.left, 'nil'),
      replace(node.right, textOf(source, node.left)),
    ],
  'a break for the test of a loop': (node) =>
    node.kind === 'For' &&
    !node.init &&
    !node.post &&
    node.condition && [
      insert(node.condition.start, '{ if !('),
      between(node.condition.end, node.body.start + 1, ') { break };'),
    ],
  'a helper that exits'(node, { source }, fresh) {
    const callee = node.kind === 'ExprStmt' && node.expr.kind === 'Call' && node.expr.callee;
    const name = callee ? textOf(source, callee) : '';
    const branch = node.parent?.parent;
    const type = { panic: 'any', 'os.Exit': 'int' }[name];
    // Elsewhere the compiler may need it as the function's last word.
    if (!callee || !type || branch?.kind !== 'If' || branch.else) return undefined;
    return [
      replace(callee, fresh),
      insert(source.text.length, `\nfunc ${fresh}(v ${type}) { ${name}(v) }\n`),
    ];
  },
  'var for :='(node) {
    if (node.kind !== 'Assign' || node.operator !== ':=' || !isInList(node)) return undefined;
    const [last, first] = [node.targets.at(-1)!, node.values[0]!];
    return (
      node.targets.every((each) => each.kind === 'Ident' && each.binding?.ident === each) && [
        insert(node.start, 'var '),
        between(last.end, first.start, ' = '),
      ]
    );
  },
  'brackets around an operand': (node) =>
    node.parent?.kind === 'Call' &&
    node.parent.args.includes(node as Call) &&
    node.kind !== 'BasicLit' && [insert(node.start, '('), insert(node.end, ')')],
  'uint8 for byte': (node) => isUniverseName(node, 'byte') && [replace(node, 'uint8')],
  'interface{} for any': (node) => isUniverseName(node, 'any') && [replace(node, 'interface{}')],
};

export const IMPORT_ALIAS = 'an alias for an import';

function nodesOf({ source }: FileTypes): Node[] {
  const nodes: Node[] = [];
  for (const declaration of source.declarations()) {
    const body = declaration.body();
    // A goto may not jump over a declaration.
    if (body && someNode(body, ({ kind }) => kind === 'Labeled')) continue;
    for (const root of [declaration.node(), body ?? []].flat())
      walk(root, (node) => nodes.push(node));
  }
  return nodes;
}

function aliases({ source }: FileTypes): Edit[][] {
  const plain = source.imports.filter(({ name }) => name === undefined);
  return plain.map(({ path, start }) => {
    const name = path.replace(/\/v\d+$/, '').replace(/.*\//, '');
    const edits = [insert(start, `${name}Alias `)];
    for (const declaration of source.declarations()) {
      for (const root of [declaration.node(), declaration.body() ?? []].flat()) {
        walk(root, (node) => {
          if (node.kind === 'Selector' && isUniverseName(node.operand, name))
            edits.push(insert(node.operand.end, 'Alias'));
        });
      }
    }
    return edits;
  });
}

/** Applies one respelling wherever it fits and `isChosen` says so. `prefix` starts the new names. */
export function respell(file: FileTypes, name: string, prefix: string, isChosen: () => boolean) {
  const sites =
    name === IMPORT_ALIAS
      ? aliases(file)
      : nodesOf(file).map((node, index) => RESPELLINGS[name]!(node, file, `${prefix}${index}`));
  const edits = sites.flatMap((each) => (each && isChosen() ? each : []));
  return edits
    .toSorted((a, b) => a.start - b.start || a.end - b.end)
    .reduceRight(applyEdit, file.source.text);
}
