/** The values of package-level variables: exact only where nothing can write to them. */
import { isExported, walk, type Declaration, type Ident, type Node } from '../../syntax';
import { declarationsMentioning, initializerOf, Memo } from '../../analysis';
import { isStringType, type Declared, type FileTypes } from '../../types';
import { evaluate } from '../interpreter/expressions';
import { Frame } from '../interpreter/frame';
import type { Evaluation } from '../values/evaluation';
import { afterEscape } from '../values/sharing';
import { globalDoubt, unknown, type Doubt, type Value } from '../values/value';
import { inDoubt } from '../samples/believable';
import { mayBeWrittenOutsideGo } from './linkage';
import { accessAt, mayChangeWhenPrinted, mayTakeAddress, type VariableAccess } from './access';
import { changeAt } from './changes';

/** Each has to be parsed. A table for a `String` method is mentioned in two or three. */
const MAX_DECLARATIONS = 40;

const LEAVES_VARIABLE = new Set<VariableAccess['kind']>(['read', 'print', 'memoryEscape']);

/** Not the name of a field, of a method or of what is being declared. */
function isMention(node: Node, name: string): node is Ident {
  if (node.kind !== 'Ident' || node.binding || node.name !== name) return false;
  const { parent } = node;
  if (parent?.kind === 'Selector') return parent.operand === node;
  return !(parent && 'names' in parent && parent.names.includes(node));
}

interface Mention {
  readonly file: FileTypes;
  readonly node: Ident;
}

function mentionsIn(declaration: Declaration, variable: Declared): Mention[] {
  const file = variable.file.package.file(declaration.file);
  const mentions: Mention[] = [];
  walk(declaration.body() ?? declaration.node(), (node) => {
    if (isMention(node, variable.name)) mentions.push({ file, node });
    return true;
  });
  return mentions;
}

/** Undefined where some may be out of sight. */
function mentionsOf(variable: Declared): Mention[] | undefined {
  if (!variable.file.package.source.complete || mayBeWrittenOutsideGo(variable)) return undefined;
  const declarations = [...declarationsMentioning(variable)];
  if (declarations.length > MAX_DECLARATIONS) return undefined;
  if (declarations.some((each) => each.problems().length > 0)) return undefined;
  return declarations.flatMap((declaration) => mentionsIn(declaration, variable));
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
  const mentions = mentionsOf(variable);
  const kindOf = ({ file, node }: Mention) => accessAt(file, node).kind;
  const isChanged = (all: readonly Mention[]) =>
    all.some(({ file, node }) => changeAt(file, node) !== undefined) ||
    all.some((each) => mayTakeAddress(each.file, each.node) && !LEAVES_VARIABLE.has(kindOf(each)));
  if (!mentions || isChanged(mentions)) return inDoubt(value, doubt, variable.name);
  const escaped = afterEscape(value, doubt);
  const mayEscape = (kind: VariableAccess['kind']) =>
    kind === 'print' ? mayChangeWhenPrinted(value) : kind !== 'read';
  return escaped !== value && mentions.some((each) => mayEscape(kindOf(each))) ? escaped : value;
}

const initialValues = new Memo<Declared, { readonly value: Value; readonly height: number }>();
const laterValues = new Memo<Declared, Value>();

export function valueOfGlobal(variable: Declared, evaluation: Evaluation): Value {
  const { value, height } = initialValues.get(variable.file, variable, () => {
    const own = evaluation.forVariable();
    return { value: initialValueOf(variable, own), height: own.height };
  });
  evaluation.reuse(height);
  if (value.doubt !== undefined || evaluation.phase === 'trial') return value;
  // The result is a sample by now, and finding out may read many other functions.
  if (evaluation.doubt !== undefined) return inDoubt(value, doubtAbout(variable), variable.name);
  return laterValues.get(variable.file, variable, () => laterValueOf(variable, value));
}
