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
function textFix(file: FileTypes, view: Expr): Fix[] {
  if (view.kind !== 'Call' || calleeName(file, view) !== 'bufio.Scanner.Bytes') return [];
  const { parent, callee } = view;
  const target =
    parent?.kind === 'Assign' ? parent.targets[parent.values.indexOf(view)] : undefined;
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
function isInTime(slice: Expr, { retention, view }: StaleUse): boolean {
  const closure = enclosingFunction(slice);
  const variable = view.at.kind === 'Ident' ? view.at.binding : undefined;
  const isCaptured = closure?.kind === 'FuncLit' && variable && !contains(closure, variable.ident);
  return !isCaptured || (!!retention && !contains(retention.value, closure));
}

/** Where it is put away if the view is still good there, so that no more is copied than is kept. */
export function copyViewFixes(file: FileTypes, use: StaleUse): Fix[] {
  const { view, retention, site } = use;
  if (needsLiveStorage(file, site)) return [];
  const asText = textFix(file, view.at);
  if (asText.length > 0) return asText;
  const isNamed = view.at.kind !== 'Call';
  const isGoodThere =
    retention?.isSlice && retention.site === site && (isNamed || use.how !== 'returned');
  const atSite =
    isGoodThere && view.kind !== 'pool' ? cloneFix(file, widestSlice(retention.site)) : [];
  if (atSite.length > 0) return atSite;
  if (view.at.kind === 'Call') return view.isInList ? [] : cloneResultFix(file, view.at);
  if (view.kind === 'lender' || view.kind === 'transaction') {
    const closure = enclosingFunction(view.at);
    return closure?.kind === 'FuncLit' ? cloneOnEntryFix(file, view.at, closure.body) : [];
  }
  return isInTime(view.at, use) ? cloneFix(file, widestSlice(view.at)) : [];
}
