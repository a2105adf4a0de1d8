import type { Environment } from './environment.js';
import type { Workspace } from './workspace.js';

/** The load stage: reads an environment, and every file that a later stage may ask the workspace for. */
export function load(workspace: Workspace, name: string): Environment | undefined {
  workspace.readAhead();
  return workspace.environment(name);
}
