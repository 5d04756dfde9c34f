/** What in a type can make `json.Marshal` fail. Most types have nothing. */
import { isExported } from '../../syntax';
import { isStringType, lookupMethod, underlying, type Type } from '../../types';

export type Obstacle = 'type' | 'value';

/** Each may load a package. Past them nothing is claimed either way, and the error is not traced. */
const MAX_TYPES = 24;

function isKey(type: Type): boolean {
  const shape = underlying(type);
  if (shape.kind === 'unknown' || lookupMethod(type, 'MarshalText') !== 'absent') return true;
  return isStringType(type) || (shape.kind === 'basic' && /^u?int/.test(shape.runtimeName));
}

export function obstaclesToEncoding(root: Type): Set<Obstacle> {
  const found = new Set<Obstacle>();
  const types = new Set([underlying(root)]);
  for (const type of types) {
    if (types.size > MAX_TYPES) break;
    if (type.kind === 'interface' || type.kind === 'typeParam') return new Set(['type', 'value']);
    if (type.kind === 'chan' || type.kind === 'signature') found.add('type');
    else if (type.kind === 'basic' && type.category === 'complex') found.add('type');
    else if (type.kind === 'basic' && type.category === 'float') found.add('value');
    // Such a key is a bad type before Go 1.27, and a bad value since.
    else if (type.kind === 'map' && !isKey(type.key)) found.add('type').add('value');
    else if ('element' in type) types.add(underlying(type.element));
    for (const field of type.kind === 'struct' ? type.fields : []) {
      const isLeftOut = field.origin?.node.tag?.raw.includes('json:"-"');
      if (!isLeftOut && (isExported(field.name) || field.embedded))
        types.add(underlying(field.type));
    }
  }
  return found;
}
