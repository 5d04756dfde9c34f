/** The rows of the table for one call, in the words of the target system. */
import { errnoOf } from './errnos';
import { NO_OTHERS, OTHERS, TABLE, type ArgumentAt, type Row } from './table';

export interface UsualError {
  /** Its `%w` stands for `causes`, and takes no operand. */
  readonly format: string;
  /** The position of an argument, or the name of a hole. */
  readonly operands: readonly (number | string)[];
  /** The sentinel that it is, and its type as `identityOfType` gives it. */
  readonly identities: readonly string[];
  readonly matches: readonly string[];
  readonly isRare?: boolean | undefined;
  readonly causes?: UsualErrors | undefined;
}

export interface UsualErrors {
  readonly errors: readonly UsualError[];
  /** It also hands on errors that come from elsewhere. */
  readonly passesOn: boolean;
  readonly neverFails: boolean;
}

function errorOf(row: Row, goos: string): UsualError | undefined {
  if (typeof row === 'string') {
    const errno = errnoOf(row, goos);
    return errno && { ...errno, format: errno.text, operands: [] };
  }
  const { text, type, sentinel, matches, isOfUnix, isRare } = row;
  const causes = row.causes && errorsOf(row.causes, goos);
  if ((isOfUnix && goos === 'windows') || causes?.errors.length === 0) return undefined;
  const operands: (number | string)[] = [];
  const format = text.replace(/\{(\w+)(:q)?\}/g, (_, name: string, quoted?: string) => {
    if (name === 'err') return '%w';
    operands.push(/^\d/.test(name) ? Number(name) : name);
    return quoted ? '%q' : '%s';
  });
  const identities = [sentinel, type && `type ${type}`].filter((each) => each !== undefined);
  return { format, operands, identities, matches: matches ? [matches] : [], isRare, causes };
}

const errorsOf = (rows: readonly Row[], goos: string): UsualErrors => ({
  errors: rows.flatMap((row) => errorOf(row, goos) ?? []),
  passesOn: rows.includes(OTHERS),
  neverFails: rows.length === 1 && rows[0] === NO_OTHERS,
});

/** Undefined if the table does not have the function. */
export function usualErrorsOf(
  name: string,
  goos: string,
  argumentAt: ArgumentAt,
): UsualErrors | undefined {
  const entry = TABLE.get(name);
  const rows = typeof entry === 'function' ? entry(argumentAt) : entry;
  return rows && errorsOf(rows, goos);
}
