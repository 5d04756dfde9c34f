/** The values of package-level variables: exact only where nothing can write to them. */
import { isExported, walk, type Declaration, type Ident, type Node } from '../../syntax';
import { declarationsMentioning, initializerOf, Memo } from '../../analysis';
import { isStringType, type Declared } from '../../types';
import { evaluate } from '../interpreter/expressions';
import { Frame } from '../interpreter/frame';
import type { Evaluation } from '../values/evaluation';
import { afterEscape } from '../values/sharing';
import { globalDoubt, unknown, type Doubt, type Value } from '../values/value';
import { inDoubt } from '../samples/believable';
import { mayBeWrittenOutsideGo } from './linkage';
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
  if (!source.complete || mayBeWrittenOutsideGo(variable)) return undefined;
  const declarations = [...declarationsMentioning(variable)];
  if (declarations.length > MAX_DECLARATIONS) return undefined;
  if (declarations.some((each) => each.problems().length > 0)) return undefined;
  return declarations.flatMap((declaration) => accessesIn(declaration, variable));
}

function doubtAbout({ file, name }: Declared): Doubt {
  return globalDoubt(isPublic({ file, name }) ? `${file.package.name}.${name}` : name);
}

const isPublic = ({ file, name }: Pick<Declared, 'file' | 'name'>): boolean =>
  isExported(name) && file.package.name !== 'main';

function initialValueOf(variable: Declared, evaluation: Evaluation): Value {
  const { file, name } = variable;
  const { type } = variable.meaning.get();
  const doubt = doubtAbout(variable);
  const initializer = initializerOf(variable)?.expr;
  if (!initializer) return unknown(type, doubt, name);

  const value = evaluate(new Frame(evaluation, file, true), initializer, type);
  if (value.doubt !== undefined)
    return { ...value, doubt, ...(value.kind === 'unknown' && { name }) };
  // The linker's -X flag can set such a string.
  const isLinked = isStringType(type) && file.constantOf(initializer) !== undefined;
  return isPublic(variable) || isLinked ? inDoubt(value, doubt, name) : value;
}

/** The initial value, in doubt as far as the package may change it. */
function laterValueOf(variable: Declared, value: Value): Value {
  const doubt = doubtAbout(variable);
  const accesses = accessesOf(variable);
  const has = (kind: VariableAccess['kind']) => accesses?.some((access) => access.kind === kind);
  if (!accesses || has('change') || has('addressEscape'))
    return inDoubt(value, doubt, variable.name);
  return has('memoryEscape') || (has('print') && mayChangeWhenPrinted(value))
    ? afterEscape(value, doubt)
    : value;
}

const initialValues = new Memo<Declared, { readonly value: Value; readonly height: number }>();
const laterValues = new Memo<Declared, Value>();

export function valueOfGlobal(variable: Declared, evaluation: Evaluation): Value {
  const { value, height } = initialValues.get(variable.file, variable, () => {
    const own = evaluation.forVariable();
    return { value: initialValueOf(variable, own), height: own.height };
  });
  evaluation.reuse(height);
  if (value.doubt !== undefined) return value;
  // The result is a sample by now, and finding out may read many other functions.
  if (evaluation.doubt !== undefined) return inDoubt(value, doubtAbout(variable), variable.name);
  return laterValues.get(variable.file, variable, () => laterValueOf(variable, value));
}
