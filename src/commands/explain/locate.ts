import { didYouMean } from '../../model/diagnostics/nearest.js';
import type { Manifest } from '../../model/manifest.js';
import type { OutputFile } from '../../stages/expand/job-files.js';
import type { Workspace } from '../../stages/load/workspace.js';
import type { Run } from '../../stages/pipeline.js';
import type { PlanOptions } from '../generate/generate.js';
import { wholeFile } from '../report/file-line.js';
import { hostNameOf } from '../report/host-name.js';
import { secretsOf } from '../report/secrets.js';
import { counterpartOf, type DiskFile, hasSameLines } from './compare.js';
import { type JobFolder, openJobFolder } from './job-folder.js';
import { flagsOf, keepDiagnostics, type Regeneration, regenerate, replays } from './regenerate.js';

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

interface LocatedLine {
  run: Run;
  file: OutputFile;
  /** The line in `file` that the one asked for stands for. */
  line: number;
  disk: DiskState;
  generatedWith: string[];
}

/** Finds the card behind a line of a job on disk, or reports why it cannot be sure of it. */
export function locateLine(options: LineOptions, workspace: Workspace): LocatedLine | undefined {
  const now = regenerate(workspace, options);
  if (!now.run) return void keepDiagnostics(now, workspace);
  const folder = options.now ? undefined : openJobFolder(options.from, now.run.resolver.setup, workspace.reporter);
  if (!folder && !options.now) return undefined;
  const name = findFile(options.job, now.run, folder, workspace);
  if (name === undefined) return void keepDiagnostics(now, workspace);
  const disk = folder?.read(name);
  if (!disk) return withoutDisk(name, now, folder, options, workspace);

  const hasFlags = flagsOf(options).length > 0;
  const others = folder?.manifest && !hasFlags ? replays(folder.manifest, workspace, options) : [];
  const closest = closestTo(disk, name, now, others);
  keepDiagnostics(closest, workspace);
  const { run, generatedWith } = closest;
  const { line } = options;
  if (!hasLine(line, disk.lines.length, name, now.run, workspace)) return undefined;
  const file = fileNamed(name, closest);
  if (!run || !file) return reportStale(disk, options, 'no-job', workspace);
  if (givesFile(closest, disk, name)) return { run, file, line, disk: 'same', generatedWith };

  const texts = file.cards.map(({ text }) => text.trimEnd());
  const counterpart = counterpartOf(line, disk.lines, texts);
  // With flags, the number may be meant for either file, so it must be the same line in both.
  const isCertain =
    counterpart !== undefined &&
    (!hasFlags || counterpart === line) &&
    isOfSameStep(line, counterpart, file, disk.intact, folder?.manifest);
  reportStale(disk, options, isCertain ? counterpart : 'no-line', workspace);
  return isCertain ? { run, file, line: counterpart, disk: 'different', generatedWith } : undefined;
}

function fileNamed(name: string, { run }: Regeneration): OutputFile | undefined {
  return run?.files.find((file) => file.name === name);
}

function givesFile(generation: Regeneration, disk: DiskFile, name: string): boolean {
  const [{ run }, file] = [generation, fileNamed(name, generation)];
  return Boolean(run && file && hasSameLines(disk, file.cards, secretsOf(run.resolver)));
}

/** The generation that gives the file as it is on disk, or else the first of the others that has a file of its name. */
function closestTo(disk: DiskFile, name: string, now: Regeneration, others: Iterable<Regeneration>): Regeneration {
  if (givesFile(now, disk, name)) return now;
  let fallback: Regeneration | undefined;
  for (const other of others) {
    if (givesFile(other, disk, name)) return other;
    if (fileNamed(name, other)) fallback ??= other;
  }
  return fallback ?? now;
}

/** Equal cards may belong to different steps, where one step has taken another's place. The manifest tells. */
function isOfSameStep(
  line: number,
  counterpart: number,
  { name, job, cards }: OutputFile,
  isIntact: boolean,
  manifest: Manifest | undefined,
): boolean {
  const then = manifest?.jobs.find(({ file }) => file === name)?.steps;
  if (!job || !then) return !job && manifest !== undefined;
  const now = job.steps.map(({ step, id }) => ({ step: step.step, function: step.function ?? '', product: id }));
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
  counterpart: number | 'no-line' | 'no-job',
  { reporter }: Workspace,
): undefined {
  const cause = intact ? 'was generated from other tables or flags' : 'has been edited, or jclgen did not write it';
  let outcome = `Line ${line} is unchanged, and is explained as line ${counterpart} of what the tables give now.`;
  if (counterpart === 'no-line') outcome = `Line ${line} has no certain counterpart in what the tables give now.`;
  if (counterpart === 'no-job') outcome = 'The tables no longer give such a job.';
  const more = counterpart === 'no-line' ? ' To count lines as generating now would, add --now.' : '';
  reporter.add({
    file: path,
    line,
    column: 1,
    severity: typeof counterpart === 'number' ? 'warning' : 'error',
    code: 'stale-job',
    message: `This job ${cause}. ${outcome}`,
    hint: `See the differences with jclgen diff ${environment}.${more}`,
  });
}

function withoutDisk(
  name: string,
  now: Regeneration,
  folder: JobFolder | undefined,
  { line }: LineOptions,
  workspace: Workspace,
): LocatedLine | undefined {
  keepDiagnostics(now, workspace);
  const { run, generatedWith } = now;
  const file = fileNamed(name, now);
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
  return { run, file, line, disk: folder ? 'absent' : 'ignored', generatedWith };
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
    ...run.files.flatMap(({ name: file, job, cards }) =>
      job ? [{ name: job.name, file, lines: () => cards.map(({ text }) => text) }] : [],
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
  const message = `${given} is neither on disk nor planned for ${environment}.`;
  return workspace.reporter.error('unknown-job', message, wholeFile(origin), { hint });
}
