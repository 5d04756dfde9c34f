/** Whether a text can hold a percent sign that fmt would take for the start of a directive. */
import { isAmong } from '../../../../shared/kinds';
import { bindingsOf, definitionsOf, resultsWrittenAt, writesOf } from '../../ir';
import {
  enclosingFunction,
  isExported,
  lastName,
  unparen,
  type Binding,
  type Call,
  type Expr,
  type FuncType,
} from '../../syntax';
import {
  calleeName,
  isError,
  isFormatter,
  isNamed,
  isStringer,
  isStringType,
  lookupMethod,
  underlying,
  type Declared,
  type Entity,
  type FileTypes,
  type Type,
  type Verdict,
} from '../../types';
import { formOf, readableFunction } from '../form';
import { textContentOf } from '../library';
import { Summary } from '../summaries';
import { compositionOf, type Derivation, type PrintedPart, type TextSource } from './strings';
import { initializerOf, isKeptByItsPackage } from './variables';

/** Helpers that build a text from other helpers' are stacked this deep at most. */
const MAX_CALLS = 4;
/** Bounds the stack on a text that is built in a long run of assignments. */
const MAX_STEPS = 200;

const worstOf = (verdicts: readonly Verdict[]): Verdict =>
  verdicts.includes('yes') ? 'yes' : verdicts.includes('unknown') ? 'unknown' : 'no';

function isPlainNumber(type: Type): boolean {
  if (isNamed(type, 'time', 'Duration') || isNamed(type, 'time', 'Time')) return true;
  const shape = underlying(type);
  return shape.kind === 'basic' && shape.category !== 'string' && hasNoPrintMethod(type);
}

const hasNoPrintMethod = (type: Type) =>
  [isError, isStringer, isFormatter].every((has) => has(type) === 'no');

function mayBeCharacter(type: Type): boolean {
  const shape = underlying(type);
  return shape.kind !== 'basic' || !/^(?:u?int(?:64)?|float\d+|bool)$/.test(shape.name);
}

/** The value that a local holds the JSON of, where nothing else touches that local. */
function encodedIn(file: FileTypes, bytes: Expr): Expr | undefined {
  const local = compositionOf(file, bytes);
  if (local.kind !== 'local' || local.mention.binding?.references.length !== 1) return undefined;
  const made = local.definitions[0] && compositionOf(file, local.definitions[0]);
  const isEncoded =
    made?.kind === 'component' && textContentOf(calleeName(file, made.call)) === 'encoded';
  return isEncoded ? made.call.args[0] : undefined;
}

function isGivenByOtherPackages({ role, ident }: Binding): boolean {
  const fn = enclosingFunction(ident);
  return role === 'param' && fn?.kind === 'FuncDecl' && isExported(fn.name.name);
}

/** One walk back from a text to all that it is made of. */
class Sources {
  hasWrittenPercent = false;
  /** Definitions and package variables: a circle among them adds nothing. */
  private readonly seen = new Set<object>();

  constructor(
    private readonly depth: number,
    /** Parameters that the caller answers for, and those of them that were reached. */
    private readonly parameters?: { all: readonly (Binding | undefined)[]; reached: Set<number> },
  ) {}

  of(file: FileTypes, source: TextSource): Verdict {
    const made = compositionOf(file, source);
    // A percent sign in a constant was put there for the format.
    if (made.kind === 'constant')
      return made.text.replaceAll('%%', '').includes('%') ? this.written() : 'no';
    if (this.seen.size > MAX_STEPS) return 'unknown';
    switch (made.kind) {
      case 'plain':
        return 'no';
      case 'outside':
        return 'yes';
      case 'concatenation':
        return this.ofAll(file, made.terms);
      case 'printed':
        return this.ofPrinted(file, made.parts);
      case 'derived':
        return this.ofDerived(file, made.how, made.from);
      case 'local': {
        const { mention, definitions, complete } = made;
        // Any other use of a slice or a map may store into it.
        const isSteady =
          isStringType(file.typeOf(mention)) || mention.binding?.references.length === 1;
        const verdict = this.ofAll(
          file,
          definitions.filter((each) => this.isNew(each)),
        );
        return worstOf([verdict, complete && isSteady ? 'no' : 'unknown']);
      }
      case 'parameter':
        return this.ofParameter(made.binding);
      case 'global':
        return this.ofGlobal(made.variable);
      case 'result':
        return this.ofResult(file, made.call, 0);
      case 'component':
        return this.ofResult(file, made.call, made.position);
      default:
        return 'unknown';
    }
  }

  private ofAll(file: FileTypes, sources: readonly TextSource[]): Verdict {
    return worstOf(sources.map((each) => this.of(file, each)));
  }

  private written(): Verdict {
    this.hasWrittenPercent = true;
    return 'unknown';
  }

  private isNew(source: object): boolean {
    return !this.seen.has(source) && !!this.seen.add(source);
  }

  private ofParameter(binding: Binding): Verdict {
    if (!this.parameters) return isGivenByOtherPackages(binding) ? 'yes' : 'unknown';
    const position = this.parameters.all.indexOf(binding);
    if (position < 0) return 'unknown';
    this.parameters.reached.add(position);
    return 'no';
  }

  /** An exported variable counts too: whoever replaces a message keeps to its kind. */
  private ofGlobal(variable: Declared): Verdict {
    if (!this.isNew(variable)) return 'no';
    const held = isStringType(variable.meaning.get().type) ? initializerOf(variable) : undefined;
    return held && isKeptByItsPackage(variable) ? this.of(held.file, held.expr) : 'unknown';
  }

  private ofDerived(file: FileTypes, how: Derivation, from: readonly Expr[]): Verdict {
    if (isAmong(how, 'asserted', 'address', 'pointee')) return 'unknown';
    const type = how === 'converted' && from[0] ? file.typeOf(from[0]) : undefined;
    if (type && !isStringType(type)) {
      if (underlying(type).kind !== 'slice') return 'unknown';
      const encoded = from[0] && encodedIn(file, from[0]);
      return encoded && this.of(file, encoded) === 'no' ? 'no' : 'yes';
    }
    const isText = (each: Expr) => {
      const own = file.typeOf(each);
      return !isPlainNumber(own) || (how === 'list' && mayBeCharacter(own));
    };
    return this.ofAll(file, from.filter(isText));
  }

  private ofResult(file: FileTypes, call: Call, result: number): Verdict {
    const { args } = call;
    const selector = unparen(call.callee);
    if (lastName(call) === 'Error' && selector.kind === 'Selector')
      return isError(file.typeOf(selector.operand)) === 'yes' ? 'yes' : 'unknown';
    const fn = call.ellipsis === undefined ? file.calleeOf(call) : undefined;
    const reached = this.parametersIn(fn, result);
    if (!reached || reached.some((position) => !args[position])) return 'unknown';
    return this.ofAll(
      file,
      args.filter((_, position) => reached.includes(position)),
    );
  }

  private parametersIn(fn: Entity | undefined, result: number): readonly number[] | undefined {
    if (fn?.kind !== 'func' || this.depth === 0) return undefined;
    return parametersInResult.of(fn, { result, depth: this.depth - 1 });
  }

  /** Such as an enumeration, whose names are all literals. */
  private hasPlainName(type: Type, directive = '%v'): boolean {
    if (!/^%[-+\d]*[svq]$/.test(directive) || isStringer(type) !== 'yes') return false;
    const method = isFormatter(type) === 'no' ? lookupMethod(type, 'String') : 'unknown';
    return typeof method !== 'string' && this.parametersIn(method.member, 0) !== undefined;
  }

  private ofPrinted(file: FileTypes, parts: readonly (string | PrintedPart)[]): Verdict {
    const mayPrintPercent = (part: string | PrintedPart) =>
      typeof part === 'string' ? part.includes('%') : part.directive?.endsWith('c');
    if (parts.some(mayPrintPercent)) return this.written();
    return worstOf(
      parts.map((part) => {
        if (typeof part === 'string') return 'no';
        const type = file.typeOf(part.operand);
        if (isPlainNumber(type)) return 'no';
        if (isError(type) === 'yes') return 'yes';
        if (this.hasPlainName(type, part.directive)) return 'no';
        return isStringType(type) && hasNoPrintMethod(type)
          ? this.of(file, part.operand)
          : 'unknown';
      }),
    );
  }
}

interface ResultQuestion {
  readonly result: number;
  readonly depth: number;
}

/** All that a function may give as one of its results. */
function sourcesOfResult(fn: Declared, type: FuncType, result: number): (TextSource | undefined)[] {
  const results = bindingsOf(type.results);
  const named = results[result];
  if (named) {
    const isExposed = writesOf(fn.file, named).some(({ kind }) => kind !== 'whole');
    return isExposed ? [undefined] : [...definitionsOf(named)];
  }
  return (formOf(fn)?.returns ?? []).map((exit) => {
    const written = resultsWrittenAt(exit);
    return written.length === results.length ? written[result] : undefined;
  });
}

/** The parameters that a function's text is made of, if all the rest of it is free of percent signs. */
const parametersInResult: Summary<Declared, readonly number[] | undefined, ResultQuestion> =
  new Summary({
    compute(fn: Declared, { result, depth }: ResultQuestion) {
      const type = readableFunction(fn)?.node.type;
      if (!type) return undefined;
      const fixed = type.params.filter((field) => field.type.kind !== 'Ellipsis');
      const parameters = { all: bindingsOf(fixed), reached: new Set<number>() };
      const sources = new Sources(depth, parameters);
      const isFree = sourcesOfResult(fn, type, result).every(
        (source) => !!source && sources.of(fn.file, source) === 'no',
      );
      return isFree ? [...parameters.reached].sort() : undefined;
    },
    unknown: undefined,
  });

/** `yes` for text from outside the program, such as an error's, which can hold anything. */
export const canHoldPercent = (file: FileTypes, text: Expr): Verdict =>
  new Sources(MAX_CALLS).of(file, text);

/** Whether one of the constants that a text is made of has a percent sign. */
export function isWrittenWithPercent(file: FileTypes, text: Expr): boolean {
  const sources = new Sources(0);
  sources.of(file, text);
  return sources.hasWrittenPercent;
}
