/** Whether a function, a variable or the printer leaves the memory that it is given as it was. */
import { unparen, type Binding, type Call, type Field } from '../../syntax';
import {
  PerFile,
  lookupMethod,
  qualifiedName,
  underlying,
  type Declared,
  type FileTypes,
  type Type,
} from '../../types';
import { valuesWithin } from '../values/extent';
import { holdsReferences } from '../values/sharing';
import type { Value } from '../values/value';
import { effectOnReceiver } from './library-effects';
import { useOf } from './uses';

/** `prints` is `reads`, but for the methods of what interfaces hold, which only the value shows. */
export type Borrowing = 'reads' | 'prints' | 'shares';

/** From one variable or parameter to the next. Real helpers pass a value on two or three times. */
const MAX_HANDOVERS = 8;
/** Parts of a type that are looked at. */
const MAX_TYPES = 200;

const PRINT_METHODS = ['Format', 'GoString', 'Error', 'String'];

function worst<T>(items: Iterable<T>, judge: (item: T) => Borrowing): Borrowing {
  let result: Borrowing = 'reads';
  for (const item of items) {
    const borrowing = judge(item);
    if (borrowing === 'shares') return borrowing;
    if (borrowing === 'prints') result = borrowing;
  }
  return result;
}

const borrowings = new PerFile<Binding, Borrowing>();
let handovers = 0;

/** What the mentions of a variable do to the memory that its values refer to. */
export function borrowingBy(file: FileTypes, binding: Binding): Borrowing {
  let borrowing = borrowings.of(file).get(binding);
  if (borrowing) return borrowing;
  if (binding.mentionedInBadCode || binding.role === 'result' || handovers >= MAX_HANDOVERS)
    return 'shares';
  // This also answers for a cycle.
  borrowings.of(file).set(binding, 'shares');
  handovers++;
  try {
    borrowing = worst(binding.references, (ident) => {
      const { effect, writesThrough } = useOf(file, ident);
      if (writesThrough || effect === 'exposes') return 'shares';
      return effect === 'changes' ? 'reads' : effect;
    });
  } finally {
    handovers--;
  }
  borrowings.of(file).set(binding, borrowing);
  return borrowing;
}

function borrowingOf(fn: Declared, field: Field | undefined, position: number): Borrowing {
  const { declaration, file } = fn;
  // The bodies in the table that stands in for the standard library say nothing.
  const isSketch = file.package.source.standard && !file.package.source.complete;
  if (!field || isSketch || !declaration.body() || declaration.problems().length > 0)
    return 'shares';
  const binding = field.names[position]?.binding;
  return binding ? borrowingBy(file, binding) : 'reads';
}

export function borrowingByReceiver(method: Declared): Borrowing {
  if (effectOnReceiver(qualifiedName(method)) === 'reads') return 'reads';
  const node = method.declaration.node();
  return borrowingOf(method, node.kind === 'FuncDecl' ? node.receiver : undefined, 0);
}

export function borrowingByParameter(file: FileTypes, call: Call, position: number): Borrowing {
  const callee = file.calleeOf(call);
  const node = callee?.kind === 'func' ? callee.declaration.node() : undefined;
  if (callee?.kind !== 'func' || node?.kind !== 'FuncDecl') return 'shares';
  const written = unparen(call.callee);
  const takesReceiverFirst =
    written.kind === 'Selector' && file.meaningOf(written.operand).mode === 'type';
  if (takesReceiverFirst) return 'shares';
  const slots = node.type.params.flatMap((field) =>
    Array.from({ length: Math.max(1, field.names.length) }, (_, index) => ({ field, index })),
  );
  const slot = slots[position] ?? slots.at(-1);
  return borrowingOf(callee, slot?.field, slot?.index ?? 0);
}

function borrowingByMethod(type: Type, name: string): Borrowing {
  const method = lookupMethod(type, name);
  if (typeof method === 'string') return method === 'absent' ? 'reads' : 'shares';
  if (method.member.kind !== 'func') return 'prints';
  const takesCopy = !method.pointerReceiver && !holdsReferences(method.holder);
  return takesCopy ? 'reads' : borrowingByReceiver(method.member);
}

/** The types whose methods the printer may call. It follows only the outermost pointer. */
function* printedTypes(root: Type): Generator<Type> {
  const types = new Set([root]);
  for (const type of types) {
    yield type;
    const shape = underlying(type);
    if (shape.kind === 'struct') for (const field of shape.fields) types.add(field.type);
    if (shape.kind === 'map') types.add(shape.key);
    const isFollowed = shape.kind === 'pointer' ? type === root : shape.kind !== 'chan';
    if ('element' in shape && isFollowed) types.add(shape.element);
  }
}

const byPrinter = new WeakMap<Type, Borrowing>();

export function borrowingByPrinter(root: Type): Borrowing {
  let [borrowing, count] = [byPrinter.get(root), 0];
  borrowing ??= worst(printedTypes(root), (type) => {
    const { kind } = underlying(type);
    if (kind === 'unknown' || kind === 'typeParam' || ++count > MAX_TYPES) return 'shares';
    if (kind === 'interface') return 'prints';
    return worst(PRINT_METHODS, (name) => borrowingByMethod(type, name));
  });
  byPrinter.set(root, borrowing);
  return borrowing;
}

/** Whether some interface in a value holds a type whose print methods may write to it. */
export function mayChangeWhenPrinted(root: Value): boolean {
  const mayChange = (value: Value) => {
    const held = value.kind === 'interface' ? value.held : undefined;
    return (
      held !== undefined && held.kind !== 'error' && borrowingByPrinter(held.type) === 'shares'
    );
  };
  return valuesWithin(root, 'deep')?.some(mayChange) ?? true;
}
