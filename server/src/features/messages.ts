/** The error graph in the service's terms. */
import { decodeUtf8, encodeUtf8 } from '../../../shared/byte-string';
import { memoized } from '../../../shared/memo';
import {
  Budget,
  EFFORT,
  isErrorHole,
  isHole,
  type MessageNode,
  type Part,
  type Place,
} from '../messages';
import {
  branchesInSteps,
  branchesOf,
  bytesOf,
  isOnCycle,
  listedPreview,
  mayHaveCauses,
  messageAlong,
  messagesOf,
  waysOf,
  type Message as Wording,
  type Way,
} from '../messages/views';
import { Previewer } from '../preview';
import { partitionPoint, textOf, type SourceFile } from '../syntax';
import type {
  Cause,
  CauseList,
  CauseTree,
  Message,
  MessageList,
  MessagePlace,
} from './preview-api';
import type { GoFile } from './project';
import { subjectAt, type Subject } from './subject';
import { shortened, visibleLine } from './visible-text';

/** A few lines of a list. */
const LABEL_RUNES = 300;
const SUBJECT_RUNES = 48;

const lineStartsOf = memoized((source: SourceFile) => [
  0,
  ...Array.from(source.text.matchAll(/\n/g), ({ index }) => index + 1),
]);

function placeOf({ file: { source }, offset }: Place): MessagePlace {
  const starts = lineStartsOf(source);
  const line = partitionPoint(starts, (start) => start <= offset);
  return { path: source.path, offset, line, character: offset - (starts[line - 1] ?? 0) };
}

const CAUSE = { text: encodeUtf8('…') };

/** With `…` in the place of each cause. */
export const ownWords = (parts: readonly Part[]): Part[] =>
  parts.map((part) => (isErrorHole(part) ? CAUSE : part));

/** The line feed that ends a message is no part of what it says. */
export const labelOf = (parts: readonly Part[], runes = LABEL_RUNES): string =>
  visibleLine(bytesOf(parts), runes).replace(/↵$/, '');

export function messageOf({ parts, place, via }: Wording): Message {
  const where = placeOf(place);
  return {
    parts: parts.map((part) =>
      isHole(part) ? { unknown: part.unknown } : { text: decodeUtf8(part.text) },
    ),
    label: labelOf(parts),
    origin: via ?? `${where.path.slice(where.path.lastIndexOf('/') + 1)}:${where.line}`,
    ...where,
  };
}

const rowOf = (node: Wording): Message => ({
  ...messageOf(node),
  label: labelOf(ownWords(node.parts)),
});

/** A branch whose causes have been met on the way to it is not opened again. */
export function treeBelow(
  ways: readonly Way[],
  depth: number,
  home: Budget,
): { causes: CauseTree[]; complete: boolean } {
  const { branches, complete } = branchesOf(ways, home.beside(EFFORT.whole));
  const causes = branches.map((branch) => {
    const { node } = branch.ways[0];
    const isOpened = depth > 1 && !isOnCycle(branch);
    const below = isOpened ? treeBelow(branch.ways, depth - 1, home).causes : [];
    return { ...rowOf(node), causes: below };
  });
  return { causes, complete };
}

function headingOf({ types }: GoFile, subject: Subject) {
  const { start, end } = subject.kind === 'name' ? subject.name : subject.node;
  const name = subject.kind === 'name' ? subject.name : subject.node.callee;
  return { start, end, subject: shortened(textOf(types.source, name), SUBJECT_RUNES) };
}

function listOf({ types, recognizer }: GoFile, subject: Subject, budget: Budget) {
  if (subject.kind === 'name') return messagesOf(subject.nodes, budget);
  return listedPreview(new Previewer(types, recognizer), subject, budget);
}

export function messagesAt(file: GoFile, offset: number): MessageList | undefined {
  const budget = new Budget(file.types.package, EFFORT.thorough);
  const subject = subjectAt(file, offset, budget);
  if (!subject) return undefined;
  const { messages, complete } = listOf(file, subject, budget);
  return { ...headingOf(file, subject), messages: messages.map(messageOf), complete };
}

const wholeText = (parts: readonly Part[]) =>
  decodeUtf8(bytesOf(ownWords(parts))).replace(/\n$/, '');

function causeOf(way: Way, route: readonly string[], hasCauses: boolean): Cause {
  return { ...rowOf(way.node), route, message: wholeText(messageAlong(way)), hasCauses };
}

function startOf(file: GoFile, subject: Subject, budget: Budget, hasCauses: boolean): Cause {
  const { start: offset } = headingOf(file, subject);
  const node: Pick<MessageNode, 'parts'> | undefined =
    (subject.kind === 'name' ? undefined : subject.general) ??
    subject.nodes[0] ??
    listOf(file, subject, budget).messages[0];
  const parts = node?.parts ?? [];
  const row = rowOf({ parts, place: { file: file.types, offset } });
  return { ...row, route: [], message: wholeText(parts), hasCauses };
}

export function* causesInSteps(
  file: GoFile,
  offset: number,
  route: readonly string[],
): Generator<void, CauseList | undefined, void> {
  const budget = new Budget(file.types.package, EFFORT.thorough);
  const subject = subjectAt(file, offset, budget);
  if (!subject) return undefined;
  let level = yield* branchesInSteps(waysOf(subject.nodes), budget.beside(EFFORT.whole));
  let last: Way | undefined;
  for (const key of route) {
    const ways = level.branches.find((each) => each.key === key)?.ways;
    if (!ways) return undefined;
    [last] = ways;
    level = yield* branchesInSteps(ways, budget.beside(EFFORT.whole));
  }
  const causes: Cause[] = [];
  for (const branch of level.branches) {
    causes.push(causeOf(branch.ways[0], [...route, branch.key], mayHaveCauses(branch, budget)));
    yield;
  }
  const hasCauses = causes.length > 0;
  const node = last ? causeOf(last, route, hasCauses) : startOf(file, subject, budget, hasCauses);
  return { ...headingOf(file, subject), node, causes, complete: level.complete };
}
