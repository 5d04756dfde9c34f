/** Writes the VSIX into the checkout's root. */
import { program } from 'commander';
import { name, version } from '../package.json';
import type { Addresses } from './links';
import { inProject, runScript } from './project';
import { writeVsix } from './vsix';

const addresses = program
  .option('--base-content-url <url>', "where the project's pages are published")
  .option('--base-images-url <url>', 'where its pictures are, if elsewhere')
  .parse()
  .opts<Addresses>();

runScript(() => writeVsix(inProject(`${name}-${version}.vsix`), addresses));
