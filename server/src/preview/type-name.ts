/** Types as the running program names them. */
import { decodeUtf8 } from '../../../shared/byte-string';
import { quote } from '../../../shared/strconv/quote';
import { decodeString, isExported, unparen, type Node } from '../syntax';
import {
  methodsOfInterface,
  withoutPointer,
  type ChanOf,
  type Interface,
  type Member,
  type NamedType,
  type Package,
  type Signature,
  type Type,
} from '../types';

/** Enough for any type a person reads, and an end to an alias that contains itself. */
const MAX_PARTS = 400;

const CHANNEL_PREFIXES = { both: 'chan ', send: 'chan<- ', receive: '<-chan ' };

const braced = (keyword: string, members: readonly string[]): string =>
  members.length === 0 ? `${keyword} {}` : `${keyword} { ${members.join('; ')} }`;

/** Exported methods come first. */
function inMethodOrder(a: Member, b: Member): number {
  return Number(isExported(b.name)) - Number(isExported(a.name)) || (a.name < b.name ? -1 : 1);
}

class NameWriter {
  certain = true;
  private parts = 0;
  /** Within type arguments a package goes by its path, and the compiler adds marks of its own. */
  private argumentDepth = 0;

  write(type: Type): string {
    if (++this.parts > MAX_PARTS) return this.guess('…');
    switch (type.kind) {
      case 'basic':
        return type.category === 'nil' ? '<nil>' : type.runtimeName;
      case 'named':
        return this.named(type);
      case 'pointer':
        return `*${this.write(type.element)}`;
      case 'slice':
        return `[]${this.write(type.element)}`;
      case 'array':
        return `[${type.length ?? this.guess('?')}]${this.write(type.element)}`;
      case 'map':
        return `map[${this.write(type.key)}]${this.write(type.element)}`;
      case 'chan':
        return this.channel(type);
      case 'struct':
        return braced(
          'struct',
          type.fields.map((field) => this.field(field)),
        );
      case 'interface':
        return this.methods(type);
      case 'signature':
        return `func${this.signature(type)}`;
      case 'typeParam':
        return this.guess(type.name);
      default:
        return this.guess('?');
    }
  }

  private guess(text: string): string {
    this.certain = false;
    return text;
  }

  private qualifier({ name, importPath }: Package): string {
    if (this.argumentDepth === 0 || name === 'main') return name;
    // The linker escapes these in a path.
    return /\.[^/]*$|[^!-~]|["%]/.test(importPath) ? this.guess(importPath) : importPath;
  }

  private named({ definition, typeArgs }: NamedType): string {
    const { origin, local, name } = definition;
    if (!origin) return name;
    if (local && (this.argumentDepth > 0 || isInGenericFunction(origin.spec))) this.certain = false;
    const qualified = `${this.qualifier(origin.file.package)}.${name}`;
    this.argumentDepth++;
    const args = typeArgs.map((arg) => this.write(arg)).join(',');
    this.argumentDepth--;
    return args ? `${qualified}[${args}]` : qualified;
  }

  private channel({ direction, element }: ChanOf): string {
    const inner = this.write(element);
    const ambiguous = direction === 'both' && inner.startsWith('<-');
    return CHANNEL_PREFIXES[direction] + (ambiguous ? `(${inner})` : inner);
  }

  private field({ name, type, embedded, origin }: Member): string {
    const base = withoutPointer(type);
    const isPlain =
      base.kind === 'named' && base.definition.name === name && base.typeArgs.length === 0;
    if ((embedded && !isPlain) || (this.argumentDepth > 0 && !isExported(name))) {
      this.certain = false;
    }
    const spelled = (embedded ? '' : `${name} `) + this.write(type);
    const tag = origin?.node.tag && decodeString(origin.node.tag);
    return tag ? `${spelled} ${decodeUtf8(quote(tag))}` : spelled;
  }

  private methods(type: Interface): string {
    const { methods, complete } = methodsOfInterface(type);
    this.certain &&= complete;
    const distinct = [...new Map(methods.map((method) => [method.name, method])).values()];
    const spelled = distinct.sort(inMethodOrder).map(({ name, type: signature, origin }) => {
      const prefix = origin && !isExported(name) ? `${this.qualifier(origin.file.package)}.` : '';
      return prefix + name + this.write(signature).replace(/^func/, '');
    });
    return braced('interface', spelled);
  }

  private signature(type: Signature): string {
    const params = type.params.map((param) => this.write(param.type));
    if (type.variadic) params.push((params.pop() ?? '').replace(/^\[\]/, '...'));
    const results = type.results.map((result) => this.write(result.type)).join(', ');
    const suffix = type.results.length > 1 ? ` (${results})` : results && ` ${results}`;
    return `(${params.join(', ')})${suffix}`;
  }
}

function isInGenericFunction(spec: Node): boolean {
  let top = spec;
  while (top.parent) top = top.parent;
  if (top.kind !== 'FuncDecl') return false;
  const receiver = top.receiver && unparen(top.receiver.type);
  const base = receiver?.kind === 'Unary' ? unparen(receiver.operand) : receiver;
  return top.typeParams.length > 0 || base?.kind === 'Index';
}

/** What `%T` prints. It is not certain where the type is unresolved or depends on an instantiation. */
export function nameAtRunTime(type: Type): { name: string; certain: boolean } {
  const writer = new NameWriter();
  return { name: writer.write(type), certain: writer.certain };
}

/** A type as `%T` prints it, with `?` for what is unknown. */
export const runtimeTypeName = (type: Type): string => nameAtRunTime(type).name;
