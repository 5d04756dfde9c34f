/** Fields and methods, through embedding. */
import { isExported, unparen } from '../syntax';
import { allOf, identical } from './identity';
import type {
  Declared,
  Interface,
  Member,
  NamedType,
  Type,
  TypeDefinition,
  Verdict,
} from './model';
import type { Package } from './package';
import { asPartOf, underlying } from './substitute';

export interface Selection {
  /** A `Declared` is a concrete method. */
  readonly member: Member | Declared;
  /** With type arguments put in. A method's signature has no receiver. */
  readonly type: Type;
  /** The embedded fields that lead to it. */
  readonly path: readonly Member[];
  /** The type that has it: the last of `path`, or the operand's, without a pointer. */
  readonly holder: Type;
  /** A pointer is followed on the way. */
  readonly indirect: boolean;
  readonly pointerReceiver: boolean;
}

/** `unknown` when an unresolved type might have the member. */
export type Lookup = Selection | 'absent' | 'unknown';

type Route = Pick<Selection, 'path' | 'holder' | 'indirect'>;

interface Query {
  readonly name: string;
  /** Decides which unexported names match. Undefined matches any. */
  readonly from: Package | undefined;
}

export function hasPointerReceiver(method: Declared): boolean {
  const node = method.declaration.node();
  const receiver = node.kind === 'FuncDecl' ? node.receiver : undefined;
  const written = receiver && unparen(receiver.type);
  // A bare name may be an alias of a pointer type.
  if (written?.kind === 'Ident') return method.file.typeDenotedBy(written).kind === 'pointer';
  return written?.kind === 'Unary';
}

function isVisible(owner: Package | undefined, { name, from }: Query): boolean {
  return !from || isExported(name) || owner?.importPath === from.importPath;
}

const matches = (member: Member, query: Query): boolean =>
  member.name === query.name && isVisible(member.origin?.file.package, query);

/** Its methods and those it embeds. `complete` is false when an embedded type is unresolved. */
export function methodsOfInterface(type: Interface): { methods: Member[]; complete: boolean } {
  const methods: Member[] = [];
  let complete = true;
  const seen = new Set<TypeDefinition | Type>();
  const pending = [type];
  for (let next = pending.pop(); next; next = pending.pop()) {
    methods.push(...next.methods);
    for (const { type: embedded } of next.embedded) {
      const key = embedded.kind === 'named' ? embedded.definition : embedded;
      if (seen.has(key)) continue;
      seen.add(key);
      const shape = underlying(embedded);
      if (shape.kind === 'interface') pending.push(shape);
      else if (shape.kind === 'unknown') complete = false;
    }
  }
  return { methods, complete };
}

/** Most selections are asked only for their member, so its header is not parsed until needed. */
class FoundMember implements Selection {
  readonly path: readonly Member[];
  readonly holder: Type;
  readonly indirect: boolean;
  private resolved: Type | undefined = undefined;

  constructor(
    route: Route,
    readonly member: Member | Declared,
  ) {
    this.path = route.path;
    this.holder = route.holder;
    this.indirect = route.indirect;
  }

  get type(): Type {
    const { member, holder } = this;
    if (!('meaning' in member)) return member.type;
    if (this.resolved) return this.resolved;
    const { type } = member.meaning.get();
    return (this.resolved = holder.kind === 'named' ? asPartOf(holder, type) : type);
  }

  get pointerReceiver(): boolean {
    return 'meaning' in this.member && hasPointerReceiver(this.member);
  }
}

function declaredMethod(holder: NamedType, route: Route, query: Query): Lookup {
  const { origin, local, name } = holder.definition;
  if (!origin || local) return 'absent';
  const owner = origin.file.package;
  const member = isVisible(owner, query) ? owner.method(name, query.name) : undefined;
  return member ? new FoundMember(route, member) : 'absent';
}

function structuralMember(shape: Type, query: Query): Member | 'absent' | 'unknown' {
  if (shape.kind === 'unknown') return 'unknown';
  if (shape.kind === 'struct') return shape.fields.find((f) => matches(f, query)) ?? 'absent';
  if (shape.kind !== 'interface') return 'absent';
  const own = shape.methods.find((method) => matches(method, query));
  if (own) return own;
  const { methods, complete } = methodsOfInterface(shape);
  return methods.find((method) => matches(method, query)) ?? (complete ? 'absent' : 'unknown');
}

/** What the holder has itself, not through embedded fields. */
function ownMember(route: Route, query: Query): Lookup {
  const { holder } = route;
  const method = holder.kind === 'named' ? declaredMethod(holder, route, query) : 'absent';
  if (method !== 'absent') return method;
  const shape = underlying(holder.kind === 'typeParam' ? holder.constraint.type : holder);
  if (holder.kind === 'typeParam' && shape.kind === 'struct') return 'absent';
  const member = structuralMember(shape, query);
  if (typeof member !== 'string') return new FoundMember(route, member);
  const partial =
    holder.kind === 'named' && holder.definition.origin?.file.package.source.complete === false;
  return partial && shape.kind !== 'interface' ? 'unknown' : member;
}

function routeTo(type: Type, path: readonly Member[], indirect: boolean): Route {
  return type.kind === 'pointer'
    ? { path, holder: type.element, indirect: true }
    : { path, holder: type, indirect };
}

function embeddedRoutes({ holder, path, indirect }: Route): Route[] {
  const shape = underlying(holder);
  if (shape.kind !== 'struct') return [];
  return shape.fields
    .filter((field) => field.embedded)
    .map((field) => routeTo(field.type, [...path, field], indirect));
}

function searchEmbedded(start: Route, query: Query): Lookup {
  const seen = new Set<TypeDefinition | Type>();
  const keyOf = ({ holder }: Route) => (holder.kind === 'named' ? holder.definition : holder);
  for (let level = embeddedRoutes(start); level.length > 0;) {
    const results = level.map((route) => ownMember(route, query));
    const found = results.filter((result) => typeof result !== 'string');
    // Two at one depth hide each other.
    if (found[0]) return found.length === 1 ? found[0] : 'absent';
    if (results.includes('unknown')) return 'unknown';
    level = level.flatMap((route) => {
      if (seen.has(keyOf(route))) return [];
      seen.add(keyOf(route));
      return embeddedRoutes(route);
    });
  }
  return 'absent';
}

/** What `x.name` selects for an `x` of this type, whether or not `x` is addressable. */
export function lookupMember(type: Type, name: string, from?: Package): Lookup {
  const shape = type.kind === 'named' ? underlying(type) : type;
  const route = routeTo(shape.kind === 'pointer' ? shape : type, [], false);
  const query = { name, from };
  const own = ownMember(route, query);
  const result = own === 'absent' ? searchEmbedded(route, query) : own;
  if (typeof result === 'string' || result.member.kind === 'field') return result;
  // A named pointer type, and a pointer to an interface, have no methods.
  const pointsAtInterface =
    route.indirect && result.path.length === 0 && result.member.kind === 'interfaceMethod';
  return pointsAtInterface || (shape.kind === 'pointer' && type !== shape) ? 'absent' : result;
}

/** A method in the type's method set: what a value of it can do inside an interface. */
export function lookupMethod(type: Type, name: string, from?: Package): Lookup {
  const result = lookupMember(type, name, from);
  if (typeof result === 'string') return result;
  const needsAddress = result.pointerReceiver && !result.indirect;
  return result.member.kind === 'field' || needsAddress ? 'absent' : result;
}

export function hasMethod(type: Type, name: string, signature: Type, from?: Package): Verdict {
  const method = lookupMethod(type, name, from);
  if (method === 'absent') return 'no';
  return method === 'unknown' ? method : identical(method.type, signature);
}

/** By methods alone: type sets are not compared. */
export function implementsInterface(type: Type, target: Type): Verdict {
  const shape = underlying(target);
  if (shape.kind !== 'interface') return shape.kind === 'unknown' ? 'unknown' : 'no';
  const { methods, complete } = methodsOfInterface(shape);
  const verdict = allOf(methods, (method) =>
    hasMethod(type, method.name, method.type, method.origin?.file.package),
  );
  return verdict === 'yes' && !complete ? 'unknown' : verdict;
}
