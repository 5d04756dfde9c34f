/** Whose memory is this? From a value backwards, through variables and calls, to where it comes from. */
import { remember } from '../../../../shared/memo';
import {
  definitionsAt,
  encloses,
  type Call,
  type Func,
  type Mention,
  type Value,
  type Variable,
} from '../../ir';
import { coreType, isError, type Declared, type Type } from '../../types';
import { bufferTypeOf, CONTENTS, libraryCall, POINTEE } from '../library';
import { MAX_CALL_DEPTH, MAX_OBJECT_DEPTH } from '../summaries';
import { callsOfClosure } from '../values';
import { aliasOf, composed, COPY, isSameAlias, onlyIf, placedAt, receiverStep } from './alias';
import { operandsOf } from './inputs';
import type { Alias, MemoryPath } from './model';
import { hasKind, holdsReferences, isInside, overlaps, resultType, typeAt } from './paths';
import { resultsOfCall } from './results';
import {
  isAddressed,
  isConversion,
  isOnlyMeasured,
  methodOf,
  outermostPlace,
  stepFrom,
  type Step,
} from './steps';

type Root =
  /** What a parameter or the receiver refers to, or else a variable's own storage. */
  | { readonly kind: 'input' | 'variable'; readonly variable: Variable }
  | { readonly kind: 'global'; readonly global: Declared }
  | { readonly kind: 'fresh' | 'pooled' | 'unknown' };

/** The alias leads from the root to the value that was asked about. */
export type Origin = Root & { readonly value: Value; readonly alias: Alias };

/** Values that one question may visit. Past it, the rest is unknown. */
const MAX_VALUES = 500;
/** The same for all their parts, of which a type that holds itself has hundreds. */
const MAX_VISITS = 1000;

export function globalNamedBy(value: Value): Declared | undefined {
  const isName = value.op === 'name' || (value.op === 'field' && value.operands[0].op === 'name');
  const entity = isName ? value.file.entityOf(value.node) : undefined;
  return entity?.kind === 'var' ? entity : undefined;
}

/** From a call's operands to one of its results. */
export function resultSteps(call: Call, result: number, depth = MAX_CALL_DEPTH) {
  const results = resultsOfCall(call.file, call.node, result, depth);
  const operands = results.transfers.length > 0 ? operandsOf(call) : [];
  const steps = results.transfers.flatMap((transfer) =>
    operands.flatMap(({ input, operand, alias: given }): Step[] => {
      const alias = input === transfer.input ? composed(given, transfer) : undefined;
      const { type } = operand;
      if (!alias || (transfer.onlyErrors && isError(type) === 'no' && !hasKind(type, 'interface')))
        return [];
      return [{ operand, alias }];
    }),
  );
  return { results, steps };
}

type ResultSteps = ReturnType<typeof resultSteps>;

/** Whether whoever gets a copy of such a value can store a reference where the original finds it. */
function canReceiveReferences(type: Type): boolean {
  const shape = coreType(type);
  if (shape.kind === 'struct') return holdsReferences(type) && !bufferTypeOf(type);
  if ('element' in shape) return holdsReferences(shape.element) && !bufferTypeOf(shape.element);
  return shape.kind !== 'basic' && shape.kind !== 'signature';
}

export class PointsTo {
  readonly origins: Origin[] = [];
  /** The variables that the memory has passed through. */
  readonly variables = new Map<Variable, Alias[]>();
  private readonly seen = new Map<Value, Alias[]>();
  private visits = 0;
  private calls: Map<Call, ResultSteps[]> | undefined;
  private readonly pending: { value: Value; alias: Alias; result: number }[] = [];

  /** It finds either the `storage` that a place is, or all that a `value` refers to. */
  constructor(
    private readonly wanted: 'storage' | 'value',
    private readonly depth: number,
  ) {}

  trace(value: Value, alias: Alias): this {
    this.push(value, alias);
    for (let next = this.pending.pop(); next; next = this.pending.pop()) {
      const isOver = this.seen.size > MAX_VALUES || ++this.visits > MAX_VISITS;
      if (isOver) this.add({ kind: 'unknown' }, next.value, next.alias);
      else this.resolve(next.value, next.alias, next.result);
    }
    return this;
  }

  private isNew<Key>(seen: Map<Key, Alias[]>, key: Key, alias: Alias): boolean {
    const earlier = remember(seen, key, () => []);
    return !earlier.some((each) => isSameAlias(each, alias)) && earlier.push(alias) > 0;
  }

  private push(value: Value, alias: Alias | undefined, result = 0): void {
    if (!alias || (this.wanted === 'storage' && (alias.isCopy || alias.into !== ''))) return;
    if (alias.isCopy && !alias.retyped) {
      if (!holdsReferences(typeAt(resultType(value.type, result), alias.from))) return;
    }
    if (value.type.kind === 'tuple' || this.isNew(this.seen, value, alias))
      this.pending.push({ value, alias, result });
  }

  private follow({ operand, alias: step }: Step, alias: Alias): void {
    this.push(operand, composed(step, alias));
  }

  private add(root: Root, value: Value, alias: Alias): void {
    this.origins.push({ value, alias, ...root });
  }

  private resolve(value: Value, alias: Alias, result: number): void {
    const global = globalNamedBy(value);
    const [first] = value.operands;
    if (global) {
      this.add({ kind: 'global', global }, value, alias);
      return;
    }
    switch (value.op) {
      case 'local': {
        this.resolveVariable(value, alias);
        return;
      }
      case 'extract':
        if (first.op === 'call') {
          this.push(first, alias, value.position);
          return;
        }
        break;
      case 'call':
        if (!isConversion(value)) {
          this.resolveCall(value, alias, result);
          return;
        }
        if (!value.operands[1] || !stepFrom(value.operands[1], value)) {
          this.add({ kind: 'fresh' }, value, alias);
          return;
        }
        break;
      case 'closure':
        for (const operand of capturesOf(value.body))
          this.follow({ operand, alias: aliasOf('', CONTENTS, true) }, alias);
        {
          this.add({ kind: 'fresh' }, value, alias);
          return;
        }
      case 'composite':
        this.add({ kind: 'fresh' }, value, alias);
        break;
      case 'receive':
      case 'unknown': {
        this.add({ kind: 'unknown' }, value, alias);
        return;
      }
      case 'field': {
        const method = methodOf(value);
        const [operand] = value.operands;
        if (method) {
          const step = placedAt(receiverStep(operand.type, method).alias, CONTENTS);
          this.follow({ operand, alias: step }, alias);
          return;
        }
        if (!value.file.entityOf(value.node)) {
          this.add({ kind: 'unknown' }, value, alias);
          return;
        }
        break;
      }
      case 'name':
        if (value.file.meaningOf(value.node).mode === 'unknown')
          this.add({ kind: 'unknown' }, value, alias);
    }
    for (const operand of value.operands) {
      const step = stepFrom(operand, value);
      if (step) this.follow({ operand, alias: step }, alias);
    }
  }

  private resolveCall(call: Call, alias: Alias, result: number): void {
    const { results, steps } = this.stepsOf(call, result);
    for (const step of steps) this.follow(step, alias);
    if (results.pooled) this.add({ kind: 'pooled' }, call, alias);
    else if (results.fresh) this.add({ kind: 'fresh' }, call, alias);
    if (results.complete) return;
    if (results.fresh) this.addUnknownInside(call, alias, '');
    else this.add({ kind: 'unknown' }, call, alias);
  }

  /** A call is met once for each part of its result. */
  private stepsOf(call: Call, result: number): ResultSteps {
    const byResult = remember((this.calls ??= new Map<Call, ResultSteps[]>()), call, () => []);
    return (byResult[result] ??= resultSteps(call, result, this.depth));
  }

  /** Anything may lie behind what is at `path`, but that itself stays as it is. */
  private addUnknownInside(value: Value, alias: Alias, path: MemoryPath): void {
    const { from } = alias;
    const pointer = alias.isCopy ? from : from.slice(0, Math.max(from.lastIndexOf(POINTEE), 0));
    const inner = isInside(pointer, path) ? alias : placedAt(alias, CONTENTS);
    if (inner === alias || this.wanted === 'value') this.add({ kind: 'unknown' }, value, inner);
  }

  private resolveVariable(mention: Mention, alias: Alias): void {
    const { variable } = mention;
    const { from, isCopy } = alias;
    const isOwn = !isCopy || from.includes(CONTENTS) || bufferTypeOf(typeAt(mention.type, from));
    if (isOwn && !from.includes(POINTEE)) this.add({ kind: 'variable', variable }, mention, alias);
    const definitions = definitionsAt(variable, mention);
    const held = composed(
      COPY,
      onlyIf(alias, definitions.length === 1 || isOnlyResliced(variable)),
    );
    if (!held || (this.wanted === 'storage' && held.isCopy)) return;
    for (const [value] of definitions.map(({ operands }) => operands)) {
      if (value.op === 'parameter') this.add({ kind: 'input', variable }, value, held);
      else this.push(value, held);
    }
    if (!this.isNew(this.variables, variable, alias)) return;
    if (variable.binding.mentionedInBadCode) this.add({ kind: 'unknown' }, mention, alias);
    const isInput = variable.definitions[0]?.operands[0].op === 'parameter';
    for (const other of variable.mentions) {
      const { place, path } = outermostPlace(other);
      const [user] = place.users;
      if (!overlaps(path, from)) continue;
      if (user?.op === 'store' && user.operands[0] === place)
        this.follow({ operand: user.operands[1], alias: aliasOf('', path, true) }, alias);
      else if (!isInput && other !== mention) this.noteHiddenStores(place, path, alias, variable);
    }
  }

  /** Whoever is handed a part of a variable, or its address, may store something there. */
  private noteHiddenStores(place: Value, path: MemoryPath, alias: Alias, variable: Variable): void {
    const { type } = place;
    const isReplaceable = isAddressed(place) && !hasKind(type, 'struct', 'array');
    if (isReplaceable ? !holdsReferences(type) : !canReceiveReferences(type)) return;
    const [first] = place.users;
    const isPassedOn = first?.op === 'address' || first?.op === 'slice' || !!methodOf(first);
    const given = first && isPassedOn ? first : place;
    const user = given.users.at(-1);
    if (!user || user.op === 'return' || user.op === 'element' || isOnlyMeasured(given)) return;
    if (
      user.op === 'define' ? user.variable === variable : !isPassedOn && hasKind(type, 'interface')
    )
      return;
    const addUnknown = () =>
      isReplaceable
        ? this.add({ kind: 'unknown' }, user, alias)
        : this.addUnknownInside(user, alias, path);
    const listed = user.op === 'call' ? libraryCall(user.file, user.node) : undefined;
    if (!listed || user.op !== 'call') {
      addUnknown();
      return;
    }
    const operands = operandsOf(user);
    const own = operands.find(({ operand }) => operand === place || operand === given);
    for (const { input, kind, path: from, into, method } of listed.effects) {
      if (input === own?.input && (kind === 'unknown' || (kind === 'write' && method)))
        addUnknown();
      const stored = into?.input === own?.input && operands.find((each) => each.input === input);
      if (!into || !stored) continue;
      const inner = isAddressed(place) ? into.path.replace(POINTEE, '') : into.path;
      this.follow({ operand: stored.operand, alias: aliasOf(from, path + inner, true) }, alias);
    }
  }
}

/** The slice that a value is cut from or appended to, if it is. */
export function slicedBy(value: Value): Value | undefined {
  if (value.op === 'slice') return value.operands[0];
  const appends = value.op === 'call' && libraryCall(value.file, value.node)?.results[0]?.appended;
  return appends ? value.operands[1] : undefined;
}

/** Whether all that a variable is given after its declaration is a slice of itself. */
export const isOnlyResliced = (variable: Variable): boolean =>
  variable.definitions.every(({ operands: [given] }, position) => {
    let value = given;
    for (let inner = slicedBy(value); inner && position > 0; inner = slicedBy(value)) value = inner;
    return position === 0 || (value.op === 'local' && value.variable === variable);
  });

/** The outer variables, and fields of them, that a closure uses. */
function capturesOf(body: Func): Value[] {
  return [...body.unit.variables.values()]
    .filter(({ fn }) => !encloses(body, fn))
    .flatMap(({ mentions }) => mentions.filter(({ fn }) => encloses(body, fn)))
    .flatMap((mention) => {
      const { place } = outermostPlace(mention);
      return isOnlyMeasured(place) ? [] : [holdsReferences(place.type) ? place : mention];
    });
}

/** Where the memory comes from that a value and all its parts refer to. */
export const originsOf = (value: Value, depth = MAX_CALL_DEPTH): readonly Origin[] =>
  new PointsTo('value', depth).trace(value, COPY).origins;

/** Where the storage at `path` in a value lies. */
export const storageOf = (value: Value, path: MemoryPath, depth = MAX_CALL_DEPTH): PointsTo =>
  new PointsTo('storage', depth).trace(value, aliasOf(path, '', false));

/** Some storage, by the variable that it is reached from. */
export interface Location {
  readonly root: Variable | Declared;
  readonly path: MemoryPath;
  /** Where the root is named. */
  readonly mention: Value;
}

/** Locals that name one another, and the steps between them. */
const MAX_NAMING_STEPS = 24;

/** The one name of the storage at `path` in a value: the earliest variable that is sure to lead there. */
export function locationOf(start: Value, path: MemoryPath): Location | undefined {
  let found: Location | undefined;
  let [value, alias]: [Value, Alias] = [start, aliasOf(path, '', false)];
  for (let count = 0; count < MAX_NAMING_STEPS; count++) {
    const root = value.op === 'local' ? value.variable : globalNamedBy(value);
    if (root) found = { root, path: alias.from, mention: value };
    const [only, another] = stepsBack(value).flatMap((step) => {
      const next = composed(step.alias, alias);
      return next?.into === '' && !next.isCopy ? [{ operand: step.operand, alias: next }] : [];
    });
    if (!only?.alias.certain || another || (root && value.op !== 'local')) break;
    ({ operand: value, alias } = only);
  }
  return found;
}

function stepsBack(value: Value): Step[] {
  if (value.op === 'local') {
    const { variable } = value;
    const operand = isOnlyResliced(variable) ? variable.definitions[0]?.operands[0] : undefined;
    return operand ? [{ operand, alias: COPY }] : [];
  }
  if (value.op === 'parameter') {
    const [call, another] = callsOfClosure(value.fn) ?? [];
    return call && !another ? operandsOf(call).filter(({ input }) => input === value.input) : [];
  }
  const [first] = value.operands;
  if (value.op === 'extract' && first.op === 'call')
    return resultSteps(first, value.position, MAX_OBJECT_DEPTH).steps;
  if (value.op === 'call' && !isConversion(value))
    return resultSteps(value, 0, MAX_OBJECT_DEPTH).steps;
  if (value.op === 'element' || value.op === 'receive' || value.op === 'index') return [];
  return value.operands.flatMap((operand) => {
    const alias = stepFrom(operand, value);
    return alias ? [{ operand, alias }] : [];
  });
}

export const isSameLocation = (a: Location, b: Location): boolean =>
  a.root === b.root && a.path === b.path;
