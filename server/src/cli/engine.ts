import { faultOfPlatform, type Platform } from '../../../shared/platforms';
import type { CheckSettings } from '../../../shared/settings';
import type * as Engine from '../features';
import { discoverEnvironment, nodeFileSystem } from '../host';
import type { Message } from './results';

/** The first frame tells one bug from another, however many files run into it. */
export function internalError(context: string, error: unknown): Message {
  const lines = (error instanceof Error ? error.stack : undefined) ?? String(error);
  const cause = lines.split(/\n\s*/, 2).join(' ');
  return {
    key: cause,
    text: `fmtlens: internal error in ${context}: ${cause}`,
    isFailure: false,
    isGap: true,
  };
}

/** Throws if it has a GOOS or GOARCH that Go does not know. */
export function environmentHere({ goos, goarch }: Partial<Platform> = {}): Engine.GoEnvironment {
  const variables = { ...(goos && { GOOS: goos }), ...(goarch && { GOARCH: goarch }) };
  const environment = discoverEnvironment({ projectFolder: '.', variables });
  const fault = faultOfPlatform(environment);
  if (fault) throw new Error(fault);
  return environment;
}

// eslint-disable-next-line @typescript-eslint/no-require-imports -- A cached run never loads it.
export const loadEngine = () => require('../features') as typeof Engine;

/** The service, by default on this machine's disk and Go installation. */
export function startEngine(
  settings: CheckSettings,
  tell: (message: Message) => void,
  fileSystem = nodeFileSystem,
  environment = environmentHere(),
): Engine.Service {
  const configuration = { environment, settings };
  return loadEngine().createService({
    fileSystem,
    configurationFor: () => configuration,
    logError: (context, error) => tell(internalError(context, error)),
  });
}
