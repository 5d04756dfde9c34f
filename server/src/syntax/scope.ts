/** Binds local names while the parser reads them. */
import type { Ident } from './ast';
import type { Binding } from './model';
import { appended, NONE } from './nodes';
import { partitionPoint } from './search';

/** A binding, with the stretch of text in which its name means it. */
export interface Local extends Binding {
  references: readonly Ident[];
  visibleFrom: number;
  visibleTo: number;
  /** What the name meant before. */
  shadowed: Local | undefined;
  /** The local that was in scope last before this one, whatever its name. */
  previous: Local | undefined;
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
    references: NONE,
    mentionedInBadCode: false,
    notes: undefined,
    visibleFrom: 0,
    visibleTo: OPEN_END,
    shadowed: undefined,
    previous: undefined,
    level: 0,
  };
  ident.binding = local;
  return local;
}

/** Takes back the reading of a name as a mention, once it turns out to be something else. */
export function unresolve(ident: Ident): void {
  const references = ident.binding?.references as Ident[] | undefined;
  references?.splice(references.lastIndexOf(ident), 1);
  ident.binding = undefined;
}

export class Scope {
  /** Every local so far, in the order in which they came into scope. */
  readonly locals: Local[] = [];
  /** Made with the first local: most headers and top-level values have none. */
  private visible: Map<string, Local | undefined> | undefined = undefined;
  /** The last local that is still in scope. */
  private top: Local | undefined = undefined;
  private level = 0;
  private byName: Map<string, Local[]> | undefined = undefined;

  open(): void {
    this.level++;
  }

  close(end: number): void {
    for (let top = this.top; top?.level === this.level; top = this.top) {
      top.visibleTo = end;
      this.visible?.set(top.name, top.shadowed);
      this.top = top.previous;
    }
    this.level--;
  }

  add(local: Local | undefined, from: number): void {
    if (!local) return;
    this.visible ??= new Map();
    local.visibleFrom = from;
    local.shadowed = this.visible.get(local.name);
    local.level = this.level;
    this.visible.set(local.name, local);
    local.previous = this.top;
    this.top = local;
    this.locals.push(local);
  }

  isInCurrentBlock(name: string): boolean {
    return this.visible?.get(name)?.level === this.level;
  }

  resolve(ident: Ident): Ident {
    const local = this.visible?.get(ident.name);
    if (local) {
      ident.binding = local;
      local.references = appended(local.references, ident);
    }
    return ident;
  }

  /** For a name that is known to be a mention only after later ones were read. */
  resolveLate(ident: Ident): Ident {
    const references = (this.resolve(ident).binding?.references ?? NONE) as Ident[];
    for (let i = references.length - 1; i > 0; i--) {
      const before = references[i - 1];
      if (!before || before.start < ident.start) break;
      [references[i - 1], references[i]] = [ident, before];
    }
    return ident;
  }

  noteBadMention(name: string): void {
    const local = this.visible?.get(name);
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
