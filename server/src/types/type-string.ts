import type { Interface, Signature, Slot, Type } from './model';
import type { Package } from './package';

/** Enough for any type a person reads, and an end to an alias that contains itself. */
const MAX_PARTS = 400;

const CHANNEL_PREFIXES = { both: 'chan ', send: 'chan<- ', receive: '<-chan ' };

/** What to write before a package's type names, without the dot. Empty for nothing. */
export type Qualifier = (owner: Package) => string;

class TypeWriter {
  private parts = 0;

  constructor(private readonly qualify: Qualifier) {}

  write(type: Type): string {
    if (++this.parts > MAX_PARTS) return '…';
    switch (type.kind) {
      case 'unknown':
        return '?';
      case 'basic':
      case 'typeParam':
        return type.name;
      case 'named': {
        const { origin, name } = type.definition;
        const prefix = origin ? this.qualify(origin.file.package) : '';
        const args = type.typeArgs.map((arg) => this.write(arg)).join(', ');
        return (prefix && `${prefix}.`) + name + (args && `[${args}]`);
      }
      case 'pointer':
        return `*${this.write(type.element)}`;
      case 'slice':
        return `[]${this.write(type.element)}`;
      case 'array':
        return `[${type.length ?? '?'}]${this.write(type.element)}`;
      case 'map':
        return `map[${this.write(type.key)}]${this.write(type.element)}`;
      case 'chan':
        return CHANNEL_PREFIXES[type.direction] + this.write(type.element);
      case 'struct': {
        const fields = type.fields.map(
          (f) => (f.embedded ? '' : `${f.name} `) + this.write(f.type),
        );
        return `struct{${fields.join('; ')}}`;
      }
      case 'interface':
        return this.writeInterface(type);
      case 'signature':
        return `func${this.writeSignature(type)}`;
      case 'tuple':
        return `(${this.writeEach(type.slots).join(', ')})`;
      case 'union':
        return type.terms.map((t) => (t.approximate ? '~' : '') + this.write(t.type)).join(' | ');
    }
  }

  private writeEach(slots: readonly Slot[]): string[] {
    return slots.map((slot) => this.write(slot.type));
  }

  private writeInterface({ methods, embedded }: Interface): string {
    const members = methods.map(({ name, type }) => name + this.write(type).replace(/^func/, ''));
    const all = [...members, ...this.writeEach(embedded)];
    return all.length === 0 ? 'any' : `interface{${all.join('; ')}}`;
  }

  private writeSignature(type: Signature): string {
    const params = this.writeEach(type.params);
    if (type.variadic) params.push((params.pop() ?? '').replace(/^\[\]/, '...'));
    const results = this.writeEach(type.results).join(', ');
    const suffix = type.results.length > 1 ? ` (${results})` : results && ` ${results}`;
    return `(${params.join(', ')})${suffix}`;
  }
}

/** The type as Go source would write it, with `?` for what is unknown. */
export function typeString(type: Type, qualify: Qualifier = (owner) => owner.name): string {
  return new TypeWriter(qualify).write(type);
}
