/** The standard functions, variables and fields that give text, by what can be in it. */
import type { TextContent } from './model';

/** Each row lists a package or type, and after the colon its members. */
const ROWS: Readonly<Record<TextContent, readonly string[]>> = {
  plain: [
    'strconv: Itoa FormatInt FormatUint FormatFloat FormatBool FormatComplex',
    'encoding/hex encoding/base32.Encoding encoding/base64.Encoding: EncodeToString',
    'time.Duration time.Month time.Weekday time.Time: String',
    'net.IP net.IPMask net.IPNet net.HardwareAddr: String',
    'math/big.Int math/big.Float math/big.Rat: String Text',
    'net/http: StatusText',
    'runtime: Version',
  ],
  trimmed: ['strings: TrimSpace TrimSuffix TrimRight'],
  replaced: ['strings: Replace ReplaceAll'],
  encoded: ['encoding/json: Marshal MarshalIndent'],
  rearranged: [
    'strings: Repeat Join Clone Title ToUpper ToLower ToTitle Fields Split Trim TrimLeft TrimPrefix',
    'strconv: Quote QuoteToASCII',
    'path path/filepath: Join Base Dir Ext Clean',
    'time.Time: Format',
  ],
  formatted: ['fmt: Sprintf'],
  printed: ['fmt: Sprint Sprintln'],
  outside: [
    'os: Args Getenv ExpandEnv',
    'flag: Arg',
    'bufio.Scanner: Text',
    'net/url: QueryEscape PathEscape',
    'net/url.Values: Get Encode',
    'net/url.URL: String RequestURI Redacted Path RawPath RawQuery',
    'net/http.Header: Get',
    'net/http.Request: RequestURI FormValue PostFormValue PathValue UserAgent Referer',
  ],
};

const CONTENTS = new Map<string, TextContent>();
for (const [content, rows] of Object.entries(ROWS)) {
  for (const row of rows) {
    const [owners = [], members = []] = row.split(': ').map((names) => names.split(' '));
    for (const owner of owners)
      for (const member of members) CONTENTS.set(`${owner}.${member}`, content as TextContent);
  }
}

export const textContentOf = (qualifiedName = ''): TextContent | undefined =>
  CONTENTS.get(qualifiedName);

const TEXT_IN_BYTES =
  /^(?:os\/exec\.Cmd\.(?:Combined)?Output|encoding\/(?:json|xml)\.Marshal(?:Indent)?|net\/http\/httputil\.Dump\w+|runtime\/debug\.Stack)$/;

/** Whether the bytes that a function gives are text. */
export const givesTextAsBytes = (qualifiedName = ''): boolean => TEXT_IN_BYTES.test(qualifiedName);
