/** The standard functions, variables and fields that give text, by what can be in it. */

import type { TextContent } from './model';

const anyOf = (names: string): RegExp =>
  new RegExp(`^(?:${names.trim().replaceAll('.', '\\.').split(/\s+/).join('|')})$`);

/** Digits, letters and punctuation of their own. */
const NO_PERCENT = anyOf(`
  strconv.(Itoa|FormatInt|FormatUint|FormatFloat|FormatBool|FormatComplex)
  encoding/hex.EncodeToString encoding/base(32|64).Encoding.EncodeToString
  time.(Duration|Month|Weekday|Time).String net.(IP|IPMask|IPNet|HardwareAddr).String
  math/big.(Int|Float|Rat).(String|Text) net/http.StatusText runtime.Version`);

/** They add no percent sign to those of their arguments. */
const REARRANGES = anyOf(`
  strings.(Repeat|Join|Clone|Title|ToUpper|ToLower|ToTitle|Replace|ReplaceAll|Fields|Split)
  strings.(Trim|TrimSpace|TrimLeft|TrimRight|TrimPrefix|TrimSuffix)
  strconv.(Quote|QuoteToASCII) path(/filepath)?.(Join|Base|Dir|Ext|Clean) time.Time.Format`);

/** What the environment, a user or a peer wrote. */
const OUTSIDE_TEXT = anyOf(`
  os.(Args|Getenv|ExpandEnv) flag.Arg bufio.Scanner.Text
  net/url.(QueryEscape|PathEscape|Values.Get|Values.Encode|URL.String|URL.RequestURI|URL.Redacted)
  net/url.URL.(Path|RawPath|RawQuery) net/http.Request.RequestURI
  net/http.(Header.Get|Request.(FormValue|PostFormValue|PathValue|UserAgent|Referer))`);

export function textContentOf(qualifiedName = ''): TextContent | undefined {
  if (NO_PERCENT.test(qualifiedName)) return 'no percent';
  if (OUTSIDE_TEXT.test(qualifiedName)) return 'anything';
  return REARRANGES.test(qualifiedName) ? 'its arguments' : undefined;
}
