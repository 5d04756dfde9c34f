/**
 * Whether go vet takes a function for a Printf wrapper. It knows fewer than fmtlens does: only those
 * that hand on their format and operands untouched.
 */
import {
  declarationsMentioning,
  initializerOf,
  libraryCall,
  libraryFunctionOf,
  Summary,
  type Subject,
} from '../analysis';
import { bindingsOf, definitionsOf, type FunctionNode } from '../ir';
import type { GoVersion } from '../packages';
import {
  functionBody,
  someNode,
  unparen,
  walk,
  type Call,
  type Declaration,
  type Expr,
  type Node,
} from '../syntax';
import { type FileTypes, identical, lookupMethod, type Entity, type Member } from '../types';

/** From this version, an interface's method is a wrapper if its package assigns it one. */
const FOLLOWS_INTERFACES: GoVersion = 26;

function forwardsUntouched(file: FileTypes, fn: FunctionNode): boolean {
  const [format, operands] = bindingsOf(fn.type.params).slice(-2);
  const body = functionBody(fn);
  if (!format || !operands || !body) return false;
  const assignments = [format, operands].flatMap((each) => definitionsOf(each).slice(1));
  const assignedAt = Math.min(...assignments.map(({ node }) => node.start));
  let isWrapper = false;
  // The last print of the operands decides which kind of wrapper it is.
  walk(body, (node) => {
    if (node.kind !== 'Call' || node.ellipsis === undefined || node.start > assignedAt) return true;
    const [list, text] = node.args.toReversed().map((arg) => arg.kind === 'Ident' && arg.binding);
    if (list !== operands) return true;
    if (text === format && vetChecksFormatOf(file, node)) isWrapper = true;
    else if (libraryCall(file, node)?.prints) isWrapper = false;
    return true;
  });
  return isWrapper;
}

const isWrapperLiteral = (file: FileTypes, expr: Expr | undefined): boolean =>
  expr?.kind === 'FuncLit' && forwardsUntouched(file, expr);

const someNodeOf = (declaration: Declaration, test: (node: Node) => boolean): boolean =>
  someNode(declaration.body() ?? declaration.node(), test);

/** `variable = func…` or `x.field = func…`, anywhere in its package. */
function isAssignedWrapper(home: FileTypes, target: Entity): boolean {
  return [...declarationsMentioning({ file: home, name: target.name })].some((declaration) => {
    const file = home.package.file(declaration.file);
    return someNodeOf(
      declaration,
      (node) =>
        node.kind === 'Assign' &&
        node.targets.some(
          (each, position) =>
            isWrapperLiteral(file, node.values[position]) && file.entityOf(each) === target,
        ),
    );
  });
}

/** The values that a declaration gives to a declared type: `var _ T = v`, and `return v` from a `func() T`. */
function typedValuesIn(declaration: Declaration): { type: Expr; value: Expr }[] {
  const [node, body] = [declaration.node(), declaration.body()];
  if (node.kind === 'GenDecl') {
    return node.specs.flatMap((spec) =>
      spec.kind === 'ValueSpec' && spec.type && spec.values[0]
        ? { type: spec.type, value: spec.values[0] }
        : [],
    );
  }
  const type = node.type.results[0]?.type;
  const values: Expr[] = [];
  walk(body ?? node, (each) => {
    if (each.kind === 'Return') values.push(...each.results.slice(0, 1));
    return each.kind !== 'FuncLit';
  });
  return type ? values.map((value) => ({ type, value })) : [];
}

/** Asked of the interface, whose name is in each of these declarations. */
const isGivenWrapper = new Summary<Subject, boolean, string>({
  compute(holder, method) {
    if (holder.kind !== 'type') return false;
    return [...declarationsMentioning(holder)].some((declaration) => {
      const file = holder.file.package.file(declaration.file);
      return typedValuesIn(declaration).some(({ type, value }) => {
        if (identical(file.typeDenotedBy(type), holder.meaning.get().type) !== 'yes') return false;
        const found = lookupMethod(file.typeOf(value), method);
        return typeof found !== 'string' && found.member.kind === 'func' && isKnown(found.member);
      });
    });
  },
  unknown: false,
});

function isWrapperMethod({ origin, name }: Member): boolean {
  const spec = origin?.node.parent?.parent;
  if (!origin || spec?.kind !== 'TypeSpec' || origin.file.goVersion < FOLLOWS_INTERFACES)
    return false;
  const holder = origin.file.package.lookup(spec.name.name);
  return !!holder && isGivenWrapper.of(holder, name);
}

const wrappers: Summary<Subject, boolean> = new Summary<Subject, boolean>({
  compute(subject) {
    switch (subject.kind) {
      case 'func': {
        const node = subject.declaration.node();
        return node.kind === 'FuncDecl' && forwardsUntouched(subject.file, node);
      }
      case 'local':
        return definitionsOf(subject.binding).some(
          (each) => each.how === 'value' && isWrapperLiteral(subject.file, unparen(each.source)),
        );
      case 'var':
        return (
          isWrapperLiteral(subject.file, initializerOf(subject)?.expr) ||
          isAssignedWrapper(subject.file, subject)
        );
      case 'field':
        return !!subject.origin && isAssignedWrapper(subject.origin.file, subject);
      case 'interfaceMethod':
        return isWrapperMethod(subject);
      default:
        return false;
    }
  },
  unknown: false,
});

function isKnown(callee: Entity | undefined): boolean {
  if (!callee || callee.kind === 'package' || callee.kind === 'predeclared') return false;
  const prints = libraryFunctionOf(callee)?.prints;
  return prints ? prints.family === 'print' && prints.style === 'format' : wrappers.of(callee);
}

/** False where it is not known that it does. */
export const vetChecksFormatOf = (file: FileTypes, call: Call): boolean =>
  isKnown(file.calleeOf(call));
