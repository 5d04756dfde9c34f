/** Infers a generic function's type arguments from a call. The code is taken to be valid. */
import type { Call, Ident } from '../syntax';
import type { FileTypes } from './file-types';
import { matchingParts } from './identity';
import { lookupMethod, methodsOfInterface } from './members';
import type { Signature, Type, TypeParam } from './model';
import { commonType } from './operators';
import { LazySlot } from './slots';
import { substitute, underlying } from './substitute';
import { coreType, typeSetOf } from './type-sets';
import { defaultType, isUntyped, UNKNOWN, UNTYPED } from './universe';

/** Recursive interfaces could be matched for ever; real signatures need a few dozen steps. */
const MAX_STEPS = 500;

/** The types of a call's arguments, with the results of `f(g())` spread out. */
function argumentTypes(file: FileTypes, call: Call): Type[] {
  const types = call.args.map((arg) => file.typeOf(arg));
  const [first] = types;
  return first?.kind === 'tuple' ? first.slots.map((slot) => slot.type) : types;
}

/** The type of the parameter that takes an argument. */
export function parameterType(signature: Signature, call: Call, position: number): Type {
  const last = signature.params.length - 1;
  const collected = signature.variadic && call.ellipsis === undefined && position >= last;
  const type = signature.params[collected ? last : position]?.type ?? UNKNOWN;
  return collected && type.kind === 'slice' ? type.element : type;
}

class Inference {
  private readonly bound = new Map<Ident, Type>();
  /** Parameters that an unresolved argument may have decided. */
  private readonly doubtful = new Set<Ident>();
  private steps = 0;

  constructor(private readonly params: readonly TypeParam[]) {}

  private owns(type: TypeParam): boolean {
    return this.params.some((p) => p.identity === type.identity);
  }

  argumentFor(param: TypeParam): Type | undefined {
    return this.owns(param) ? (this.bound.get(param.identity) ?? UNKNOWN) : undefined;
  }

  solve(pairs: readonly (readonly [param: Type, arg: Type])[]): void {
    const constants = new Map<Ident, Type>();
    for (const [param, arg] of pairs) {
      if (!isUntyped(arg)) {
        // A generic function as an argument is itself inferred, so it tells nothing certain.
        const generic = arg.kind === 'signature' && arg.typeParams.length > 0;
        this.unify(param, generic ? this.withoutTypeParams(arg) : arg);
      } else if (param.kind === 'typeParam' && this.owns(param) && arg !== UNTYPED.nil) {
        constants.set(param.identity, commonType(constants.get(param.identity) ?? arg, arg));
      }
    }
    this.applyConstraints();
    for (const [identity, type] of constants) {
      if (!this.bound.has(identity) && !this.doubtful.has(identity)) {
        this.bound.set(identity, defaultType(type));
      }
    }
    this.applyConstraints();
    this.adoptSoleTerms();
  }

  private withoutTypeParams(generic: Signature): Type {
    const own = new Set(generic.typeParams.map((param) => param.identity));
    return substitute(generic, (param) => (own.has(param.identity) ? UNKNOWN : undefined));
  }

  /** `S ~[]E` gives `E` once `S` is known, and so do a constraint's methods. */
  private applyConstraints(): void {
    for (let known = 0; known < this.bound.size && this.bound.size < this.params.length;) {
      known = this.bound.size;
      for (const param of this.params) {
        const arg = this.bound.get(param.identity);
        if (arg) this.unifyMethods(param.constraint.type, arg);
        const core = coreType(param);
        if (arg && core.kind !== 'unknown') this.unify(core, coreType(arg));
      }
    }
    for (const param of this.params) {
      if (this.doubtful.has(param.identity)) this.unify(coreType(param), UNKNOWN);
    }
  }

  /** `P *T` gives `P` once `T` is known. */
  private adoptSoleTerms(): void {
    for (const param of this.params) {
      const set = this.bound.has(param.identity) ? 'all' : typeSetOf(param);
      const term = set !== 'all' && set.length === 1 ? set[0] : undefined;
      if (term && !term.approximate) {
        this.bound.set(
          param.identity,
          substitute(term.type, (p) => this.argumentFor(p)),
        );
      }
    }
  }

  private bind({ identity }: TypeParam, arg: Type): void {
    const earlier = this.bound.get(identity);
    if (arg.kind === 'unknown') this.doubtful.add(identity);
    // A defined type wins over the literal type that it is assignable to.
    else if (!earlier || (arg.kind === 'named' && earlier.kind !== 'named'))
      this.bound.set(identity, arg);
  }

  private unify(param: Type, arg: Type): void {
    if (++this.steps > MAX_STEPS) return;
    if (param.kind === 'typeParam' && this.owns(param)) {
      this.bind(param, arg);
      return;
    }
    if (arg.kind === 'unknown') {
      for (const [part] of matchingParts(param, param) ?? []) this.unify(part, arg);
      return;
    }
    const parts = matchingParts(param, arg);
    if (parts) for (const [paramPart, argPart] of parts) this.unify(paramPart, argPart);
    else if (underlying(param).kind === 'interface') this.unifyMethods(param, arg);
    else if (param.kind === 'named' || arg.kind === 'named' || arg.kind === 'typeParam') {
      this.unify(underlying(param), coreType(arg));
    }
  }

  private unifyMethods(target: Type, arg: Type): void {
    const shape = underlying(target);
    if (shape.kind !== 'interface') return;
    if (target.kind === 'named' && target.typeArgs.length === 0) return;
    for (const { name, type } of methodsOfInterface(shape).methods) {
      const method = lookupMethod(arg, name);
      this.unify(type, typeof method === 'string' ? UNKNOWN : method.type);
    }
  }
}

/** The signature with the call's type arguments in its results. They are inferred when needed. */
export function instantiateForCall(file: FileTypes, signature: Signature, call: Call): Signature {
  if (signature.typeParams.length === 0) return signature;
  let inference: Inference | undefined;
  const argumentFor = (param: TypeParam) => {
    if (!inference) {
      const args = argumentTypes(file, call);
      inference = new Inference(signature.typeParams);
      inference.solve(args.map((arg, position) => [parameterType(signature, call, position), arg]));
    }
    return inference.argumentFor(param);
  };
  const results = signature.results.map(
    (result) => new LazySlot(result.name, () => substitute(result.type, argumentFor)),
  );
  return { ...signature, results };
}
