/** A rewrite is judged in one build, and its file is compiled in others too. */
import { textOf, walk, type Declaration, type Expr, type Node } from '../../../syntax';
import { isStringType, specOf, type Declared, type Entity, type FileTypes } from '../../../types';

/** The methods that a rewrite stops calling, or starts to call. */
const REWRITTEN_METHOD =
  /^(?:Write|WriteString|AvailableBuffer|(?:Print|Fatal|Panic|Log|Error|Skip)(?:f|ln)?)$/;

const headOf = (declaration: Declaration): string =>
  textOf(declaration.file, {
    start: declaration.start,
    end: declaration.bodyStart ?? declaration.end,
  });

/** Whether a file outside this build declares the name otherwise, or gives the type such a method. */
function hasRival(user: FileTypes, { file, name, kind, declaration }: Declared): boolean {
  const { source } = file.package;
  const inBuild = new Set(source.files().map(({ path }) => path));
  const isRival = (other: Declaration) =>
    kind === 'type' && other.receiverType === name
      ? REWRITTEN_METHOD.test(other.names[0] ?? '')
      : other.receiverType === declaration.receiverType &&
        other.names.includes(name) &&
        (kind !== 'func' || headOf(other) !== headOf(declaration));
  const others = source
    .filesOfAnyBuild()
    .filter(({ path, text }) => !inBuild.has(path) && text.includes(name))
    .map((other) => other.declarations().filter(isRival));
  // A file that declares the same name is never built with the one that uses its own.
  const isOwn = file.source.path === user.source.path;
  const excludesUser = (rivals: Declaration[]) =>
    isOwn && rivals.some(({ receiverType }) => receiverType === declaration.receiverType);
  return !others.some(excludesUser) && others.some((rivals) => rivals.length > 0);
}

/** The source that decides an entity's type, or a text's value. */
function definingNodes(entity: Entity): readonly Node[] {
  if ('origin' in entity) return entity.origin ? [entity.origin.node.type] : [];
  if (!('file' in entity)) return [];
  const node =
    entity.kind === 'local'
      ? entity.binding.declaration
      : (specOf(entity)?.spec ?? entity.declaration.node());
  if (node.kind === 'FuncDecl') return node.type.results;
  if (node.kind === 'Range') return [node.operand];
  if (node.kind === 'ValueSpec') return [...(node.type ? [node.type] : []), ...node.values];
  if ('type' in node) return [node.type];
  return 'values' in node ? node.values : [];
}

/** Whether an expression's type or methods, or a text's value, may be others in another build of the file. */
export function variesByBuild(user: FileTypes, ...roots: readonly (Expr | undefined)[]): boolean {
  return roots.some((root) => root !== undefined && varies(user, root));
}

function varies(user: FileTypes, root: Expr): boolean {
  const isText = isStringType(user.typeOf(root));
  const entities = new Set<Entity>();
  const collect = (file: FileTypes, from: Node) =>
    walk(from, (node) => {
      const entity =
        node.kind === 'Ident' || node.kind === 'Selector' ? file.entityOf(node) : undefined;
      if (entity && (isText || entity.kind !== 'const')) entities.add(entity);
      // A field that is not embedded counts only where it is selected.
      const isNamedField =
        node.kind === 'Field' && node.parent?.kind === 'StructType' && node.names.length > 0;
      return !isNamedField && node.kind !== 'Block';
    });
  collect(user, root);
  for (const entity of entities) {
    const file =
      'origin' in entity ? entity.origin?.file : 'file' in entity ? entity.file : undefined;
    // The standard library offers the same on every platform.
    if (!file || (file.package.source.standard && file.package !== user.package)) continue;
    if ('declaration' in entity && hasRival(user, entity)) return true;
    for (const node of definingNodes(entity)) collect(file, node);
  }
  return false;
}
