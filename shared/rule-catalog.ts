import type { RuleId } from './settings';

export const RULE_SUMMARIES: Readonly<Record<RuleId, string>> = {
  'arg-count': 'Missing or extra operands, or an index out of range',
  'verb-type': 'An operand that does not fit its verb or *',
  'bad-directive': 'An unknown verb, a useless flag, bad index syntax or no verb',
  'wrap-verb': '%w outside Errorf, on a non-error, or twice before Go 1.20',
  'nil-wrap': '%w on an error that is known to be nil there',
  'dynamic-format': 'A non-constant format with no operands',
  'print-directive': 'A directive passed to Print or Println',
  'print-writer': "os.Stdout or os.Stderr as Print's first operand",
  'println-newline': 'Println of a literal that ends in a newline',
  'func-value': 'A function that is printed, not called',
  'recursive-format': 'String, Error or Format printing its own receiver for ever',
  'missing-ellipsis': 'A wrapper that forwards its operands without ...',
  'pointer-number': '%d on a pointer to a number',
  'unused-result': 'Sprint, Append or Errorf whose result is dropped',
  'scan-args': 'A Scan call with the wrong count, a non-pointer or a verb that does not fit',
  'write-retains': 'A Write method that keeps or changes its slice',
  'stale-bytes': "A view of a buffer's bytes used after the buffer changed",
  'bytes-append': 'An append to a Bytes() view while the buffer is still written',
  'builder-copy': 'A non-empty strings.Builder or bytes.Buffer copied, then written',
  'buffer-prefilled': 'NewBuffer given a blank slice with a length, then written',
  'errors-new': 'fmt.Errorf of a constant that can be errors.New',
  errorf: 'errors.New(fmt.Sprintf(…)) that can be fmt.Errorf',
  appendf: 'A Sprintf result turned into bytes that can be fmt.Appendf',
  fprintf: 'A Sprintf result written to a writer that can be fmt.Fprintf',
  'nested-sprintf': 'Print(Sprintf(…)) that can be Printf',
  'available-buffer': "An append that can use the buffer's AvailableBuffer",
  'format-string': 'A directive rebuilt by hand that can be fmt.FormatString',
};

/** A rule's section of the manual that ships with fmtlens, relative to the package's root. */
export const ruleDocumentationUrl = (id: RuleId): string => `docs/rules.md#${id}`;
