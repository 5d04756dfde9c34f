import { memoized } from '../../../shared/memo';
import type { Call } from '../syntax';
import type { FileTypes } from './file-types';
import type { Entity } from './model';

/** The type whose declaration holds a field or an interface method, if it has a name. */
function holderName(entity: Entity): string | undefined {
  if (entity.kind === 'func') return entity.declaration.receiverType;
  if (entity.kind !== 'field' && entity.kind !== 'interfaceMethod') return undefined;
  const spec = entity.origin?.node.parent?.parent;
  return spec?.kind === 'TypeSpec' ? spec.name.name : '_';
}

/**
 * A name that is the same from every file: `fmt.Printf`, `bytes.Buffer.Write`, `io.Writer.Write`,
 * `net/http.StatusOK`, `append`. Undefined for a local.
 */
export function qualifiedName(entity: Entity | undefined): string | undefined {
  if (!entity) return undefined;
  switch (entity.kind) {
    case 'local':
    case 'package':
      return undefined;
    case 'predeclared':
      return entity.name;
    default: {
      const file = 'file' in entity ? entity.file : entity.origin?.file;
      if (!file) return `error.${entity.name}`;
      const holder = holderName(entity);
      return `${file.package.importPath}.${holder === undefined ? '' : `${holder}.`}${entity.name}`;
    }
  }
}

const nameOf = memoized((callee: Entity) => qualifiedName(callee));

/** The qualified name of what a call calls. */
export function calleeName(file: FileTypes, call: Call): string | undefined {
  const callee = file.calleeOf(call);
  return callee && callee.kind !== 'local' ? nameOf(callee) : undefined;
}
