/** The Pairing summary: whether a function reads a list as keys and values, itself or through others. */
import { contains } from '../../../../shared/span';
import { soleValueOf, Summary, type Subject } from '../../analysis';
import { definitionsOf } from '../../ir';
import {
  functionBody,
  textOf,
  withParens,
  type Binding,
  type Call,
  type Expr,
  type FuncDecl,
  type FuncLit,
  type Node,
} from '../../syntax';
import {
  calleeName,
  coreType,
  identical,
  meaningOfEntity,
  qualifiedName,
  typeString,
  type Declared,
  type Entity,
  type FileTypes,
  type Member,
  type Slot,
} from '../../types';
import { implementationsElsewhere } from '../implementations';
import { isBelowFmt, parametersFromEnd, placeFromEnd } from '../parameters';
import { isOperandList } from '../shape';
import { pairUp } from './entries';
import type { Pairing } from './model';
import { pairLoopOver, typesSingledOut } from './pair-loops';

/** Loggers that wrap each other through one interface reach a loop within a few steps. */
const MAX_RECURSIVE_LOGGERS = 4;

const SLOG =
  /^log\/slog\.(?:(?:Logger\.)?(?:(?:Debug|Info|Warn|Error)(?:Context)?|Log|With)|Record\.Add|Group)$/;
/** The names that loggers give to such a list, and nothing else has. */
const PAIRS_NAME = /^(?:keys?_?(?:and)?_?val(?:ue)?s|(?:keyval(?:ue)?|kv)(?:s|list|pairs))$/i;

const LENIENCY: readonly Pairing['keys'][] = ['string', 'text'];

/** What holds whichever of them gets the list. One that does not look at keys says nothing of them. */
function merge(found: readonly Pairing[]): Pairing | undefined {
  if (found.length === 0) return undefined;
  const keys = LENIENCY.findLast((each) => found.some((pairing) => pairing.keys === each)) ?? 'any';
  const isOpen = found.some(({ attributes }) => !attributes);
  const attributes = [...new Set(found.flatMap((each) => each.attributes ?? []))];
  const isMixed = keys === 'string' && found.some((each) => each.keys === 'any');
  return { keys: isMixed ? 'text' : keys, attributes: isOpen ? undefined : attributes };
}

/** Follows a list through `append` and variables to the calls that get it. */
class ListFollower {
  readonly found: Pairing[] = [];
  readonly holders = new Set<Binding>();

  constructor(private readonly file: FileTypes) {}

  followVariable(binding: Binding, front: readonly Expr[]): void {
    if (this.holders.has(binding)) return;
    this.holders.add(binding);
    for (const mention of binding.references) this.follow(mention, front);
  }

  /** `front` is what the function has put before its caller's arguments. */
  private follow(written: Expr, front: readonly Expr[]): void {
    const expr = withParens(written);
    const { parent } = expr;
    if (parent?.kind === 'Call') this.followIntoCall(parent, expr, front);
    if (parent?.kind !== 'Assign' && parent?.kind !== 'ValueSpec') return;
    const targets = parent.kind === 'Assign' ? parent.targets : parent.names;
    const target = targets[parent.values.indexOf(expr)];
    if (target?.kind === 'Ident' && target.binding) this.followVariable(target.binding, front);
  }

  private followIntoCall(call: Call, arg: Expr, front: readonly Expr[]): void {
    const { file } = this;
    const [first] = call.args;
    if (calleeName(file, call) === 'append' && first) {
      if (arg === first) this.follow(call, front);
      else if (call.ellipsis !== undefined) this.follow(call, [...this.listedIn(first), ...front]);
      return;
    }
    const place = isBelowFmt(file, call) ? undefined : placeFromEnd(file, call, arg);
    const pairing = place === undefined ? undefined : pairingOf(file.calleeOf(call), place);
    if (pairing && !pairUp(file, front, pairing).entries.some(({ kind }) => kind === 'stray'))
      this.found.push(pairing);
  }

  /** A list that is not written out, such as a logger's context, is taken to be in step. */
  private listedIn(list: Expr): readonly Expr[] {
    if (list.kind === 'CompositeLit') return list.elements;
    if (list.kind !== 'Ident' || !list.binding) return [];
    return definitionsOf(list.binding).flatMap((each) => {
      const source = each.how === 'value' && each.source.end < list.start ? each.source : undefined;
      if (source?.kind === 'CompositeLit') return source.elements;
      const appends = source?.kind === 'Call' && calleeName(this.file, source) === 'append';
      return appends && source.ellipsis === undefined ? source.args.slice(1) : [];
    });
  }
}

/** A function that takes some elements off the front leaves its caller's count open. */
const isCutOutside = (list: Binding, loop: Node | undefined): boolean =>
  list.references.some(
    ({ parent }) => parent?.kind === 'SliceExpr' && parent.low && !contains(loop, parent),
  );

/** `if len(list)%2 != 0 { list = append(list, nil) }` */
const isPaddedToPairs = (file: FileTypes, list: Binding): boolean =>
  definitionsOf(list).some(({ node }) => {
    const branch = node.parent?.parent;
    if (branch?.kind !== 'If' || node.parent !== branch.body) return false;
    const test = textOf(file.source, branch.condition).replaceAll(' ', '');
    const isOdd = test === `len(${list.name})%2!=0` || test === `len(${list.name})%2==1`;
    return isOdd && textOf(file.source, node).includes(`append(${list.name},`);
  });

function ofBody(file: FileTypes, fn: FuncDecl | FuncLit, fromEnd: number): Pairing[] | undefined {
  const list = functionBody(fn) && parametersFromEnd(fn.type)[fromEnd];
  if (!list) return [];
  const own = pairLoopOver(file, list);
  if (list.mentionedInBadCode || isCutOutside(list, own?.loop)) return undefined;
  const follower = new ListFollower(file);
  follower.followVariable(list, []);
  const padded: Pairing[] = isPaddedToPairs(file, list) ? [{ keys: 'any', attributes: [] }] : [];
  const found = own
    ? [own.pairing, ...follower.found]
    : follower.found.length > 0
      ? follower.found
      : padded;
  const singled = found.length > 0 ? typesSingledOut(file, list, own?.loop) : [];
  return (
    singled &&
    found.map(({ keys, attributes }) => ({
      keys,
      attributes: attributes && [...attributes, ...singled],
    }))
  );
}

/** One adapter elsewhere does not say what an interface means, unless none does otherwise. */
function ofImplementations(method: Member, fromEnd: number): Pairing[] {
  const beside = (method.origin?.file.package.methodsNamed(method.name) ?? [])
    .filter((each) => identical(each.meaning.get().type, method.type) === 'yes')
    .flatMap((each) => pairingOf(each, fromEnd) ?? []);
  if (beside.length > 0) return beside;
  const elsewhere = implementationsElsewhere(method, fromEnd).map((each) =>
    pairingOf(each, fromEnd),
  );
  return elsewhere.every((each) => each !== undefined) ? elsewhere : [];
}

/** Undefined where the body shows that the list is not all pairs. */
function evidenceOf(entity: Subject, fromEnd: number): Pairing[] | undefined {
  if (entity.kind === 'interfaceMethod') return ofImplementations(entity, fromEnd);
  if (entity.kind === 'func') {
    const node = entity.declaration.node();
    return node.kind === 'FuncDecl' ? ofBody(entity.file, node, fromEnd) : [];
  }
  const held = soleValueOf(entity);
  if (held?.expr.kind === 'FuncLit') return ofBody(held.file, held.expr, fromEnd);
  const pairing = held && pairingOf(held.file.entityOf(held.expr), fromEnd);
  return pairing ? [pairing] : [];
}

/** It may only keep the list for later, but minds that its length is even. */
const testsParity = ({ declaration }: Declared): boolean =>
  /\blen\(\w+\) ?% ?2\b/.test(textOf(declaration.file, declaration));

function bySignature(entity: Subject, list: Slot, found: Pairing | undefined): Pairing | undefined {
  if (!PAIRS_NAME.test(list.name)) return found;
  if (found) return found.keys === 'any' ? { ...found, keys: 'text' } : found;
  return entity.kind === 'func' && !testsParity(entity)
    ? undefined
    : { keys: 'text', attributes: undefined };
}

const pairings = new Summary<Subject, Pairing | undefined, number>({
  compute(entity, fromEnd) {
    const signature = coreType(meaningOfEntity(entity).type);
    const list = signature.kind === 'signature' ? signature.params.at(-1 - fromEnd) : undefined;
    if (!list || !isOperandList(list.type)) return undefined;
    if (entity.kind === 'func' && SLOG.test(qualifiedName(entity) ?? '')) {
      const attribute = entity.file.package.lookup('Attr')?.meaning.get().type;
      return { keys: 'string', attributes: attribute && [attribute] };
    }
    const evidence = evidenceOf(entity, fromEnd);
    return evidence && bySignature(entity, list, merge(evidence));
  },
  unknown: undefined,
  unroll: MAX_RECURSIVE_LOGGERS,
  fingerprint: (found) =>
    found &&
    JSON.stringify([
      found.keys,
      found.attributes?.map((type) => typeString(type, (owner) => owner.importPath)),
    ]),
});

/** How a function reads the list that it takes as this parameter, if it reads it in pairs. */
export function pairingOf(entity: Entity | undefined, fromEnd: number): Pairing | undefined {
  if (!entity || entity.kind === 'package' || entity.kind === 'predeclared') return undefined;
  return pairings.of(entity, fromEnd);
}
