/** Finds the `.fmtlens.json` that is in force in a module. */
import {
  ancestorsOf,
  join,
  remember,
  type FileSystem,
  type ProjectSettings,
  type Workspace,
} from '../packages';

export class SettingsFinder {
  private readonly folders = new Map<string, string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly disk: FileSystem,
  ) {}

  /** The module's own, or the nearest above it in its repository. With neither, its own missing one. */
  forModule(root: string): ProjectSettings {
    return this.workspace.projectSettings(remember(this.folders, root, () => this.folderFor(root)));
  }

  filesChanged(): void {
    this.folders.clear();
  }

  private folderFor(root: string): string {
    const hasFile = (folder: string) => this.workspace.projectSettings(folder).text !== undefined;
    return hasFile(root) ? root : (this.foldersInRepository(root).find(hasFile) ?? root);
  }

  /** Without git, as in an unpacked archive, the outermost go.work or go.mod is taken for its top. */
  private foldersInRepository(root: string): string[] {
    const folders = [...ancestorsOf(root)];
    const holding =
      (...names: string[]) =>
      (folder: string) =>
        names.some((name) => this.disk.kindOf(join(folder, name)) !== undefined);
    const top = folders.findIndex(holding('.git'));
    return folders.slice(
      0,
      (top >= 0 ? top : folders.findLastIndex(holding('go.work', 'go.mod'))) + 1,
    );
  }
}
