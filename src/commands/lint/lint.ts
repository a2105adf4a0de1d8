import { dirname, resolve } from 'node:path';
import type { Checked, RuleLevels } from '../../model/checker.js';
import type { CodePage } from '../../model/code-pages.js';
import { fileOrigin, originAt, type Position, type Source } from '../../model/diagnostics/origin.js';
import { type Diagnostic, Reporter } from '../../model/diagnostics/reporter.js';
import type { OsName } from '../../model/os.js';
import { linesOf, readSource } from '../../stages/load/read-source.js';
import { SYSTEMS } from '../../systems/index.js';
import { detectOs, looksLikeJob } from './detect.js';
import { type Candidate, findJobs, hasJobName } from './find-jobs.js';
import { applyLevels } from './rules.js';

export type { Rule, RuleLevel, RuleLevels } from '../../model/checker.js';
export { detectOs } from './detect.js';
export { RULES } from './rules.js';

export interface LintOptions {
  /** Default: each file's system is recognised from its text. */
  os?: OsName | undefined;
  /** Another severity, or `off`, by code. */
  rules?: RuleLevels | undefined;
}

export interface LintTextOptions extends LintOptions {
  /** The text's name in diagnostics. */
  file?: string;
}

export interface LintFilesOptions extends LintOptions {
  /** The folder from which paths and globs count. */
  cwd?: string;
  /** The code page of files that are EBCDIC. */
  ebcdic?: CodePage | undefined;
  /** Told of each file that is checked. */
  onFile?: (path: string, os: OsName) => void;
}

interface Job extends Checked {
  source: Source;
  os: OsName;
}

/** Checks the text of one job, procedure or member. */
export function lintText(text: string, { file = '<text>', os, rules = {} }: LintTextOptions = {}): Diagnostic[] {
  const reporter = new Reporter();
  const source = { path: file, name: file, text: text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n') };
  const job = recognise(source, os, reporter);
  if (job) check([job], reporter);
  return applyLevels(reporter.diagnostics, rules).sort(byPlace);
}

/** Checks files, and the jobs in folders and among the matches of globs. */
export function lintFiles(paths: readonly string[], options: LintFilesOptions = {}): Diagnostic[] {
  const { cwd = process.cwd(), rules = {}, onFile } = options;
  const reporter = new Reporter();
  /** BS2000 jobs call the procedures that lie beside them. The order in which other jobs run is not known here. */
  const folders = new Map<string, Job[]>();
  const checked = new Set<string>();
  for (const argument of new Set(paths)) {
    const before = reporter.errors;
    let hasJobs = false;
    for (const candidate of findJobs(argument, cwd, reporter)) {
      const job = checked.has(candidate.path) ? undefined : read(candidate, options, reporter);
      if (job) {
        checked.add(job.name);
        onFile?.(job.name, job.os);
        const folder = dirname(job.name);
        if (job.os !== 'bs2000') check([job], reporter);
        else if (folders.has(folder)) folders.get(folder)?.push(job);
        else folders.set(folder, [job]);
      }
      hasJobs ||= checked.has(candidate.path);
    }
    if (!hasJobs && reporter.errors === before) {
      reporter.error('file-unreadable', 'No job was found here.', fileOrigin(resolve(cwd, argument)), {
        hint: 'In folders and globs, files that hold no job control are skipped. Name a file to check it anyway.',
      });
    }
  }
  for (const jobs of folders.values()) check(jobs, reporter);
  return applyLevels(reporter.diagnostics, rules).sort(byPlace);
}

function read({ path, named }: Candidate, { os, ebcdic }: LintFilesOptions, reporter: Reporter): Job | undefined {
  const own = new Reporter();
  const source = readSource(path, own, { ebcdic, binaryData: true });
  // What is wrong with a picture or a program that happens to lie in the folder is of no interest.
  const isJob =
    named || (source ? looksLikeJob(source.text) || (hasJobName(path) && detectOs(source.text)) : hasJobName(path));
  if (!isJob) return undefined;
  reporter.take(own.result(source));
  return source && recognise(source, os, reporter);
}

function recognise(source: Source, given: OsName | undefined, reporter: Reporter): Job | undefined {
  const os = given ?? detectOs(source.text);
  if (os && source.text.trim() !== '') return { name: source.path, lines: linesOf(source.text), source, os };
  const isEmpty = source.text.trim() === '';
  const message = isEmpty ? 'The file is empty.' : 'This is no job control of OS/390, VSE or BS2000.';
  reporter.report('error', 'unknown-system', message, originAt(source, 1), {
    hint: isEmpty ? undefined : 'If it is, name the system with --os.',
  });
  return undefined;
}

/** The jobs are of one system. */
function check(jobs: readonly Job[], reporter: Reporter): void {
  const checker = SYSTEMS[jobs[0]?.os ?? 'os390'].checker;
  const sources = new Map(jobs.map(({ name, source }) => [name, source]));
  const place = ({ file, line, column }: Position) => {
    const source = sources.get(file);
    return source ? originAt(source, line, column) : fileOrigin(file);
  };
  const findings = [...jobs.flatMap((job) => checker.checkFile(job)), ...checker.checkTogether(jobs)];
  for (const finding of findings) {
    const { severity, code, message, hint, related } = finding;
    const notes = related && [{ message: related.message, origin: place(related) }];
    reporter.report(severity, code, message, place(finding), { hint, notes });
  }
}

function byPlace(a: Position, b: Position): number {
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return a.line - b.line || a.column - b.column;
}
