/** The fixes that give a view's holder bytes of its own. */
import { calleeName, type FileTypes } from '../../../types';
import { contains } from '../../../../../shared/span';
import { enclosingFunction, textOf, type Expr, type Ident } from '../../../syntax';
import { needsLiveStorage, type StaleUse } from '../../../analysis';
import { replace, type Fix } from '../../../edits';
import { cloneFix, cloneOnEntryFix, cloneResultFix, widestSlice } from './clone';

function conversionOf(file: FileTypes, { parent }: Ident) {
  return parent?.kind === 'Call' && calleeName(file, parent) === 'string' ? parent : undefined;
}

/** Where a scanner's token is only ever wanted as a string. */
function textFix(file: FileTypes, taken: Expr): Fix[] {
  if (taken.kind !== 'Call' || calleeName(file, taken) !== 'bufio.Scanner.Bytes') return [];
  const { parent, callee } = taken;
  const target =
    parent?.kind === 'Assign' ? parent.targets[parent.values.indexOf(taken)] : undefined;
  const variable = target?.kind === 'Ident' && target.binding?.ident === target && target.binding;
  if (!variable || callee.kind !== 'Selector') return [];
  const edits = [replace(callee.member, 'Text')];
  for (const mention of variable.references) {
    const conversion = conversionOf(file, mention);
    if (!conversion) return [];
    edits.push(replace(conversion, textOf(file.source, mention)));
  }
  return [{ title: 'Take the token as a string, with Text', edits, preferred: true }];
}

/** A copy that a closure makes comes too late. */
function isInTime(slice: Expr, { kept, taken }: StaleUse): boolean {
  const closure = enclosingFunction(slice);
  const variable = taken.at.kind === 'Ident' ? taken.at.binding : undefined;
  const isCaptured = closure?.kind === 'FuncLit' && variable && !contains(closure, variable.ident);
  return !isCaptured || (!!kept && !contains(kept.value, closure));
}

/** Where it is put away if the view is still good there, so that no more is copied than is kept. */
export function copyViewFixes(file: FileTypes, use: StaleUse): Fix[] {
  const { taken, kept, site } = use;
  if (needsLiveStorage(file, site)) return [];
  const asText = textFix(file, taken.at);
  if (asText.length > 0) return asText;
  const isNamed = taken.at.kind !== 'Call';
  const isGoodThere = kept?.isSlice && kept.site === site && (isNamed || use.how !== 'returned');
  const atSite = isGoodThere && taken.kind !== 'pool' ? cloneFix(file, widestSlice(kept.site)) : [];
  if (atSite.length > 0) return atSite;
  if (taken.at.kind === 'Call') return cloneResultFix(file, taken.at);
  if (taken.kind === 'lender' || taken.kind === 'transaction') {
    const closure = enclosingFunction(taken.at);
    return closure?.kind === 'FuncLit' ? cloneOnEntryFix(file, taken.at, closure.body) : [];
  }
  return isInTime(taken.at, use) ? cloneFix(file, widestSlice(taken.at)) : [];
}
