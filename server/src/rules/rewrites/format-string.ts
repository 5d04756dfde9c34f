/**
 * format := "%"
 * if f.Flag('+') { format += "+" }
 * fmt.Fprintf(f, format+string(verb), v.n)
 *
 * fmt.Fprintf(f, fmt.FormatString(f, verb), v.n)
 */
import {
  textOf,
  walk,
  type Binding,
  type Block,
  type Expr,
  type FuncDecl,
  type Node,
} from '../../syntax';
import { BASIC, identical, isNamed, type FileTypes, type Type } from '../../types';
import { referenceTo, removeStatements, replace, variablesIn } from '../../edits';
import { rebuildOf, type FormatParameters } from './support/rebuilt-directive';
import type { Rule, RuleContext } from '../rule';

/** The release that added fmt.FormatString. */
const FIRST_VERSION = 20;

/** A Format method's parameters, or those of a helper that is handed both. */
function parametersOf({ type }: FuncDecl, { file }: RuleContext): FormatParameters | undefined {
  const soleParameter = (fits: (type: Type) => boolean): Binding | undefined => {
    const fields = type.params.filter((field) => fits(file.typeDenotedBy(field.type)));
    const names = fields.flatMap((field) => field.names);
    return names.length === 1 ? names[0]?.binding : undefined;
  };
  const state = soleParameter((each) => isNamed(each, 'fmt', 'State'));
  const verb = state && soleParameter((each) => identical(each, BASIC.rune) === 'yes');
  return verb && { state, verb };
}

/** The expression that a node prints with, or hands back. */
function formatUsedBy(node: Node, context: RuleContext): Expr | undefined {
  if (node.kind === 'Call') return context.printCallOf(node)?.formatArg;
  const [result, another] = node.kind === 'Return' ? node.results : [];
  const isString = result && identical(context.file.typeOf(result), BASIC.string) === 'yes';
  return isString && !another ? result : undefined;
}

/** The formats of a function. Those that read the same variables in the same way go together. */
function formatsIn(body: Block, context: RuleContext): Expr[][] {
  const groups = new Map<string, Expr[]>();
  walk(body, (node) => {
    const format = formatUsedBy(node, context);
    if (!format) return;
    const variables = [...variablesIn([format])].map(({ ident }) => ident.start);
    const key = `${variables.join() || format.start} ${textOf(context.file.source, format)}`;
    groups.set(key, [...(groups.get(key) ?? []), format]);
  });
  return [...groups.values()];
}

/** The call of FormatString, if it can be written the same at every use. */
function formatStringCall(
  file: FileTypes,
  uses: readonly Expr[],
  { state, verb }: FormatParameters,
) {
  const callees = uses.map((use) => {
    const isVisible = (binding: Binding) => file.lookup(binding.name, use) === file.local(binding);
    return isVisible(state) && isVisible(verb)
      ? referenceTo(file, use, 'fmt', 'FormatString')
      : undefined;
  });
  const [callee] = callees;
  if (!callee || callees.some((each) => each?.text !== callee.text)) return undefined;
  return { text: `${callee.text}(${state.name}, ${verb.name})`, imports: callee.imports };
}

function checkFormat(
  uses: readonly Expr[],
  parameters: FormatParameters,
  context: RuleContext,
): void {
  const { file } = context;
  const [format, ...repeats] = uses;
  const statements = format && rebuildOf(file, format, repeats, parameters);
  const call = statements && formatStringCall(file, uses, parameters);
  if (!call) return;
  context.report({
    start: format.start,
    end: format.end,
    message: `${call.text} rebuilds the directive, with all its flags, its width and its precision`,
    fixes: () => [
      {
        title: 'Use fmt.FormatString',
        edits: [
          ...removeStatements(file.source, statements),
          ...uses.map((use) => replace(use, call.text)),
        ],
        imports: call.imports,
        preferred: true,
      },
    ],
  });
}

export const formatString: Rule = {
  id: 'format-string',
  summary: 'A directive rebuilt by hand that can be fmt.FormatString',
  level: 'hint',
  rewrite: true,
  checkDeclaration(context) {
    const { declaration, file } = context;
    const { start, bodyStart } = declaration;
    if (bodyStart === undefined || !file.source.text.slice(start, bodyStart).includes('State'))
      return;
    const [node, body] = [declaration.node(), declaration.body()];
    if (node.kind !== 'FuncDecl' || !body || file.goVersion < FIRST_VERSION) return;
    const parameters = parametersOf(node, context);
    if (!parameters) return;
    for (const uses of formatsIn(body, context)) checkFormat(uses, parameters, context);
  },
};
