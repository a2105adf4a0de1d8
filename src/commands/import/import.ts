import { basename, join } from 'node:path';
import type { RuleLevels } from '../../model/checker.js';
import { fileOrigin, originAt } from '../../model/diagnostics/origin.js';
import { Reporter, type Result } from '../../model/diagnostics/reporter.js';
import type { Original } from '../../model/dialect.js';
import type { OsName } from '../../model/os.js';
import { parseVersion, productId } from '../../model/versions.js';
import { pathOf } from '../../stages/load/folder.js';
import { LEDGER_FILE } from '../../stages/load/ledger.js';
import type { Workspace } from '../../stages/load/workspace.js';
import { SYSTEMS } from '../../systems/index.js';
import { inWorkspace, type WorkspaceOptions } from '../in-workspace.js';
import { detectOs } from '../lint/detect.js';
import { draftProduct } from './draft.js';
import { type ImportedParameter, isSecretName, type Job, originIn, readJob } from './job.js';
import { byFrequency, nameJobs } from './names.js';
import { createFiles, missingOf, refuseExisting, schemaFiles } from './new-files.js';
import { type Inputs, readOriginals } from './originals.js';
import { findParameters, type ParameterChoices } from './parameters.js';
import { type Adoption, environmentPath, productPath, variableOf } from './tables.js';
import { type ImportTarget, targetFault } from './target.js';
import { filesOf, lintJobs, Verdicts, verify } from './verify.js';

export interface ImportOptions extends WorkspaceOptions, Inputs, ImportTarget, ParameterChoices {
  /** The product's name. Default: its code. */
  name?: string | undefined;
  /** Default: recognised in the jobs. */
  os?: OsName | undefined;
  /** Other severities for the new environment, by code. */
  rules?: RuleLevels | undefined;
  /** Leave out the jobs that cannot be imported, and import the others. */
  skipRefused?: boolean | undefined;
  /** Do everything but write. */
  dryRun?: boolean | undefined;
}

export interface Imported {
  os: OsName;
  environment: string;
  /** The paths of the two tables in the workspace. */
  tables: { environment: string; product: string };
  skeletons: string[];
  /** In order. `file` is the name under which each comes back, and `from` its file's or member's name. */
  jobs: { file: string; from: string; path: string; steps: number }[];
  skipped: { from: string; path: string }[];
  /** `value` is the environment's, or null for a secret. `open` marks a placeholder that is yet to be filled in. */
  parameters: { name: string; kind: ImportedParameter['kind']; value: string | null; places: number; open: boolean }[];
  /** The environment does not generate until the open placeholders are filled in. */
  awaitsValues: boolean;
}

/** Turns existing jobs into a product table, skeletons and an environment that gives them back. */
export function importJobs(given: ImportOptions): Result<Imported> {
  return inWorkspace(given, (workspace) => {
    const { reporter } = workspace;
    const fault = given.files.length === 0 ? 'No file is named.' : targetFault(given);
    if (fault) return reporter.error('bad-value', fault, fileOrigin(workspace.path));
    const options = {
      ...given,
      code: given.code.toUpperCase(),
      version: parseVersion(given.version) ?? '',
      parameters: Object.fromEntries(
        Object.entries(given.parameters ?? {}).map(([name, value]) => [name.toUpperCase(), value]),
      ),
    };
    refuseTaken(options, workspace);
    const reading = new Reporter();
    const originals = readOriginals(options, workspace.siteFile.ebcdic, reading);
    const [[os] = []] = byFrequency(originals.flatMap(({ lines }) => options.os ?? detectOs(lines.join('\n')) ?? []));
    const jobs = originals
      .filter((each) => isOfSystem(each, os, options, reading))
      .map((each) => readJob(each, os ?? 'os390'));
    for (const job of jobs) keepSecrets(job, reporter);
    for (const [name, value] of Object.entries(options.parameters)) if (isSecretName(name)) reporter.secrets.add(value);
    pass(reading, options.skipRefused === true && jobs.length > 0, reporter);
    if (!os || reporter.errors > 0) return undefined;
    const imported = adopt(jobs, os, options, workspace);
    const kept = new Set(imported?.jobs.map(({ path, from }) => `${path} ${from}`));
    const skipped = originals
      .map(({ file, source }) => ({ from: file, path: source.path }))
      .filter(({ path, from }) => !kept.has(`${path} ${from}`));
    const unread = reading.diagnostics
      .filter(({ severity, file }) => severity === 'error' && !originals.some(({ source }) => source.path === file))
      .map(({ file }) => ({ from: basename(file), path: file }));
    return imported && { ...imported, skipped: [...unread, ...skipped] };
  });
}

function refuseTaken({ code, version, environment }: ImportTarget, workspace: Workspace): void {
  const { reporter, environmentFiles, catalogue, ledger } = workspace;
  const file = environmentFiles.get(environment.toLowerCase())?.[0];
  if (file) {
    reporter.error(
      'already-exists',
      `There is an environment ${file.stem} already, and nothing is overwritten.`,
      fileOrigin(pathOf(file)),
      {
        hint: `Import into a new one. Then copy its product and parameters into ${file.stem}, or extend it.`,
      },
    );
  }
  if (!file && ledger.environments.get(environment.toLowerCase())?.commits.length) {
    const origin = fileOrigin(join(workspace.path, LEDGER_FILE));
    reporter.error('already-exists', `The ledger has commits of an environment ${environment}.`, origin, {
      hint: 'Choose another --env.',
    });
  }
  const table =
    catalogue.byCode.get(code)?.find((each) => each.version === version) ??
    catalogue.byId.get(productId(code, version));
  if (table)
    reporter.error('already-exists', `${table.id} has a table already.`, table.tree, {
      hint: 'Choose another --code or --version.',
    });
}

function isOfSystem(
  { source, offset, lines, file }: Original,
  os: OsName | undefined,
  options: ImportOptions,
  reporter: Reporter,
): boolean {
  const found = options.os ?? detectOs(lines.join('\n'));
  const refuse = (message: string, hint?: string): false =>
    reporter.error('import-refused', message, fileAt(), { hint }) ?? false;
  // The card itself is not shown, since it may be a job card with a password.
  const fileAt = () => (offset > 0 ? originAt(source, offset) : fileOrigin(source.path));
  if (lines.every((line) => line.trim() === '')) return refuse(`${file} is empty.`);
  if (os && (found === os || (!found && SYSTEMS[os].dialect.memberName))) return true;
  if (!found || !os)
    return refuse(`${file} is no job control of OS/390, VSE or BS2000.`, 'If it is, name the system with --os.');
  return refuse(
    `${file} is for ${SYSTEMS[found].title}, and the others are for ${SYSTEMS[os].title}.`,
    'Import each system by itself.',
  );
}

function keepSecrets({ outline, lines }: Job, reporter: Reporter): void {
  for (const { parameter, line, start, end } of outline.values)
    if (isSecretName(parameter)) reporter.secrets.add(lines[line]?.text.slice(start, end) ?? '');
}

/** Hands on what was found about some jobs. If they may be skipped, their errors say why they were. */
function pass({ diagnostics }: Reporter, skipping: boolean, reporter: Reporter): void {
  for (const each of diagnostics) {
    // A wrong path or a broken deck leaves it open which jobs were meant.
    if (!skipping || each.severity !== 'error' || /^(file-unreadable|bad-deck)$/.test(each.code)) reporter.add(each);
    else
      reporter.add({
        ...each,
        severity: 'warning',
        code: 'import-skipped',
        message: `Left out (${each.code}): ${each.message}`,
      });
  }
}

/** Which values are repeated and which steps are alike depends on all the jobs, so leaving one out starts afresh. */
function adopt(
  jobs: Job[],
  os: OsName,
  options: ImportOptions,
  workspace: Workspace,
): Omit<Imported, 'skipped'> | undefined {
  const { reporter, path } = workspace;
  const { code, version, environment, name = code, rules = {} } = options;
  const dialect = SYSTEMS[os].dialect;
  nameJobs(jobs, dialect);
  const notes = new Reporter();
  notes.levels = reporter.levels;
  const { all, fills } = findParameters(
    jobs,
    options,
    { system: SYSTEMS[os], defaults: workspace.defaults(os) },
    notes,
  );
  const verdicts = new Verdicts();
  const awaitsValues = lintJobs(jobs, os, { ...workspace.siteFile.rules, ...rules }, verdicts);
  for (const each of all) if (each.kind === 'placeholder' && !awaitsValues) each.type = 'text';
  const taken = [...workspace.skeletonFiles(os).keys()];
  const prefix = taken.some((each) => each.startsWith(`${code}-`)) ? productId(code, version) : code;
  const draft = draftProduct(jobs, { dialect, prefix, taken, awaitsValues });
  const adoption: Adoption = { os, code, version, name, environment, parameters: all, draft, awaitsValues };
  const files = filesOf(adoption, fills, rules);
  refuseExisting(files, path, 'Move it away, or choose another --code, --version or --env.', reporter);
  if (verdicts.refused.length + notes.errors + reporter.errors === 0)
    verify(adoption, jobs, { workspace: path, rules }, verdicts, notes);

  const { refused } = verdicts;
  const left = jobs.filter((job) => !refused.includes(job));
  if (refused.length > 0) {
    const skipping = options.skipRefused === true && left.length > 0;
    for (const job of refused) pass(verdicts.of(job), skipping, reporter);
    if (skipping && reporter.errors === 0) return adopt(left, os, options, workspace);
    const advice = left.length > 0 ? ', or add --skip-refused to import the others' : '';
    return reporter.error(
      'import-refused',
      `Nothing was imported: ${refused.length} of ${jobs.length} would not come back from generate.`,
      fileOrigin(join(path, environmentPath(adoption))),
      {
        hint: `Mend them, or let a rule pass with --rule CODE=warning${advice}.`,
      },
    );
  }
  for (const each of [...verdicts.byJob.values(), notes]) pass(each, false, reporter);
  if (reporter.errors > 0) return undefined;
  warnOfKinds(jobs, reporter);
  if (!options.dryRun) createFiles(new Map([...files, ...missingOf(schemaFiles(), path)]), path, reporter);
  const places = new Map(
    byFrequency(jobs.flatMap(({ lines }) => lines.flatMap(({ slots }) => slots.map(({ parameter }) => parameter)))),
  );
  return {
    os,
    environment,
    tables: { environment: environmentPath(adoption), product: productPath(adoption) },
    skeletons: [...draft.skeletons.keys()],
    jobs: jobs.map(({ name: own, isMember, original, outline }) => ({
      file: isMember ? own : SYSTEMS[os].jobFile(own),
      from: original.file,
      path: original.source.path,
      steps: isMember ? 0 : outline.steps.length,
    })),
    parameters: all.map((each) => ({
      name: each.name,
      kind: each.kind,
      value: each.secret && (each.kind !== 'placeholder' || fills.has(each)) ? null : (fills.get(each) ?? each.value),
      places: places.get(each) ?? 0,
      open: each.kind === 'placeholder' && !fills.has(each),
    })),
    awaitsValues,
  };
}

function warnOfKinds(jobs: readonly Job[], reporter: Reporter): void {
  const seen = new Set<ImportedParameter>();
  for (const { name, isMember, outline, lines } of jobs) {
    if (!isMember && !outline.isJob && lines[0]) {
      reporter.warning(
        'import-no-job',
        `${name} has no JOB statement, so it is generated but cannot be submitted.`,
        lines[0].origin,
      );
    }
    for (const line of lines) {
      for (const { parameter, start } of line.slots) {
        if (!parameter?.secret || parameter.kind === 'placeholder' || seen.has(parameter)) continue;
        seen.add(parameter);
        reporter.warning(
          'import-secret',
          `This secret now stands in the environment, as ${parameter.name}.`,
          originIn(line, start),
          {
            hint: `Remove it there before the file goes into git, and set the environment variable ${variableOf(parameter)}.`,
          },
        );
      }
    }
  }
}
