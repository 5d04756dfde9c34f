import type { Diagnostics } from './diagnostics';
import type { Project } from './project';
import type { ProjectService } from './project-api';

export function projectService(project: Project, diagnostics: Diagnostics): ProjectService {
  const { workspace } = project;
  return {
    isExcluded: (path) => project.isExcluded(path),
    findArrivals() {
      const found = workspace.findArrivals();
      if (found) diagnostics.surroundingsChanged();
      return found;
    },
    trace: (requests) => workspace.trace(requests),
    inputsOf: (footprints) => workspace.inputsOf(footprints),
    askIndex: (question) => workspace.askIndex(question),
  };
}
