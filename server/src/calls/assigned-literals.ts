/**
 * The function literals that are assigned to a field or a variable, as in `c.Diag = func(…) {…}`.
 * It reads the bodies that have that name in them, so only a summary about the name may ask.
 */
import { declarationsMentioning, type Located } from '../analysis';
import { definitionsOf } from '../ir';
import { textOf, walk, type Declaration, type Expr, type Node } from '../syntax';
import type { Entity, FileTypes } from '../types';
import { isField } from './fields';

/** A prefilter: if false, a declaration holds no variadic function literal. */
function mayAssignWrapper({ file, start, bodyStart, end }: Declaration): boolean {
  const text = textOf(file, { start: bodyStart ?? start, end });
  const literal = text.indexOf('func');
  return literal >= 0 && text.includes('...', literal);
}

function literalAssignedTo(target: Node): Expr | undefined {
  const { parent } = target;
  if (parent?.kind !== 'Assign') return undefined;
  const value = parent.values[parent.targets.findIndex((each) => each === target)];
  return value?.kind === 'FuncLit' ? value : undefined;
}

function searchPackage(home: FileTypes, entity: Entity): Located[] {
  const found: Located[] = [];
  for (const declaration of declarationsMentioning({ file: home, name: entity.name })) {
    if (!mayAssignWrapper(declaration)) continue;
    const file = home.package.file(declaration.file);
    walk(declaration.body() ?? declaration.node(), (node) => {
      if (node.kind !== 'Selector' && node.kind !== 'Ident') return true;
      const expr = literalAssignedTo(node);
      const target = expr && file.entityOf(node);
      if (expr && (entity.kind === 'field' ? isField(target, entity) : target === entity)) {
        found.push({ file, expr });
      }
      return true;
    });
  }
  return found;
}

/** Those in the entity's own package. */
export function literalsAssignedTo(entity: Entity): Located[] {
  if (entity.kind === 'var') return searchPackage(entity.file, entity);
  if (entity.kind === 'field')
    return entity.origin ? searchPackage(entity.origin.file, entity) : [];
  if (entity.kind !== 'local') return [];
  return definitionsOf(entity.binding).flatMap(({ target }) => {
    const expr = literalAssignedTo(target);
    return expr ? { file: entity.file, expr } : [];
  });
}
