/** Says where a finding is, for baselines and fingerprints. Users store the result, so it must never change. */
import { ELISION, spellCode, type Site } from '../../../shared/baseline';
import { memoized, remember } from '../../../shared/memo';
import type { RuleId } from '../../../shared/settings';
import type { Span } from '../../../shared/span';
import { applyEdits, between, remove, replace, type Edit } from '../edits';
import { declarationAt, nodeAt, walk, type Node, type SourceFile } from '../syntax';

/** Their parts come and go, and have no bearing on each other. */
const LISTS: ReadonlySet<Node['kind']> = new Set([
  'Block',
  'CaseClause',
  'CommClause',
  'CompositeLit',
  'For',
  'FuncDecl',
  'FuncLit',
  'GenDecl',
  'If',
  'Labeled',
  'Range',
  'Switch',
  'TypeSwitch',
] as const);

/** The outermost call of the statement, or else the statement. So a rule may move its mark within them. */
function subjectAt(file: SourceFile, { start, end }: Span): Node | undefined {
  let node = nodeAt(file, start);
  while (node?.parent && node.end < end) node = node.parent;
  let call: Node | undefined;
  for (; node; node = node.parent) {
    if (node.kind === 'Call') call = node;
    if (!node.parent || LISTS.has(node.parent.kind)) break;
  }
  // gofmt takes the parentheses off a condition.
  while (node?.kind === 'Paren') node = node.operand;
  return call ?? node;
}

const codes = memoized<SourceFile, Map<string, string>>(() => new Map());

function codeOf({ text }: SourceFile, subject: Node): string {
  const cuts: Edit[] = [];
  walk(subject, (node) => {
    const span = between(node.start - subject.start, node.end - subject.start);
    if (node.kind === 'Block') cuts.push(replace(span, `{${ELISION}}`));
    // gofmt makes one pair of two.
    if (node.kind === 'Paren' && node.operand.kind === 'Paren')
      cuts.push(
        remove(between(span.start, span.start + 1)),
        remove(between(span.end - 1, span.end)),
      );
    return node.kind !== 'Block';
  });
  cuts.sort((a, b) => a.start - b.start);
  return spellCode(applyEdits(text.slice(subject.start, subject.end), cuts));
}

export function siteOf(file: SourceFile, span: Span & { readonly rule: RuleId }): Site {
  const declaration = declarationAt(file, span.start);
  const name = declaration?.keyword === 'func' ? declaration.names[0] : undefined;
  const within = [declaration?.receiverType ?? [], name ?? []].flat().join('.');
  // A finding on a comment has no code, so it goes by its own text.
  const subject = span.rule === 'unused-ignore' ? undefined : subjectAt(file, span);
  if (!subject) return { in: within, code: spellCode(file.text.slice(span.start, span.end)) };
  const key = `${subject.start} ${subject.end}`;
  return { in: within, code: remember(codes(file), key, () => codeOf(file, subject)) };
}
