import type { ServiceHost } from '../../../server/src/features';
import { discoverEnvironment, nodeFileSystem } from '../../../server/src/host';

export const environment = discoverEnvironment({});

const configuration = { environment, settings: {} };

/** The real disk and the installed Go. An exception in the engine is rethrown. */
export const host: ServiceHost = {
  fileSystem: nodeFileSystem,
  configurationFor: () => configuration,
  logError(_context, error) {
    throw error;
  },
};
