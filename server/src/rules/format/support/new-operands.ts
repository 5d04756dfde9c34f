/** Finds operands for the directives that lack one. */
import { variablesNotNilAt } from '../../../analysis';
import { starFits, suitedVerbs, VERBS } from '../../../calls';
import { walk, type Binding, type Node } from '../../../syntax';
import { BASIC, isError, type Type } from '../../../types';
import { insertArguments } from '../../../edits';
import type { Change } from './changes';
import { isStar, type Use } from './fault';
import type { FormatCall } from './format-call';
import { isBareFunction } from './operand-faults';
import { shorten } from './wording';

interface NewOperand {
  readonly text: string;
  readonly type: Type;
  readonly binding?: Binding;
}

/** A variable further back is an unlikely guess, and resolving its type may load a package. */
const VARIABLES_TRIED = 12;

const VARIABLE_ROLES = new Set<Binding['role']>(['var', 'param', 'result']);

function bindingsIn(root: Node, found = new Set<Binding>()): Set<Binding> {
  walk(root, (node) => {
    if (node.kind === 'Ident' && node.binding) found.add(node.binding);
    return true;
  });
  return found;
}

/** The variables that the call could print and does not, the nearest first. */
function unprintedVariables({ file, node }: FormatCall): NewOperand[] {
  const around = new Set<Binding>();
  let root: Node = node;
  while (root.parent && root.parent.kind !== 'FuncDecl') root = root.parent;
  bindingsIn(root, around);
  if (root.parent?.kind === 'FuncDecl') bindingsIn(root.parent.type, around);
  const printed = bindingsIn(node);
  return [...around]
    .filter((each) => VARIABLE_ROLES.has(each.role) && each.name !== '_' && !printed.has(each))
    .filter((each) => file.lookup(each.name, node) === file.local(each))
    .sort((a, b) => b.ident.start - a.ident.start)
    .slice(0, VARIABLES_TRIED)
    .map((each) => ({ text: each.name, binding: each, type: file.local(each).meaning.get().type }));
}

function suits(call: FormatCall, { taker }: Use, type: Type): boolean {
  if (isStar(taker)) return starFits(type) === 'yes';
  if (taker.text === 'w') return isError(type) === 'yes';
  if (type.kind === 'unknown' || isBareFunction(type)) return false;
  // Any type has many verbs that fit, so only its most usual one counts.
  return taker.text === 'v' || suitedVerbs(type, call.subject.goVersion)[0] === taker.text;
}

/** A literal that holds the operand's place until the programmer writes it. */
function placeholderFor({ file, node }: FormatCall, { taker }: Use): NewOperand | undefined {
  const verb = isStar(taker) ? 'd' : taker.text;
  if (verb === 'c' || verb === 'U') return { text: "' '", type: BASIC.rune };
  switch (verb === 'v' ? 'string' : VERBS.get(verb)?.kinds[0]) {
    case 'string':
      return { text: '""', type: BASIC.string };
    case 'integer':
      return { text: '0', type: BASIC.int };
    case 'float':
      return { text: '0.0', type: BASIC.float64 };
    case 'bool':
      return file.lookup('false', node)?.kind === 'predeclared'
        ? { text: 'false', type: BASIC.bool }
        : undefined;
    default:
      return undefined;
  }
}

/** The error that was just tested, for a directive in an error's place. For `%w`, the only one will do. */
function forgottenError(call: FormatCall, use: Use, unused: readonly NewOperand[]) {
  const { file, node, subject } = call;
  const { directive, taker } = use;
  if (isStar(taker) || !'wvs'.includes(taker.text)) return undefined;
  const endsSentence =
    /(?:[:-] |\berr(?:or)?[ =]|\()$/i.test(subject.bytes.slice(0, directive.start)) &&
    /^\W*$/.test(subject.bytes.slice(directive.end));
  if (taker.text !== 'w' && !endsSentence) return undefined;
  const errors = unused.filter(({ type }) => isError(type) === 'yes');
  const [tested] = variablesNotNilAt(file, node).flatMap(
    (binding) => errors.find((each) => each.binding === binding) ?? [],
  );
  return tested ?? (taker.text === 'w' && errors.length === 1 ? errors[0] : undefined);
}

/** Inserts an operand for each use, before the one at `gap`. */
export function addOperands(
  call: FormatCall,
  uses: readonly Use[],
  gap: number,
): Change | undefined {
  const { file, node, operands } = call;
  if (call.spread || operands.some(({ ofTuple }) => ofTuple)) return undefined;
  const unused = new Set(unprintedVariables(call));
  const last = uses.at(-1);
  const error = last && forgottenError(call, last, [...unused]);
  if (error) unused.delete(error);
  const added = uses.map((use) => {
    if (error && use === last) return error;
    const variable = [...unused].find(({ type }) => suits(call, use, type));
    if (variable) unused.delete(variable);
    return variable ?? placeholderFor(call, use);
  });
  if (!added.every((each) => each !== undefined)) return undefined;
  const texts = added.map(({ text }) => text);
  const edit = insertArguments(file, node, node.args.length - operands.length + gap, texts);
  return {
    title: `Add the operand${texts.length > 1 ? 's' : ''} ${shorten(texts.join(', '))}`,
    operands: {
      edits: [edit],
      after: [...operands.slice(0, gap), ...added, ...operands.slice(gap)],
    },
    guesses: !error || uses.length > 1,
  };
}
