/** For prefilters: the names under which a package has a function whose header passes a test. */
import { remember } from '../../packages';
import { textOf } from '../../syntax';
import type { Package } from '../../types';

export class OwnNames {
  private readonly known = new WeakMap<Package, (name: string) => boolean>();

  constructor(private readonly test: (header: string, owner: Package) => boolean) {}

  in(owner: Package): (name: string) => boolean {
    return remember(this.known, owner, () => {
      const verdicts = new Map<string, boolean>();
      return (name) => verdicts.get(name) ?? remember(verdicts, name, () => this.has(owner, name));
    });
  }

  private has(owner: Package, name: string): boolean {
    return owner
      .declarationsNamed(name)
      .some(
        ({ keyword, file, start, bodyStart, end }) =>
          keyword === 'func' && this.test(textOf(file, { start, end: bodyStart ?? end }), owner),
      );
  }
}
