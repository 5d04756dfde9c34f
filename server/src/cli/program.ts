/** The commands. */
import { Command, CommanderError, Option } from 'commander';
import { description, version } from '../../../package.json';
import { defineCheck } from './check-command';
import { EXIT, type ExitStatus } from './exit-status';
import { defineFind } from './find';
import type { Finish } from './flags';
import { harmlessLines } from './harmless';
import { definePreview } from './preview';
import { Terminal } from './terminal';

function defineServer(command: Command): void {
  command
    .description('run the language server')
    .option('--stdio', 'talk over standard input and output, as it always does')
    .option('--no-cache', 'neither read nor write the code cache')
    // Clients add this flag, and the protocol library reads it for itself.
    .addOption(new Option('--clientProcessId <id>').hideHelp())
    .action(async () => (await import('../lsp/server')).startServer('stdio'));
}

export async function runProgram(argv: readonly string[]): Promise<ExitStatus> {
  const terminal = new Terminal();
  let status: ExitStatus = EXIT.clean;
  const finish: Finish = (result) => (status = result);
  const program = new Command('fmtlens')
    .description(description)
    .version(version)
    .exitOverride()
    .showHelpAfterError()
    .configureOutput({ outputError: (message, write) => write(harmlessLines(message)) });
  defineCheck(program.command('check'), terminal, finish);
  definePreview(program.command('preview'), terminal, finish);
  defineFind(program.command('find'), terminal, finish);
  defineServer(program.command('lsp'));
  try {
    await program.parseAsync(argv);
    await terminal.flush();
    return terminal.hasFailed ? EXIT.couldNotRun : status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode ? EXIT.couldNotRun : EXIT.clean;
    terminal.tell(`fmtlens: ${error instanceof Error ? error.message : String(error)}`);
    return EXIT.couldNotRun;
  }
}
