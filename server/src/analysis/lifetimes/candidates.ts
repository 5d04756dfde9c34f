/** Finds the owners in a declaration. Nearly all have none, which is told without lowering them. */
import { remember } from '../../../../shared/memo';
import { contains } from '../../../../shared/span';
import { definitionsOf, originalOf, type Value } from '../../ir';
import {
  enclosingLoop,
  isDiscarded,
  lastName,
  rootVariableOf,
  textOf,
  type Binding,
  type Call,
  type Expr,
  type Ident,
  type Node,
} from '../../syntax';
import { coreType, integerValueOf, type Declared, type FileTypes, type Type } from '../../types';
import { valueOf } from '../form';
import {
  CONTENTS,
  ELEMENT,
  libraryCall,
  libraryFunctionOf,
  libraryNames,
  ownerRowOf,
  POINTEE,
  type LibraryFunction,
} from '../library';
import {
  fieldAt,
  hasKind,
  inputsOf,
  locationOf,
  resultsOfCall,
  resultSteps,
  SOMEWHERE,
  typeAt,
  type CallInput,
  type Location,
  type Step,
} from '../memory';
import { mayMatch } from '../prefilter';
import { MAX_OBJECT_DEPTH, Summary } from '../summaries';
import { fieldUseOf, mayBeRefilled } from './fields';
import type { OwnerKind } from './model';
import { isSwitchedOn } from './owners';
import {
  CalleeFilter,
  factsOf,
  isBytes,
  isHelper,
  mayBeKept,
  mayHoldView,
  mayOutlast,
} from './prefilters';

export interface Candidate {
  readonly kind: Exclude<OwnerKind, 'lender'>;
  readonly location: Location;
}

const FILLING = libraryNames(({ effects }) => effects.some(({ fills }) => fills));

const ENDING = libraryNames(({ transaction }) => transaction === 'runs' || transaction === 'ends');

const givesView = ({ results }: LibraryFunction): boolean =>
  results.some(({ from }) => from.endsWith(CONTENTS));

function hasSlice(type: Type): boolean {
  const shape = coreType(type);
  if (shape.kind !== 'struct') return shape.kind === 'slice';
  return shape.fields.some((field) => hasKind(field.type, 'slice'));
}

const isBox = (type: Type): boolean => hasKind(type, 'pointer', 'interface') && mayHoldView(type);

const VIEW_METHODS = libraryNames((row) => givesView(row) && /^(bytes|bufio)\./.test(row.name));
/** A call that takes a view, or a field that is emptied to be filled again. */
const TAKES_VIEW = new RegExp(`\\.(?:${[...VIEW_METHODS].join('|')})\\(|\\.\\w+\\[:0\\]`);
/** A body up to this long may only wrap what a neighbour returns. */
const MAX_WRAPPER_LENGTH = 100;

const bodyTextOf = ({ file, declaration: { bodyStart, end } }: Declared): string =>
  textOf(file.source, { start: bodyStart ?? end, end });

const takesView = new Summary<Declared, boolean>({
  compute: (fn) => TAKES_VIEW.test(bodyTextOf(fn)),
  unknown: false,
});

/** By its text. Most functions that return a pointer are constructors, which are dear to follow. */
const mayBoxView = new Summary<Declared, boolean>({
  compute(fn) {
    const [body, owner] = [bodyTextOf(fn), fn.file.package];
    const names = body.length <= MAX_WRAPPER_LENGTH ? (body.match(/\w+(?=\()/g) ?? []) : [];
    const callees = names
      .flatMap((name) => owner.declarationsNamed(name))
      .flatMap((each) => (each.keyword === 'func' && owner.functionOf(each)) || []);
    return TAKES_VIEW.test(body) || callees.some((each) => takesView.of(each));
  },
  unknown: false,
});

/** In what follows the parameters. */
const FIRST_RESULT = /^\)\s*\(?(?:\w+ (?=[\w*]))?\*?(\w+)/;

/** A helper's result is a slice, an interface, or first a type of its package that is made of one. */
const VIEWING = new CalleeFilter(givesView, (header, owner) => {
  const list = header.lastIndexOf(') (');
  const rest = header.slice(list >= 0 ? list : header.lastIndexOf(')'));
  const [result] = owner.declarationsNamed(FIRST_RESULT.exec(rest)?.[1] ?? '');
  const type = result?.keyword === 'type' ? textOf(result.file, result) : '';
  return (
    rest.includes('[]') ||
    /\[\]|\binterface\b/.test(type) ||
    /\/[/*]|\.|\bany\b|interface/.test(rest.replace(/\*(?!bytes\.)[\w.]+/g, ''))
  );
});

/** The owners that a call's results may be views of. With a pool or a transaction, any may go stale. */
function ownersViewedBy(file: FileTypes, node: Call, hasEnd: boolean): Candidate[] {
  if (node.parent?.kind === 'Binary' || isDiscarded(node)) return [];
  const callee = file.calleeOf(node);
  if (!isHelper(file, callee) && !libraryFunctionOf(callee)) return [];
  const type = file.typeOf(node);
  const results = type.kind === 'tuple' ? type.slots.map((slot) => slot.type) : [type];
  const mayBeView = (each: Type) =>
    hasSlice(each) || (isBox(each) && isHelper(file, callee) && mayBoxView.of(callee));
  if (!results.some(mayBeView)) return [];
  const mayLeadToOwner = ({ expr }: CallInput) =>
    hasKind(file.typeOf(expr), 'pointer', 'struct') && (hasEnd || mayOutlast(file, node, expr));
  if (!mayMatch(inputsOf(file, node).some(mayLeadToOwner))) return [];
  return results.flatMap((each, result) => {
    const { transfers = [] } = mayBeView(each)
      ? resultsOfCall(file, node, result, MAX_OBJECT_DEPTH)
      : {};
    const call = transfers.some(({ from }) => from !== '') ? valueOf(file, node) : undefined;
    if (call?.op !== 'call') return [];
    const { steps } = resultSteps(call, result, MAX_OBJECT_DEPTH);
    return steps.flatMap((step) => {
      const owner = ownerOfPart(call, step);
      return !owner || (owner.kind === 'storage' && dependsOnMode(step, steps)) ? [] : [owner];
    });
  });
}

/**
 * Whether that part of a result may as well lie in a field that is never emptied. Then the
 * object's state decides, which its user may know: an iterator that decodes only some of its keys.
 */
const dependsOnMode = ({ operand, alias }: Step, steps: readonly Step[]): boolean =>
  steps.some(
    ({ operand: source, alias: other }) =>
      source === operand &&
      other.into === alias.into &&
      other.from !== alias.from &&
      !fieldUseOf(fieldAt(operand.type, other.from))?.isEmptied,
  );

function ownerOfPart(call: Value, { operand, alias }: Step): Candidate | undefined {
  const { from, isCopy } = alias;
  const isContents = from.endsWith(CONTENTS);
  const path = isContents ? from.slice(0, -CONTENTS.length) : from;
  const type = typeAt(operand.type, path);
  const row = isContents ? ownerRowOf(type) : undefined;
  const isField = !isContents && !path.includes(ELEMENT) && !path.endsWith(SOMEWHERE);
  const isStorage =
    isField &&
    hasKind(type, isCopy ? 'slice' : 'array') &&
    mayBeRefilled(fieldAt(operand.type, path));
  const location = row || isStorage ? locationOf(operand, path) : undefined;
  if (!location || (row?.switchedOnBy && !isSwitchedOn(location, row.switchedOnBy, call)))
    return undefined;
  return { kind: row?.kind ?? 'storage', location };
}

const isZero = (file: FileTypes, expr: Expr | undefined): boolean =>
  expr !== undefined && expr.kind !== 'Call' && integerValueOf(file.constantOf(expr)) === 0n;

/** The mention with as many fields selected as `like` has. */
function widened(mention: Ident, like: Expr): Expr | undefined {
  if (like.kind !== 'Selector') return mention;
  const { parent } = widened(mention, like.operand) ?? {};
  return parent?.kind === 'Selector' && parent.member.name === like.member.name
    ? parent
    : undefined;
}

const isMadeHere = (binding: Binding): boolean => {
  const [first] = definitionsOf(binding);
  return (
    first?.how === 'zero' ||
    (first?.how === 'value' && first.source.kind === 'Call' && lastName(first.source) === 'make')
  );
};

/** The slices that a loop gives to a call which may fill them, and of which it may put some part away. */
function slicesFilledBy(
  file: FileTypes,
  call: Call,
  asked: Map<Binding, Set<string>>,
): Candidate[] {
  return call.args.flatMap((written, position): Candidate[] => {
    const arg = originalOf(written);
    const slice = arg.kind === 'SliceExpr' ? originalOf(arg.operand) : arg;
    const binding =
      slice.kind === 'Ident' || slice.kind === 'Selector'
        ? rootVariableOf(slice)?.binding
        : undefined;
    let loop = binding && enclosingLoop(call);
    if (!binding || !loop || contains(loop, binding.ident)) return [];
    const name = lastName(call);
    const isGrown = name === 'append' && position === 0;
    const isEmptied = ({ parent }: Expr) =>
      parent?.kind === 'SliceExpr' && isZero(file, parent.high);
    const isFilled =
      !isGrown && (FILLING.has(name) || (slice.kind === 'Ident' && isMadeHere(binding)));
    if (!isGrown && !isFilled && !isEmptied(slice)) return [];
    const spellings = remember(asked, binding, () => new Set());
    const spelling = `${isGrown} ${file.source.text.slice(slice.start, slice.end)}`;
    if (spellings.has(spelling)) return [];
    spellings.add(spelling);
    for (
      let outer: Node | undefined = loop;
      outer && !contains(outer, binding.ident);
      outer = enclosingLoop(outer)
    )
      loop = outer;
    const mentions = binding.references.flatMap(
      (each) => (contains(loop, each) && widened(each, slice)) || [],
    );
    if (!mentions.some(isEmptied) && !(isFilled && isBytes(file.typeOf(slice)))) return [];
    if (
      !mayMatch(
        mentions.some((each) =>
          mayBeKept(file, each, { outlasts: ({ ident }) => !contains(loop, ident) }),
        ),
      )
    )
      return [];
    const value = valueOf(file, slice);
    const isArray = hasKind(file.typeOf(slice), 'array');
    const elements =
      value && (isArray || hasKind(value.type, 'slice'))
        ? locationOf(value, isArray ? '' : POINTEE)
        : undefined;
    if (!elements) return [];
    const isHeader = !isArray && elements.path.endsWith(POINTEE);
    return [
      {
        kind: 'slice',
        location: {
          ...elements,
          path: isHeader ? elements.path.slice(0, -POINTEE.length) : elements.path,
        },
      },
    ];
  });
}

/** Pools aside. The same owner may be listed more than once. */
export function candidatesAmong(
  file: FileTypes,
  calls: readonly Call[],
  hasRelease: boolean,
): Candidate[] {
  const hasEnd =
    hasRelease ||
    (factsOf(file.package).importsOwnCode &&
      calls.some((call) => ENDING.has(lastName(call)) && libraryCall(file, call)));
  const asked = new Map<Binding, Set<string>>();
  const found: Candidate[] = [];
  for (const call of VIEWING.among(file, calls)) found.push(...ownersViewedBy(file, call, hasEnd));
  for (const call of calls) {
    if (call.args.length > 0 && enclosingLoop(call))
      found.push(...slicesFilledBy(file, call, asked));
  }
  return found;
}
