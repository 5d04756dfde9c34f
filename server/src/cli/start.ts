#!/usr/bin/env node
/** Starts the `fmtlens` command. */
import { launch } from '../host/launch';
import type * as Server from '../lsp/server';

const [command, ...args] = process.argv.slice(2);
const bundles = launch(command, args);

// An editor waits for this, and there is no command line to parse.
if (command === 'lsp' && args.every((each) => each === '--stdio' || each === '--no-cache')) {
  (bundles.load('lsp.js') as typeof Server).startServer('stdio');
} else {
  bundles.load('commands.js');
}
