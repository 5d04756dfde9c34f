/** The values of package-level variables: exact only where nothing can write to them. */
import { isExported, walk, type Declaration, type Ident, type Node } from '../../syntax';
import { declarationsMentioning, initializerOf, Memo } from '../../analysis';
import { isStringType, type Declared } from '../../types';
import { evaluate } from '../interpreter/expressions';
import { Frame } from '../interpreter/frame';
import type { Evaluation } from '../values/evaluation';
import { afterEscape } from '../values/sharing';
import { globalDoubt, unknown, type Value } from '../values/value';
import { inDoubt } from '../samples/believable';
import { accessAt, mayChangeWhenPrinted, type VariableAccess } from './access';

/** Each has to be parsed. A table for a `String` method is mentioned in two or three. */
const MAX_DECLARATIONS = 40;

/** Not the name of a field, of a method or of what is being declared. */
function isMention(node: Node, name: string): node is Ident {
  if (node.kind !== 'Ident' || node.binding || node.name !== name) return false;
  const { parent } = node;
  if (parent?.kind === 'Selector') return parent.operand === node;
  return !(parent && 'names' in parent && parent.names.includes(node));
}

function accessesIn(declaration: Declaration, { file, name }: Declared): VariableAccess[] {
  const types = file.package.file(declaration.file);
  const accesses: VariableAccess[] = [];
  walk(declaration.body() ?? declaration.node(), (node) => {
    if (isMention(node, name)) accesses.push(accessAt(types, node));
    return true;
  });
  return accesses;
}

/** Undefined where some may be out of sight. */
function accessesOf(variable: Declared): VariableAccess[] | undefined {
  const { source } = variable.file.package;
  const link = `go:linkname ${variable.name}`;
  if (!source.complete || source.files().some(({ text }) => text.includes(link))) return undefined;
  const declarations = [...declarationsMentioning(variable)];
  if (declarations.length > MAX_DECLARATIONS) return undefined;
  if (declarations.some((each) => each.problems().length > 0)) return undefined;
  return declarations.flatMap((declaration) => accessesIn(declaration, variable));
}

function compute(variable: Declared, evaluation: Evaluation): Value {
  const { file, name } = variable;
  const { type } = variable.meaning.get();
  const isPublic = isExported(name) && file.package.name !== 'main';
  const doubt = globalDoubt(isPublic ? `${file.package.name}.${name}` : name);
  const initializer = initializerOf(variable)?.expr;
  if (!initializer) return unknown(type, doubt, name);

  const value = evaluate(new Frame(evaluation, file, true), initializer, type);
  if (value.doubt !== undefined)
    return { ...value, doubt, ...(value.kind === 'unknown' && { name }) };
  // The linker's -X flag can set such a string.
  const isLinked = isStringType(type) && file.constantOf(initializer) !== undefined;
  const accesses = isPublic || isLinked ? undefined : accessesOf(variable);
  const has = (kind: VariableAccess['kind']) => accesses?.some((access) => access.kind === kind);
  if (!accesses || has('change') || has('addressEscape')) return inDoubt(value, doubt, name);
  return has('memoryEscape') || (has('print') && mayChangeWhenPrinted(value))
    ? afterEscape(value, doubt)
    : value;
}

const values = new Memo<Declared, { readonly value: Value; readonly height: number }>();

export function valueOfGlobal(variable: Declared, evaluation: Evaluation): Value {
  const { value, height } = values.get(variable.file, variable, () => {
    const own = evaluation.forVariable();
    return { value: compute(variable, own), height: own.height };
  });
  evaluation.reuse(height);
  return value;
}
