/** Asks the error graph about sites, and remembers its answers. */
import { decodeUtf8 } from '../../../../shared/byte-string';
import type { Span } from '../../../../shared/span';
import { readPrintCall } from '../../calls';
import {
  Budget,
  causesInSteps,
  EFFORT,
  holesAt,
  isErrorHole,
  isHole,
  nodesOfCall,
  passedOnBy,
  type Effort,
  type ErrorHole,
  type MessageNode,
  type Part,
} from '../../messages';
import { startAt } from '../../messages/views';
import { remember } from '../../packages';
import { nodeAt, type Expr } from '../../syntax';
import type { Package } from '../../types';
import type { Corpus, LoadedFile } from '../literals';
import { joined, trimmed, type Hole, type Template } from '../matching';
import type { Site } from './model';

/** The errors that can be in one place of a text. */
export interface Source {
  readonly holes: readonly ErrorHole[];
  /** Where the question started, which decides what counts as the user's code. */
  readonly home: Package;
}

export interface Causes {
  /** Without the wrappers that add no text. */
  readonly nodes: readonly MessageNode[];
  /** It may also be any other error. */
  readonly hasUntraced: boolean;
  /** More effort may find more. */
  readonly isCut: boolean;
}

/** An answer holds on to the trees that it was read from. */
const MAX_REMEMBERED = 2_000;
/** The holes that are read for one level: one for each caller, and one for each wrapper without words. */
const MAX_HOLES = 100;

const errorHoles = new WeakMap<Hole, ErrorHole>();
const templates = new WeakMap<MessageNode, Template>();

function templatePartOf(part: Part): Template[number] {
  if (!isHole(part)) return decodeUtf8(part.text);
  const operand = { source: part.unknown, kind: 'unknown', isError: isErrorHole(part) } as const;
  const hole = { operand, directive: part.directive ?? '%v', shapes: undefined, isPadded: false };
  if (isErrorHole(part)) errorHoles.set(hole, part);
  return hole;
}

export const templateOfNode = (node: MessageNode): Template =>
  remember(templates, node, () => trimmed(joined(node.parts.map(templatePartOf))));

/** For a hole of a node's template. */
export const errorHoleOf = (hole: Hole): ErrorHole | undefined => errorHoles.get(hole);

export const isMadeAt = ({ madeAt, literals }: MessageNode, { file, start, end }: Site): boolean =>
  [madeAt, ...literals].some(
    (place) => start <= place.offset && place.offset < end && place.file.source.path === file.path,
  );

const isSameList = <T>(a: readonly T[], b: readonly T[]) =>
  a.length === b.length && a.every((each, at) => each === b[at]);

export class GraphReader {
  private readonly sources = new Map<string, Source | undefined>();
  private readonly wordings = new Map<string, readonly MessageNode[] | undefined>();
  /** By the first hole. */
  private readonly levels = new Map<
    ErrorHole,
    { holes: Source['holes']; effort: Effort; causes: Causes }[]
  >();

  constructor(
    private readonly corpus: Corpus,
    private readonly logError: (context: string, error: unknown) => void,
  ) {}

  forget(): void {
    this.sources.clear();
    this.wordings.clear();
    this.levels.clear();
  }

  /** One of a site's operands, or else the errors that its logger has been given. */
  sourceOf(site: Site, operand: Span | undefined): Source | undefined {
    return this.ask(this.sources, site, operand ?? site, ({ types, recognizer }, expr, budget) => {
      const start = !operand && expr.kind === 'Call' && startAt(recognizer, types, expr, budget);
      const attached = start ? start.nodes.flatMap(({ parts }) => parts.filter(isErrorHole)) : [];
      const holes = operand ? holesAt(types, expr, budget) : attached;
      return holes.length > 0 ? { holes, home: types.package } : undefined;
    });
  }

  /** What a print call says with the constants that its function's callers pass. */
  wordingsOf(site: Site): readonly MessageNode[] | undefined {
    return this.ask(this.wordings, site, site, ({ types, recognizer }, expr, budget) => {
      const call = expr.kind === 'Call' && readPrintCall(recognizer, types, expr);
      return call ? nodesOfCall(call, budget) : undefined;
    });
  }

  *causesOf(source: Source, effort: Effort): Generator<void, Causes, void> {
    const { holes } = source;
    const known = holes[0] ? remember(this.levels, holes[0], () => []) : [];
    const same = known.find((each) => each.effort === effort && isSameList(each.holes, holes));
    if (same) return same.causes;
    let causes: Causes = { nodes: [], hasUntraced: true, isCut: false };
    try {
      causes = yield* levelOf(source, effort);
    } catch (error) {
      this.logError(`the search in ${source.home.importPath}`, error);
    }
    known.push({ holes, effort, causes });
    return causes;
  }

  private ask<T>(
    known: Map<string, T | undefined>,
    { file: { path } }: Site,
    { start, end }: Span,
    question: (file: LoadedFile, expr: Expr, budget: Budget) => T | undefined,
  ): T | undefined {
    if (known.size + this.levels.size > MAX_REMEMBERED) this.forget();
    return remember(known, `${start} ${end} ${path}`, () => {
      try {
        const file = this.corpus.load(path);
        let node = file && nodeAt(file.types.source, start);
        while (node && node.end < end) node = node.parent;
        if (!file || node?.start !== start || node.end !== end) return undefined;
        return question(file, node as Expr, new Budget(file.types.package, EFFORT.quick));
      } catch (error) {
        this.logError(`the search in ${path}`, error);
        return undefined;
      }
    });
  }
}

function* levelOf({ holes, home }: Source, effort: Effort): Generator<void, Causes, void> {
  const budget = new Budget(home, effort);
  const nodes: MessageNode[] = [];
  const pending = [...holes];
  let hasUntraced = false;
  for (const [count, hole] of pending.entries()) {
    if (count === MAX_HOLES) return { nodes, hasUntraced: true, isCut: false };
    const level = yield* causesInSteps(hole, budget);
    hasUntraced ||= level.hasUntraced;
    for (const node of level.nodes) {
      const inner = passedOnBy(node);
      if (inner) pending.push(inner);
      else nodes.push(node);
    }
  }
  return { nodes, hasUntraced, isCut: hasUntraced && budget.isSpent };
}
