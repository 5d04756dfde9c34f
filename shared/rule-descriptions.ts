// Made by `npm run generate` from the manual.
import type { RuleId } from './rule-catalog';

export const RULE_DESCRIPTIONS: Readonly<Record<RuleId, string>> = {
  'arg-count':
    'A call has too few or too many operands for its format, or an index such as `%[3]d` is out of range.',
  'verb-type':
    'An operand does not fit its verb, or a `*` is not given an integer. The check follows fmt through print methods, elements, fields and pointers.',
  'bad-directive':
    'A directive has an unknown verb, a flag that its verb does not take, a malformed index, a width that is too large, or no verb.',
  'wrap-verb':
    '`%w` is used outside `fmt.Errorf` and its wrappers, or on an operand that is not an error. From Go 1.27 the rule also reports `%w` on a `*E` where `E` is an error, because `errors.Is` does not look behind the pointer.',
  'nil-wrap':
    'A local error is wrapped, printed or logged where it is nil: it was checked further up, is the wrong variable, is on one side of an `||`, or was never tested. `%w` then prints `%!w(<nil>)`, `err.Error()` panics, and a helper such as `errors.Wrap` returns nil.',
  'dynamic-format':
    'Run-time text is used as a format, or joined into one, so any `%` in it is read as a directive.',
  'print-directive':
    'A function that takes no format is given a directive, and prints it as it stands. That is `Print` and its kin, a structured logger, or a finished message such as that of `errors.New`.',
  'key-value':
    'The keys and values of a structured logger are out of step, a list is passed without `...`, or a key is used twice.',
  'print-writer':
    '`os.Stdout`, `os.Stderr` or `os.Stdin` is the first operand of a function that takes no writer.',
  'println-newline':
    '`Println` ends the line itself, so a literal that ends in a newline leaves a blank line.',
  'func-value': 'A function or method is printed where its result was probably meant.',
  'recursive-format':
    'A `String`, `Error`, `GoString` or `Format` method prints its own receiver under a verb that calls the same method, until the stack overflows. The print may be up to four calls away.',
  'missing-ellipsis':
    'A wrapper passes its `...any` parameter on as one slice, which prints in brackets.',
  'pointer-number':
    'A pointer to a number, a string or a bool prints as an address, where its value was meant.',
  'pointer-stringer':
    'A value is printed whose `String` or `Error` method has a pointer receiver. fmt does not call it, and prints the fields.',
  misprint: "A verb fits its operand's type, but not what the message means.",
  'exposed-secret':
    'A value that the code masks elsewhere is printed in the clear. A name such as `password` is no evidence.',
  'failed-result':
    'A message prints the result of a call, map lookup, type assertion or receive that has failed. That is the zero value, so the reader never learns which input was at fault.',
  'missing-newline':
    'Output leaves its line open just before the program exits, or in one branch where all the others print whole lines.',
  'unused-result':
    "The result of `fmt.Sprint*`, `fmt.Append*`, `fmt.Errorf` or a logger's `With` is dropped, so the call does nothing.",
  'scan-args':
    'A call of the `Scan` family cannot succeed: an operand is not a pointer, the format and the operands differ in number, or a directive does not fit.',
  'lost-wrap':
    'A test can never find its error: `==`, a `case`, a type assertion or `os.IsNotExist` where the error always arrives wrapped, or `errors.Is` or `errors.As` where only its text arrives.',
  'doubled-text':
    "An error's message says its context, its path or its cause twice. The finding quotes the sentence.",
  'write-retains':
    'A `Write` method changes its slice, or stores it, sends it or gives it to a goroutine and then returns. `fmt.Fprintf`, `log` and `bufio` reuse that slice at once.',
  'read-retains':
    "A `Read` method keeps its slice after it returns. The usual case is a timeout around another `Read`, which fills the caller's slice later. It has the limits of write-retains.",
  'stale-bytes':
    'A view is a slice of storage that something else owns and reuses. The rule reports one that is used or kept, directly or by a helper, while its owner goes on to overwrite it.',
  'use-after-put':
    'Once a value is back in a pool, any goroutine may take it. The rule reports one that is then used, returned or still shared, or is pooled twice, also through a helper or together with its holder. A pool is a `sync.Pool`, or a channel that a helper uses as a free list.',
  'pool-reset':
    'A function takes a buffer from a `sync.Pool`, adds to it without a reset, and on some path gives it back with that text in it.',
  'unflushed-writer':
    'Writers such as those of `bufio`, `tabwriter`, `csv`, `gzip`, `zip` and `base64` hold output back until `Flush` or `Close`. The rule reports one that is dropped before that on a path that succeeds, or whose destination is read first.',
  'bytes-append':
    "A view from `Bytes` or `Next` keeps the buffer's spare capacity, so an append to it and the buffer's next write land on the same bytes.",
  'shared-append':
    '`append` writes into spare capacity where another slice has its elements: a tail that is read later, or the result of another append to the same slice.',
  'builder-copy':
    'Writing to a copy of a non-empty `strings.Builder` panics, and a copy of a `bytes.Buffer` overwrites the original.',
  'buffer-prefilled':
    '`bytes.NewBuffer` takes its argument as the contents. Given a blank slice with a length, the buffer starts with that many zero bytes.',
  'errors-new': '`fmt.Errorf` with nothing to format can be `errors.New`.',
  errorf:
    "`errors.New` of a `Sprintf` result can be one call. With `github.com/pkg/errors` it is that package's `Errorf`, which keeps the stack trace.",
  appendf:
    'From Go 1.19, a `Sprintf` result that is turned into bytes can be formatted straight into the slice.',
  fprintf: 'A `Sprintf` result that goes straight to a writer can be printed to it.',
  'nested-sprintf':
    'A print function of `fmt`, `log` or `testing` whose only operand is a `Sprintf` result has a sibling that takes the format.',
  'available-buffer':
    'From Go 1.21, bytes that are only written to a `bytes.Buffer` or `bufio.Writer` can be built in its spare room.',
  'format-string':
    'From Go 1.20, a `Format` method that rebuilds its directive from the `fmt.State` can ask for it.',
  'unused-ignore':
    'A `//fmtlens:ignore` comment names a rule that finds nothing on its line, and so would only hide the next fault there.',
};
