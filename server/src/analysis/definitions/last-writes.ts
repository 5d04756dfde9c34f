/** The flow analysis behind reaching definitions, for any notion of what writes to a variable. */
import { remember } from '../../packages';
import { enclosingFunction, functionBody, walk, type Binding, type Node } from '../../syntax';
import type { FileTypes } from '../../types';
import {
  commonFacts,
  NO_FACTS,
  sameFacts,
  statesBefore,
  withFact,
  type Facts,
  type FunctionNode,
} from '../flow';
import { closuresAround } from './order';

/** `captured` stands for whatever a closure finds in a variable when it starts. */
type Sites<Site> = ReadonlySet<Site | 'captured'>;

/** Before each step, the writes that may be the last to each variable. Where none is listed, any may. */
export type LastWrites<Site> = ReadonlyMap<Node, Facts<Binding, Sites<Site>>>;

/** With more, the variable is forgotten, so that joins stay cheap. */
const MAX_SITES = 64;

function union<Site>(a: Sites<Site>, b: Sites<Site>): Sites<Site> | undefined {
  const all = new Set([...a, ...b]);
  if (all.size === a.size) return a;
  return all.size > MAX_SITES ? undefined : all;
}

const isSameSet = <Site>(a: Sites<Site>, b: Sites<Site>): boolean =>
  a.size === b.size && [...a].every((each) => b.has(each));

function variablesOf(fn: FunctionNode, body: Node): Set<Binding> {
  const results = fn.type.results.flatMap(({ names }) => names);
  const variables = new Set(results.flatMap((name) => name.binding ?? []));
  walk(body, (node) => {
    if (node.kind === 'Ident' && node.binding) variables.add(node.binding);
    return true;
  });
  return variables;
}

/** `sitesOf` gives all of a variable's writes, its declaration among them. Those with only that are left out. */
export function lastWritesIn<Site extends { readonly node: Node }>(
  file: FileTypes,
  fn: FunctionNode,
  sitesOf: (binding: Binding) => readonly Site[],
): LastWrites<Site> {
  const body = functionBody(fn) ?? fn;
  let entry: Facts<Binding, Sites<Site>> = NO_FACTS;
  const byNode = new Map<Node, [Binding, Sites<Site>][]>();
  for (const binding of variablesOf(fn, body)) {
    const sites = sitesOf(binding);
    if (sites.length < 2) continue;
    if (closuresAround(body, binding).length > 0)
      entry = withFact(entry, binding, new Set(['captured'] as const));
    for (const site of sites.filter(({ node }) => enclosingFunction(node) === fn)) {
      if (site.node.kind === 'Field') entry = withFact(entry, binding, new Set([site]));
      else remember(byNode, site.node, () => []).push([binding, new Set([site])]);
    }
  }
  return statesBefore(
    file,
    fn,
    {
      entry,
      join: (a, b) => commonFacts(a, b, union),
      equal: (a, b) => sameFacts(a, b, isSameSet),
      transfer: (state, { node }) =>
        (byNode.get(node) ?? []).reduce((next, fact) => withFact(next, ...fact), state),
    },
    () => true,
  );
}
