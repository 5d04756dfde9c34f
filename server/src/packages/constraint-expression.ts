/** The boolean expressions of `//go:build` and `// +build` lines. */
import type { GoVersion } from './model';

export type Constraint =
  | { readonly kind: 'tag'; readonly tag: string }
  | { readonly kind: 'not'; readonly operand: Constraint }
  | { readonly kind: 'all' | 'any'; readonly operands: readonly Constraint[] };

/** The go command's own limit on the size of an expression, which also bounds the recursion here. */
const MAX_TOKENS = 2000;

const TAG = /^[\p{L}\p{Nd}_.]+$/u;

export const tag = (name: string): Constraint => ({ kind: 'tag', tag: name });
export const allOf = (operands: readonly Constraint[]): Constraint => ({ kind: 'all', operands });
const anyOf = (operands: readonly Constraint[]): Constraint => ({ kind: 'any', operands });

/** Undefined for a malformed expression. */
export function parseGoBuild(text: string): Constraint | undefined {
  const tokens = text.match(/&&|\|\||[\p{L}\p{Nd}_.]+|\S/gu) ?? [];
  let position = 0;

  function accept(token: string): boolean {
    if (tokens[position] !== token) return false;
    position++;
    return true;
  }
  function series(operator: '||' | '&&'): Constraint | undefined {
    const operands = [];
    do {
      const operand = operator === '||' ? series('&&') : single();
      if (!operand) return undefined;
      operands.push(operand);
    } while (accept(operator));
    return operator === '||' ? anyOf(operands) : allOf(operands);
  }
  function single(): Constraint | undefined {
    if (accept('!')) {
      const operand = single();
      return operand && { kind: 'not', operand };
    }
    if (accept('(')) {
      const inner = series('||');
      return accept(')') ? inner : undefined;
    }
    const name = tokens[position++] ?? '';
    return TAG.test(name) ? tag(name) : undefined;
  }

  const constraint = tokens.length <= MAX_TOKENS ? series('||') : undefined;
  return position === tokens.length ? constraint : undefined;
}

/** In the old syntax a space means "or" and a comma "and". */
export function parsePlusBuild(text: string): Constraint {
  const term = (word: string): Constraint =>
    word.startsWith('!') ? { kind: 'not', operand: tag(word.slice(1)) } : tag(word);
  const options = text.match(/\S+/g) ?? ['ignore'];
  return anyOf(options.map((option) => allOf(option.split(',').map(term))));
}

export function holds(constraint: Constraint, hasTag: (tag: string) => boolean): boolean {
  switch (constraint.kind) {
    case 'tag':
      return hasTag(constraint.tag);
    case 'not':
      return !holds(constraint.operand, hasTag);
    case 'all':
      return constraint.operands.every((operand) => holds(operand, hasTag));
    case 'any':
      return constraint.operands.some((operand) => holds(operand, hasTag));
  }
}

export function tagsIn(constraint: Constraint): string[] {
  if (constraint.kind === 'tag') return [constraint.tag];
  if (constraint.kind === 'not') return tagsIn(constraint.operand);
  return constraint.operands.flatMap(tagsIn);
}

/** 21 for `go1.21`. */
export function releaseOfTag(name: string): GoVersion | undefined {
  return /^go1\.\d+$/.test(name) ? Number(name.slice('go1.'.length)) : undefined;
}

/** The oldest Go under which a constraint can come out as wanted, or 0 for any. */
export function oldestGoFor(constraint: Constraint, wanted = true): GoVersion {
  if (constraint.kind === 'tag') return wanted ? (releaseOfTag(constraint.tag) ?? 0) : 0;
  if (constraint.kind === 'not') return oldestGoFor(constraint.operand, !wanted);
  const needsEach = (constraint.kind === 'all') === wanted;
  return constraint.operands
    .map((operand) => oldestGoFor(operand, wanted))
    .reduce((a, b) => (needsEach ? Math.max(a, b) : Math.min(a, b)));
}
