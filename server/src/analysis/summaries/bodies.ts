import { textOf, type Declaration } from '../../syntax';
import type { Declared } from '../../types';
import { finderOf } from './subject';
import { Summary } from './summary';

const bodyText = new Summary<Declared, string>({
  compute: ({ declaration }) => textOf(declaration.file, declaration),
  unknown: '',
});

/** For a reader that keeps places within a function: it may move, and any edit to it reaches the reader. */
export function followDeclaration(fn: Declared): () => Declaration | undefined {
  bodyText.of(fn);
  return declarationFinder(finderOf(fn));
}

/** Apart from its caller, so that it holds nothing of the package. */
function declarationFinder(find: ReturnType<typeof finderOf>): () => Declaration | undefined {
  return () => {
    const found = find();
    return found && 'declaration' in found ? found.declaration : undefined;
  };
}
