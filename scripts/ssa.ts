/** Prints the SSA form of the functions and methods of one name: `npm run ssa -- FILE NAME`. */
import { resolve } from 'node:path';
import { unitOf } from '../server/src/analysis';
import { faultsOf, printUnit } from '../server/src/ir';
import { fileLoader } from '../test/support/project';
import { runScript } from './project';

runScript(() => {
  const [path, name] = process.argv.slice(2);
  if (path === undefined || name === undefined) throw new Error('Usage: npm run ssa -- FILE NAME');
  const file = fileLoader()(resolve(process.env.INIT_CWD ?? '', path));
  const declarations = file.source.declarations().filter(({ names }) => names.includes(name));
  if (declarations.length === 0) throw new Error(`${path} does not declare ${name}.`);
  for (const declaration of declarations) {
    const unit = unitOf(file, declaration);
    console.log([printUnit(unit), ...faultsOf(unit)].join('\n'));
  }
});
