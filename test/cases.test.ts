import { join } from 'node:path';
import { describe, it } from 'vitest';
import { withoutGo } from './support/go';
import { expectMarkedFile } from './support/service';

describe.skipIf(withoutGo)('the marked cases (needs Go)', () => {
  it.each(['silent', 'faults', 'wrappers', 'buffers'])('%s', (name) => {
    expectMarkedFile(join(import.meta.dirname, 'cases', name, `${name}.go`));
  });
});
