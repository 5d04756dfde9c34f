// Made by `npm run generate` from the manual.
import type { RuleId } from './rule-catalog';

export const RULE_DESCRIPTIONS: Readonly<Record<RuleId, string>> = {
  'arg-count':
    'A format reads more operands than the call has, the call has operands that no directive reads, or an index such as `%[3]d` is out of range. Missing operands give one finding, on the first directive that lacks one. Extra operands give one, on those operands.',
  'verb-type':
    "An operand does not fit its verb, or a `*` is not given an integer. The check takes fmt's own path: through `Format`, `Error` and `String` methods, elements, map keys, struct fields and a top-level pointer. Methods behind an unexported field do not count, because fmt cannot call them. For a type parameter, every type of its type set must fit.",
  'bad-directive':
    'A directive has an unknown verb, a flag that its verb does not take, a malformed or misplaced index (`%[1d`, `%[1].2f`), a width that is too large, or no verb. In `% bytes` the verb is left out, and Go takes the `b` for it.',
  'wrap-verb':
    '`%w` is used outside `fmt.Errorf` and its wrappers, or on an operand that is not an error. From Go 1.27 it also reports `%w` on a `*E` where `E` is itself an error, because `errors.Is` and `errors.As` do not look for an `E` behind a pointer.',
  'nil-wrap':
    'A local error is wrapped where it is nil on every path, most often because it was checked further up. `%w` then wraps nothing and prints `%!w(<nil>)`. A helper whose body returns nil for nil, such as `errors.Wrap`, loses the failure.',
  'dynamic-format':
    'Run-time text is used as a format, or joined into one, so any `%` in it is read as a directive.',
  'print-directive':
    'A function that takes no format is given a directive, and prints it as it stands. That is `Print` and its kin, the message of a structured logger, and a finished message such as that of `errors.New`, `errors.Wrap` or `status.Error`.',
  'key-value':
    'The keys and values of a structured logger are out of step: a value stands where a key is due, the last key has no value, or a list is passed without `...`.',
  'print-writer':
    '`os.Stdout`, `os.Stderr` or `os.Stdin` is the first operand of a function that takes no writer.',
  'println-newline':
    '`Println` ends the line itself, so a literal that ends in a newline leaves a blank line.',
  'func-value': 'A function or method is printed where its result was probably meant.',
  'recursive-format':
    'A `String`, `Error`, `GoString` or `Format` method prints its own receiver under a verb that calls the same method, until the stack overflows.',
  'missing-ellipsis':
    'A wrapper passes its `...any` parameter on as one slice, which prints in brackets.',
  'pointer-number':
    'A pointer prints as an address where its value was meant: a pointer to a number under `%d`, or a pointer to a string, number or bool under `%v` or in `Print` and `Println`.',
  'pointer-stringer':
    'A value is printed whose `String` or `Error` method has a pointer receiver. fmt does not call it, and prints the fields.',
  misprint: 'A verb that fits the type but not the meaning.',
  'exposed-secret': 'A value that the code masks elsewhere, printed in the clear.',
  'failed-result':
    'A message prints the result of a call, map lookup, type assertion or receive on a path where that has failed. The result is then the zero value, and the reader never learns which input was at fault.',
  'missing-newline':
    'Output that leaves its line open before an exit, or unlike the other branches.',
  'unused-result':
    'The result of `fmt.Sprint*`, `fmt.Append*` or `fmt.Errorf` is dropped, so the call does nothing.',
  'scan-args':
    'A call of the `Scan` family cannot succeed: an operand is not a pointer to a basic type or to bytes, the format and the operands differ in number, or a verb does not fit. It also reports what only printing or C has: flags, a precision, `*`, indexes and character classes such as `%[a-z]`.',
  'write-retains':
    'An `io.Writer` has its slice only until `Write` returns, and `fmt.Fprintf`, `log` and `bufio` reuse it at once. The rule reports a `Write([]byte) (int, error)` method that stores the slice, sends it or gives it to a goroutine and then returns, and one that changes it or appends to it, itself or through a helper. Subslices, results such as `bytes.TrimSpace(p)`, and structs, readers and closures that hold it count as the slice.',
  'read-retains':
    "An `io.Reader` has its slice only until `Read` returns. The rule reports a `Read([]byte) (int, error)` method that stores the slice, sends it or gives it to a goroutine and then returns. The usual case is a timeout around another `Read`, which goes on to fill the caller's slice later.",
  'stale-bytes':
    'A view is a slice of storage that something else owns and reuses. The rule reports a view that is used, collected, sent or given to a goroutine, directly or by a helper, while its owner goes on to overwrite it.',
  'use-after-put':
    "Once a value is back in a `sync.Pool`, any goroutine may take it. The rule reports a value of any type that is used or given back again after that, is returned by a function that gives it back (also inside a reader, a request or a struct), or goes back while a goroutine or a channel's receiver may still have it. Its arrays count as the value, and so do the slices that it keeps for its next user. A helper counts as `Put` if its body is sure to give the value back, unless that is nil or of the wrong size.",
  'pool-reset':
    'A pool hands out a buffer as it got it. The rule reports a function that takes a `bytes.Buffer`, a `strings.Builder`, a byte slice or a struct with one of these from a `sync.Pool`, adds to it without a reset, and on some path gives it back with that text in it. Both ends may be helpers.',
  'unflushed-writer':
    'The writers of `bufio`, `text/tabwriter` and `encoding/csv` hold output back until `Flush`. Those of `gzip`, `zlib`, `flate`, `lzw`, `tar`, `zip`, `base64`, `base32`, `ascii85`, `multipart` and `quotedprintable` do so until `Close`. The rule reports one that is made in a function or by a helper that returns it, is written, and is dropped on a path that succeeds.',
  'bytes-append':
    "A view from `Bytes` or `Next` keeps the buffer's spare capacity, so an append to it and the buffer's next write land on the same bytes. Functions such as `strconv.AppendInt` count as appends.",
  'shared-append': 'An append that writes into storage which another slice still uses.',
  'builder-copy':
    "Writing to a copy of a non-empty `strings.Builder` panics. A copy of a `bytes.Buffer` shares the original's storage, so the two overwrite each other. The rule reports the assignment, literal, `range` or call that makes the copy, also of a struct that holds one. Where no call in the file shows it, the parameter or value receiver that is written to is reported.",
  'buffer-prefilled':
    "`bytes.NewBuffer` takes its argument as the buffer's contents. Given a blank slice with a length, such as `make([]byte, n)` or `arr[:]`, and then written, the buffer starts with that many zero bytes.",
  'errors-new':
    '`fmt.Errorf` with a constant and nothing to format can be `errors.New`. `%%` becomes `%`.',
  errorf:
    "`errors.New` of a `Sprintf` result can be one call. With `github.com/pkg/errors` the fix is that package's `Errorf`, which keeps the stack trace.",
  appendf: 'From Go 1.19.',
  fprintf:
    'A `Sprintf`, `Sprint` or `Sprintln` result that goes straight to `Write`, `WriteString` or `io.WriteString` can be printed to the writer. The fix adds `&` where the writer needs it.',
  'nested-sprintf':
    'A print function of `fmt`, `log` or `testing` whose only operand is a `Sprintf` result has a sibling that takes the format.',
  'available-buffer': 'From Go 1.21.',
  'format-string': 'From Go 1.20.',
  'unused-ignore':
    'A `//fmtlens:ignore` comment names a rule that finds nothing on its line, and so would only hide the next fault there.',
};
