/** A nil error given to a helper that returns nil for nil, as `errors.Wrap` does. */
import {
  initializerOf,
  isKeptByItsPackage,
  isNilWhenNil,
  mayBeKnownNil,
  soleValueOf,
} from '../../../analysis';
import {
  canDrop,
  referenceTo,
  removeArguments,
  renameCallee,
  replace,
  type Fix,
} from '../../../edits';
import {
  enclosingFunction,
  functionBody,
  someNode,
  unparen,
  withParens,
  type Call,
  type Ident,
} from '../../../syntax';
import {
  ANY,
  BASIC,
  defaultType,
  ERROR,
  identical,
  isStringType,
  signatureOf,
  type Declared,
  type FileTypes,
  type Type,
} from '../../../types';
import type { RuleContext } from '../../rule';
import {
  nilErrorAt,
  otherError,
  preferringFirst,
  swapFix,
  uncheckedLocal,
  type NilError,
} from './nil-errors';
import { sourceText } from './wording';

/** Returned or assigned as the last value, which is where an error stands. */
function yieldsLastValue(call: Call): boolean {
  const expr = withParens(call);
  const { parent } = expr;
  if (parent?.kind === 'Return') return parent.results.at(-1) === expr;
  return parent?.kind === 'Assign' && parent.values.at(-1) === expr;
}

/** Through a variable too. Whoever replaces an exported one keeps to what its callers expect. */
function helperOf(file: FileTypes, call: Call): Declared | undefined {
  const callee = file.calleeOf(call);
  const isKept = callee?.kind === 'var' && isKeptByItsPackage(callee);
  const held = isKept ? initializerOf(callee) : soleValueOf(callee);
  const fn = held ? held.file.entityOf(held.expr) : callee;
  return fn?.kind === 'func' && !(held && fn.declaration.receiverType) ? fn : undefined;
}

function yieldsError(file: FileTypes, call: Call): boolean {
  return !!helperOf(file, call) && identical(file.typeOf(call), ERROR) === 'yes';
}

function returnsNilFor(file: FileTypes, call: Call, use: Ident): boolean {
  const callee = helperOf(file, call);
  const isMethodExpression =
    call.callee.kind === 'Selector' && file.meaningOf(call.callee.operand).mode === 'type';
  if (!callee || isMethodExpression) return false;
  return isNilWhenNil(callee, 0, call.args.indexOf(withParens(use))) === 'yes';
}

/** The function's last statement may well be its success, with a wrap that is only needless. */
function mayBeSuccess(call: Call): boolean {
  const fn = enclosingFunction(call);
  const statements = (fn && functionBody(fn)?.statements) ?? [];
  if (statements.at(-1) !== call.parent) return false;
  // A success returns values, or is the only way out without an error.
  const results = call.parent?.kind === 'Return' ? call.parent.results.slice(0, -1) : [];
  const isZero = ({ kind, binding }: { kind: string; binding?: unknown }) =>
    kind === 'BasicLit' || kind === 'CompositeLit' || (kind === 'Ident' && !binding);
  if (results.length > 0) return !results.every(isZero);
  return !statements.some((statement) =>
    someNode(
      statement,
      (node) =>
        node.kind === 'Return' &&
        node.results[0]?.kind === 'Ident' &&
        node.results[0].name === 'nil',
    ),
  );
}

/** `errors.Wrap(err, "text")` to `errors.New("text")`, or to `fmt.Errorf` for a format. */
function newErrorFix(context: RuleContext, call: Call, { use }: NilError): Fix[] {
  const { file } = context;
  const [first, text, ...rest] = call.args;
  const isFormat = !!text && context.printCallOf(call)?.formatArg === text;
  if (first !== use || !text || !canDrop(file, [use, call.callee])) return [];
  const type = defaultType(file.typeOf(text));
  if (type.kind !== 'basic' || !isStringType(type) || (!isFormat && rest.length > 0)) return [];
  const maker = isFormat
    ? referenceTo(file, call, 'fmt', 'Errorf')
    : referenceTo(file, call, 'errors', 'New');
  const own = renameCallee(file, call, isFormat ? 'Errorf' : 'New');
  const removal = removeArguments(file, call, 0, 1);
  if (own && hasMaker(file, call, isFormat))
    return [{ title: `Make a new error, with ${own.text}`, edits: [own, ...removal] }];
  if (!maker) return [];
  const edits = [replace(call.callee, maker.text), ...removal];
  return [{ title: `Make a new error, with ${maker.text}`, edits, imports: maker.imports }];
}

/** Whether the helper's own package has a `New` or an `Errorf` like the standard one. */
function hasMaker(file: FileTypes, { callee }: Call, isFormat: boolean): boolean {
  const qualifier = callee.kind === 'Selector' ? file.entityOf(callee.operand) : undefined;
  const maker =
    qualifier?.kind === 'package' && qualifier.target?.lookup(isFormat ? 'Errorf' : 'New');
  const operands: Type = { kind: 'slice', element: ANY };
  const wanted = signatureOf(isFormat ? [BASIC.string, operands] : [BASIC.string], [ERROR]);
  return (
    !!maker && identical(maker.meaning.get().type, { ...wanted, variadic: isFormat }) === 'yes'
  );
}

function checkCall(context: RuleContext, call: Call): void {
  const { file } = context;
  for (const written of call.args) {
    const arg = unparen(written);
    const use = arg.kind === 'Ident' && mayBeKnownNil(arg) ? uncheckedLocal(arg) : undefined;
    const error = use && yieldsError(file, call) ? nilErrorAt(file, call, use) : undefined;
    if (!use || !error || !returnsNilFor(file, call, use)) continue;
    const hasMessage = call.args.some((each) => isStringType(file.typeOf(each)));
    context.report({
      start: use.start,
      end: use.end,
      message: `${error.claim}, so ${sourceText(file, call.callee)} returns nil and no failure is reported`,
      related: error.related,
      doubtful:
        !otherError(file, error) && (mayBeSuccess(call) || (!hasMessage && call.args.length > 1)),
      fixes() {
        const fixes = [...swapFix(file, call, error), ...newErrorFix(context, call, error)];
        return mayBeSuccess(call) ? fixes : preferringFirst(fixes);
      },
    });
  }
}

export function reportLostFailures(context: RuleContext): void {
  for (const call of context.declaration.calls()) {
    if (yieldsLastValue(call)) checkCall(context, call);
  }
}
