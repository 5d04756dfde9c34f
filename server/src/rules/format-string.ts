/**
 * format := "%"
 * if f.Flag('+') { format += "+" }
 * fmt.Fprintf(f, format+string(verb), v.n)
 *
 * fmt.Fprintf(f, fmt.FormatString(f, verb), v.n)
 */
import { walk, type Binding, type Expr, type FuncDecl, type Node } from '../syntax';
import { BASIC, identical, isNamed, type Type } from '../types';
import { referenceTo, removeStatements, replace } from './edits';
import { rebuildOf, type FormatParameters } from './rewrites/rebuilt-directive';
import type { Rule, RuleContext } from './rule';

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

/** Whether it reported. */
function checkFormat(format: Expr, parameters: FormatParameters, context: RuleContext): boolean {
  const { file } = context;
  const statements = rebuildOf(file, format, parameters);
  const callee = statements && referenceTo(file, format, 'fmt', 'FormatString');
  const { state, verb } = parameters;
  const isVisible = (binding: Binding) => file.lookup(binding.name, format) === file.local(binding);
  if (!callee || !isVisible(state) || !isVisible(verb)) return false;
  const call = `${callee.text}(${state.name}, ${verb.name})`;
  context.report({
    start: format.start,
    end: format.end,
    message: `${call} rebuilds the directive, with all its flags, its width and its precision`,
    fixes: () => [
      {
        title: 'Use fmt.FormatString',
        edits: [...removeStatements(file.source, statements), replace(format, call)],
        imports: callee.imports,
        preferred: true,
      },
    ],
  });
  return true;
}

export const formatString: Rule = {
  id: 'format-string',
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
    walk(body, (each) => {
      const format = formatUsedBy(each, context);
      return !format || !checkFormat(format, parameters, context);
    });
  },
};
