/** Binds local names while the parser reads them. */
import type { Binding, Ident } from './ast';
import { partitionPoint } from './search';

/** A binding, with the stretch of text in which its name means it. */
export interface Local extends Binding {
  visibleFrom: number;
  visibleTo: number;
  /** What the name meant before. */
  shadowed: Local | undefined;
  /** How many blocks enclose it. */
  level: number;
}

/** Stands for the end of a scope that is still open. */
const OPEN_END = 0x3fffffff;

/** Makes a name declare something. It is not in scope yet. The blank name declares nothing. */
export function bind(
  ident: Ident,
  role: Binding['role'],
  declaration: Binding['declaration'],
  position: number,
): Local | undefined {
  if (ident.name === '_') return undefined;
  const local: Local = {
    name: ident.name,
    role,
    ident,
    declaration,
    position,
    references: [],
    mentionedInBadCode: false,
    visibleFrom: 0,
    visibleTo: OPEN_END,
    shadowed: undefined,
    level: 0,
  };
  ident.binding = local;
  return local;
}

/** Takes back the reading of a name as a mention, once it turns out to be something else. */
export function unresolve(ident: Ident): void {
  const references = ident.binding?.references;
  references?.splice(references.lastIndexOf(ident), 1);
  ident.binding = undefined;
}

export class Scope {
  /** Every local so far, in the order in which they came into scope. */
  readonly locals: Local[] = [];
  private readonly visible = new Map<string, Local | undefined>();
  private readonly stack: Local[] = [];
  private level = 0;
  private byName: Map<string, Local[]> | undefined = undefined;

  open(): void {
    this.level++;
  }

  close(end: number): void {
    const { stack } = this;
    for (let top = stack.at(-1); top?.level === this.level; top = stack.at(-1)) {
      top.visibleTo = end;
      this.visible.set(top.name, top.shadowed);
      stack.pop();
    }
    this.level--;
  }

  add(local: Local | undefined, from: number): void {
    if (!local) return;
    local.visibleFrom = from;
    local.shadowed = this.visible.get(local.name);
    local.level = this.level;
    this.visible.set(local.name, local);
    this.stack.push(local);
    this.locals.push(local);
  }

  isInCurrentBlock(name: string): boolean {
    return this.visible.get(name)?.level === this.level;
  }

  resolve(ident: Ident): Ident {
    const local = this.visible.get(ident.name);
    if (local) {
      ident.binding = local;
      local.references.push(ident);
    }
    return ident;
  }

  /** For a name that is known to be a mention only after later ones were read. */
  resolveLate(ident: Ident): Ident {
    const references = this.resolve(ident).binding?.references ?? [];
    for (let i = references.length - 1; i > 0; i--) {
      const before = references[i - 1];
      if (!before || before.start < ident.start) break;
      [references[i - 1], references[i]] = [ident, before];
    }
    return ident;
  }

  noteBadMention(name: string): void {
    const local = this.visible.get(name);
    if (local) local.mentionedInBadCode = true;
  }

  /** What a name means at an offset, once parsing is over. */
  lookup(name: string, offset: number): Local | undefined {
    const namesakes = (this.byName ??= groupByName(this.locals)).get(name) ?? [];
    let local = namesakes[partitionPoint(namesakes, (each) => each.visibleFrom <= offset) - 1];
    while (local && local.visibleTo <= offset) local = local.shadowed;
    return local;
  }
}

function groupByName(locals: readonly Local[]): Map<string, Local[]> {
  const groups = new Map<string, Local[]>();
  for (const local of locals) {
    const group = groups.get(local.name);
    if (group) group.push(local);
    else groups.set(local.name, [local]);
  }
  return groups;
}
