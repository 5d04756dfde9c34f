/** The verbs that a programmer would choose for a type. */
import type { GoVersion } from '../packages';
import { coreType, isByteType, isError, underlying, type BasicType, type Type } from '../types';
import { printsAsText, verbFits } from './verb-fit';

const BY_CATEGORY: Readonly<Record<BasicType['category'], string>> = {
  bool: 'tv',
  integer: 'dvxXobcqUO',
  float: 'fgevEGFxXb',
  complex: 'vfgeEGF',
  string: 'sqvxX',
  unsafePointer: 'pvx',
  nil: 'v',
};

function byShape(type: Type): string {
  const shape = coreType(type);
  switch (shape.kind) {
    case 'basic':
      return shape.name === 'rune' ? 'cqdUvxX' : BY_CATEGORY[shape.category];
    case 'slice':
      return isByteType(shape.element) ? 'sxqvXd' : 'vsqdfgtxp';
    case 'array':
      return isByteType(shape.element) ? 'xsvXqd' : 'vsqdfgtx';
    case 'pointer':
      return underlying(shape.element).kind === 'basic' ? 'pv' : 'vp';
    case 'chan':
    case 'signature':
      return 'p';
    case 'map':
      return 'vsqdp';
    default:
      return shape.kind === 'struct' ? 'v' : 'vsqdfgtx';
  }
}

/**
 * Verbs that surely print the type well, best first and ending in `T`. `w` is among them only for an
 * error in a call that `wraps`.
 */
export function suitedVerbs(type: Type, goVersion: GoVersion, wraps = false): string[] {
  const asError = isError(type) === 'yes' ? `${wraps ? 'w' : ''}v` : '';
  const asText = printsAsText(type) === 'yes' ? 'svq' : '';
  const candidates = new Set(`${asError}${asText}${byShape(type)}T`);
  return [...candidates].filter((verb) => verbFits(verb, type, goVersion) === 'yes');
}
