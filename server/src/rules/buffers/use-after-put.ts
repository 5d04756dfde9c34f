/**
 * A value is used, returned or still shared after it has gone back to its pool.
 *
 *     pool.Put(job)        →    defer pool.Put(job)
 *     return job.id             return job.id
 */
import { isAmong } from '../../../../shared/kinds';
import { contains } from '../../../../shared/span';
import {
  doubleReleasesIn,
  isReleasedAt,
  staleUsesIn,
  type DoubleRelease,
  type StaleUse,
} from '../../analysis';
import { insert, removeStatements, type Fix } from '../../edits';
import { definitionsOf, isReturned } from '../../ir';
import {
  enclosingFunction,
  enclosingLoop,
  functionBody,
  rootVariableOf,
  someNode,
  textOf,
  type Node,
} from '../../syntax';
import { calleeName, type FileTypes } from '../../types';
import type { Report, Rule, RuleContext } from '../rule';
import { insertAfter, statementBreak } from './support/clone';
import { statementOf } from './support/statements';
import { copyViewFixes } from './support/view-fixes';
import { isTest, quoted, relatedAt, relatedIn } from './support/wording';

const TWO_OWNERS = 'so two users can get the same memory';
const CONSEQUENCE = 'so its next user can change it at any time';

/**
 * A value that is not given back is only garbage. That is the likeliest cure only where it goes back
 * elsewhere too or is returned, and not by a helper, which may do more.
 */
function keepFix(file: FileTypes, release: Node, isNeedless = false): Fix[] {
  const statement = release.parent;
  if (release.kind !== 'Call' || !statement?.parent || !('statements' in statement.parent))
    return [];
  const preferred = isNeedless && calleeName(file, release) === 'sync.Pool.Put';
  const edits = removeStatements(file.source, [statement]);
  return [{ title: 'Do not give it back to the pool here', edits, preferred }];
}

/** Deferred calls run last first, so the release must be deferred before all that need the value. */
function reorderFix(file: FileTypes, { site, cause: { at: call, operand } }: StaleUse): Fix[] {
  const statement = call.parent;
  const block = statement?.parent;
  const variable = operand.kind === 'Ident' ? operand.binding : undefined;
  if (statement?.kind !== 'Defer' || !block || !variable || !contains(block, site)) return [];
  const user = statementOf(site, block);
  const first = variable.references
    .filter((each) => contains(block, each))
    .map((each) => statementOf(each, block))
    .find(({ kind }) => kind === 'Defer');
  if (user.kind !== 'Defer' || user.start >= statement.start || !first) return [];
  const isSettled = (node: Node) =>
    node.kind !== 'Ident' ||
    !node.binding ||
    definitionsOf(node.binding).every((each) => each.node.end <= first.start);
  if (someNode(call, (node) => !isSettled(node))) return [];
  const moved = insert(first.start, textOf(file.source, statement) + statementBreak(file, first));
  const edits = [moved, ...removeStatements(file.source, [statement])];
  return [{ title: 'Defer this first, so that it runs last', edits, preferred: true }];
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

function mentionReport({ file, declaration }: RuleContext, late: StaleUse): Report {
  const { site: mention, cause: release } = late;
  const isRepeated = isReleasedAt(file, declaration, mention);
  return {
    start: mention.start,
    end: mention.end,
    message: isRepeated
      ? `${quoted(file, mention)} goes back to its pool twice, ${TWO_OWNERS}`
      : `${quoted(file, mention)} is used after it went back to its pool, ${CONSEQUENCE}`,
    related: [
      relatedAt(release.at, 'It goes back here'),
      ...relatedIn(release.inside, (name) => `${name} gives it back here`),
    ],
    doubtful: isTest(file),
    fixes() {
      if (isRepeated) return keepFix(file, release.at, true);
      const moved = [...reorderFix(file, late), ...moveFix(file, late)];
      return moved.length > 0 ? moved : keepFix(file, release.at, isReturned(mention));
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
    return copies.length > 0 ? copies : keepFix(file, cause.at, how === 'returned');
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

function clearFix(file: FileTypes, { release: { call, operand }, other }: DoubleRelease): Fix[] {
  const statement = call.node.parent;
  const isInTime = call.index < other.call.index || other.call.timing === 'defer';
  if (
    statement?.kind !== 'ExprStmt' ||
    statementOf(statement) !== statement ||
    operand.op !== 'field' ||
    !isInTime
  )
    return [];
  const field = textOf(file.source, operand.node);
  return [
    {
      title: `Set ${field} to nil`,
      edits: [insertAfter(file, statement, `${field} = nil`)],
      preferred: true,
    },
  ];
}

function doubleReport(file: FileTypes, double: DoubleRelease): Report {
  const { kind, release, other } = double;
  const { node } = release.call;
  const name = quoted(file, release.operand.node);
  const how =
    kind === 'helper'
      ? `${quoted(file, node.callee)} can give ${name} back to its pool, and this function gives it back too`
      : `${name} goes back to its pool, and so does ${quoted(file, other.operand.node)}, which keeps it for its next user`;
  return {
    start: node.start,
    end: node.end,
    message: `${how}, ${TWO_OWNERS}`,
    related: [
      ...relatedIn(release.inside, (callee) => `${callee} gives it back here`),
      relatedAt(other.call.node, `${kind === 'helper' ? 'It also' : 'Its holder'} goes back here`),
    ],
    doubtful: isTest(file),
    fixes: () => (kind === 'helper' ? keepFix(file, other.call.node) : clearFix(file, double)),
  };
}

export const useAfterPut: Rule = {
  id: 'use-after-put',
  summary: 'A pooled value used, returned or still shared after it went back, or pooled twice',
  level: 'warning',
  checkDeclaration(context) {
    const { file, declaration } = context;
    const uses = staleUsesIn(file, declaration).filter(({ cause }) => cause.kind === 'release');
    const reported = new Set<Node>();
    for (const late of uses.filter(({ how }) => how === 'named')) {
      // The views of a `bytes.Buffer` are reported by `stale-bytes`.
      if (uses.some(({ view }) => view.kind === 'buffer' && contains(view.at, late.site))) continue;
      reported.add(late.cause.at);
      context.report(mentionReport(context, late));
    }
    for (const use of uses) {
      if (use.view.kind !== 'pool' || use.how === 'named' || reported.has(use.cause.at)) continue;
      if (use.how === 'sent') reported.add(use.cause.at);
      context.report(viewReport(file, use));
    }
    for (const double of doubleReleasesIn(file, declaration))
      context.report(doubleReport(file, double));
  },
};
