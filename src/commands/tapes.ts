import type { Result } from '../model/diagnostics/reporter.js';
import { datasetOnTape } from '../stages/plan/tapes.js';
import { tapesOf } from '../stages/resolve/datasets.js';
import { openEnvironment } from '../stages/resolve/index.js';
import type { Variables } from '../stages/resolve/variables.js';
import { inWorkspace, type WorkspaceOptions } from './in-workspace.js';

export interface TapeListing {
  volser: string;
  job: string;
  description: string;
  /** `dsn` and `onDisk` are null unless an environment was named. */
  datasets: { file: number; name: string; sizeKb: number | null; dsn: string | null; onDisk: boolean | null }[];
}

/** The workspace's tapes. With an environment: those for its system, and where its library group has each data set. */
export function listTapes(
  options: WorkspaceOptions & { environment?: string | undefined; variables?: Variables | undefined },
): Result<TapeListing[]> {
  return inWorkspace(options, (workspace) => {
    const { environment } = options;
    const choices = { ...options, allowDowngrade: true };
    const resolver = environment === undefined ? undefined : openEnvironment(workspace, environment, choices);
    const tapes = resolver ? tapesOf(resolver.setup) : workspace.tapes;
    return tapes.map(({ volser, job, description, datasets }) => ({
      volser,
      job,
      description,
      datasets: datasets.map((entry) => {
        const { file, name, sizeKb = null } = entry;
        const dataset = resolver && datasetOnTape(entry, resolver);
        return { file, name, sizeKb, dsn: dataset?.dsn.text ?? null, onDisk: dataset?.onDisk ?? null };
      }),
    }));
  });
}
