/**
 * A value is used, returned or still shared after it has gone back to its pool.
 *
 *     pool.Put(job)        →    defer pool.Put(job)
 *     return job.id             return job.id
 */
import { isAmong } from '../../../../shared/kinds';
import { contains } from '../../../../shared/span';
import { staleUsesIn, type StaleUse } from '../../analysis';
import { insert, removeStatements, type Fix } from '../../edits';
import {
  enclosingFunction,
  enclosingLoop,
  functionBody,
  rootVariableOf,
  textOf,
  type Node,
} from '../../syntax';
import { calleeName, type FileTypes } from '../../types';
import type { Report, Rule } from '../rule';
import { insertAfter } from './support/clone';
import { statementOf } from './support/statements';
import { copyViewFixes } from './support/view-fixes';
import { isTest, quoted, relatedAt, relatedIn } from './support/wording';

const CONSEQUENCE = 'so its next user can change it at any time';

/** A value that is not given back is only garbage. A helper may do more than give it back. */
function keepFix(file: FileTypes, release: Node): Fix[] {
  const statement = release.parent;
  if (release.kind !== 'Call' || !statement?.parent || !('statements' in statement.parent))
    return [];
  const preferred = calleeName(file, release) === 'sync.Pool.Put';
  const edits = removeStatements(file.source, [statement]);
  return [{ title: 'Do not give it back to the pool here', edits, preferred }];
}

function moveFix(
  file: FileTypes,
  { site: mention, cause: { at: call, operand } }: StaleUse,
): Fix[] {
  const statement = call.parent;
  const block = statement?.parent;
  const variable = rootVariableOf(operand)?.binding;
  if (statement?.kind !== 'ExprStmt' || !block || !variable || mention.start < call.end) return [];
  const later = variable.references.filter((each) => each.start > call.end);
  const isAssigned = later.some(
    ({ parent }) =>
      parent?.kind === 'Assign' &&
      parent.targets.some((target) => later.some((each) => each === target)),
  );
  // Another call like it may give the value back too.
  const isRepeated = later.some((each) =>
    textOf(file.source, statementOf(each)).endsWith(textOf(file.source, call)),
  );
  if (isAssigned || isRepeated || operand.kind !== 'Ident') return [];
  const last = statementOf(later.at(-1) ?? mention, block);
  const title = `Give ${variable.name} back after its last use`;
  if (last.parent === block && isAmong(last.kind, 'ExprStmt', 'Assign', 'IncDec', 'GenDecl')) {
    const moved = insertAfter(file, last, textOf(file.source, call));
    return [
      { title, edits: [...removeStatements(file.source, [statement]), moved], preferred: true },
    ];
  }
  const fn = enclosingFunction(call);
  const isOnce =
    fn && !contains(functionBody(fn), enclosingLoop(call) ?? fn) && contains(fn, mention);
  return isOnce ? [{ title, edits: [insert(call.start, 'defer ')], preferred: true }] : [];
}

function mentionReport(file: FileTypes, late: StaleUse): Report {
  const { site: mention, cause: release } = late;
  return {
    start: mention.start,
    end: mention.end,
    message: `${quoted(file, mention)} is used after it went back to its pool, ${CONSEQUENCE}`,
    related: [
      relatedAt(release.at, 'It goes back here'),
      ...relatedIn(release.inside, (name) => `${name} gives it back here`),
    ],
    doubtful: isTest(file),
    fixes() {
      const moved = moveFix(file, late);
      return moved.length > 0 ? moved : keepFix(file, release.at);
    },
  };
}

function viewReport(file: FileTypes, use: StaleUse): Report {
  const { view, cause, retention, site, how } = use;
  const [pooled, name] = [
    quoted(file, cause.operand),
    quoted(file, site.kind === 'Return' ? view.at : site),
  ];
  const inside = relatedIn(cause.inside, (callee) => `${callee} gives it back here`);
  const fixes = () => {
    const copies = copyViewFixes(file, use);
    return copies.length > 0 ? copies : keepFix(file, cause.at);
  };
  if (how === 'sent') {
    const holder = retention?.how === 'sent' ? 'the receiver of a channel' : 'a goroutine';
    return {
      start: cause.at.start,
      end: cause.at.end,
      message: `${pooled} goes back to its pool while ${holder} may still have ${name === pooled ? 'it' : name}, ${CONSEQUENCE}`,
      related: [
        relatedAt(site, 'It is handed over here'),
        ...relatedIn(retention?.inside, (callee) => `${callee} passes it on here`),
        ...inside,
      ],
      fixes,
    };
  }
  const subject = name === pooled ? name : `${name}, which shares the memory of ${pooled},`;
  const event = `${name === pooled ? 'it' : pooled} goes back to its pool`;
  const isElsewhere = !contains(site, view.at);
  return {
    start: site.start,
    end: site.end,
    message: `${subject} is ${how === 'used' ? 'used after' : `${how} and then`} ${event}, ${CONSEQUENCE}`,
    related: [
      ...(isElsewhere ? [relatedAt(view.at, 'It gets that memory here')] : []),
      relatedAt(cause.at, 'It goes back here'),
      ...inside,
    ],
    fixes,
  };
}

export const useAfterPut: Rule = {
  id: 'use-after-put',
  summary: 'A pooled value used, returned or still shared after it went back',
  level: 'warning',
  checkDeclaration(context) {
    const { file, declaration } = context;
    const uses = staleUsesIn(file, declaration).filter(({ cause }) => cause.kind === 'release');
    const reported = new Set<Node>();
    for (const late of uses.filter(({ how }) => how === 'named')) {
      // The views of a `bytes.Buffer` are reported by `stale-bytes`.
      if (uses.some(({ view }) => view.kind === 'buffer' && contains(view.at, late.site))) continue;
      reported.add(late.cause.at);
      context.report(mentionReport(file, late));
    }
    for (const use of uses) {
      if (use.view.kind !== 'pool' || use.how === 'named' || reported.has(use.cause.at)) continue;
      if (use.how === 'sent') reported.add(use.cause.at);
      context.report(viewReport(file, use));
    }
  },
};
