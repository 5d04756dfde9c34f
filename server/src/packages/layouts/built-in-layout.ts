/** Stands in for the standard library where no Go is installed. */
import { NEWEST_KNOWN_GO } from '../versions';
import { BUILT_IN_PACKAGES } from './built-in-packages';
import type { Layout } from './layout';

export const builtInLayout: Layout = {
  key: 'built-in',
  trees: () => [],
  locate(importPath) {
    const builtInText = BUILT_IN_PACKAGES.get(importPath);
    if (builtInText === undefined) return undefined;
    return {
      directory: `built-in/${importPath}`,
      importPath,
      goVersion: NEWEST_KNOWN_GO,
      standard: true,
      vendored: true,
      layout: builtInLayout,
      builtInText,
    };
  },
};
