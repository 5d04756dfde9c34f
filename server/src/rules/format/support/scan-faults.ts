/** Finds the faults of a scan call's format. Scanning has no flags, precision, `*` or indexes. */
import type { Directive } from '../../../../../shared/directives';
import {
  coreType,
  isByteType,
  isScanner,
  underlying,
  type BasicType,
  type Type,
} from '../../../types';
import { isNonEmpty, usesOf, type Fault, type Subject, type Use } from './fault';

const TEXT_VERBS = 'sqvxX';
/** Package fmt's manual lists `%x` too, but the scanner refuses it. */
const FLOAT_VERBS = 'fgevEFGb';

const VERBS_BY_CATEGORY: Readonly<Record<BasicType['category'], string>> = {
  bool: 'tv',
  integer: 'dvxXobcU',
  float: FLOAT_VERBS,
  complex: FLOAT_VERBS,
  string: TEXT_VERBS,
  unsafePointer: '',
  nil: '',
};

const isOpen = ({ kind }: Type) => kind === 'unknown' || kind === 'interface';

/** The verbs that scan into an operand, best first. Undefined where it may take any. */
export function scanVerbsOf(type: Type): string | undefined {
  const shape = coreType(type);
  if (isOpen(shape) || isScanner(type) !== 'no') return undefined;
  if (shape.kind !== 'pointer') return '';
  // A type argument may bring a Scan method.
  if (shape.element.kind === 'typeParam') return undefined;
  const target = coreType(shape.element);
  if (target.kind === 'basic') return VERBS_BY_CATEGORY[target.category];
  if (target.kind !== 'slice') return target.kind === 'unknown' ? undefined : '';
  if (isByteType(target.element)) return TEXT_VERBS;
  const { kind } = underlying(target.element);
  return kind === 'unknown' || kind === 'typeParam' ? undefined : '';
}

function printOnlyFeature(directive: Directive): string | undefined {
  const { flags, width, precision, indexes } = directive;
  if (flags.plus || flags.minus || flags.sharp || flags.space) return 'flags';
  if (indexes.length > 0) return 'indexes or character classes';
  if (width?.kind === 'star') return '*';
  return precision && 'precision';
}

function verbFault({ operands }: Subject, use: Use): Fault[] {
  const operand = operands[use.operand];
  const verbs = operand && scanVerbsOf(operand.type);
  const verb = use.directive.verb?.text ?? '';
  return verbs && !verbs.includes(verb) ? [{ ...use, kind: 'scan-verb', verbs }] : [];
}

function countFault({ operands, countKnown }: Subject, uses: readonly Use[]): Fault[] {
  if (!countKnown) return [];
  const missing = uses.slice(operands.length);
  if (isNonEmpty(missing)) return [{ kind: 'missing', uses: missing, gap: operands.length }];
  const from = uses.length;
  return from < operands.length ? [{ kind: 'extra', from, gap: from }] : [];
}

export function scanFaults(subject: Subject): readonly Fault[] {
  const faults: Fault[] = [];
  const uses: Use[] = [];
  for (const directive of subject.parsed.directives) {
    const feature = printOnlyFeature(directive);
    const problem = directive.problems.find(({ kind }) => kind !== 'missing-operand');
    if (feature) {
      // The scanner takes the character for a verb, which a Scan method may know.
      const operand = subject.operands[uses.length];
      const isCustom = operand ? scanVerbsOf(operand.type) === undefined : !subject.countKnown;
      return isCustom ? faults : [...faults, { kind: 'scan-syntax', directive, feature }];
    }
    if (problem) return [...faults, { kind: 'syntax', directive, problem }];
    for (const use of usesOf(directive)) {
      uses.push(use);
      faults.push(...verbFault(subject, use));
    }
  }
  return [...faults, ...countFault(subject, uses)];
}
