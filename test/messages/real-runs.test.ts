/** Go is the oracle: what a program really prints is among the messages of the call that prints it. */
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { toServicePath } from '../../server/src/host';
import { ERRNO_NAMES } from '../../server/src/messages/system/errnos';
import { CASES } from '../cases/folders';
import { spelledShare } from '../compare/messages/fit';
import { runGo, withoutGo, writeTree } from '../support/go';
import { serviceOver } from '../support/service';

/** Each leaves an error in `err`, and touches nothing outside its own folder. */
const FAILURES = `
  _, err = os.Open("absent")
  _, err = os.ReadFile(".")
  _, err = os.ReadDir("go.mod")
  _, err = os.Create("absent/file")
  err = os.WriteFile(".", nil, 0)
  _, err = os.CreateTemp("absent", "")
  _, err = os.MkdirTemp("absent", "")
  _, err = os.Stat("go.mod/file")
  _, err = os.Lstat("absent")
  err = os.Mkdir("go.mod", 0)
  err = os.MkdirAll("go.mod/folder", 0)
  err = os.Remove("absent")
  err = os.Rename("absent", "other")
  err = os.Link("absent", "other")
  err = os.Symlink("absent", "go.mod")
  _, err = os.Readlink("go.mod")
  err = os.Chdir("go.mod")
  err = os.Chmod("absent", 0)
  err = os.Chown("absent", 0, 0)
  err = os.Truncate("absent", 0)
  err = os.Setenv("", "")
  err = closed.Close()
  _, err = closed.Write(nil)
  _, err = closed.Read(make([]byte, 1))
  _, err = closed.Seek(0, 0)
  _, err = filepath.EvalSymlinks("absent")
  _, err = exec.LookPath("no-such-program")
  err = exec.Command("no-such-program").Run()
  err = exec.Command("./absent").Start()
  _, err = http.Get("nowhere:")
  _, err = io.ReadFull(strings.NewReader("a"), make([]byte, 2))
  _, err = strconv.Atoi(os.Args[0][:0] + "x")
  _, err = strconv.ParseUint(os.Args[0][:0]+"256", 10, 8)
  _, err = strconv.ParseFloat(os.Args[0][:0]+"x", 64)
  _, err = strconv.ParseBool(os.Args[0][:0] + "x")
  _, err = time.Parse("2006", "x")
  _, err = time.Parse("01", "13")
  _, err = time.Parse("01", "01x")
  _, err = time.ParseDuration("x")
  _, err = time.ParseDuration("1")
  _, err = time.ParseDuration("1x")
  err = json.Unmarshal(nil, new(int))
  err = json.Unmarshal([]byte("x"), new(int))
  err = json.Unmarshal([]byte("{}"), new(int))
  err = json.Unmarshal([]byte(\`{"A":""}\`), new(struct{ A int }))
  _, err = json.Marshal(make(chan int))
  _, err = json.Marshal(math.NaN())
  err = json.NewDecoder(strings.NewReader("[")).Decode(new(any))
  err = os.Chtimes("absent", time.Time{}, time.Now())
  err = os.Lchown("absent", 0, 0)
  _, err = os.OpenFile(".", os.O_WRONLY, 0)
  _, err = closed.Stat()
  err = closed.Sync()
  err = exec.Command("go", "no-such-command").Run()
  _, err = net.Listen("unix", "go.mod")
  l, _ := net.ListenUnix("unix", &net.UnixAddr{Name: "socket"}); l.SetUnlinkOnClose(false); l.Close(); _, err = net.Dial("unix", "socket")
  err = syscall.Close(-1)
  err = syscall.Rmdir("absent")
  _, err = url.Parse(":")
  _, err = hex.DecodeString("abc")
  _, err = regexp.Compile("(")`
  .trim()
  .split(/\n\s*/)
  .concat(Array.from(ERRNO_NAMES, (name) => `err = failWith(syscall.${name})`));

const IMPORTS =
  'encoding/hex encoding/json fmt io math net net/http net/url os os/exec path/filepath regexp strconv strings syscall time';

describe.skipIf(withoutGo)('messages and real runs (needs Go)', () => {
  it('lists each line that the chains print, and spells out half of it', () => {
    const path = `${CASES}/chains/main.go`;
    const source = readFileSync(path, 'utf8');
    const previews = serviceOver({}).previews(path);
    const lines = runGo(['run', './chains'], { cwd: CASES }).split(/(?<=\n)/);
    const sites = Array.from(source.matchAll(/\/\/ chain (\w+)/g), ([, site]) => site);
    expect(lines).toHaveLength(sites.length);
    lines.forEach((line, position) => {
      const call = previews.find(({ end }) =>
        source.startsWith(` // site ${sites[position]}`, end),
      );
      const shares = call?.messages.map(({ parts }) => spelledShare(parts, line) ?? 0) ?? [];
      expect(Math.max(...shares), line).toBeGreaterThanOrEqual(0.5);
    });
  });

  // The texts of system errors are those of Linux and macOS.
  it.skipIf(process.platform === 'win32')(
    'has the words of the standard library',
    () => {
      const source = `package main
      ${IMPORTS.replace(/\S+ ?/g, (path) => `import "${path.trim()}"\n`)}
      func failWith(err error) error { if len(os.Args) > 1 { return nil }; return err }
      var closed, _ = os.Open("go.mod")
      ${FAILURES.map((line, n) => `func f${n}() { var err error; ${line}; fmt.Println(err) }`).join('\n')}
      func main() { closed.Close(); ${FAILURES.map((_, n) => `f${n}()`).join('; ')} }`;
      const root = writeTree({ 'go.mod': 'module failures\n\ngo 1.22\n', 'main.go': source });
      const lines = runGo(['run', '.'], { cwd: root }).split(/(?<=\n)/);
      const previews = serviceOver({}).previews(toServicePath(`${root}/main.go`));
      const printed = previews.filter(({ start }) => source.startsWith('fmt.Println', start));
      const missed = lines.filter(
        (line, n) =>
          !printed[n]?.messages.some(({ parts }) => (spelledShare(parts, line) ?? 0) > 0.3),
      );
      expect([lines.length, missed]).toEqual([FAILURES.length, []]);
    },
    120_000,
  );
});
