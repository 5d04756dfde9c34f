import { describe, expect, it } from 'vitest';
import { applyAction, validGoAfterAll } from '../../support/fixes';
import { functionWith } from '../../support/programs';
import { expectMarked } from '../../support/service';

const valid = validGoAfterAll();

describe('print-writer', () => {
  it('finds a standard stream as the first operand, and only there', () => {
    expectMarked(
      functionWith(
        'fmt.Println(os.Stderr, "failed") // want print-writer',
        'log.Print(os.Stdout) // want print-writer',
        'fmt.Fprintln(os.Stdout, os.Stderr)',
        'fmt.Println("to", os.Stderr)',
        'fmt.Println(os.Stderr.Name())',
        'fmt.Println(struct{ Stdout int }{}.Stdout)',
      ),
    );
  });

  it('calls Fprintln where there is one', () => {
    expect(valid(applyAction(functionWith('fmt.Println(os.Stderr, s)')))).toBe(
      functionWith('fmt.Fprintln(os.Stderr, s)'),
    );
  });

  it('otherwise removes the stream, and its import', () => {
    const fixed = valid(applyAction(functionWith('log.Println(os.Stderr, s)')));
    expect(fixed).toContain('log.Println(s)');
    expect(fixed).not.toContain('"os"');
  });
});
