/** The mentions of a variable or a field whose value has gone back to a pool. */
import { contains } from '../../../../shared/span';
import {
  enclosingFunction,
  isOverwritten,
  lastName,
  withParens,
  type Call,
  type Declaration,
  type Expr,
  type Node,
} from '../../syntax';
import type { FileTypes } from '../../types';
import { forgetWithin, isInside, isOnlyMeasured, isWithin, pathOf } from '../aliases';
import { areExclusive } from '../buffers/guards';
import { operandsOf } from '../buffers/pointers';
import { keepsStorage } from '../buffers/refills';
import { changesAfter, definitionsOf } from '../definitions';
import type { AccessPath } from '../effects';
import {
  allFacts,
  analyzeFlow,
  mapFacts,
  NO_FACTS,
  sameFacts,
  withFact,
  type Analysis,
  type Facts,
  type FunctionNode,
} from '../flow';
import { releasesAt, releasesIn, type Release } from './releases';

export interface LateMention {
  readonly mention: Expr;
  readonly release: Release;
}

/** What has gone back on some path. */
type Released = Facts<AccessPath, Release>;

/** A deferred call acts on what its operand was at the `defer`. */
export function isOfEarlierValue(file: FileTypes, call: Call, operand: Expr): boolean {
  if (call.parent?.kind !== 'Defer') return false;
  const binding = operand.kind === 'Ident' ? operand.binding : undefined;
  if (!binding || changesAfter(file, binding, call.parent) === 'no') return false;
  // A slice that is cut or added to still starts where it did.
  const later = definitionsOf(binding).filter(({ node }) => node.start > call.end);
  return (
    later.length === 0 ||
    !later.every((each) => each.how === 'value' && keepsStorage(file, each.target, each.source))
  );
}

/** A comparison or a map's key needs the address, and not what lies there. */
function needsOnlyIdentity(expr: Expr): boolean {
  const outer = withParens(expr);
  const { parent } = outer;
  if (parent?.kind === 'Index') return parent.operand !== outer;
  return (
    isOnlyMeasured(expr) ||
    (parent?.kind === 'Call' && /^(delete|KeepAlive)$/.test(lastName(parent)))
  );
}

/** `*p = nil` after `Put(*p)`. */
function isCleared({ parent }: Expr, { operand }: Release): boolean {
  const isLoaded = operand.parent?.kind === 'Unary' && operand.parent.operator === '*';
  return isLoaded && parent?.kind === 'Unary' && isOverwritten(parent);
}

function releaseAnalysis(file: FileTypes, releases: readonly Release[]): Analysis<Released> {
  return {
    entry: NO_FACTS,
    followsClosures: true,
    join: allFacts,
    equal: sameFacts,
    transfer(state, step) {
      if (step.kind === 'unknown') return NO_FACTS;
      if (step.kind === 'assign') {
        const paths = state.size > 0 ? step.stores.map(({ target }) => pathOf(file, target)) : [];
        return paths.reduce((next, path) => (path ? forgetWithin(next, path) : next), state);
      }
      const { node } = step;
      if (node.kind !== 'Call') return state;
      // A callee that is given the struct around a field may fill the field again.
      const given = state.size > 0 ? operandsOf(file, node).map((each) => pathOf(file, each)) : [];
      const rest = mapFacts(state, (release, path) =>
        given.some((outer) => outer && isInside(path, outer)) ? undefined : release,
      );
      return releasesAt(releases, node)
        .filter(({ clears }) => !clears)
        .filter(({ call, operand }) => !isOfEarlierValue(file, call, operand))
        .reduce((next, release) => withFact(next, release.path, release), rest);
    },
  };
}

/** The first after each release. */
export function mentionsAfterRelease(file: FileTypes, declaration: Declaration): LateMention[] {
  const releases = releasesIn(file, declaration);
  const found = new Map<Release, Expr>();
  const note = (state: Released, mention: Expr, at: Node) => {
    const path = pathOf(file, mention);
    for (const [released, release] of path === undefined ? [] : state) {
      if (!isWithin(path ?? '', released) || needsOnlyIdentity(mention)) continue;
      const isRepeat = contains(release.call, mention) || isCleared(mention, release);
      if (isRepeat || areExclusive(release.call, at) || found.has(release)) continue;
      found.set(release, mention);
    }
  };
  const owners = new Set<FunctionNode>();
  for (const { call } of releases) {
    for (let fn = enclosingFunction(call); fn; fn = enclosingFunction(fn)) owners.add(fn);
  }
  for (const owner of owners) {
    analyzeFlow(file, owner, releaseAnalysis(file, releases), ({ kind, node }, state) => {
      if (state.size === 0) return;
      if (kind === 'evaluate' && /^(Ident|Selector|Index)$/.test(node.kind))
        note(state, node, node);
      if (kind !== 'deferred') return;
      // The graph cannot tell whether a call that was deferred on one branch is pending.
      const pending = mapFacts(state, (release) =>
        contains(node.parent?.parent, release.call) ? release : undefined,
      );
      for (const operand of operandsOf(file, node)) {
        if (!isOfEarlierValue(file, node, operand)) note(pending, operand, node);
      }
    });
  }
  return [...found].map(([release, mention]) => ({ release, mention }));
}
