import { describe, expect, it } from 'vitest';
import { actionsOf } from '../support/fixes';
import { inFunction } from '../support/rewrites';

const fileOf = inFunction('n int');
const NESTED = 'fmt.Print(fmt.Sprintf("%d", n))';

describe('code actions', () => {
  it('come with their finding, for the findings at the cursor alone', () => {
    const actions = actionsOf(fileOf(`${NESTED}\n_ = errors.New(fmt.Spr‸intf("%d", n))`));
    expect(actions).toMatchObject([
      { title: 'Use fmt.Errorf', preferred: true, finding: { rule: 'errorf', severity: 'hint' } },
    ]);
    expect(actions[0]!.result).toBe(fileOf(`${NESTED}\n_ = fmt.Errorf("%d", n)`));
  });

  it('never prefer a refactoring', () => {
    expect(actionsOf(fileOf('_ = errors.New("‸x")'))).toMatchObject([
      { preferred: false, finding: undefined },
    ]);
  });

  it('hold edits in source order that do not touch', () => {
    const { edits } = actionsOf(fileOf('_ = errors.New(fmt.Sprintf("%d", n))'))[0]!;
    expect(edits.length).toBeGreaterThan(1);
    edits.slice(1).forEach((edit, i) => expect(edit.start).toBeGreaterThanOrEqual(edits[i]!.end));
  });

  it('are offered beside a syntax error, but not on one', () => {
    expect(actionsOf(fileOf(`n = = 1\n${NESTED}`))).toHaveLength(1);
    expect(actionsOf(fileOf('fmt.Print(fmt.Sprintf("%d", n +))'))).toEqual([]);
  });
});
