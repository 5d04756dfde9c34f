import { describe, expect, it } from 'vitest';
import { applyAction, validGoAfterAll } from '../../support/fixes';
import { functionWith } from '../../support/programs';
import { expectMarked, findingsOf } from '../../support/service';

const valid = validGoAfterAll();

const beforeExit = (statement: string) => functionWith(statement, 'os.Exit(1)');

describe('missing-newline', () => {
  it.each([
    ['fmt.Fprintf(os.Stderr, "failed: %v", err)', 'fmt.Fprintf(os.Stderr, "failed: %v\\n", err)'],
    ['fmt.Fprint(os.Stderr, err)', 'fmt.Fprintln(os.Stderr, err)'],
    ['fmt.Print("no such file")', 'fmt.Println("no such file")'],
    ['fmt.Print("no file ", s)', 'fmt.Print("no file ", s+"\\n")'],
    ['fmt.Print("bad count ", n)', 'fmt.Print("bad count ", n, "\\n")'],
  ])('ends the line of %s before an exit', (before, after) => {
    expect(valid(applyAction(beforeExit(before)))).toBe(beforeExit(after));
  });

  it.each([
    'fmt.Printf("the log says:\\n%s", s)',
    'fmt.Printf("the log says %s", b)',
    'fmt.Printf("it failed%s", "\\n")',
    'fmt.Print(s)',
    'fmt.Print("press a key: ")',
    'fmt.Print("all done \\x1b[0m")',
    'fmt.Fprintf(io.Discard, "it has failed")',
    'log.Printf("it has failed")',
  ])('is silent on %s', (statement) => {
    expectMarked(beforeExit(statement));
  });

  it('only hints at a bare error, which another program may be reading', () => {
    const levels = (print: string) => findingsOf(beforeExit(print)).map(({ severity }) => severity);
    expect(levels('fmt.Fprint(os.Stderr, err)')).toEqual(['hint']);
    expect(levels('fmt.Fprint(os.Stderr, "failed: ", err)')).toEqual(['warning']);
  });

  it('finds the one branch that leaves its line open', () => {
    expectMarked(
      functionWith(
        'switch n {',
        'case 0: fmt.Println("nothing to do")',
        'case 1: fmt.Printf("copied %s", s) // want missing-newline',
        'default: fmt.Printf("copied %d files\\n", n)',
        '}',
      ),
    );
  });

  it('is silent where the line is finished after the branches', () => {
    expectMarked(
      functionWith(
        'if n > 0 { fmt.Printf("copied %d files", n) } else { fmt.Println("nothing to do") }',
        'fmt.Println(" today")',
        'if n > 0 { fmt.Printf("%d, ", n) } else { fmt.Printf("and last %d\\n", n) }',
      ),
    );
  });
});
