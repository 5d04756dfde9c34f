/** Whether a text can hold a percent sign that fmt would take for the start of a directive. */
import { parseDirectives } from '../../../../shared/directives';
import { bindingsOf, type Definition } from '../../ir';
import {
  concatenatedTerms,
  enclosingFunction,
  isExported,
  lastName,
  unparen,
  type Binding,
  type Call,
  type Expr,
  type Ident,
} from '../../syntax';
import {
  calleeName,
  isError,
  isFormatter,
  isNamed,
  isStringer,
  isStringType,
  qualifiedName,
  underlying,
  type Declared,
  type FileTypes,
  type Type,
  type Verdict,
} from '../../types';
import { formOf, readableFunction } from '../form';
import { textContentOf } from '../library';
import { Summary } from '../summaries';
import { reachingDefinitions } from './definitions';
import { initializerOf, isKeptByItsPackage } from './variables';

/** Helpers that build a text from other helpers' are stacked this deep at most. */
const MAX_CALLS = 4;
/** Bounds the stack on a text that is built in a long run of assignments. */
const MAX_STEPS = 200;

const worstOf = (verdicts: readonly Verdict[]): Verdict =>
  verdicts.includes('yes') ? 'yes' : verdicts.includes('unknown') ? 'unknown' : 'no';

function constantText(file: FileTypes, expr: Expr | undefined): string | undefined {
  const value = expr && file.constantOf(expr);
  return value?.kind === 'string' ? value.value : undefined;
}

function isPlainNumber(type: Type): boolean {
  if (isNamed(type, 'time', 'Duration') || isNamed(type, 'time', 'Time')) return true;
  const shape = underlying(type);
  return shape.kind === 'basic' && shape.category !== 'string' && hasNoPrintMethod(type);
}

const hasNoPrintMethod = (type: Type) =>
  [isError, isStringer, isFormatter].every((has) => has(type) === 'no');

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

  of(file: FileTypes, expr: Expr): Verdict {
    return worstOf(concatenatedTerms(expr).map((term) => this.ofTerm(file, term)));
  }

  private ofAll(file: FileTypes, exprs: readonly Expr[]): Verdict {
    return worstOf(exprs.map((each) => this.of(file, each)));
  }

  private written(): Verdict {
    this.hasWrittenPercent = true;
    return 'unknown';
  }

  private isNew(source: object): boolean {
    return !this.seen.has(source) && !!this.seen.add(source);
  }

  private ofTerm(file: FileTypes, term: Expr): Verdict {
    const text = constantText(file, term);
    // A percent sign in a constant was put there for the format.
    if (text !== undefined) return text.replaceAll('%%', '').includes('%') ? this.written() : 'no';
    if (this.seen.size > MAX_STEPS) return 'unknown';
    switch (term.kind) {
      case 'Call':
        return this.ofCall(file, term);
      case 'SliceExpr':
      case 'Index':
        return this.of(file, term.operand);
      case 'CompositeLit':
        return this.ofAll(file, term.elements);
      case 'KeyValue':
        return this.of(file, term.value);
      default:
        return term.kind === 'Ident' && term.binding
          ? this.ofLocal(file, term)
          : this.ofGlobal(file, term);
    }
  }

  private ofLocal(file: FileTypes, use: Ident): Verdict {
    const { binding } = use;
    if (!binding) return 'unknown';
    const { definitions, complete } = reachingDefinitions(file, binding, use);
    // Any other use of a slice or a map may store into it.
    const isSteady = isStringType(file.typeOf(use)) || binding.references.length === 1;
    const verdicts = definitions.map((each) => this.ofDefinition(file, each));
    return worstOf([...verdicts, complete && isSteady ? 'no' : 'unknown']);
  }

  private ofDefinition(file: FileTypes, definition: Definition): Verdict {
    if (!this.isNew(definition) || definition.how === 'zero') return 'no';
    const { binding } = definition;
    if (definition.how === 'value') return this.of(file, definition.source);
    if (definition.how === 'element')
      return definition.position === 1 ? this.of(file, definition.source) : 'unknown';
    if (definition.how === 'sum') return this.ofAll(file, definition.terms);
    if (definition.how !== 'entry') return 'unknown';
    if (!this.parameters) return isGivenByOtherPackages(binding) ? 'yes' : 'unknown';
    const position = this.parameters.all.indexOf(binding);
    if (position < 0) return 'unknown';
    this.parameters.reached.add(position);
    return 'no';
  }

  /** An exported variable counts too: whoever replaces a message keeps to its kind. */
  private ofGlobal(file: FileTypes, expr: Expr): Verdict {
    const variable = file.entityOf(expr);
    if (textContentOf(qualifiedName(variable)) === 'anything') return 'yes';
    if (variable?.kind !== 'var') return 'unknown';
    if (!this.isNew(variable)) return 'no';
    const held = isStringType(file.typeOf(expr)) ? initializerOf(variable) : undefined;
    return held && isKeptByItsPackage(variable) ? this.of(held.file, held.expr) : 'unknown';
  }

  private ofCall(file: FileTypes, call: Call): Verdict {
    const { args, callee } = call;
    const [first] = args;
    if (first && file.meaningOf(callee).mode === 'type') return this.ofConversion(file, first);
    const name = calleeName(file, call) ?? '';
    const content = textContentOf(name);
    if (content === 'no percent') return 'no';
    if (content === 'anything') return 'yes';
    if (name.startsWith('fmt.Sprint')) return this.ofSprint(file, call);
    if (content === 'its arguments') {
      const escapes = name.startsWith('strings.Replace') && constantText(file, args[1]) === '%';
      if (escapes) return 'no';
      return this.ofAll(
        file,
        args.filter((arg) => !isPlainNumber(file.typeOf(arg))),
      );
    }
    const selector = unparen(callee);
    if (lastName(call) === 'Error' && selector.kind === 'Selector')
      return isError(file.typeOf(selector.operand)) === 'yes' ? 'yes' : 'unknown';
    const fn = this.depth > 0 && call.ellipsis === undefined ? file.calleeOf(call) : undefined;
    const reached = fn?.kind === 'func' ? parametersInResult.of(fn, this.depth - 1) : undefined;
    if (!reached || reached.some((position) => !args[position])) return 'unknown';
    return this.ofAll(
      file,
      args.filter((_, position) => reached.includes(position)),
    );
  }

  private ofConversion(file: FileTypes, operand: Expr): Verdict {
    const type = file.typeOf(operand);
    if (isStringType(type)) return this.of(file, operand);
    return underlying(type).kind === 'slice' ? 'yes' : 'unknown';
  }

  private ofSprint(file: FileTypes, call: Call): Verdict {
    if (call.ellipsis !== undefined) return 'unknown';
    const hasFormat = lastName(call) === 'Sprintf';
    const operands = call.args.slice(hasFormat ? 1 : 0);
    const value = hasFormat && call.args[0] ? file.constantOf(call.args[0]) : undefined;
    if (hasFormat && value?.kind !== 'string') return 'unknown';
    const parsed =
      value?.kind === 'string' ? parseDirectives(value.value, operands.length) : undefined;
    const mayPrintPercent = parsed?.directives.some(
      ({ verb, problems }) => problems.length > 0 || '%c'.includes(verb?.text ?? ''),
    );
    if (mayPrintPercent) return this.written();
    return worstOf(
      operands.map((operand) => {
        const type = file.typeOf(operand);
        if (isPlainNumber(type)) return 'no';
        if (isError(type) === 'yes') return 'yes';
        return isStringType(type) && hasNoPrintMethod(type) ? this.of(file, operand) : 'unknown';
      }),
    );
  }
}

/** The parameters that a function's text is made of, if all the rest of it is free of percent signs. */
const parametersInResult: Summary<Declared, readonly number[] | undefined, number> = new Summary({
  compute(fn, depth) {
    const readable = readableFunction(fn);
    if (!readable || bindingsOf(readable.node.type.results).length !== 1) return undefined;
    const { params } = readable.node.type;
    const fixed = params.filter(({ type }) => type.kind !== 'Ellipsis');
    const parameters = { all: bindingsOf(fixed), reached: new Set<number>() };
    const sources = new Sources(depth, parameters);
    const isFree = (formOf(fn)?.returns ?? []).every(({ node }) => {
      const [only] = node.kind === 'Return' ? node.results : [];
      return !!only && sources.of(fn.file, only) === 'no';
    });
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
