/** Writes the VSIX into the checkout's root. */
import { name, version } from '../package.json';
import { inProject, runScript } from './project';
import { writeVsix } from './vsix';

runScript(() => writeVsix(inProject(`${name}-${version}.vsix`)));
