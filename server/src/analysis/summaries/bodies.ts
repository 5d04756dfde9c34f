import { textOf, type Block } from '../../syntax';
import type { Declared } from '../../types';
import { Summary } from './summary';

const bodyText = new Summary<Declared, string>({
  compute: ({ declaration }) => textOf(declaration.file, declaration),
  unknown: '',
});

/** Another function's body, for the few readers that no summary serves: any edit to it reaches them. */
export function readBodyOf(fn: Declared): Block | undefined {
  bodyText.of(fn);
  return fn.declaration.body();
}
