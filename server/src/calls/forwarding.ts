/** The Forwarding summary: whether a function hands its format and operands to a print function. */
import { asByteString, type ByteString } from '../../../shared/byte-string';
import { parseDirectives } from '../../../shared/directives';
import { holdsEntryValue } from '../analysis';
import { storesOf } from '../ir';
import {
  functionBody,
  walk,
  type Binding,
  type Call,
  type Expr,
  type FuncDecl,
  type FuncLit,
  type FuncType,
  type Node,
} from '../syntax';
import type { FileTypes } from '../types';
import { conversionsBefore } from './conversions';
import { readForwardedFormat } from './forwarded-format';
import { readForwardedOperands, type ForwardedOperands } from './forwarded-operands';
import { guardsOn, isSearchedForDirective } from './guards';
import { isRestOf, looksAtOperands, readLeadingFormat } from './leading-format';
import { merge } from './merge';
import { parametersFromEnd } from './parameters';
import { NO_TEXT, plainPrintFunction, type PrintFunction } from './print-function';
import { storedFormatBeside, type StoredFormat } from './stored-format';

/** Tells what the callee of a call in the body is. */
export type CalleeResolver = (file: FileTypes, call: Call) => PrintFunction | undefined;

function isOperandListSyntax(type: Expr): boolean {
  if (type.kind === 'Ellipsis') return true;
  if (type.kind !== 'SliceType') return false;
  const { element } = type;
  return element.kind === 'InterfaceType' || (element.kind === 'Ident' && element.name === 'any');
}

/** By the header alone: if false, nothing in the body can make the function a wrapper. */
export const mayForward = (type: FuncType): boolean =>
  type.params.some((field) => isOperandListSyntax(field.type));

/** The argument that a call passes for a parameter counted from the end, if it passes just one. */
function argumentFromEnd(call: Call, fromEnd: number): Expr | undefined {
  return call.args.at(-1 - fromEnd);
}

/** Whether text is whole directives that take exactly this many operands, in order. */
function takesExactly(text: ByteString, count: number): boolean {
  if (!text.includes('%')) return count === 0;
  const { directives, reordered, needed } = parseDirectives(text, Infinity);
  return !reordered && needed === count && directives.every((directive) => directive.verb);
}

/** A call that passes on a format, and the operands that it adds. */
interface ForwardingCall {
  readonly call: Call;
  readonly format: Expr;
  readonly added: ForwardedOperands;
}

class Forwarder {
  /** One entry for each parameter, the last first. */
  private readonly slots: (Binding | undefined)[];
  private readonly params: Binding[];

  constructor(
    private readonly file: FileTypes,
    type: FuncType,
  ) {
    this.slots = parametersFromEnd(type);
    this.params = this.slots.filter((binding) => binding !== undefined).reverse();
  }

  /** The parameters that can hold operands. */
  lists(): Binding[] {
    return this.params.filter(
      ({ declaration }) => declaration.kind === 'Field' && isOperandListSyntax(declaration.type),
    );
  }

  /** What the function is, if this call hands the list on to a print function. */
  through(call: Call, callee: PrintFunction, list: Binding): PrintFunction | undefined {
    const passed = argumentFromEnd(call, callee.operandsFromEnd);
    if (!passed) return undefined;
    const format =
      callee.formatFromEnd === undefined ? undefined : argumentFromEnd(call, callee.formatFromEnd);
    const afterFormat = format && readLeadingFormat(this.file, list, format, passed);
    const added = afterFormat ?? readForwardedOperands(this.file, list, passed);
    if (!added) return undefined;
    const wrapper: PrintFunction = {
      ...callee,
      evidence: callee.evidence === 'shape' ? 'shape' : 'body',
      operandsFromEnd: this.fromEnd(list),
      ...conversionsBefore(this.file, added, call, callee),
      needsOperands: callee.needsOperands || guardsOn(list, call).length > 0,
      assertsFormat: callee.assertsFormat && !looksAtOperands(this.file, list),
    };
    if (afterFormat) {
      return {
        ...wrapper,
        formatFromEnd: undefined,
        formatLeads: true,
        exactText: wrapper.exactText && afterFormat.isExact,
        assertsFormat: afterFormat.isAsserted,
        needsDirective:
          callee.needsDirective || isSearchedForDirective(this.file, afterFormat.holder),
      };
    }
    const addsNone = added.before.length + added.after.length === 0;
    if (callee.style !== 'format') return { ...wrapper, exactText: callee.exactText && addsNone };
    if (format && callee.styleWithoutFormat && this.isEmptyText(format)) {
      const { sink, evidence, operandsFromEnd, convertsOperands, convertedTypes } = wrapper;
      const plain = plainPrintFunction(callee.styleWithoutFormat, evidence);
      return { ...plain, sink, operandsFromEnd, convertsOperands, convertedTypes };
    }
    if (format) return this.withFormat({ call, format, added }, wrapper);
    const [leading, ...before] = added.before;
    if (!leading) return addsNone ? wrapper : undefined;
    return this.withFormat({ call, format: leading, added: { ...added, before } }, wrapper);
  }

  /** The print is far away, so neither its text nor its operands are known to be the caller's. */
  throughStruct(
    callee: PrintFunction,
    { format, isCounted }: StoredFormat,
    list: Binding,
  ): PrintFunction | undefined {
    const read = readForwardedFormat(this.file, this.params, format);
    if (callee.formatFromEnd !== 1 || !read || (read.prefix + read.suffix).includes('%'))
      return undefined;
    return {
      ...plainPrintFunction('format', 'shape'),
      family: callee.family,
      wraps: callee.wraps,
      formatFromEnd: this.fromEnd(read.param),
      operandsFromEnd: this.fromEnd(list),
      needsOperands: callee.needsOperands || isCounted,
      convertsOperands: true,
    };
  }

  private isEmptyText(expr: Expr): boolean {
    const constant = this.file.constantOf(expr);
    return constant?.kind === 'string' && constant.value === '';
  }

  private withFormat(
    { call, format, added }: ForwardingCall,
    wrapper: PrintFunction,
  ): PrintFunction | undefined {
    const read = readForwardedFormat(this.file, this.params, format);
    const [before, after] = [added.before.length, added.after.length];
    if (!read || !takesExactly(read.prefix, before) || !takesExactly(read.suffix, after))
      return undefined;
    return {
      ...wrapper,
      formatFromEnd: this.fromEnd(read.param),
      formatLeads: false,
      assertsFormat: false,
      prefix: asByteString(wrapper.prefix + (before === 0 ? read.prefix : '')),
      suffix: asByteString((after === 0 ? read.suffix : '') + wrapper.suffix),
      exactText: wrapper.exactText && read.exact && before + after === 0,
      shiftsOperands: wrapper.shiftsOperands || before > 0,
      needsOperands: wrapper.needsOperands && before + after === 0,
      needsDirective: wrapper.needsDirective || isSearchedForDirective(this.file, read.param),
      styleWithoutFormat: read.prefix + read.suffix === '' ? wrapper.styleWithoutFormat : undefined,
      specialFormats: [...wrapper.specialFormats, ...this.formatsTested(read.param, call)],
    };
  }

  private formatsTested(param: Binding, call: Call): ByteString[] {
    return guardsOn(param, call).flatMap(({ ofLength, against }) => {
      if (ofLength) return [NO_TEXT];
      const constants = against.map((expr) => this.file.constantOf(expr));
      return constants.flatMap((constant) => (constant?.kind === 'string' ? [constant.value] : []));
    });
  }

  private fromEnd(param: Binding): number {
    return this.slots.indexOf(param);
  }
}

/** A call in a wrapper's body that passes the list on, and what it makes of the wrapper. */
export interface Forwarding {
  readonly call: Call;
  readonly callee: PrintFunction;
  readonly wrapper: PrintFunction;
}

/** A prefilter: the nodes that mention a list, or a local that is given something made from one. */
function carriersOf(lists: readonly Binding[]): ReadonlySet<Node> {
  const nodes = new Set<Node>();
  // The set grows as locals are found.
  const variables = new Set(lists);
  for (const { references } of variables) {
    for (const mention of references) {
      for (let node: Node | undefined = mention; node && !nodes.has(node); node = node.parent) {
        nodes.add(node);
        if (node.kind !== 'Assign' && node.kind !== 'ValueSpec') continue;
        for (const { binding } of storesOf(node)) if (binding) variables.add(binding);
      }
    }
  }
  return nodes;
}

export function forwardingsIn(
  file: FileTypes,
  fn: FuncDecl | FuncLit,
  resolveCallee: CalleeResolver,
): Forwarding[] {
  const body = mayForward(fn.type) ? functionBody(fn) : undefined;
  if (!body) return [];
  const forwarder = new Forwarder(file, fn.type);
  const lists = forwarder.lists().filter((list) => list.references.length > 0);
  const found: Forwarding[] = [];
  const carriers = carriersOf(lists);
  walk(body, (node) => {
    if (node.kind !== 'Call' || node.incomplete) return carriers.has(node);
    for (const list of lists) {
      const mayPass = (arg: Expr) =>
        carriers.has(arg) && (readForwardedOperands(file, list, arg) ?? isRestOf(file, list, arg));
      if (!node.args.some(mayPass)) continue;
      const callee = resolveCallee(file, node);
      const signature = callee && file.typeOf(node.callee);
      // Without `...` a variadic callee gets the whole list as one operand.
      const spreads =
        node.ellipsis !== undefined || (signature?.kind === 'signature' && !signature.variadic);
      const wrapper = callee && spreads ? forwarder.through(node, callee, list) : undefined;
      if (callee && wrapper) found.push({ call: node, callee, wrapper });
    }
    return true;
  });
  return found;
}

/** What a function is that puts its format and operands into a struct, for other code to print. */
function inferFromStores(
  file: FileTypes,
  fn: FuncDecl | FuncLit,
  resolveCallee: CalleeResolver,
): PrintFunction | undefined {
  const forwarder = new Forwarder(file, fn.type);
  for (const list of forwarder.lists()) {
    for (const mention of list.references) {
      const stored = storedFormatBeside(file, mention);
      const isIntact = stored && holdsEntryValue(file, list, mention);
      const callee = isIntact ? resolveCallee(stored.file, stored.call) : undefined;
      const wrapper = stored && callee && forwarder.throughStruct(callee, stored, list);
      if (wrapper) return wrapper;
    }
  }
  return undefined;
}

export const inferFromBody = (
  file: FileTypes,
  fn: FuncDecl | FuncLit,
  resolveCallee: CalleeResolver,
): PrintFunction | undefined =>
  merge(forwardingsIn(file, fn, resolveCallee).map(({ wrapper }) => wrapper)) ??
  inferFromStores(file, fn, resolveCallee);
