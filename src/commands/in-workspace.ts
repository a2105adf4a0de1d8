import { statSync } from 'node:fs';
import { fileOrigin } from '../model/diagnostics/origin.js';
import { Overrun, Reporter, type Result } from '../model/diagnostics/reporter.js';
import { LIMITS } from '../model/limits.js';
import { Workspace } from '../stages/load/workspace.js';
import { declaredIn } from '../stages/resolve/mentions.js';
import { SYSTEMS } from '../systems/index.js';

export interface WorkspaceOptions {
  /** The workspace folder. Default: the current one. */
  workspace?: string | undefined;
}

/** Opens a workspace for one piece of work, and gives its value with all diagnostics. */
export function inWorkspace<T>(
  { workspace: path = '.' }: WorkspaceOptions,
  work: (workspace: Workspace) => T | undefined,
): Result<T> {
  const reporter = new Reporter(LIMITS.diagnostics);
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    return reporter.result<T>(reporter.error('file-unreadable', 'There is no such folder.', fileOrigin(path)));
  }
  let workspace: Workspace | undefined;
  const value = untilOverrun(() => {
    workspace = new Workspace(path, SYSTEMS, reporter);
    reporter.levels = workspace.siteFile.rules;
    return work(workspace);
  });
  if (reporter.diagnostics.some(({ excerpt }) => excerpt?.includes(':')))
    untilOverrun(() => workspace && findSecrets(workspace));
  return reporter.result(value);
}

function untilOverrun<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Overrun) return undefined;
    throw error;
  }
}

/** A line that is shown for another fault may hold a secret that was never read. */
function findSecrets({ catalogue, reporter }: Workspace): void {
  for (const name of declaredIn([...catalogue.byId.values()].map(({ tree }) => tree)).secrets) {
    const pattern = new RegExp(`(?<![\\w-])${name}["']? *: *(?:"([^"]+)|'([^']+)|([^\\s,{}][^,}]*))`, 'gi');
    for (const { excerpt = '' } of reporter.diagnostics) {
      for (const [, ...forms] of excerpt.matchAll(pattern)) reporter.secrets.add(forms.find(Boolean)?.trim() ?? name);
    }
  }
}
