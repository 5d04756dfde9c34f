/** Decides which functions print, from what a name resolves to and never from its spelling alone. */
import {
  initializerOf,
  isKeptByItsPackage,
  soleValueOf,
  Summary,
  type Located,
  type Subject,
} from '../analysis';
import { definitionsOf, writesOf } from '../ir';
import { unparen, type Call, type Expr } from '../syntax';
import {
  coreType,
  identical,
  meaningOfEntity,
  qualifiedName,
  typeString,
  type Declared,
  type Entity,
  type FileTypes,
  type Local,
  type Member,
  type Signature,
  type Type,
} from '../types';
import { literalsAssignedTo } from './assigned-literals';
import { DeclaredFunctions } from './declared';
import { inferFromBody, mayForward } from './forwarding';
import { implementationsElsewhere } from './implementations';
import { LIBRARY, localizingPrinter } from './library';
import { plainPrintFunction, styleFromName, type PrintFunction } from './print-function';
import { describeByShape, isOperandList, takesOperands } from './shape';

/** Wrappers that call each other in a circle reach a print within a few steps. */
const MAX_RECURSIVE_WRAPPERS = 8;

const nameInFull = (type: Type): string => typeString(type, (owner) => owner.importPath);

/** Most convert no operand, and so hold no type. */
function fingerprintOf(found: PrintFunction | undefined): string | undefined {
  if (!found || found.convertedTypes.length + found.replacements.length === 0) return undefined;
  return JSON.stringify({
    ...found,
    convertedTypes: found.convertedTypes.map(nameInFull),
    replacements: found.replacements.flat().map(nameInFull),
  });
}

/** `var f func(…)` followed by one `f = …`, as a closure that calls itself is written. */
function soleAssignment({ binding, file }: Local): Located | undefined {
  const [declared, assigned] = definitionsOf(binding);
  if (declared?.how !== 'zero' || assigned?.how !== 'value') return undefined;
  const isSole = !binding.mentionedInBadCode && writesOf(file, binding).length === 1;
  return isSole ? { file, expr: assigned.source } : undefined;
}

/** An exported func variable counts too: whoever replaces it keeps to what its callers expect. */
function functionHeldBy(variable: Declared | Local): Located | undefined {
  if (variable.kind === 'local') return soleValueOf(variable) ?? soleAssignment(variable);
  const initializer = initializerOf(variable);
  return initializer && isKeptByItsPackage(variable) ? initializer : undefined;
}

/** Remembers its answers for as long as the functions in question exist. */
export class Recognizer {
  private readonly declared: DeclaredFunctions;
  private readonly forwarding = new Summary<Subject, PrintFunction | undefined>({
    compute: (entity) => this.compute(entity),
    unknown: undefined,
    unroll: MAX_RECURSIVE_WRAPPERS,
    fingerprint: fingerprintOf,
  });

  /** `extraFunctions` are named as for `go vet -printf.funcs`. */
  constructor(extraFunctions: readonly string[]) {
    this.declared = new DeclaredFunctions(extraFunctions);
  }

  /** What the function that an expression yields does with its operands, if it prints or scans. */
  describe(file: FileTypes, written: Expr): PrintFunction | undefined {
    const expr = unparen(written);
    if (expr.kind === 'FuncLit') return inferFromBody(file, expr, this.ofCallee);
    if (expr.kind === 'Call' && expr.args[0] && file.meaningOf(expr.callee).mode === 'type') {
      return this.describe(file, expr.args[0]);
    }
    const entity = file.entityOf(expr.kind === 'Index' ? expr.operand : expr);
    return entity && (expr.kind !== 'Index' || entity.kind === 'func')
      ? this.describeEntity(entity)
      : undefined;
  }

  private readonly ofCallee = (file: FileTypes, call: Call) => this.describe(file, call.callee);

  describeEntity(entity: Entity): PrintFunction | undefined {
    return entity.kind === 'package' || entity.kind === 'predeclared'
      ? undefined
      : this.forwarding.of(entity);
  }

  private compute(entity: Subject): PrintFunction | undefined {
    const { mode, type } = meaningOfEntity(entity);
    const signature = coreType(type);
    if (signature.kind !== 'signature' || mode === 'type') return undefined;
    if (!takesOperands(signature)) {
      const declared = signature.variadic ? this.declared.describe(entity, signature) : undefined;
      const hasList = entity.kind === 'func' && signature.params.some((p) => isOperandList(p.type));
      return declared ?? (hasList ? this.ofBody(entity) : undefined);
    }
    const library = LIBRARY.get(qualifiedName(entity) ?? '') ?? localizingPrinter(entity);
    if (library) return library;
    const inferred = this.infer(entity, signature);
    const declared = this.declared.describe(entity, signature);
    // The body knows more than the user's word, where the two agree.
    return declared && declared.formatFromEnd !== inferred?.formatFromEnd
      ? declared
      : (inferred ?? declared);
  }

  private infer(entity: Entity, signature: Signature): PrintFunction | undefined {
    if (entity.kind === 'func') return this.ofBody(entity);
    const held =
      entity.kind === 'var' || entity.kind === 'local' ? functionHeldBy(entity) : undefined;
    const value = held && this.describe(held.file, held.expr);
    // A function that is in plain sight and does not print is no print function, whatever its name.
    if (
      value ||
      (held && (held.expr.kind === 'FuncLit' || held.file.entityOf(held.expr)?.kind === 'func'))
    ) {
      return value;
    }
    const byShape = describeByShape(entity, meaningOfEntity(entity).type, signature);
    return entity.kind === 'interfaceMethod'
      ? this.ofInterfaceMethod(entity, signature, byShape)
      : (byShape ?? this.ofAssigned(entity));
  }

  /** One wrapper among the values of a field or variable shows what its callers must pass. */
  private ofAssigned(entity: Entity): PrintFunction | undefined {
    const [wrapper] = literalsAssignedTo(entity).flatMap(
      ({ file, expr }) => this.describe(file, expr) ?? [],
    );
    return wrapper && { ...wrapper, evidence: 'shape', sink: undefined, exactText: false };
  }

  private ofBody(fn: Declared): PrintFunction | undefined {
    const node = fn.declaration.node();
    if (node.kind !== 'FuncDecl' || !mayForward(node.type)) return undefined;
    return inferFromBody(fn.file, node, this.ofCallee);
  }

  /** The implementations beside an interface show what its signature cannot. */
  private ofInterfaceMethod(
    method: Member,
    signature: Signature,
    byShape: PrintFunction | undefined,
  ): PrintFunction | undefined {
    const beside = (method.origin?.file.package.methodsNamed(method.name) ?? [])
      .filter((candidate) => identical(candidate.meaning.get().type, signature) === 'yes')
      .flatMap((candidate) => this.describeEntity(candidate) ?? []);
    const sibling = siblingOfPrintf(method);
    const implementations =
      beside.length > 0 || byShape || sibling ? beside : this.agreedElsewhere(method);
    const model = byShape ?? implementations[0] ?? sibling;
    if (!model) return undefined;
    const allAre = (trait: 'needsOperands' | 'needsDirective' | 'assertsFormat') =>
      implementations.length > 0 && implementations.every((each) => each[trait]);
    return {
      ...plainPrintFunction(model.style, 'shape'),
      family: model.family,
      formatFromEnd: model.formatFromEnd,
      formatLeads: model.formatLeads,
      wraps: model.wraps || implementations.some((each) => each.wraps),
      needsOperands: allAre('needsOperands'),
      needsDirective: allAre('needsDirective'),
      assertsFormat: allAre('assertsFormat'),
    };
  }

  /** Implementations in other packages count only if all print in the same way. */
  private agreedElsewhere(method: Member): PrintFunction[] {
    const found = implementationsElsewhere(method, 0).map((each) => this.describeEntity(each));
    const [first] = found;
    const agrees = (each: PrintFunction | undefined): each is PrintFunction =>
      each !== undefined &&
      each.style === first?.style &&
      each.formatFromEnd === first.formatFromEnd;
    return found.every(agrees) ? found : [];
  }
}

/** `Info(...any)` beside `Infof` in one interface. */
function siblingOfPrintf(method: Member): PrintFunction | undefined {
  const holder = method.origin?.node.parent;
  const printfName = `${method.name.replace(/ln$/, '')}f`;
  const paired =
    holder?.kind === 'InterfaceType' &&
    holder.members.some(({ names }) => names[0]?.name === printfName);
  const onlyOperands = method.type.kind === 'signature' && method.type.params.length === 1;
  if (!paired || !onlyOperands || /scan/i.test(method.name)) return undefined;
  return plainPrintFunction(styleFromName(method.name) === 'line' ? 'line' : 'plain', 'shape');
}
