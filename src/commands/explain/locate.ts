import { didYouMean } from '../../model/diagnostics/nearest.js';
import type { Manifest } from '../../model/manifest.js';
import type { OutputFile } from '../../stages/expand/job-files.js';
import type { Workspace } from '../../stages/load/workspace.js';
import type { Run } from '../../stages/pipeline.js';
import type { PlanOptions } from '../generate/generate.js';
import { wholeFile } from '../report/file-line.js';
import { secretsOf } from '../report/secrets.js';
import { hostNameOf } from '../report/syntax.js';
import { type Attempt, adopt, attempt, mannerOf, replays } from './attempt.js';
import { counterpartOf, type DiskFile, isSame } from './compare.js';
import { type JobFolder, openJobFolder } from './job-folder.js';

export interface LineOptions extends PlanOptions {
  /** A job's name here or on the host, or the name of a generated file. */
  job: string;
  /** Counted from 1, in the generated file. */
  line: number;
  /** The folder of the jobs. Default: `out/<ENV>` in the workspace. */
  from?: string | undefined;
  /** Count lines as generating now would, whatever is on disk. */
  now?: boolean | undefined;
}

/** How the file on disk compares with the job that is explained. */
export type DiskState = 'same' | 'different' | 'absent' | 'ignored';

export interface Located {
  run: Run;
  file: OutputFile;
  /** The line in `file` that the one asked for stands for. */
  line: number;
  disk: DiskState;
  manner: string[];
}

/** Finds the card behind a line of a job on disk, or refuses. It never takes a line's number on trust if it can look. */
export function locateLine(options: LineOptions, workspace: Workspace): Located | undefined {
  const now = attempt(workspace, options);
  if (!now.run) return void adopt(now, workspace);
  const folder = options.now ? undefined : openJobFolder(options.from, now.run.resolver.setup, workspace.reporter);
  if (!folder && !options.now) return undefined;
  const name = findFile(options.job, now.run, folder, workspace);
  if (name === undefined) return void adopt(now, workspace);
  const disk = folder?.read(name);
  if (!disk) return withoutDisk(name, now, folder, options, workspace);

  const fileOf = ({ run }: Attempt): OutputFile | undefined => run?.files.find((file) => file.name === name);
  const matches = (each: Attempt): boolean => {
    const file = fileOf(each);
    return Boolean(each.run && file && isSame(disk, file.cards, secretsOf(each.run.resolver)));
  };
  const hasFlags = mannerOf(options).length > 0;
  let best = now;
  if (!matches(now) && folder?.manifest && !hasFlags) {
    for (const replay of replays(folder.manifest, workspace, options)) {
      if (matches(replay) || (fileOf(replay) && best === now)) best = replay;
      if (matches(best)) break;
    }
  }
  adopt(best, workspace);
  const [{ run, manner }, file] = [best, fileOf(best)];
  const { line } = options;
  if (!hasLine(line, disk.lines.length, name, run ?? now.run, workspace)) return undefined;
  if (run && file && matches(best)) return { run, file, line, disk: 'same', manner };

  const texts = file?.cards.map(({ text }) => text.trimEnd()) ?? [];
  const counterpart = counterpartOf(line, disk.lines, texts);
  // With flags, the number may be meant for either file, so it must be the same line in both.
  const isCertain =
    counterpart !== undefined &&
    file !== undefined &&
    (!hasFlags || counterpart === line) &&
    isOfSameStep(line, counterpart, file, disk.intact, folder?.manifest);
  reportStale(
    disk,
    options,
    { exists: file !== undefined, counterpart: isCertain ? counterpart : undefined },
    workspace,
  );
  return run && file && isCertain ? { run, file, line: counterpart, disk: 'different', manner } : undefined;
}

/** Equal cards may belong to different steps, where one step has taken another's place. The manifest tells. */
function isOfSameStep(
  line: number,
  counterpart: number,
  { name, job: draft, cards }: OutputFile,
  isIntact: boolean,
  manifest: Manifest | undefined,
): boolean {
  const then = manifest?.jobs.find(({ file }) => file === name)?.steps;
  if (!draft || !then) return !draft && manifest !== undefined;
  const now = draft.steps.map(({ step, id }) => ({ step: step.step, function: step.function ?? '', product: id }));
  const keyOf = (each: (typeof now)[number] | undefined): string => `${each?.step} ${each?.function} ${each?.product}`;
  // After an edit, the manifest's line numbers say nothing.
  if (!isIntact) return then.map(keyOf).join() === now.map(keyOf).join();
  const written = then.find(({ firstLine, lastLine }) => firstLine <= line && line <= lastLine);
  return keyOf(written) === keyOf(now.find(({ step }) => step === cards[counterpart - 1]?.step));
}

/** The line is not quoted, since it may hold a secret whose text is no longer known. */
function reportStale(
  { path, intact }: DiskFile,
  { environment, line }: LineOptions,
  { exists, counterpart }: { exists: boolean; counterpart: number | undefined },
  { reporter }: Workspace,
): void {
  const cause = intact ? 'was generated from other tables or flags' : 'has been edited, or jclgen did not write it';
  const outcome =
    counterpart !== undefined
      ? `Line ${line} is unchanged, and is explained as line ${counterpart} of what the tables give now.`
      : exists
        ? `Line ${line} has no certain counterpart in what the tables give now.`
        : 'The tables no longer give such a job.';
  const more = counterpart === undefined && exists ? ' To count lines as generating now would, add --now.' : '';
  reporter.add({
    file: path,
    line,
    column: 1,
    severity: counterpart === undefined ? 'error' : 'warning',
    code: 'stale-job',
    message: `This job ${cause}. ${outcome}`,
    hint: `See the differences with jclgen diff ${environment}.${more}`,
  });
}

function withoutDisk(
  name: string,
  now: Attempt,
  folder: JobFolder | undefined,
  { line }: LineOptions,
  workspace: Workspace,
): Located | undefined {
  adopt(now, workspace);
  const { run, manner } = now;
  const file = run?.files.find((each) => each.name === name);
  if (!run || !file) return undefined;
  const { reporter } = workspace;
  const origin = wholeFile(run.resolver.setup.environment.origin);
  if (file.failedSteps.size > 0)
    return reporter.error('unknown-line', `${name} has errors, so its lines cannot be counted.`, origin);
  if (!hasLine(line, file.cards.length, name, run, workspace)) return undefined;
  if (folder?.manifest) {
    const message = `${name} is not among the jobs on disk, so its lines are counted as generating now would.`;
    reporter.warning('stale-job', message, origin);
  }
  return { run, file, line, disk: folder ? 'absent' : 'ignored', manner };
}

function hasLine(line: number, count: number, name: string, { resolver }: Run, { reporter }: Workspace): boolean {
  if (Number.isInteger(line) && line >= 1 && line <= count) return true;
  const hint = "Count the lines of the file. The statement numbers in the host's listing are not line numbers.";
  const message = `${name} has the lines 1 to ${count}, and no line ${line}.`;
  return reporter.error('unknown-line', message, wholeFile(resolver.setup.environment.origin), { hint }) ?? false;
}

/** A file's own name counts before a job's, and that before the name on the host. */
function findFile(given: string, run: Run, folder: JobFolder | undefined, workspace: Workspace): string | undefined {
  const { os, name: environment, origin } = run.resolver.setup.environment;
  const manifest = folder?.manifest;
  const jobs = [
    ...(manifest?.jobs ?? []).map(({ name, file }) => ({ name, file, lines: () => folder?.read(file)?.lines ?? [] })),
    ...run.files.flatMap(({ name: file, job: draft, cards }) =>
      draft ? [{ name: draft.name, file, lines: () => cards.map(({ text }) => text) }] : [],
    ),
  ];
  const files = [...(manifest?.files ?? []), ...run.files].map(({ name }) => name);
  const isGiven = (name: string | undefined): boolean => name?.toUpperCase() === given.toUpperCase();
  const job = jobs.find(({ name }) => isGiven(name)) ?? jobs.find(({ lines }) => isGiven(hostNameOf(lines(), os)));
  const found = files.find(isGiven) ?? job?.file;
  if (found !== undefined && (folder?.read(found) || run.files.some(({ name }) => name === found))) return found;
  const names = [...new Set(jobs.map(({ name }) => name))].filter((name) => !isGiven(name));
  const otherwise =
    names.length > 0
      ? `The jobs are ${names.slice(0, 40).join(', ')}.`
      : 'There is nothing to do. For the jobs of an installed product, add --reinstall and its code.';
  const hint = found === undefined ? didYouMean(given, [...names, ...files], otherwise) : otherwise;
  return workspace.reporter.error(
    'unknown-job',
    `${given} is neither on disk nor planned for ${environment}.`,
    wholeFile(origin),
    {
      hint,
    },
  );
}
