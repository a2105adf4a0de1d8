import { createTwoFilesPatch } from 'diff';
import { SHIPPED_PREFIX, type Source } from '../../model/diagnostics/origin.js';
import type { Result } from '../../model/diagnostics/reporter.js';
import { OS_NAMES, type OsName } from '../../model/os.js';
import { linesOf } from '../../stages/load/read-source.js';
import type { SkeletonFiles, Workspace } from '../../stages/load/workspace.js';
import type { WorkspaceOptions } from '../in-workspace.js';
import { type Report, reporting } from './reporting.js';

export interface SkeletonStatus {
  os: OsName;
  name: string;
  /**
   * `replaced`: the site's file differs from the shipped one. `copied`: it is the same, but will miss later fixes.
   * `own`: none of that name is shipped.
   */
  status: 'replaced' | 'copied' | 'own' | 'shipped';
  /** The file in force. */
  file: string;
  /** The shipped file that it hides. */
  replaces: string | null;
  /** The lines that only the site's file has, and those that only the shipped one has. */
  added: number;
  removed: number;
  /** The hunks of a unified diff, from the shipped file to the site's. */
  diff: string[];
}

export interface SkeletonsReport extends Report {
  skeletons: SkeletonStatus[];
}

export interface SkeletonsOptions extends WorkspaceOptions {
  os?: OsName | undefined;
  /** Include the shipped skeletons that the site has left alone. */
  all?: boolean | undefined;
}

/** The site's skeletons, and how each differs from the one that ships now. */
export function reportSkeletons(options: SkeletonsOptions = {}): Result<SkeletonsReport> {
  return reporting(options, (workspace) => ({
    skeletons: (options.os ? [options.os] : OS_NAMES).flatMap((os) =>
      [...workspace.skeletonFiles(os)]
        .filter(([, { own }]) => own || options.all)
        .sort(([a], [b]) => (a < b ? -1 : 1))
        .flatMap(([name, files]) => statusOf(os, name, files, workspace) ?? []),
    ),
  }));
}

function statusOf(
  os: OsName,
  name: string,
  { own, shipped }: SkeletonFiles,
  { reporter }: Workspace,
): SkeletonStatus | undefined {
  const shippedName = SHIPPED_PREFIX + shipped?.name;
  const noDiff = { replaces: null, added: 0, removed: 0, diff: [] };
  if (!own) return { os, name, status: 'shipped', file: shippedName, ...noDiff };
  if (!shipped) return { os, name, status: 'own', file: own.name, ...noDiff };
  const [before, after] = [shipped.source(reporter), own.source(reporter)];
  if (!before || !after) return undefined;
  const patch = createTwoFilesPatch('', '', withoutPadding(before), withoutPadding(after), '', '', { context: 3 });
  const firstHunk = patch.search(/^@@/m);
  const diff = firstHunk < 0 ? [] : linesOf(patch.slice(firstHunk));
  const count = (sign: string): number => diff.filter((line) => line.startsWith(sign)).length;
  const status = diff.length > 0 ? 'replaced' : 'copied';
  return { os, name, status, file: own.name, replaces: shippedName, added: count('+'), removed: count('-'), diff };
}

/** A skeleton that has been to the host comes back padded with blanks, which change no job. */
function withoutPadding({ text }: Source): string {
  return linesOf(text)
    .map((line) => `${line.trimEnd()}\n`)
    .join('');
}
