/**
 * What a string is made of, one step at a time. This is the one reader of how Go code builds text:
 * a question about a text is a walk over these steps.
 */
import { asByteString, type ByteString } from '../../../../shared/byte-string';
import { parseDirectives } from '../../../../shared/directives';
import type { Definition } from '../../ir';
import {
  concatenatedTerms,
  unparen,
  type Binding,
  type Call,
  type Expr,
  type Ident,
} from '../../syntax';
import { calleeName, qualifiedName, type Declared, type FileTypes } from '../../types';
import { textContentOf } from '../library';
import { reachingDefinitions } from './definitions';

/** An expression, or what one definition gives a local. */
export type TextSource = Expr | Definition;

/** An operand of `fmt.Sprintf`, or of `Sprint` and `Sprintln`, which have no directives. */
export interface PrintedPart {
  readonly operand: Expr;
  readonly directive: string | undefined;
}

/**
 * `trimmed` loses bytes at its end or blanks at its start. `rearranged` has only its sources' characters and
 * harmless ones. `part` is an element or a stretch of its source, and `list` has its sources as elements.
 */
export type Derivation =
  'converted' | 'asserted' | 'address' | 'pointee' | 'trimmed' | 'rearranged' | 'part' | 'list';

export type Composition =
  | { readonly kind: 'constant'; readonly text: ByteString }
  | { readonly kind: 'parameter'; readonly binding: Binding }
  /** A copy is the concatenation of one term, and a zero value that of none. */
  | { readonly kind: 'concatenation'; readonly terms: readonly Expr[] }
  | { readonly kind: 'printed'; readonly parts: readonly (ByteString | PrintedPart)[] }
  /** Any of the definitions. Unless `complete`, it may also have been set in part or through its address. */
  | {
      readonly kind: 'local';
      readonly mention: Ident;
      readonly definitions: readonly Definition[];
      readonly complete: boolean;
    }
  | { readonly kind: 'global'; readonly variable: Declared }
  | { readonly kind: 'derived'; readonly how: Derivation; readonly from: readonly Expr[] }
  /** The library makes it with no percent sign, or takes it from outside the program. */
  | { readonly kind: 'plain' | 'outside' }
  | { readonly kind: 'result'; readonly call: Call }
  /** One of a call's several results. */
  | { readonly kind: 'component'; readonly call: Call; readonly position: number }
  | { readonly kind: 'unknown' };

const UNKNOWN: Composition = { kind: 'unknown' };

const derived = (how: Derivation, ...from: Expr[]): Composition => ({ kind: 'derived', how, from });

function ofDefinition(definition: Definition): Composition {
  switch (definition.how) {
    case 'entry':
      return { kind: 'parameter', binding: definition.binding };
    case 'zero':
      return { kind: 'concatenation', terms: [] };
    case 'value':
      return { kind: 'concatenation', terms: [definition.source] };
    case 'sum':
      return { kind: 'concatenation', terms: definition.terms.flatMap(concatenatedTerms) };
    case 'element':
      return definition.position === 1 ? derived('part', definition.source) : UNKNOWN;
    case 'result': {
      const [source, { position }] = [unparen(definition.source), definition];
      if (source.kind === 'Call') return { kind: 'component', call: source, position };
      // `s, ok := x.(string)`
      return position === 0 && source.kind === 'TypeAssert'
        ? { kind: 'concatenation', terms: [definition.source] }
        : UNKNOWN;
    }
    default:
      return UNKNOWN;
  }
}

function constantText(file: FileTypes, expr: Expr | undefined): ByteString | undefined {
  const value = expr && file.constantOf(expr);
  return value?.kind === 'string' ? value.value : undefined;
}

/** A faulty directive stays text, as in the output it leaves a `%`. */
function ofSprintf(file: FileTypes, [first, ...operands]: readonly Expr[]): Composition {
  const format = constantText(file, first);
  if (format === undefined) return UNKNOWN;
  const { directives, consumed, reordered } = parseDirectives(format, operands.length);
  const parts: (ByteString | PrintedPart)[] = [];
  let done = 0;
  for (const { start, end, verb, problems } of directives) {
    const operand = problems.length === 0 ? operands[verb?.operand ?? -1] : undefined;
    if (!operand && verb?.text !== '%') continue;
    parts.push(
      asByteString(format.slice(done, start)),
      operand ? { operand, directive: format.slice(start, end) } : asByteString('%'),
    );
    done = end;
  }
  if (!reordered && consumed < operands.length) return UNKNOWN;
  return { kind: 'printed', parts: [...parts, asByteString(format.slice(done))] };
}

function ofCall(file: FileTypes, call: Call): Composition {
  const { args, callee, ellipsis } = call;
  if (args[0] && file.meaningOf(callee).mode === 'type') return derived('converted', args[0]);
  const content = textContentOf(calleeName(file, call));
  switch (content) {
    case undefined:
    case 'encoded':
      return { kind: 'result', call };
    case 'plain':
    case 'outside':
      return { kind: content };
    case 'formatted':
      return ellipsis === undefined ? ofSprintf(file, args) : UNKNOWN;
    case 'printed':
      if (ellipsis !== undefined) return UNKNOWN;
      return { kind: 'printed', parts: args.map((operand) => ({ operand, directive: undefined })) };
    case 'replaced':
      // Whoever replaces the percent signs escapes them.
      return constantText(file, args[1]) === '%'
        ? { kind: 'plain' }
        : derived('rearranged', ...args);
    default:
      return derived(content, ...args);
  }
}

function ofName(file: FileTypes, name: Expr): Composition {
  if (name.kind === 'Ident' && name.binding)
    return { kind: 'local', mention: name, ...reachingDefinitions(file, name.binding, name) };
  const variable = file.entityOf(name);
  if (textContentOf(qualifiedName(variable)) === 'outside') return { kind: 'outside' };
  return variable?.kind === 'var' ? { kind: 'global', variable } : UNKNOWN;
}

export function compositionOf(file: FileTypes, source: TextSource): Composition {
  if ('how' in source) return ofDefinition(source);
  const expr = unparen(source);
  const text = constantText(file, expr);
  if (text !== undefined) return { kind: 'constant', text };
  switch (expr.kind) {
    case 'Binary':
      return expr.operator === '+'
        ? { kind: 'concatenation', terms: concatenatedTerms(expr) }
        : UNKNOWN;
    case 'Call':
      return ofCall(file, expr);
    case 'Unary':
      if (expr.operator === '&') return derived('address', expr.operand);
      return expr.operator === '*' ? derived('pointee', expr.operand) : UNKNOWN;
    case 'TypeAssert':
      return derived('asserted', expr.operand);
    case 'SliceExpr':
    case 'Index':
      return derived('part', expr.operand);
    case 'CompositeLit':
      return derived(
        'list',
        ...expr.elements.map((each) => (each.kind === 'KeyValue' ? each.value : each)),
      );
    default:
      return ofName(file, expr);
  }
}
