/** The first thing that either program does. It is small, because it is the only code that is never cached. */
import { BundleLoader } from './code-cache';
import { tuneRuntime } from './tuning';

const COMMANDS = ['check', 'find', 'preview', 'lsp'];

/** Sets V8's flags for a command, and gives the loader of the bundles beside this one. */
export function launch(command: string | undefined, args: readonly string[]): BundleLoader {
  tuneRuntime(command === 'lsp' ? 'server' : 'command');
  const use = args.includes('--no-cache') ? undefined : COMMANDS.find((each) => each === command);
  const bundles = new BundleLoader(__dirname, use);
  if (command === 'lsp') bundles.keep('on-demand.js');
  return bundles;
}
