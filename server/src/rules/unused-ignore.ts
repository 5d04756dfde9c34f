/**
 * An ignore comment that silences nothing would hide the next fault on its line.
 *
 *     fmt.Printf("%s", name) //fmtlens:ignore verb-type
 *     fmt.Printf("%s", name)
 */
import type { Edit } from '../edits';
import { between, endsLine, remove, skipBlanksBack, startsLine, wholeLines } from '../edits/text';
import type { Rule } from './rule';
import type { RuleSet } from './rule-set';
import type { RuleReport } from './runner';
import type { IgnoredName, Suppressions } from './suppressions';

/** It has no check of its own: it reads what the other rules have reported. */
export const unusedIgnore: Rule = {
  id: 'unused-ignore',
  summary: 'A //fmtlens:ignore comment that silences nothing',
  level: 'hint',
};

/** Takes the name from its list, or the comment from the file if that is its only name. */
function removalOf(text: string, name: IgnoredName): Edit {
  const { names, span } = name.comment;
  const index = names.indexOf(name);
  const [previous, next] = [names[index - 1], names[index + 1]];
  if (next) return remove(between(name.start, next.start));
  if (previous) return remove(between(previous.end, name.end));
  if (startsLine(text, span.start) && endsLine(text, span.end))
    return remove(wholeLines(text, span));
  return remove(between(skipBlanksBack(text, span.start), span.end));
}

/** For when `suppressions` has been asked about every report of `rules`. A rule that is off proves nothing. */
export function unusedIgnores(
  text: string,
  suppressions: Suppressions,
  rules: RuleSet,
): RuleReport[] {
  const severity = rules.levels.get(unusedIgnore.id);
  if (!severity) return [];
  const isIdle = ({ id, isUsed, comment }: IgnoredName) =>
    !isUsed && rules.levels.has(id) && !comment.names.some((each) => each.id === unusedIgnore.id);
  return suppressions.names.filter(isIdle).map((name) => ({
    rule: unusedIgnore.id,
    severity,
    start: name.start,
    end: name.end,
    anchor: name.start,
    message: `${name.id} finds nothing here, so there is nothing to ignore`,
    related: [],
    fixes: () => [
      {
        title: name.comment.names.length > 1 ? `Stop ignoring ${name.id}` : 'Remove the comment',
        edits: [removalOf(text, name)],
      },
    ],
  }));
}
