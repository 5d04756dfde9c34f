/** What a fix changes and what it counts on, so that two which would spoil each other are kept apart. */
import { contains, type Span } from '../../../shared/span';
import { nodeAt, walk, type Binding, type Node, type SourceFile } from '../syntax';
import type { Fix } from './model';

export interface Footprint {
  /** The text that no other fix may touch. */
  readonly spans: readonly Span[];
  /** The locals in the statements that it reads or edits. It counts on their types. */
  readonly mentioned: readonly Binding[];
  /** The locals whose declarations it edits. They may come out with another type. */
  readonly redeclared: readonly Binding[];
}

type Variables = Omit<Footprint, 'spans'>;

const holdsStatements = (node: Node): boolean => 'statements' in node;

/** The statement or the parameter around a node. */
function unitOf(start: Node): Node {
  let node = start;
  while (node.parent && node.kind !== 'Field' && !holdsStatements(node.parent)) node = node.parent;
  return node;
}

/** The statements nested in a statement are units of their own. */
function variablesOf(unit: Node): Variables {
  const [mentioned, redeclared] = [new Set<Binding>(), new Set<Binding>()];
  walk(unit, (node) => {
    if (node.kind === 'Ident' && node.binding) {
      mentioned.add(node.binding);
      if (node.binding.ident === node) redeclared.add(node.binding);
    }
    return node === unit ? node.kind !== 'Block' : !holdsStatements(node);
  });
  return { mentioned: [...mentioned], redeclared: [...redeclared] };
}

export class Footprints {
  private readonly variables = new Map<Node, Variables>();

  constructor(private readonly source: SourceFile) {}

  of(finding: Span, { edits, keepsBehaviour }: Fix): Footprint {
    const outside = edits.filter((edit) => !contains(finding, edit));
    const edited = this.unitsAt(keepsBehaviour ? [] : edits);
    const read = new Set([...this.unitsAt([finding, ...outside]), ...edited]);
    // A loop may get a new index, whose name a fix of an inner loop would think free.
    const loops = edited.filter(({ kind }) => kind === 'Range');
    return {
      spans: [finding, ...outside, ...loops],
      mentioned: [...read].flatMap((unit) => this.variablesOf(unit).mentioned),
      redeclared: edited.flatMap((unit) => this.variablesOf(unit).redeclared),
    };
  }

  private unitsAt(spans: readonly Span[]): Node[] {
    const nodes = spans.flatMap(({ start }) => nodeAt(this.source, start) ?? []);
    return [...new Set(nodes.map((node) => (holdsStatements(node) ? node : unitOf(node))))];
  }

  private variablesOf(unit: Node): Variables {
    let found = this.variables.get(unit);
    if (!found) this.variables.set(unit, (found = variablesOf(unit)));
    return found;
  }
}
