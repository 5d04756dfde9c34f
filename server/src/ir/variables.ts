/** What a local variable holds at a point: a value, or memory that other code may have changed. */
import { remember } from '../../../shared/memo';
import type { Node } from '../syntax';
import type { Define, Entry, Func, Instruction, Mention, Phi, Value, Variable } from './model';
import { encloses, mayPrecede, noteOn } from './order';
import { Versions } from './versions';
import { writesOf, type Write } from './writes';

const newVersions = () => new Map<Variable, Versions<Define>>();

function versionsOf(variable: Variable, fn: Func): Versions<Define> {
  return remember(noteOn(fn, newVersions), variable, () => {
    const own = variable.definitions.filter((each) => each.fn === fn);
    return new Versions(fn, own, variable);
  });
}

/** By the definitions in the point's own function alone. See `isSteadyAt`. */
export function versionAt(variable: Variable, at: Instruction): Define | Phi | Entry {
  const { definitions } = variable;
  const [only] = definitions;
  if (only && definitions.length === 1 && only.fn === at.fn) return only;
  return versionsOf(variable, at.fn).before(at);
}

/** A closure can only name itself through a variable that was declared before it. */
const mayCallItself = ({ closure }: Func): boolean =>
  !!closure?.users.some(
    (user) =>
      user.op === 'store' || (user.op === 'define' && user !== user.variable.definitions[0]),
  );

/**
 * Whether a write may happen while `fn` runs, other than as one of its own instructions. The
 * functions around a closure wait for it, unless it is a goroutine, and what they defer runs after it.
 */
export function mayInterrupt(write: Instruction, fn: Func, variable: Variable): boolean {
  const writer = write.fn;
  let goroutine: Func | undefined;
  for (let each = fn; each !== variable.fn && each.closure; each = each.closure.fn) {
    if (each.timing === 'go') goroutine = each;
  }
  if (goroutine?.closure && !encloses(goroutine, writer))
    return mayPrecede(goroutine.closure, write, variable.definitions[0]);
  if (writer === fn) return fn !== variable.fn && mayCallItself(fn);
  if (encloses(writer, fn)) return false;
  return writer.timing !== 'defer' || !encloses(writer.closure?.fn, fn);
}

/** The definitions in other functions that may take effect between a function's own and a point. */
function interruptionsAt(variable: Variable, at: Instruction): readonly Define[] {
  const { definitions } = variable;
  if (!variable.isAssignedInClosure && at.fn === variable.fn) return [];
  const [declaration] = definitions;
  const isDeferredHere = ({ fn }: Define) => fn.timing === 'defer' && fn.closure?.fn === at.fn;
  return definitions.filter(
    (each) =>
      each !== declaration &&
      (mayInterrupt(each, at.fn, variable) || isDeferredHere(each)) &&
      mayPrecede(each, at, declaration),
  );
}

/** What a closure may find in a variable when it starts. */
function definitionsOnEntry(variable: Variable, fn: Func): readonly Define[] {
  const { closure } = fn;
  const { definitions } = variable;
  if (!closure || fn === variable.fn) return definitions;
  const whenMade = definitionsAt(variable, closure);
  if (fn.timing === 'now') return whenMade;
  const [declaration] = definitions;
  const isLater = (each: Define) =>
    each !== declaration &&
    (each.fn !== fn || fn.timing === 'any') &&
    mayPrecede(closure, each, declaration);
  return [...whenMade, ...definitions.filter(isLater)];
}

/** Every definition that may reach a point, in order. All of them, where it cannot be reached. */
export function definitionsAt(variable: Variable, at: Instruction): readonly Define[] {
  if (variable.definitions.length === 1) return variable.definitions;
  const own = versionsOf(variable, at.fn)
    .reaching(at)
    .flatMap((each) => (each.op === 'entry' ? definitionsOnEntry(variable, at.fn) : each));
  return [...new Set([...own, ...interruptionsAt(variable, at)])].sort((a, b) => a.index - b.index);
}

/** Go leaves open whether a variable is read before or after the calls of the same statement. */
function statementOf(point: Node): Node {
  let node = point;
  while (node.parent && !('statements' in node.parent) && !('body' in node.parent))
    node = node.parent;
  return node;
}

function mayHaveRun({ kind, mention }: Write, variable: Variable, at: Instruction): boolean {
  if (statementOf(mention) === statementOf(at.node))
    return kind === 'address' || mayPrecede(at, at, variable.definitions[0]);
  const write = at.fn.unit.byNode.get(mention);
  return !write || mayPrecede(write, at, variable.definitions[0]);
}

/** Whether it may have been set through its address, in part, or by code that does not parse. */
export function isMemoryAt(
  variable: Variable,
  at: Instruction,
  kinds: readonly Write['kind'][] = ['address', 'part'],
): boolean {
  const { binding } = variable;
  variable.exposures ??= writesOf(at.file, binding).filter(
    ({ kind }) => kind === 'address' || kind === 'part',
  );
  return (
    binding.mentionedInBadCode ||
    variable.exposures.some(
      (write) => kinds.includes(write.kind) && mayHaveRun(write, variable, at),
    )
  );
}

/** Whether `versionAt` is sure to be what the variable holds. */
export const isSteadyAt = (variable: Variable, at: Instruction): boolean =>
  interruptionsAt(variable, at).length === 0 && !isMemoryAt(variable, at);

/** A mention's version, or the one definition that a closure is sure to find. */
export function versionOf(mention: Mention): Define | Phi | Entry | undefined {
  const { variable } = mention;
  if (!isSteadyAt(variable, mention)) return undefined;
  const version = versionAt(variable, mention);
  const [only, another] = version.op === 'entry' ? definitionsOnEntry(variable, mention.fn) : [];
  return only && !another ? only : version;
}

/** Whether it gives a local its one value, so that the local's mentions stand for its operand. */
export const isSoleDefinition = (at: Instruction): at is Define & { readonly isSole: true } =>
  at.op === 'define' &&
  at.variable.binding.role === 'var' &&
  at.variable.definitions.length === 1 &&
  at.variable.mentions.every(({ index }) => index > at.index);

/** Past variables that only copy it. The result may still be a φ-node, or a mention of memory. */
export function sourceOf(value: Value, stopsAt?: (define: Define) => boolean): Value {
  let source = value;
  for (;;) {
    const next = source.op === 'local' ? versionOf(source) : undefined;
    // Only code that does not compile has a variable whose first value comes from itself.
    if (next && next.index < source.index) source = next;
    else if (source.op === 'define' && !stopsAt?.(source)) source = source.operands[0];
    else return next ?? source;
  }
}
