import type { Result } from '../../model/diagnostics/reporter.js';
import type { ZapRecord } from '../../model/ledger/format.js';
import { type Ledger, type PendingRelink, pendingRelinks } from '../../model/ledger/state.js';
import type { OsName } from '../../model/os.js';
import type { ZapChange } from '../../model/tables/zap.js';
import type { WorkspaceOptions } from '../in-workspace.js';
import { type FileLine, fileLineOf } from './file-line.js';
import { type Report, reporting } from './reporting.js';

/** A member that was built from something which has been corrected since. */
export interface Relink {
  environment: string;
  library: string;
  member: string;
  /** The step that built it. */
  job: string;
  step: string;
  /** The corrections that were applied or undone since. */
  zaps: string[];
}

export interface Application {
  /** An INPL update changes one environment; the others change the libraries of a whole group. */
  scope: 'group' | 'environment';
  os: OsName;
  libraryGroup: string;
  /** The environment whose jobs applied it. */
  environment: string;
  appliedAt: string;
}

export interface ZapStatus {
  id: string;
  /** Null for a `.zap` file that names none, until it is applied. */
  product: string | null;
  description: string;
  requires: string[];
  /** The members that it changes, and `INPL` for an update. */
  changes: string[];
  /** Null if the ledger has it, but no file does. */
  definedAt: FileLine | null;
  applied: Application[];
}

type Standing = ZapRecord & { time: string; environment: string };

export interface ZapsReport extends Report {
  zaps: ZapStatus[];
  pendingRelinks: Relink[];
}

/** Every correction, where it is applied, and the relinks that are still due. */
export function reportZaps(options: WorkspaceOptions = {}): Result<ZapsReport> {
  return reporting(options, ({ zaps: files, ledger }) => {
    const records = recordsOf(ledger);
    const ids = [...new Set([...files.keys(), ...records.map(({ record }) => record.id)])].sort();
    const zaps = ids.map((id): ZapStatus => {
      const file = files.get(id);
      const own = records.filter(({ record }) => record.id === id);
      const recorded = own[0]?.record;
      return {
        id,
        product: file?.product ?? recorded?.product ?? null,
        description: file?.description ?? '',
        requires: file?.requires ?? recorded?.requires ?? [],
        changes: [...new Set(file?.changes.map(targetOf) ?? recorded?.members.map(({ member }) => member))],
        definedAt: file ? fileLineOf(file.origin) : null,
        applied: own.map(({ record: { scope, environment, time }, os, libraryGroup }) => ({
          scope,
          os,
          libraryGroup,
          environment,
          appliedAt: time,
        })),
      };
    });
    const pending = [...ledger.groups.values()].flatMap((group) => pendingRelinks(ledger, group));
    return { zaps, pendingRelinks: pending.map(relinkOf) };
  });
}

function recordsOf({ groups, environments }: Ledger): { record: Standing; os: OsName; libraryGroup: string }[] {
  const holders = [...[...groups.values()].map((each) => ({ ...each, group: each.name })), ...environments.values()];
  return holders.flatMap(({ zaps, os, group }) =>
    [...zaps.values()].map((record) => ({ record, os, libraryGroup: group })),
  );
}

function targetOf(change: ZapChange): string {
  return change.kind === 'inpl' ? 'INPL' : change.member;
}

export function relinkOf({ environment, build: { library, member, job, step }, zaps }: PendingRelink): Relink {
  return { environment, library, member, job, step, zaps };
}
