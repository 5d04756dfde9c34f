/** Builds `dist/`. With `--debug`, source maps come too. */
import { buildDist } from './dist';
import { runScript } from './project';

runScript(() => buildDist(process.argv.includes('--debug')));
