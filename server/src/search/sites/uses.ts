/** Where a string that has been given a name is used. */
import { declarationsMentioning } from '../../analysis';
import { isExported, walk, withParens, type Expr, type Ident } from '../../syntax';
import type { Declared, FileTypes } from '../../types';
import type { Corpus, LoadedFile } from '../literals';

export interface Use extends LoadedFile {
  readonly expr: Expr;
}

/** A name with more uses is a key or a label, and no message. */
const MAX_USES = 40;

/** The concatenation that an expression is a term of, or else itself. */
export function wholeString(term: Expr): Expr {
  let expr = withParens(term);
  while (expr.parent?.kind === 'Binary' && expr.parent.operator === '+')
    expr = withParens(expr.parent);
  return expr;
}

/** The constant or variable that an expression is the value of. */
export function nameGivenTo(value: Expr): Ident | undefined {
  const expr = withParens(value);
  const { parent } = expr;
  if (parent?.kind !== 'ValueSpec' && parent?.kind !== 'Assign') return undefined;
  const names = parent.kind === 'Assign' ? parent.targets : parent.names;
  const name = names[parent.values.indexOf(expr)];
  return name?.kind === 'Ident' ? name : undefined;
}

function* mentionsIn(types: FileTypes, entity: Declared): Generator<Pick<Use, 'types' | 'expr'>> {
  for (const declaration of declarationsMentioning({ file: types, name: entity.name })) {
    const file = types.package.file(declaration.file);
    const found: Expr[] = [];
    walk(declaration.body() ?? declaration.node(), (node) => {
      if (node.kind !== 'Ident' || node.name !== entity.name || node.binding) return true;
      const expr =
        node.parent?.kind === 'Selector' && node.parent.member === node ? node.parent : node;
      const meant = file.entityOf(expr);
      if (meant && 'declaration' in meant && meant.declaration === entity.declaration)
        found.push(expr);
      return true;
    });
    for (const expr of found) yield { types: file, expr };
  }
}

/** In its own package, and in the named packages that import that. */
export function usesOf(name: Ident, { types, recognizer }: LoadedFile, corpus: Corpus): Use[] {
  if (name.binding) {
    const later = name.binding.references.filter(({ start }) => start > name.start);
    return later.slice(0, MAX_USES).map((expr) => ({ types, recognizer, expr }));
  }
  const entity = types.package.lookup(name.name);
  if (!entity) return [];
  const importers = isExported(name.name) ? corpus.namedImportersOf(types.package.importPath) : [];
  const uses: Use[] = [];
  for (const path of [undefined, ...importers]) {
    const user = path === undefined ? types : corpus.load(path)?.types;
    for (const mention of user ? mentionsIn(user, entity) : []) {
      if (mention.expr === name) continue;
      if (uses.push({ ...mention, recognizer }) === MAX_USES) return uses;
    }
  }
  return uses;
}
