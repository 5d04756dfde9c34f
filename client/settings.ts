/** Gathers what the user has chosen, in our settings and in the Go extension's. */
import { homedir } from 'node:os';
import {
  ConfigurationTarget,
  workspace,
  type ConfigurationChangeEvent,
  type Uri,
  type WorkspaceConfiguration,
} from 'vscode';
import type { EditorSettings } from '../shared/messages';
import { mergeSettings, type SettingsSource } from './merge-settings';

const GO_SETTINGS = [
  'go.goroot',
  'go.gopath',
  'go.buildTags',
  'go.buildFlags',
  'go.alternateTools',
  'go.toolsEnvVars',
  'gopls',
];

export function changesSettings(event: ConfigurationChangeEvent): boolean {
  return ['fmtlens', ...GO_SETTINGS].some((section) => event.affectsConfiguration(section));
}

export function settingsFor(scope: Uri | undefined): Record<keyof EditorSettings, unknown> {
  const configuration = workspace.getConfiguration(undefined, scope);
  const source: SettingsSource = {
    chosen: (key) =>
      levelOf(configuration, key) === undefined ? undefined : configuration.get(key),
    chosenByUser: (key) => configuration.inspect(key)?.globalValue,
  };
  const folder = scope ?? workspace.workspaceFolders?.[0]?.uri;
  return mergeSettings(source, {
    trusted: workspace.isTrusted,
    folder: folder?.fsPath,
    home: homedir(),
    env: process.env,
  });
}

/** The level whose value is in force, or undefined where that is the default. */
export function levelOf(
  configuration: WorkspaceConfiguration,
  key: string,
): ConfigurationTarget | undefined {
  const values = configuration.inspect(key);
  if (values?.workspaceFolderValue !== undefined) return ConfigurationTarget.WorkspaceFolder;
  if (values?.workspaceValue !== undefined) return ConfigurationTarget.Workspace;
  return values?.globalValue === undefined ? undefined : ConfigurationTarget.Global;
}
