import type { Member, Slot, Type } from './model';

export class LazySlot implements Slot {
  private resolved: Type | undefined;

  constructor(
    readonly name: string,
    private readonly resolve: () => Type,
  ) {}

  get type(): Type {
    return (this.resolved ??= this.resolve());
  }
}

export class LazyMember extends LazySlot implements Member {
  readonly kind: Member['kind'];
  readonly embedded: boolean;
  readonly origin: Member['origin'];

  constructor(member: Omit<Member, 'type'>, resolve: () => Type) {
    super(member.name, resolve);
    this.kind = member.kind;
    this.embedded = member.embedded;
    this.origin = member.origin;
  }
}
