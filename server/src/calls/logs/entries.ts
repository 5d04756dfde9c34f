/** Pairs up a list of arguments as a logger does. */
import { unparen, type Expr } from '../../syntax';
import {
  BASIC,
  defaultType,
  identical,
  implementsInterface,
  isEmptyInterface,
  isError,
  isStringer,
  isStringType,
  underlying,
  withoutPointer,
  type FileTypes,
  type Type,
} from '../../types';
import { signatureOfCallee } from '../parameters';
import type { LogEntry, Pairing } from './model';

/** What an argument can be where a key is due. An interface can be both. */
interface Roles {
  readonly key: boolean;
  readonly attribute: boolean;
}

const isInterface = (type: Type): boolean => underlying(type).kind === 'interface';

function mayHold(type: Type, wanted: Type): boolean {
  if (isInterface(wanted)) return isInterface(type) || implementsInterface(type, wanted) !== 'no';
  return (isInterface(type) ? implementsInterface(wanted, type) : identical(type, wanted)) !== 'no';
}

function mayBeKey(type: Type, keys: Pairing['keys']): boolean {
  if (keys === 'any' || isEmptyInterface(type)) return true;
  if (keys === 'string') return identical(type, BASIC.string) !== 'no';
  if (isError(type) === 'yes') return false;
  return isStringType(type) || isInterface(type) || isStringer(type) !== 'no';
}

function rolesOf(type: Type, { keys, attributes }: Pairing): Roles {
  const { kind } = underlying(type);
  if (kind === 'unknown' || type.kind === 'typeParam') return { key: true, attribute: true };
  const attribute = attributes
    ? attributes.some((each) => mayHold(type, each))
    : isEmptyInterface(type) || underlying(withoutPointer(type)).kind === 'struct';
  const isSurelyOne = attribute && attributes !== undefined && !isInterface(type);
  return { key: !isSurelyOne && mayBeKey(type, keys), attribute };
}

/** Reads the key and value off a constructor such as `zap.Int("n", n)`. */
export function attributeOf(file: FileTypes, expr: Expr): LogEntry {
  const call = unparen(expr);
  const [key, value, more] = call.kind === 'Call' ? call.args : [];
  const signature = call.kind === 'Call' && value && !more && signatureOfCallee(file, call);
  const first = signature && !signature.variadic ? signature.params[0] : undefined;
  return key && value && first && /^k(?:ey)?$/.test(first.name) && isStringType(first.type)
    ? { kind: 'attribute', expr, key, value }
    : { kind: 'attribute', expr };
}

export function pairUp(
  file: FileTypes,
  args: readonly Expr[],
  pairing: Pairing,
): { entries: LogEntry[]; isAmbiguous: boolean } {
  // The types of values are not resolved unless there is a choice to make.
  const known: (Roles | undefined)[] = [];
  const rolesAt = (position: number, expr: Expr) =>
    (known[position] ??= rolesOf(defaultType(file.typeOf(expr)), pairing));
  let inStepFrom: boolean[] | undefined;
  const staysInStep = (from: number): boolean => {
    if (!inStepFrom) {
      const table = (inStepFrom = [...args.map(() => false), true, false]);
      for (const [position, expr] of [...args.entries()].reverse()) {
        const { key, attribute } = rolesAt(position, expr);
        table[position] = (key && !!table[position + 2]) || (attribute && !!table[position + 1]);
      }
    }
    return inStepFrom[from] ?? false;
  };

  const entries: LogEntry[] = [];
  let isAmbiguous = false;
  for (let position = 0, expr = args[0]; expr; expr = args[++position]) {
    const { key, attribute } = rolesAt(position, expr);
    const value = args[position + 1];
    isAmbiguous ||= key && attribute;
    const standsAlone =
      attribute && (!key || !value || (!staysInStep(position + 2) && staysInStep(position + 1)));
    if (standsAlone) entries.push(attributeOf(file, expr));
    else if (!key || !value) entries.push({ kind: 'stray', expr, lacks: key ? 'value' : 'key' });
    else {
      entries.push({ kind: 'pair', key: expr, value });
      position++;
    }
  }
  return { entries, isAmbiguous };
}
