/**
 * Records the errors that tests really make, for the comparisons that take a recording.
 *
 *     recorded.ts OUTPUT.json                       some packages of Go's tree
 *     recorded.ts OUTPUT.json FOLDER [PATTERN...]   a module; this runs its tests
 */
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { goroot } from '../support/go';
import { onePerCall, record } from './recorded/record';

/** Their tests are quick, need no network and provoke many errors. */
const STANDARD_PACKAGES = `
  archive/tar archive/zip crypto/x509 crypto/tls database/sql database/sql/driver debug/buildinfo debug/dwarf
  debug/elf debug/macho debug/pe encoding/asn1 encoding/csv encoding/gob encoding/json encoding/xml
  flag go/build go/build/constraint go/format go/doc html/template image/png io/fs log/slog math/big
  mime mime/multipart mime/quotedprintable net/mail net/netip net/textproto net/url net/http/cookiejar
  os/exec os/user runtime/debug testing/fstest testing/iotest text/template text/template/parse`
  .trim()
  .split(/\s+/);

const [output, folder, ...patterns] = process.argv.slice(2);
if (output === undefined) throw new Error('Name the file to write.');
const recording =
  folder === undefined
    ? record(
        join(goroot ?? '', 'src'),
        STANDARD_PACKAGES.map((path) => `./${path}`),
      )
    : record(resolve(folder), patterns.length > 0 ? patterns : ['./...']);
writeFileSync(output, JSON.stringify(recording, undefined, 1));
console.log(`${recording.errors.length} errors from ${onePerCall(recording.errors).length} calls`);
