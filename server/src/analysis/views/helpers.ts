/** What a helper does with a view, in the order in which it does it. */
import { contains, type Span } from '../../../../shared/span';
import type { Call, Expr, Node } from '../../syntax';
import type { Declared, FileTypes } from '../../types';
import {
  bindingOfInput,
  holdsReferences,
  inputsOf,
  isWithin,
  MAX_CALL_DEPTH,
  pathOfLocal,
  readableFunction,
} from '../aliases';
import { bufferOperationsIn } from '../buffers/operations';
import { placeIn, spanIn, type Place } from '../buffers/places';
import type { AccessPath, Input } from '../effects';
import { analyzeFlow } from '../flow';
import { ELEMENT } from '../library';
import { Summary } from '../summaries';
import { CALLERS_VIEW, givenAs, ViewAnalysis } from './analysis';
import { escapesFrom } from './escapes';
import type { Keeping } from './model';
import { Owners } from './owners';
import { mayBePutAway, type Outlook } from './shapes';

/** A call of a function with a body, other than from one package into the standard library. */
export function isHelperCall(file: FileTypes, call: Call): boolean {
  const callee = file.calleeOf(call);
  if (callee?.kind !== 'func') return false;
  return callee.file.package === file.package || !callee.file.package.source.standard;
}

/** As far as memory is followed through calls. */
const mayKeeping: Summary<Declared, boolean, string> = new Summary({
  compute(fn: Declared, which: string) {
    const [name = '', depth] = which.split(' ');
    const { node } = readableFunction(fn) ?? {};
    const binding = node && bindingOfInput(node, name === 'receiver' ? name : Number(name));
    const outlook = keepersIn(fn.file, () => false, Number(depth) - 1);
    return !!binding?.references.some((mention) => mayBePutAway(mention, outlook));
  },
  unknown: false,
});

/** A prefilter, by the shape of the helper's body. */
export function mayKeep(
  file: FileTypes,
  call: Call,
  operand: Node,
  depth = MAX_CALL_DEPTH,
): boolean {
  if (depth === 0 || !isHelperCall(file, call)) return false;
  const given = givenTo(file, call, operand);
  return (
    !!given &&
    holdsReferences(file.typeOf(given.expr)) &&
    mayKeeping.of(given.callee, `${given.input} ${depth}`)
  );
}

export const keepersIn = (
  file: FileTypes,
  outlasts: Outlook['outlasts'],
  depth?: number,
): Outlook => ({
  mayKeep: (call, operand) => mayKeep(file, call, operand, depth),
  outlasts,
});

function inputOf(fn: Declared, name: string) {
  const node = readableFunction(fn)?.node;
  const binding = node && bindingOfInput(node, name === 'receiver' ? name : Number(name));
  return binding && { node, binding, owners: new Owners(bufferOperationsIn(fn.file, node)) };
}

function givenTo(file: FileTypes, call: Call, operand: Node) {
  const callee = file.calleeOf(call);
  const given = inputsOf(file, call).find(({ expr }) => contains(expr, operand));
  return callee?.kind === 'func' && given && !given.variadic ? { callee, ...given } : undefined;
}

type Kept = Pick<Keeping, 'how' | 'isCollected'>;

const keeping = new Summary<Declared, (Kept & { span: Span }) | undefined, string>({
  compute(fn, name) {
    const input = inputOf(fn, name);
    const all = input ? escapesFrom(input.owners, input.node, givenAs(input.binding)) : [];
    const { kept } =
      all.find((each) => each.kept.how !== 'stored' || each.kept.isCollected) ?? all[0] ?? {};
    return kept && { how: kept.how, isCollected: kept.isCollected, span: spanIn(fn, kept.site) };
  },
  unknown: undefined,
});

/** How a function keeps one of its inputs, on some path, beyond its return. */
function keepingIn(fn: Declared, input: Input): (Kept & { inside: Place }) | undefined {
  const kept = keeping.of(fn, String(input));
  return kept && { ...kept, inside: placeIn(fn, kept.span) };
}

export function keepingBy(file: FileTypes, call: Call, operand: Expr) {
  const given = givenTo(file, call, operand);
  return given?.path === '' ? keepingIn(given.callee, given.input) : undefined;
}

const staying = new Summary<Declared, boolean, string>({
  compute(fn, which) {
    const [name = '', path = ''] = which.split(' ');
    const input = inputOf(fn, name);
    if (!input) return false;
    const { node, binding, owners } = input;
    const holder = pathOfLocal(binding) + path;
    const { ident } = binding;
    const isCollected = holder.includes(ELEMENT);
    const kept = { how: 'stored', site: ident, value: ident, isSlice: true, isCollected } as const;
    const given = { holder, view: { ...CALLERS_VIEW, kept } };
    let [stays, goes] = [false, false];
    analyzeFlow(fn.file, node, new ViewAnalysis(owners, { given }), (step, { held }) => {
      if (step.kind !== 'exit' || step.owner !== node) return;
      const isHeld = [...held].some(([each, view]) => isWithin(each, holder) && !view.spare);
      if (isHeld) stays = true;
      else goes = true;
    });
    return stays && !goes;
  },
  unknown: false,
});

/** Whether what lies at `path` in an operand, or some of it, is still there at each of a callee's exits. */
export function leavesInPlace(
  file: FileTypes,
  call: Call,
  operand: Expr,
  path: AccessPath,
): boolean {
  const given = givenTo(file, call, operand);
  if (!given || !isWithin(path, given.path)) return false;
  return staying.of(given.callee, `${given.input} ${path.slice(given.path.length)}`);
}
