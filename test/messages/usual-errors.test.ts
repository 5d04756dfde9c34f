/** Go is the oracle for the table of usual errors: each text that it prints is listed, and each listed one is printed. */
import { describe, expect, it } from 'vitest';
import { toServicePath } from '../../server/src/host';
import { ERRNO_NAMES } from '../../server/src/messages/system/errnos';
import { spelledShare } from '../compare/messages/fit';
import { runGo, withoutGo, writeTree } from '../support/go';
import { serviceOver } from '../support/service';

/** Statements that leave an error in `err`, the values of `a` to run them with, and the listed texts that none provokes. */
type Trial = readonly [statements: string, inputs: string, unprovoked?: RegExp];

/** These need a full or broken disk, a mount, or what belongs to another user. */
const BEYOND_A_TEST = /no space left|read-only file|input\/output|‹err›/;
const NOT_OURS = /not permitted/;

const [READING, WRITING] = ['absent locked/x', 'absent/x locked/x'];

const TRIALS: readonly Trial[] = [
  ['_, err = os.Open(a)', READING],
  ['_, err = os.OpenRoot(a)', READING],
  ['_, err = os.OpenFile(a, os.O_WRONLY, 0)', `${READING} full`],
  ['_, err = os.ReadFile(a)', `${READING} full`],
  ['_, err = os.ReadDir(a)', `${READING} file`],
  ['_, err = os.Create(a)', `${WRITING} full`],
  ['err = os.WriteFile(a, nil, 0)', `${WRITING} full`],
  ['_, err = os.CreateTemp(a, "")', 'absent locked'],
  ['_, err = os.MkdirTemp(a, "")', 'absent locked'],
  ['_, err = os.Stat(a)', `${READING} file/x`],
  ['_, err = os.Lstat(a)', `${READING} file/x`],
  ['err = os.Mkdir(a, 0)', `${WRITING} file`],
  ['err = os.MkdirAll(a, 0)', 'locked/x/y file/x/y'],
  ['err = os.Remove(a)', `${READING} full`],
  ['err = os.RemoveAll(a)', 'fixed/x'],
  ['err = os.Rename("file", a)', `${WRITING} full`],
  ['err = os.Link("file", a)', 'absent/x text', NOT_OURS],
  ['err = os.Symlink("file", a)', `${WRITING} text`],
  ['_, err = os.Readlink(a)', 'absent file'],
  ['err = os.Chdir(a)', 'absent locked file'],
  ['err = os.Chmod(a, 0)', 'absent', NOT_OURS],
  ['err = os.Chown(a, 0, 0)', 'absent file'],
  ['err = os.Lchown(a, 0, 0)', 'absent file'],
  ['err = os.Chtimes(a, time.Time{}, time.Now())', 'absent', NOT_OURS],
  ['err = os.Truncate(a, 0)', READING],
  ['err = os.Setenv(a, "")', '='],
  ['inGoneFolder(); _, err = os.Getwd(); os.Chdir(home)', '.'],
  ['inGoneFolder(); _, err = filepath.Abs(a); os.Chdir(home)', '.'],
  ['_, err = filepath.EvalSymlinks(a)', READING],
  ['_, err = root.Open(a)', `${READING} ..`],
  ['_, err = root.Create(a)', `${WRITING} ..`],
  ['_, err = root.OpenRoot(a)', `${READING} ..`],
  ['_, err = root.ReadFile(a)', `${READING} ..`],
  ['_, err = root.Stat(a)', `${READING} ..`],
  ['_, err = root.Lstat(a)', `${READING} ..`],
  ['err = root.Mkdir(a, 0)', `${WRITING} file ..`],
  ['err = root.Remove(a)', `${READING} full ..`],
  ['_, err = opened(a).Read(make([]byte, 1))', 'file full closed'],
  ['_, err = opened(a).Write(nil)', 'closed'],
  ['_, err = opened(a).Readdirnames(-1)', 'file', /no such file/],
  ['_, err = opened(a).ReadDir(1)', 'file empty', /no such file/],
  ['err = opened(a).Close()', 'closed'],
  ['err = opened(a).Sync()', 'closed'],
  ['_, err = opened(a).Seek(-1, 0)', 'file closed'],
  ['_, err = opened(a).Stat()', 'closed'],
  ['err = opened(a).Chown(0, 0)', 'file'],
  ['err = opened(a).Truncate(0)', 'file'],
  ['c := exec.Command("sh", "-c", a); c.Run(); err = c.Process.Kill()', ':', NOT_OURS],
  ['_, err = exec.LookPath(a)', 'no-such-program ./absent ./file'],
  ['err = exec.Command(a).Start()', 'no-such-program ./absent ./file ./text'],
  [
    'c := exec.Command("sh", "-c", strings.ReplaceAll(a, "_", " ")); c.Start(); err = c.Wait()',
    'exit_3 kill_-9_$$',
  ],
  ['_, err = net.Listen("unix", a)', 'file locked/x'],
  ['_, err = net.Dial("unix", a)', 'absent locked/x deaf'],
  ['_, err = net.Dial("tcp", address[a])', 'refusing unnamed'],
  ['_, err = net.DialTimeout("tcp", address[a], limit[a])', 'refusing unnamed late'],
  ['_, err = http.Get(urlOf(a))', 'refusing unnamed rude none', /i\/o timeout/],
  [
    '_, err = (&http.Client{Timeout: limit[a]}).Get(urlOf(a))',
    'refusing unnamed rude none silent',
    /i\/o timeout/,
  ],
  [
    '_, err = (&http.Client{Timeout: limit[a]}).Do(requestFor(a))',
    'refusing unnamed rude none silent canceled expired',
    /i\/o timeout/,
  ],
  ['_, err = http.NewRequest("GET", strings.ReplaceAll(a, "_", "\\n"), nil)', ': _ //a:b'],
  ['_, err = http.NewRequest(a, "/", nil)', '('],
  ['err = http.ListenAndServe(address[a], nil)', 'silent', /permission denied/],
  ['_, err = http.DefaultClient.Get(urlOf(a))', 'refusing unnamed rude none', /i\/o timeout/],
  ['_, err = io.ReadFull(strings.NewReader(a[1:]), make([]byte, 2))', 'a ab'],
  ['_, err = io.CopyN(io.Discard, strings.NewReader(a), 2)', 'a'],
  ['s := bufio.NewScanner(strings.NewReader(a)); s.Buffer(nil, 1); s.Scan(); err = s.Err()', 'abc'],
  ['_, err = strconv.Atoi(a)', 'x 99999999999999999999'],
  ['_, err = strconv.ParseInt(a, 10, 8)', 'x 256'],
  ['_, err = strconv.ParseUint(a, 10, 8)', 'x 256'],
  ['_, err = strconv.ParseFloat(a, 64)', 'x 1e999'],
  ['_, err = strconv.ParseBool(a)', 'x'],
  ['_, err = time.Parse("01", a)', 'x 13 01x'],
  ['_, err = time.ParseDuration(a)', 'x 1 1x'],
  ['err = json.Unmarshal([]byte(a), new(struct{ A int }))', '[ x {x 1 {"A":""}'],
  [
    'err = json.NewDecoder(strings.NewReader(a[1:])).Decode(new(struct{ A int }))',
    '_ _[ _x _{x _1 _{"A":""}',
  ],
  ['_, err = json.Marshal(make(chan int))', '.'],
  ['_, err = json.Marshal(math.NaN())', '.'],
  ['_, err = json.Marshal(map[bool]int{true: 1})', '.', /unsupported/],
  ['err = sql.OpenDB(table{}).QueryRow(a).Scan(new(int))', 'none word'],
  ['tx, _ := sql.OpenDB(table{}).Begin(); tx.Rollback(); err = tx.Commit()', '.'],
  ['_, err = syscall.Open(a, 0, 0)', READING],
  ['err = syscall.Mkdir(a, 0)', `${WRITING} file`],
  ['err = syscall.Chown(a, 0, 0)', 'absent file'],
  ['err = syscall.Rmdir(a)', 'absent full'],
  ['err = syscall.Close(-1)', '.'],
  ['err = syscall.Exec(a, nil, nil)', 'absent file'],
  ['_, err = url.Parse(a)', ':', /./],
  ['_, err = hex.DecodeString(a)', 'abc', /./],
  ['_, err = regexp.Compile(a)', '(', /./],
  ...Array.from(ERRNO_NAMES, (name): Trial => [`err = failWith(syscall.${name})`, '.']),
];

const IMPORTS =
  `bufio context database/sql database/sql/driver encoding/hex encoding/json fmt io math net net/http net/url os os/exec
  path/filepath regexp strconv strings syscall time`.split(/\s+/);

/** It touches only a folder and sockets of its own. The unnamed host is refused before any lookup. */
const SETTING = `
var home string
var root *os.Root
var address = map[string]string{"unnamed": "a..b:80"}
var limit = map[string]time.Duration{"late": 1, "silent": 500 * time.Millisecond}

func failWith(err error) error { if len(os.Args) > 1 { return nil }; return err }
func inGoneFolder() { os.Mkdir("gone", 0o700); os.Chdir("gone"); os.Remove("../gone") }
func opened(name string) *os.File { f, _ := os.Open(name); if name == "closed" { f.Close() }; return f }
func urlOf(name string) string { if name == "none" { return "none:" }; return "http://" + address[name] }

func requestFor(name string) *http.Request {
	ctx, cancel := context.WithTimeout(context.Background(), map[bool]time.Duration{false: time.Minute}[name == "expired"])
	if name == "canceled" { cancel() }
	request, _ := http.NewRequestWithContext(ctx, "GET", urlOf(name), nil)
	return request
}

// A database whose every query but "none" gives one word.
type table struct{ driver.Connector; driver.Conn; driver.Tx }
type rows struct{ query string }
func (t table) Connect(context.Context) (driver.Conn, error) { return t, nil }
func (t table) Begin() (driver.Tx, error) { return t, nil }
func (table) Rollback() error { return nil }
func (table) Query(query string, _ []driver.Value) (driver.Rows, error) { return rows{query}, nil }
func (rows) Columns() []string { return []string{"c"} }
func (rows) Close() error { return nil }
func (r rows) Next(row []driver.Value) error { if r.query == "none" { return io.EOF }; row[0] = r.query; return nil }

var kept []any

func setUp() {
	// Nothing is denied to root.
	if os.Getuid() == 0 { syscall.Setuid(65534) }
	home, _ = os.MkdirTemp("", "")
	if err := os.Chdir(home); err != nil { panic(err) }
	os.Setenv("PATH", "/usr/bin:/bin")
	for _, name := range []string{"full/x", "fixed/x", "empty", "locked"} { os.MkdirAll(name, 0o700) }
	for _, name := range []string{"file", "closed"} { os.WriteFile(name, nil, 0o600) }
	os.WriteFile("text", []byte("words"), 0o700)
	os.Chmod("locked", 0)
	os.Chmod("fixed", 0o500)
	root, _ = os.OpenRoot(".")

	http.DefaultTransport.(*http.Transport).Proxy = nil
	deaf, _ := net.ListenUnix("unix", &net.UnixAddr{Name: "deaf"})
	deaf.SetUnlinkOnClose(false)
	deaf.Close()
	bound, _ := syscall.Socket(syscall.AF_INET, syscall.SOCK_STREAM, 0)
	syscall.Bind(bound, &syscall.SockaddrInet4{Addr: [4]byte{127, 0, 0, 1}})
	name, _ := syscall.Getsockname(bound)
	address["refusing"] = "127.0.0.1:" + strconv.Itoa(name.(*syscall.SockaddrInet4).Port)
	silent, _ := net.Listen("tcp", "127.0.0.1:0")
	kept = append(kept, silent)
	for _, name := range []string{"silent", "late", "canceled", "expired"} { address[name] = silent.Addr().String() }
	rude, _ := net.Listen("tcp", "127.0.0.1:0")
	address["rude"] = rude.Addr().String()
	go http.Serve(rude, http.HandlerFunc(func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }))
}

func tearDown() { os.Chmod("locked", 0o700); os.Chmod("fixed", 0o700); os.RemoveAll(home) }`;

const SOURCE = `package main
${IMPORTS.map((path) => `import "${path}"`).join('\n')}
${SETTING}
${TRIALS.map(([statements], n) => `func f${n}(a string) { var err error; ${statements}; fmt.Println(err) }`).join('\n')}
func main() {
	setUp()
	defer tearDown()
	${TRIALS.map(([, inputs], n) => `for _, a := range strings.Fields(\`${inputs}\`) { f${n}(a) }`).join('\n')}
}`;

describe.skipIf(withoutGo || process.platform !== 'linux')(
  'the usual errors (needs Go, and Linux for its texts)',
  () => {
    it('are those that the library gives', () => {
      const root = writeTree({ 'go.mod': 'module failures\n\ngo 1.25\n', 'main.go': SOURCE });
      const lines = runGo(['run', '.'], { cwd: root, env: { GODEBUG: 'netdns=go' } }).split(
        /(?<=\n)/,
      );
      const previews = serviceOver({})
        .previews(toServicePath(`${root}/main.go`))
        .filter(({ start }) => SOURCE.startsWith('fmt.Println', start));
      const faults = TRIALS.flatMap(([statements, inputs, unprovoked], n) => {
        const printed = lines.splice(0, inputs.split(' ').length);
        const listed = previews[n]!.messages;
        const fits = (line: string, { parts }: (typeof listed)[number]) =>
          (spelledShare(parts, line) ?? 0) > 0.2;
        const unlisted = printed.filter((line) => !listed.some((message) => fits(line, message)));
        const unprinted = listed
          .filter((message) => !printed.some((line) => fits(line, message)))
          .map(({ label }) => label)
          .filter((label) => !BEYOND_A_TEST.test(label) && !unprovoked?.test(label));
        return unlisted.length + unprinted.length > 0 ? { statements, unlisted, unprinted } : [];
      });
      expect([faults, lines]).toEqual([[], []]);
    }, 120_000);
  },
);
