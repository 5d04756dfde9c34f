/** The first pass of the buffer rules: which buffer each step of a declaration acts on, and how. */
import { unparen, walk, type Call, type Expr, type FuncLit, type Node } from '../../../syntax';
import {
  analyzeFlow,
  commonFacts,
  isNeverOverwritten,
  mapFacts,
  NO_FACTS,
  sameFacts,
  withFact,
  type FunctionNode,
  type Step,
  type Store,
} from '../../../analysis';
import { coreType, type FileTypes } from '../../../types';
import { CallEffects, type Effect } from './effects';
import { handleOf, resolve, type Handle, type Links, type Route } from './handles';
import { oncePerDeclaration } from './once';
import { dependsOn, placeOf, placeOfValue, pointee, rootOf, type Place } from './places';

const STAGES: readonly Route[] = ['holding', 'flushed', 'closed'];

const sameHandle = (a: Handle, b: Handle): boolean => a.target === b.target && a.route === b.route;

/** Of two stages the later is kept, as it has less left to write. */
function mergeHandles(a: Handle, b: Handle): Handle | undefined {
  if (sameHandle(a, b)) return a;
  const [first, second] = [STAGES.indexOf(a.route), STAGES.indexOf(b.route)];
  if (a.target !== b.target || first < 0 || second < 0) return undefined;
  return first > second ? a : b;
}

const joinLinks = (a: Links, b: Links): Links => commonFacts(a, b, mergeHandles);

function storedPlace(file: FileTypes, links: Links, target: Expr): Place | undefined {
  const place = placeOf(file, target);
  if (place === undefined) return undefined;
  // Assigning to a pointer leaves alone what it pointed to.
  return target.kind === 'Unary'
    ? resolve(links, place)
    : resolve(withFact(links, place, undefined), place);
}

function linkMadeBy(file: FileTypes, links: Links, store: Store): Handle | undefined {
  if (store.how !== 'value' && (store.how !== 'result' || store.position > 0)) return undefined;
  const handle = handleOf(file, links, store.source);
  if (handle?.route !== 'direct') return handle;

  const { kind } = coreType(file.typeOf(store.source));
  const refers = kind === 'pointer' || kind === 'interface';
  return refers || unparen(store.source).kind === 'TypeAssert' ? handle : undefined;
}

function afterStores(file: FileTypes, before: Links, stores: readonly Store[]): Links {
  const changed = stores.map(({ target }) => storedPlace(file, before, target));
  const isChanged = (place: Place) => changed.some((each) => each && dependsOn(place, each));
  let links = mapFacts(before, (handle, place) =>
    isChanged(place) || isChanged(handle.target) ? undefined : handle,
  );
  stores.forEach((store, position) => {
    const [place, handle] = [changed[position], linkMadeBy(file, before, store)];
    if (!place || !handle || isChanged(handle.target)) return;
    // A buffer that has just been made lives on under the name that it is given.
    const isNew = 'source' in store && handle.target === placeOfValue(pointee(store.source));
    links = withFact(links, place, isNew ? { ...handle, target: place } : handle);
  });
  return links;
}

const hasWrapper = (links: Links): boolean =>
  [...links.values()].some(({ route }) => route !== 'direct');

function transfer(file: FileTypes, before: Links, step: Step): Links {
  if (step.kind === 'unknown') return NO_FACTS;
  if (step.kind === 'assign') return afterStores(file, before, step.stores);
  if (step.node.kind !== 'Call' || !hasWrapper(before)) return before;
  return new CallEffects(file, before, step.node).progress.reduce((links, { operand, handle }) => {
    const place = placeOf(file, operand);
    return place === undefined ? links : withFact(links, resolve(before, place), handle);
  }, before);
}

/** A deferred call acts on what its operand was at the `defer`. */
function isReassignedAfter(call: Call, operand: Expr): boolean {
  const binding = rootOf(operand)?.binding;
  if (!binding || isNeverOverwritten(binding)) return false;
  return binding.references.some(({ start, parent }) => {
    return start > call.end && parent?.kind === 'Assign' && parent.start === start;
  });
}

export class BufferUses {
  /** The declaration's function, and the closures whose calls are not followed. */
  readonly functions = new Set<FunctionNode>();
  private readonly linksAt = new Map<Node, Links>();
  private readonly effects = new Map<Call, readonly Effect[]>();

  constructor(
    readonly file: FileTypes,
    root: Node,
  ) {
    if (root.kind === 'FuncDecl') this.functions.add(root);
    else
      walk(root, (node) => {
        if (node.kind === 'FuncLit') this.functions.add(node);
        return node.kind !== 'FuncLit';
      });
    // The set grows as closures are found.
    for (const owner of this.functions) this.trace(owner);
  }

  private trace(owner: FunctionNode): void {
    const closures = new Set<FuncLit>();
    const followed = new Set<Node>();
    const analysis = {
      entry: this.linksAt.get(owner) ?? NO_FACTS,
      followsClosures: true,
      transfer: (links: Links, step: Step) => transfer(this.file, links, step),
      join: joinLinks,
      equal: (a: Links, b: Links) => sameFacts(a, b, sameHandle),
    };
    analyzeFlow(this.file, owner, analysis, ({ kind, node }, links) => {
      if (node.kind === 'FuncLit' && kind === 'evaluate') closures.add(node);
      else if (node.kind === 'FuncLit') followed.add(node);
      const earlier = this.linksAt.get(node);
      this.linksAt.set(node, earlier ? joinLinks(earlier, links) : links);
    });
    for (const closure of closures) if (!followed.has(closure)) this.functions.add(closure);
  }

  private links(at: Node): Links {
    return this.linksAt.get(at) ?? NO_FACTS;
  }

  effectsOf(call: Call): readonly Effect[] {
    let effects = this.effects.get(call);
    if (!effects) {
      effects = new CallEffects(this.file, this.links(call), call).effects;
      if (call.parent?.kind === 'Defer') {
        effects = effects.filter(({ operand }) => !isReassignedAfter(call, operand));
      }
      this.effects.set(call, effects);
    }
    return effects;
  }

  /** What an expression means at a step, with pointers followed. */
  placeAt(expr: Expr, at: Node): Place | undefined {
    const place = placeOf(this.file, expr);
    return place && resolve(this.links(at), place);
  }

  /** What an assignment replaces. */
  placeStoredAt(target: Expr, at: Node): Place | undefined {
    return storedPlace(this.file, this.links(at), target);
  }
}

export const bufferUsesOf = oncePerDeclaration(
  ({ file, declaration }) => new BufferUses(file, declaration.node()),
);
