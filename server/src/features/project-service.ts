import { notingConsulted } from '../analysis';
import { withRuleOff } from '../packages';
import { textOf } from '../syntax';
import type { Diagnostics } from './diagnostics';
import type { Project } from './project';
import type { ProjectService } from './project-api';
import { surfaceIfUnnoticed, surfaceOf } from './surface';

export function projectService(project: Project, diagnostics: Diagnostics): ProjectService {
  const { workspace } = project;
  return {
    settingsFileFor: (path) => project.configurationOf(path).stored,
    settingsWithRuleOff(path, rule) {
      const { stored } = project.configurationOf(path);
      return stored && withRuleOff(stored, rule);
    },
    baselineFor: (path) => project.configurationOf(path).baseline,
    isExcluded: (path) => project.isExcluded(path),
    findArrivals() {
      const found = workspace.findArrivals();
      if (found) diagnostics.surroundingsChanged();
      return found;
    },
    trace(requests) {
      const { result: traced, consulted } = notingConsulted(() => workspace.trace(requests));
      return {
        result: traced.result,
        footprint: traced.footprint,
        consulted: Array.from(consulted.functions, (each) => ({
          path: each.file.path,
          text: textOf(each.file, each),
        })),
        searches: consulted.searches,
      };
    },
    surfaceOf: (path, digest) => surfaceOf(workspace, path, digest),
    surfaceIfUnnoticed: (path, before, read, digest) =>
      surfaceIfUnnoticed(workspace, path, before, read, digest),
    inputsOf: (footprints) => workspace.inputsOf(footprints),
    askIndex: (question) => workspace.askIndex(question),
  };
}
