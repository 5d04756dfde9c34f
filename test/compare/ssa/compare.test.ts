import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { unitOf } from '../../../server/src/analysis';
import { faultsOf } from '../../../server/src/ir';
import { goFilesIn } from '../../cases/folders';
import { goroot, withoutGo, writeTree } from '../../support/go';
import { fileLoader } from '../../support/project';
import { checkForms, compareAssignments } from './compare';

const SOURCE = `package p

import "os"

func die() { os.Exit(1) }

func size(n int, ok bool) int {
	if !ok || n < 0 {
		die()
	}
	if n > 9 {
		n = 9
	}
	return n
}
`;

const written = () => join(writeTree({ 'go.mod': 'module p\n', 'p.go': SOURCE }), 'p.go');

describe.skipIf(withoutGo)('the SSA form (needs Go)', () => {
  it('is printed for a contributor', () => {
    const script = join(import.meta.dirname, '../../../scripts/ssa.ts');
    const args = ['--import', 'tsx', script, written(), 'size'];
    expect(execFileSync(process.execPath, args, { encoding: 'utf8' })).toMatchInlineSnapshot(`
      "f0
      b0:
        t0 = parameter 0
        n.0 = t0
        t2 = parameter 1
        ok.0 = t2
        if ok.0 b1 b2
      b1: from b0
        t7 = operation < n.0, 0
        if t7 b2 b4
      b2: from b0 b1
        t9 = call die
      b4: from b1
        jump b5
      b5: from b4
        t12 = operation > n.0, 9
        if t12 b6 b7
      b6: from b5
        n.1 = 9
        jump b8
      b7: from b5
        jump b8
      b8: from b6 b7
        n.b8 = phi n.1, n.0
        runDefers
        return n.b8

      "
    `);
  });

  it('fails its sanity check once an edge is cut', () => {
    const file = fileLoader()(written());
    const unit = unitOf(file, file.source.declarations()[1]!);
    expect(faultsOf(unit)).toEqual([]);
    Object.assign(unit.functions[0]!.blocks[0]!.successors[0]!, { predecessors: [] });
    expect(faultsOf(unit)).toContain('f0 b0: an edge has one end');
  });

  it('is sane in a part of the standard library', () => {
    const paths = ['go/parser', 'net/http/httputil', 'regexp', 'text'].flatMap((name) =>
      goFilesIn(`${goroot}/src/${name}`).filter((path) => !path.includes('/testdata/')),
    );
    const { functions, faults } = checkForms(paths);
    expect(functions).toBeGreaterThan(1000);
    expect(faults).toEqual([]);
  });

  it('agrees with go/ssa on the assignments that reach each use', { timeout: 300_000 }, () => {
    const patterns = ['go/parser', 'regexp/...', 'strconv', 'text/...'];
    const { joins, different } = compareAssignments(writeTree({}), patterns);
    expect(joins).toBeGreaterThan(500);
    expect(different).toEqual([]);
  });
});
