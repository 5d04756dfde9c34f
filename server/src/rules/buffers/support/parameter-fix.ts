/** Turns a parameter or a receiver into a pointer, where every use that this could break is in sight. */
import { remember } from '../../../packages';
import {
  declarationAt,
  isExported,
  walk,
  withParens,
  type Binding,
  type Declaration,
  type Expr,
  type FuncDecl,
  type Ident,
  type Node,
} from '../../../syntax';
import { PerFile, type FileTypes } from '../../../types';
import { insert, type Edit, type Fix } from '../../../edits';
import { addressOf, editsForPointer } from './copy-fixes';

const globalNames = new PerFile<Node, Map<string, Ident[]>>();

/** Kept with the body, so that many fixes in one large function walk it once. */
function globalNamesIn(file: FileTypes, root: Node): ReadonlyMap<string, readonly Ident[]> {
  return remember(globalNames.of(file), root, () => {
    const names = new Map<string, Ident[]>();
    walk(root, (node) => {
      if (node.kind === 'Ident' && !node.binding) remember(names, node.name, () => []).push(node);
    });
    return names;
  });
}

/** Every identifier of that name in the file. Undefined if a test or any other file may have one. */
function mentionsOf(file: FileTypes, name: string): Ident[] | undefined {
  const word = new RegExp(`(?<![\\p{L}\\p{N}_])${name}(?![\\p{L}\\p{N}_])`, 'u');
  const { source } = file.package;
  const elsewhere = source
    .filesOfAnyBuild()
    .some(
      (other) =>
        other.path !== file.source.path && other.text.includes(name) && word.test(other.text),
    );
  if (elsewhere || !source.complete || (isExported(name) && file.package.name !== 'main'))
    return undefined;
  const { text } = file.source;
  const declarations = new Set<Declaration | undefined>();
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + name.length)) {
    declarations.add(declarationAt(file.source, at));
  }
  return [...declarations]
    .flatMap((each) => (each ? [each.node(), each.body() ?? []].flat() : []))
    .flatMap((root) => globalNamesIn(file, root).get(name) ?? []);
}

/** The argument edits for each call. Undefined if the function is used in any other way. */
function editsAtCalls(file: FileTypes, owner: FuncDecl, position: number): Edit[] | undefined {
  const edits: Edit[] = [];
  const mentions = mentionsOf(file, owner.name.name);
  for (const mention of mentions?.filter((each) => each !== owner.name) ?? []) {
    const callee = mention.parent?.kind === 'Selector' ? mention.parent : mention;
    const call = callee.parent;
    if (call?.kind !== 'Call' || call.callee !== callee) return undefined;
    const called = file.calleeOf(call);
    const isOurs = called?.kind === 'func' && called.declaration === owner.declaration;
    const isMethodExpression =
      callee.kind === 'Selector' && file.meaningOf(callee.operand).mode === 'type';
    const arg = call.args[position];
    const isRecursive = call.start > owner.declaration.start && call.start < owner.declaration.end;
    const address = isOurs && !isMethodExpression && !isRecursive && arg && addressOf(file, arg);
    if (!address) return undefined;
    edits.push(...address);
  }
  return mentions && edits;
}

/** Whether a variable is only ever opened with a dot or has its address taken. */
function staysInPlace(variable: Expr | undefined): boolean {
  const binding = variable?.kind === 'Ident' ? variable.binding : undefined;
  return !!binding?.references.every((mention) => {
    const kind = withParens(mention).parent?.kind;
    return kind === 'Selector' || kind === 'Unary';
  });
}

/** Whether a mention of a type gives rise to no value that needs its methods without an address. */
function makesNoLooseValue(mention: Ident): boolean {
  const { parent } = mention;
  const user = parent?.kind === 'CompositeLit' ? parent.parent : parent;
  switch (user?.kind) {
    case 'TypeSpec':
      return user.name === mention;
    case 'Unary':
      return true;
    case 'Call':
      return user.callee.kind === 'Ident' && user.callee.name === 'new';
    case 'Field':
      return (
        user.parent?.kind === 'FuncDecl' &&
        user.parent.receiver === user &&
        user.names.every(staysInPlace)
      );
    case 'ValueSpec':
      return (parent === user || !user.type) && user.names.every(staysInPlace);
    case 'Assign':
      return user.operator === ':=' && user.targets.every(staysInPlace);
    default:
      return false;
  }
}

/** An unexported method that is only called on variables and pointers, or a type that has only those. */
function canTakePointerReceiver(file: FileTypes, { name, declaration }: FuncDecl): boolean {
  if (mentionsOf(file, declaration.receiverType ?? '')?.every(makesNoLooseValue)) return true;
  const mentions = isExported(name.name) ? undefined : mentionsOf(file, name.name);
  return !!mentions?.every((mention) => {
    if (mention.parent?.kind !== 'Selector') return mention === name;
    const { mode, type } = file.meaningOf(mention.parent.operand);
    return mode === 'variable' || (mode === 'value' && type.kind === 'pointer');
  });
}

export function pointerParameterFix(file: FileTypes, parameter: Binding): Fix[] {
  const field = parameter.declaration;
  if (field.kind !== 'Field' || field.names.length > 1) return [];
  const owner = parameter.role === 'receiver' ? field.parent : field.parent?.parent;
  if (owner?.kind !== 'FuncDecl') return [];
  const position = owner.type.params.flatMap(({ names }) => names).indexOf(parameter.ident);
  const mayServeInterface = owner.receiver !== undefined && isExported(owner.name.name);
  let atCalls: Edit[] | undefined;
  if (position < 0) atCalls = canTakePointerReceiver(file, owner) ? [] : undefined;
  else if (!mayServeInterface) atCalls = editsAtCalls(file, owner, position);
  const inBody = editsForPointer(parameter);
  if (!atCalls || !inBody) return [];
  const edits = [insert(field.type.start, '*'), ...inBody, ...atCalls];
  return [{ title: `Make ${parameter.name} a pointer`, edits, preferred: true }];
}
