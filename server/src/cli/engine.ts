import type { CheckSettings } from '../../../shared/settings';
import { createService, type Service } from '../features';
import { discoverEnvironment, nodeFileSystem } from '../host';
import type { Message } from './results';

/** The first frame tells one bug from another, however many files run into it. */
export function internalError(context: string, error: unknown): Message {
  const lines = (error instanceof Error ? error.stack : undefined) ?? String(error);
  const cause = lines.split(/\n\s*/, 2).join(' ');
  return { key: cause, text: `fmtlens: internal error in ${context}: ${cause}`, isFailure: false };
}

/** The service on this machine's disk and Go installation. */
export function startEngine(settings: CheckSettings, tell: (message: Message) => void): Service {
  const configuration = { environment: discoverEnvironment({ projectFolder: '.' }), settings };
  return createService({
    fileSystem: nodeFileSystem,
    configurationFor: () => configuration,
    logError: (context, error) => tell(internalError(context, error)),
  });
}
