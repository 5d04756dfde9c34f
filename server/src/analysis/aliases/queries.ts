/** The questions that others ask about an expression's memory. */
import type { Expr } from '../../syntax';
import type { FileTypes, Verdict } from '../../types';
import type { AccessPath } from '../effects/model';
import type { StoredValue } from '../flow';
import { POINTEE } from '../library';
import { Memo } from '../summaries';
import { aliasesAt, type Alias } from './alias';
import { MAX_CALL_DEPTH } from './depth';
import { OriginFinder, type Origin } from './origins';
import { withoutPointees } from './paths';
import { splitSteps } from './references';
import { resultsWithin } from './results';
import { SourceFinder } from './sources';

const sourcesIn = (file: FileTypes) => new SourceFinder(file, resultsWithin(file, MAX_CALL_DEPTH));

const firstResults = new Memo<Expr, readonly Alias[]>();

/** One step: it stops at variables, fields and elements. */
export function aliasesOf(file: FileTypes, expr: Expr, result = 0): readonly Alias[] {
  const find = () => sourcesIn(file).of(expr, result);
  return result === 0 ? firstResults.get(file, expr, find) : find();
}

/** The aliases of the value that a store puts into its target. */
export function aliasesStoredBy(file: FileTypes, store: StoredValue): readonly Alias[] {
  return store.how === 'value' ? aliasesOf(file, store.source) : sourcesIn(file).ofStored(store);
}

/** Where the memory comes from that a value and all its parts refer to. */
export function originsOf(file: FileTypes, expr: Expr, depth = MAX_CALL_DEPTH): readonly Origin[] {
  const finder = new OriginFinder(file, resultsWithin(file, depth), true);
  return finder.trace(finder.sources.of(expr)).origins;
}

/** What the part of a value at `path` refers to, without what that refers to in turn. */
export function referentsOf(file: FileTypes, expr: Expr, path: AccessPath, depth = MAX_CALL_DEPTH) {
  const finder = new OriginFinder(file, resultsWithin(file, depth), false);
  const { origins, locals } = finder.trace(aliasesAt(finder.sources.of(expr), path));
  return { origins, locals };
}

/** Whether an assignment is seen after the function returns: in a global, or behind a parameter. */
export function outlivesFunction(file: FileTypes, target: Expr): Verdict {
  const { base, path } = splitSteps(file, target);
  if (file.entityOf(base)?.kind === 'var') return 'yes';
  if (!path.includes(POINTEE)) return base.kind === 'Ident' ? 'no' : 'unknown';
  const container = withoutPointees(path.slice(0, path.lastIndexOf(POINTEE)));
  const { origins } = referentsOf(file, base, container);
  if (origins.some(({ kind, certain }) => certain && (kind === 'input' || kind === 'global'))) {
    return 'yes';
  }
  return origins.every(({ kind }) => kind === 'fresh' || kind === 'variable') ? 'no' : 'unknown';
}
