/** What one mention does to its variable: the uses that `analysis/` finds, as far as previews care. */
import { contains } from '../../../../shared/span';
import {
  lastName,
  withParens,
  type Assign,
  type Call,
  type Expr,
  type Ident,
  type IncDec,
  type Range,
} from '../../syntax';
import {
  bufferTypeOf,
  CHANGES,
  dynamicTypesOf,
  effectsOf,
  effectsOfPrinting,
  ESCAPES,
  hasEffect,
  inputsOf,
  isStandardCall,
  Memo,
  usesOfMention,
  type Effects,
  type Use,
} from '../../analysis';
import {
  calleeName,
  isByteType,
  lookupMember,
  underlying,
  type FileTypes,
  type Type,
} from '../../types';
import { valuesWithin } from '../values/extent';
import type { Value } from '../values/value';
import { rootOf, statementOf } from './positions';

/** From the mildest to the gravest. */
const KINDS = [
  'read',
  /** A read, but for the methods of what interfaces hold, which only the value shows. */
  'print',
  /** A write that the interpreter can replay. */
  'change',
  /** Code that is not replayed can write to what the value refers to. */
  'memoryEscape',
  /** It can write to the variable itself. */
  'addressEscape',
] as const;

export interface VariableAccess {
  readonly kind: (typeof KINDS)[number];
  /** What makes the change. */
  readonly change?: Assign | IncDec | Range | Call | undefined;
  /** It may write to memory that the variable refers to, and not only to the variable. */
  readonly writesThrough: boolean;
  /** Something goes on referring to the value's memory, or to the variable itself. */
  readonly kept?: 'memory' | 'variable' | undefined;
  /** After an escape, writes may still come once its statement is done. */
  readonly lasts?: boolean | undefined;
}

export const mayWrite = ({ kind, writesThrough }: VariableAccess): boolean =>
  writesThrough || (kind !== 'read' && kind !== 'print');

const BUFFER_METHODS = `Write WriteString WriteByte WriteRune Reset Grow Truncate Next Read ReadByte
  ReadRune ReadString ReadBytes WriteTo`.split(/\s+/);

/** The last name of each function whose writes are replayed. It says nothing of what a call does. */
export const REPLAYED_NAMES: ReadonlySet<string> = new Set([
  ...BUFFER_METHODS,
  ...['copy', 'delete', 'clear', 'Fprint', 'Fprintf', 'Fprintln'],
]);

const TAKES_WRITER = /^(fmt\.Fprint|io\.WriteString$|bytes\.Buffer\.WriteTo$)/;
const CHANGES_OPERAND = /^(copy$|delete$|clear$|bytes\.Buffer\.|strings\.Builder\.)/;

function isReplayed(file: FileTypes, call: Call, mention: Ident): boolean {
  const name = REPLAYED_NAMES.has(lastName(call)) ? (calleeName(file, call) ?? '') : '';
  const [first] = call.args;
  if (contains(call.callee, mention)) return CHANGES_OPERAND.test(name);
  if (!first || !contains(first, mention)) return false;
  if (!TAKES_WRITER.test(name)) return CHANGES_OPERAND.test(name);
  const type = file.typeOf(first);
  return type.kind === 'pointer' && bufferTypeOf(type.element) !== undefined;
}

function changeBy(file: FileTypes, use: Use): VariableAccess['change'] {
  const { node, direct, postponed, mention } = use;
  if (!direct || postponed) return undefined;
  if (node.kind === 'Call') return isReplayed(file, node, mention) ? node : undefined;
  return node.kind === 'Assign' || node.kind === 'IncDec' || node.kind === 'Range'
    ? node
    : undefined;
}

/** As in `x = append(x, 1)`, which is replayed as a whole when `x` is assigned. */
function isStoredBack(mention: Ident): boolean {
  const statement = statementOf(mention);
  if (!mention.binding || statement.kind !== 'Assign') return false;
  const { targets, values } = statement;
  const target = targets[values.findIndex((value) => contains(value, mention))];
  const isPaired = target !== undefined && targets.length === values.length;
  return isPaired && rootOf(target)?.binding === mention.binding;
}

const isAppendFunction = (file: FileTypes, { node }: Use): boolean =>
  node.kind === 'Call' && (calleeName(file, node) === 'append' || isStandardCall(file, node));

/** The methods whose contracts promise to leave a slice alone. */
const LENT_A_SLICE = ['Write', 'WriteAt', 'UnmarshalText', 'UnmarshalBinary', 'UnmarshalJSON'];

function breaksContract(type: Type): boolean {
  return LENT_A_SLICE.some((name) => {
    const method = lookupMember(type, name);
    if (typeof method === 'string' || method.member.kind !== 'func') return false;
    const { member } = method;
    return (
      !member.file.package.source.standard &&
      hasEffect(effectsOf(member, 0), [...CHANGES, ...ESCAPES]) !== 'no'
    );
  });
}

/** A call is judged by the interface's contract. Where the writer's type shows, its body overrules that. */
function meetsBadWriter(file: FileTypes, { node }: Use): boolean {
  if (node.kind !== 'Call') return false;
  const inputs = inputsOf(file, node).map(({ expr }) => expr);
  const isBytes = (expr: Expr) => {
    const shape = underlying(file.typeOf(expr));
    return shape.kind === 'slice' && isByteType(shape.element);
  };
  return (
    inputs.length > 1 &&
    inputs.some(isBytes) &&
    inputs.some((expr) => dynamicTypesOf(file, expr).types.some(breaksContract))
  );
}

function accessBy(file: FileTypes, use: Use, storedBack: boolean): VariableAccess {
  const { kind, indirect, postponed } = use;
  const kept = indirect ? 'memory' : 'variable';
  if (kind === 'hold') return { kind: 'read', writesThrough: false, kept };
  if (kind === 'read' && meetsBadWriter(file, use))
    return { kind: indirect ? 'memoryEscape' : 'addressEscape', writesThrough: true, kept };
  if (kind === 'read' || kind === 'print')
    return { kind, writesThrough: false, kept: postponed ? kept : undefined };
  if (kind === 'append' && storedBack && indirect && isAppendFunction(file, use))
    return { kind: 'read', writesThrough: true };
  const change = CHANGES.some((each) => each === kind) ? changeBy(file, use) : undefined;
  if (change) return { kind: 'change', change, writesThrough: indirect || change.kind === 'Call' };
  const lasts = postponed || !use.direct || !CHANGES.some((each) => each === kind);
  return { kind: indirect ? 'memoryEscape' : 'addressEscape', writesThrough: true, kept, lasts };
}

function combine(a: VariableAccess, b: VariableAccess): VariableAccess {
  const { kind, change } = KINDS.indexOf(b.kind) > KINDS.indexOf(a.kind) ? b : a;
  const kept = a.kept === 'variable' ? a.kept : (b.kept ?? a.kept);
  return {
    kind,
    change,
    writesThrough: a.writesThrough || b.writesThrough,
    kept,
    lasts: a.lasts || b.lasts,
  };
}

const READ: VariableAccess = { kind: 'read', writesThrough: false };

/** The operand of `unsafe.Sizeof` and its kin is never run. */
function isUnevaluated(file: FileTypes, mention: Ident): boolean {
  if (!file.source.imports.some(({ path }) => path === 'unsafe')) return false;
  for (let node = mention.parent; node; node = node.parent) {
    if (node.kind !== 'Call' || !/^(Size|Align|Offset)of$/.test(lastName(node))) continue;
    if (calleeName(file, node)?.startsWith('unsafe.')) return true;
  }
  return false;
}

function findAccess(file: FileTypes, mention: Ident): VariableAccess {
  if (isUnevaluated(file, mention)) return READ;
  const storedBack = isStoredBack(mention);
  // What the variable's other mentions do with the value is judged at those mentions.
  const isLater = (use: Use) =>
    use.indirect &&
    (use.mention !== mention ? use.mention.binding === mention.binding : use.kind === 'hold');
  return usesOfMention(file, mention)
    .filter((use) => !storedBack || !isLater(use))
    .map((use) => accessBy(file, use, storedBack))
    .reduce(combine, READ);
}

const accesses = new Memo<Ident, VariableAccess>();

export function accessAt(file: FileTypes, mention: Ident): VariableAccess {
  return accesses.get(file, mention, () => findAccess(file, mention));
}

const REFERENCES = new Set<Type['kind']>(['pointer', 'slice', 'map']);

/** A prefilter: passing a value, or selecting from a reference, cannot give its variable's address away. */
export function mayTakeAddress(file: FileTypes, mention: Ident): boolean {
  const { parent } = withParens(mention);
  if (parent?.kind === 'Unary') return parent.operator === '&';
  if (parent?.kind !== 'Selector' && parent?.kind !== 'Index' && parent?.kind !== 'SliceExpr')
    return false;
  // A named slice or map may have a method that takes its address.
  const type = file.typeOf(mention);
  return !REFERENCES.has(type.kind) && underlying(type).kind !== 'interface';
}

export const onlyReads = ({ effects, unknown }: Effects): boolean =>
  unknown.length === 0 && effects.every(({ kind }) => kind === 'read' || kind === 'print');

/** Whether some interface in a value holds a type whose print methods may write to it. */
export function mayChangeWhenPrinted(root: Value): boolean {
  const mayChange = (value: Value) => {
    const held = value.kind === 'interface' ? value.held : undefined;
    return held !== undefined && held.kind !== 'error' && !onlyReads(effectsOfPrinting(held.type));
  };
  return valuesWithin(root, 'deep')?.some(mayChange) ?? true;
}
