/** The first pass over a declaration: which object each of its calls acts on, and how. */
import { remember } from '../../packages';
import type { Call, Expr, Node } from '../../syntax';
import type { FileTypes } from '../../types';
import { isInside, isWithin, pathOf, rootVariableOf } from '../aliases';
import { changesAfter } from '../definitions';
import type { AccessPath } from '../effects';
import {
  analyzeFlow,
  NO_FACTS,
  sameFacts,
  separateFunctionsIn,
  type FunctionNode,
  type Step,
} from '../flow';
import { Memo } from '../summaries';
import { CallOperations, type Operation } from './call-operations';
import {
  afterStores,
  joinPointsTo,
  operandsOf,
  resolve,
  sameTarget,
  somePointer,
  storageOf,
  storedPath,
  type PointsTo,
  type Target,
} from './pointers';

/** Whether a known pointer, or what one refers to, lies inside an operand. */
function holdsPointer(file: FileTypes, pointsTo: PointsTo, operand: Expr): boolean {
  const path = pathOf(file, operand);
  if (path === undefined) return false;
  const outer = resolve(pointsTo, { path, type: undefined }).path;
  return somePointer(pointsTo, (each) => isInside(each, outer));
}

function transfer(file: FileTypes, before: PointsTo, step: Step): PointsTo {
  if (step.kind === 'unknown') return NO_FACTS;
  if (step.kind === 'assign') return afterStores(file, before, step.stores);
  if (step.node.kind !== 'Call' || before.size === 0) return before;
  const operands = operandsOf(file, step.node).filter((each) => holdsPointer(file, before, each));
  return new CallOperations(file, before, step.node, operands).after;
}

/** A deferred call acts on what its operand was at the `defer`. */
function actsOnEarlierValue(file: FileTypes, { call, operand }: Operation): boolean {
  const binding = call.parent?.kind === 'Defer' ? rootVariableOf(operand)?.binding : undefined;
  if (!binding || file.typeOf(binding.ident).kind !== 'pointer') return false;
  return changesAfter(file, binding, call.parent ?? call) === 'yes';
}

/** Pointers are traced only once something is asked that depends on them. */
export class BufferOperations {
  /** The declaration's function, and the closures whose calls are not followed. */
  readonly functions: ReadonlySet<FunctionNode>;
  private states: ReadonlyMap<Node, PointsTo> | undefined;
  private readonly operations = new Map<Call, readonly Operation[]>();

  constructor(
    readonly file: FileTypes,
    root: Node,
  ) {
    this.functions = separateFunctionsIn(file, root);
  }

  private trace(): ReadonlyMap<Node, PointsTo> {
    const states = new Map<Node, PointsTo>();
    for (const owner of this.functions) {
      const analysis = {
        entry: states.get(owner) ?? NO_FACTS,
        followsClosures: true,
        transfer: (state: PointsTo, step: Step) => transfer(this.file, state, step),
        join: joinPointsTo,
        equal: (a: PointsTo, b: PointsTo) => sameFacts(a, b, sameTarget),
      };
      analyzeFlow(this.file, owner, analysis, ({ node }, state) => {
        const earlier = states.get(node);
        states.set(node, earlier ? joinPointsTo(earlier, state) : state);
      });
    }
    return states;
  }

  private pointsTo(at: Node): PointsTo {
    return (this.states ??= this.trace()).get(at) ?? NO_FACTS;
  }

  of(call: Call): readonly Operation[] {
    return remember(this.operations, call, () => this.on(call, operandsOf(this.file, call)));
  }

  /** Through some of its operands only: each costs a summary of the callee. */
  on(call: Call, operands: readonly Expr[]): readonly Operation[] {
    if (operands.length === 0) return [];
    const { operations } = new CallOperations(this.file, this.pointsTo(call), call, operands);
    return operations.filter((operation) => !actsOnEarlierValue(this.file, operation));
  }

  /** A prefilter: whether a call can get at one of some objects through an operand. */
  mayReach(call: Call, operand: Expr, objects: readonly AccessPath[]): boolean {
    if (objects.length === 0) return false;
    const path = this.pathAt(operand, call);
    if (path === undefined || objects.some((object) => isWithin(object, path))) return true;
    return holdsPointer(this.file, this.pointsTo(call), operand);
  }

  /** The one object that lies at `inner` within an expression's value at a step. */
  objectAt(expr: Expr, inner: AccessPath, at: Node): Target | undefined {
    const storage = storageOf(this.file, expr, inner);
    return storage && resolve(this.pointsTo(at), storage);
  }

  /** What an expression means at a step, with pointers followed. */
  pathAt(expr: Expr, at: Node): AccessPath | undefined {
    const path = pathOf(this.file, expr);
    return path && resolve(this.pointsTo(at), { path, type: undefined }).path;
  }

  /** What an assignment replaces. */
  pathStoredAt(target: Expr, at: Node): AccessPath | undefined {
    return storedPath(this.file, this.pointsTo(at), target);
  }
}

const known = new Memo<Node, BufferOperations>();

/** `root` is a declaration's node. */
export const bufferOperationsIn = (file: FileTypes, root: Node): BufferOperations =>
  known.get(file, root, () => new BufferOperations(file, root));
