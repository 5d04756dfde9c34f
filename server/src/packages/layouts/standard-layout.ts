/** GOROOT/src or a copy of it: the modules `std` and `cmd`, each with its own vendor folder. */
import type { Disk } from '../disk';
import type { GoVersion } from '../model';
import { join, pathWithin } from '../paths';
import type { HomeLayout, Location, Tree } from './layout';
import { VendorList } from './vendor-list';

export class StandardLayout implements HomeLayout {
  readonly key: string;
  private readonly libraryVendor: VendorList;
  private readonly commandVendor: VendorList;

  constructor(
    private readonly disk: Disk,
    private readonly libraryRoot: string,
    private readonly commandRoot: string,
    private readonly goVersion: GoVersion,
  ) {
    this.key = `std ${libraryRoot} ${commandRoot}`;
    this.libraryVendor = new VendorList(disk, join(libraryRoot, 'vendor'));
    this.commandVendor = new VendorList(disk, join(commandRoot, 'vendor'));
  }

  locate(importPath: string, importer: Location): Location | undefined {
    const directory = this.directoryOf(importPath, importer);
    if (directory === undefined || this.disk.goFilesIn(directory).length === 0) return undefined;
    return this.describe(directory);
  }

  trees(): Tree[] {
    return [
      { prefix: '', root: this.libraryRoot, isOwn: true },
      { prefix: 'cmd', root: this.commandRoot, isOwn: false },
    ];
  }

  describe(directory: string): Location {
    const inCommands = pathWithin(this.commandRoot, directory);
    const vendor = this.vendorFor(directory);
    const inVendor = pathWithin(vendor.directory, directory);
    return {
      directory,
      importPath:
        inCommands === undefined
          ? (pathWithin(this.libraryRoot, directory) ?? '')
          : join('cmd', inCommands),
      goVersion: inVendor === undefined ? this.goVersion : vendor.goVersionOf(inVendor),
      standard: true,
      vendored: inVendor !== undefined,
      layout: this,
    };
  }

  private vendorFor(directory: string): VendorList {
    const isCommand = pathWithin(this.commandRoot, directory) !== undefined;
    return isCommand ? this.commandVendor : this.libraryVendor;
  }

  private directoryOf(importPath: string, importer: Location): string | undefined {
    if (/^[^/]*\./.test(importPath)) {
      if (importer.layout !== this) return undefined;
      return join(this.vendorFor(importer.directory).directory, importPath);
    }
    const command = pathWithin('cmd', importPath);
    return command === undefined
      ? join(this.libraryRoot, importPath)
      : join(this.commandRoot, command);
  }
}
