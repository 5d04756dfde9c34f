/** Whether printing a method's receiver inside it would come back to the same call. */
import type { Directive } from '../../../../../shared/directives';
import { contains } from '../../../../../shared/span';
import {
  walk,
  type Call,
  type CaseClause,
  type FuncDecl,
  type Node,
  type Switch,
} from '../../../syntax';
import {
  integerValueOf,
  isError,
  isFormatter,
  isGoStringer,
  isStringer,
  lookupMethod,
  type Declared,
  type FileTypes,
  type Type,
  type Verdict,
} from '../../../types';

type Candidate = readonly [name: string, holds: (type: Type) => Verdict];

/** The methods that fmt looks for under a directive, in its order. Print's operands have none. */
function candidatesFor(directive: Directive | undefined): Candidate[] {
  const verb = directive?.verb?.text ?? 'v';
  if (verb === 'T' || verb === 'p') return [];
  const format: Candidate = ['Format', isFormatter];
  if ('vw'.includes(verb) && directive?.flags.sharp) return [format, ['GoString', isGoStringer]];
  return 'vwsqxX'.includes(verb) ? [format, ['Error', isError], ['String', isStringer]] : [format];
}

/** The method that fmt calls to print a value. */
export function methodThatPrints(type: Type, directive?: Directive): Declared | undefined {
  for (const [name, holds] of candidatesFor(directive)) {
    const verdict = holds(type);
    if (verdict === 'no') continue;
    const method = verdict === 'yes' ? lookupMethod(type, name) : 'unknown';
    return typeof method !== 'string' && method.member.kind === 'func' ? method.member : undefined;
  }
  return undefined;
}

function clauseFor(file: FileTypes, { clauses }: Switch, rune: number): CaseClause | undefined {
  const values = clauses.map((clause) =>
    clause.values.map((v) => integerValueOf(file.constantOf(v))),
  );
  if (values.flat().includes(undefined)) return undefined;
  const position = values.findIndex((each) => each.includes(BigInt(rune)));
  return clauses[position] ?? clauses.find((clause) => clause.values.length === 0);
}

function returnsBefore(root: Node, call: Call): boolean {
  let found = false;
  walk(root, (node) => {
    // The clauses that are not taken cannot return.
    const skipped =
      node.kind === 'CaseClause' && node.end <= call.start && contains(node.parent, call);
    found ||= node.kind === 'Return' && node.end <= call.start;
    return !found && !skipped;
  });
  return found;
}

/**
 * A Format method may well print its receiver under another verb. So the call must be one that it
 * surely reaches under this verb: behind no condition, except the case for the verb itself.
 */
export function isReachedUnder(
  file: FileTypes,
  method: FuncDecl,
  call: Call,
  verb: number,
): boolean {
  const verbParameter = method.type.params.flatMap(({ names }) => names).at(-1)?.binding;
  let body: Node = call;
  for (let node = call.parent; node && node !== method; node = node.parent) {
    body = node;
    if (['If', 'For', 'Range', 'TypeSwitch', 'Select', 'FuncLit'].includes(node.kind)) return false;
    if (node.kind !== 'Switch') continue;
    const onVerb = node.tag?.kind === 'Ident' && node.tag.binding === verbParameter;
    if (!onVerb || !contains(clauseFor(file, node, verb), call)) return false;
  }
  return !returnsBefore(body, call);
}
