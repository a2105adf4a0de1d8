import { basename, join } from 'node:path';
import type { RuleLevels } from '../../model/checker.js';
import { fileOrigin } from '../../model/diagnostics/origin.js';
import { Reporter, type Result } from '../../model/diagnostics/reporter.js';
import type { OsName } from '../../model/os.js';
import type { System } from '../../model/system.js';
import { parseVersion, productId } from '../../model/versions.js';
import type { Workspace } from '../../stages/load/workspace.js';
import { SYSTEMS } from '../../systems/index.js';
import { inWorkspace, type WorkspaceOptions } from '../in-workspace.js';
import { draftProduct } from './draft.js';
import { type ImportedJob, type ImportedParameter, isSecretName, originIn, readJob } from './job.js';
import { byFrequency, nameJobs } from './names.js';
import { createFiles, missingSchemas, refuseExisting } from './new-files.js';
import { chooseSystem, type ImportInputs, readOriginals } from './originals.js';
import { findParameters } from './parameters.js';
import type { PlaceholderChoices } from './placeholders.js';
import { ParameterSearch } from './slots.js';
import { environmentPath, type ImportedProduct, productFiles, productPath, variableOf } from './tables.js';
import { type ImportTarget, refuseTakenTarget, targetProblem } from './target.js';
import { generatedName, lintOriginals, verifyRoundTrip } from './verify.js';

export interface ImportOptions extends WorkspaceOptions, ImportInputs, ImportTarget, PlaceholderChoices {
  /** The product's name. Default: its code. */
  name?: string | undefined;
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
    const { reporter, path } = workspace;
    const problem = given.files.length === 0 ? 'No file is named.' : targetProblem(given);
    if (problem) return reporter.error('bad-value', problem, fileOrigin(path));
    const parameters: Record<string, string> = {};
    for (const [name, value] of Object.entries(given.parameters ?? {})) parameters[name.toUpperCase()] = value;
    const version = parseVersion(given.version) ?? '';
    const options = { ...given, code: given.code.toUpperCase(), version, parameters };
    refuseTakenTarget(options, workspace);

    const reading = new Reporter();
    const originals = readOriginals(options, workspace.siteFile.ebcdic, reading);
    const { os, accepted } = chooseSystem(originals, options.os, reading);
    const jobs = os ? accepted.map((original) => readJob(original, SYSTEMS[os])) : [];
    maskSecrets(jobs, parameters, reporter);
    forward(reading, reporter, options.skipRefused === true && jobs.length > 0);
    const product = os && reporter.errors === 0 && makeProduct(jobs, SYSTEMS[os], options, workspace);
    if (!product) return undefined;
    warnOfJobs(product.jobs, reporter);
    if (!options.dryRun) createFiles(new Map([...productFiles(product), ...missingSchemas(path)]), path, reporter);

    const unreadable = reading.diagnostics
      .filter(({ severity, file }) => severity === 'error' && !originals.some(({ source }) => source.path === file))
      .map(({ file }) => ({ from: basename(file), path: file }));
    const refused = originals
      .filter((original) => !product.jobs.some((job) => job.original === original))
      .map(({ file, source }) => ({ from: file, path: source.path }));
    return { ...summarize(product), skipped: [...unreadable, ...refused] };
  });
}

function maskSecrets(jobs: readonly ImportedJob[], parameters: Record<string, string>, { secrets }: Reporter): void {
  for (const { outline, cards } of jobs)
    for (const { parameter, line, start, end } of outline.values)
      if (isSecretName(parameter)) secrets.add(cards[line]?.text.slice(start, end) ?? '');
  for (const [name, value] of Object.entries(parameters)) if (isSecretName(name)) secrets.add(value);
}

/** Copies diagnostics. With `isSkipping`, an error becomes a warning that says why its job is left out. */
function forward(from: Reporter, to: Reporter, isSkipping = false): void {
  for (const diagnostic of from.diagnostics) {
    const { severity, code, message } = diagnostic;
    // After a wrong path or a broken deck, it is not known which jobs were meant.
    if (isSkipping && severity === 'error' && code !== 'file-unreadable' && code !== 'bad-deck')
      to.add({ ...diagnostic, severity: 'warning', code: 'import-skipped', message: `Left out (${code}): ${message}` });
    else to.add(diagnostic);
  }
}

/** Finds the parameters, cuts the jobs into skeletons, and verifies that the jobs come back. Nothing is written. */
function makeProduct(
  jobs: ImportedJob[],
  system: System,
  options: ImportOptions,
  workspace: Workspace,
): ImportedProduct | undefined {
  const { reporter, path } = workspace;
  const { code, version, environment, name = code, rules = {} } = options;
  const { os, dialect } = system;
  // These messages are held back, since they may change if a job is left out.
  const pending = new Reporter();
  pending.levels = reporter.levels;
  nameJobs(jobs, dialect);
  const search = new ParameterSearch(jobs, code, system, new Map(workspace.defaults(os)));
  const fills = findParameters(search, options, pending);
  const parameters = [...search.found];
  const awaitsValues = lintOriginals(jobs, system, { ...workspace.siteFile.rules, ...rules });
  for (const each of parameters) if (each.kind === 'placeholder' && !awaitsValues) each.type = 'text';
  const taken = [...workspace.skeletonFiles(os).keys()];
  const prefix = taken.some((each) => each.startsWith(`${code}-`)) ? productId(code, version) : code;
  const draft = draftProduct(jobs, { dialect, prefix, taken, awaitsValues });
  const product = { system, code, version, name, environment, rules, jobs, parameters, fills, draft, awaitsValues };
  refuseExisting(productFiles(product), path, 'Move it away, or choose another --code, --version or --env.', reporter);
  const isSound = (job: ImportedJob): boolean => job.reporter.errors === 0;
  if (jobs.every(isSound) && pending.errors + reporter.errors === 0) verifyRoundTrip(product, path, pending);

  const sound = jobs.filter(isSound);
  if (sound.length === jobs.length) {
    for (const job of jobs) forward(job.reporter, reporter);
    forward(pending, reporter);
    return reporter.errors === 0 ? product : undefined;
  }
  const isSkipping = options.skipRefused === true && sound.length > 0;
  for (const job of jobs) if (!isSound(job)) forward(job.reporter, reporter, isSkipping);
  if (isSkipping && reporter.errors === 0) {
    // Which values repeat and which steps are alike depends on all the jobs, so the others start afresh.
    const others = sound.map(({ original }) => readJob(original, system));
    return makeProduct(others, system, options, workspace);
  }
  const message = `Nothing was imported: ${jobs.length - sound.length} of ${jobs.length} would not come back from generate.`;
  const orSkip = sound.length > 0 ? ', or add --skip-refused to import the others' : '';
  const hint = `Fix them, or let a rule pass with --rule CODE=warning${orSkip}.`;
  return reporter.error('import-refused', message, fileOrigin(join(path, environmentPath(product))), { hint });
}

/** Warns of each job without a JOB statement, and of each secret at its first place. */
function warnOfJobs(jobs: readonly ImportedJob[], reporter: Reporter): void {
  const seen = new Set<ImportedParameter>();
  for (const { name, isMember, outline, cards } of jobs) {
    if (!isMember && !outline.isJob && cards[0]) {
      const message = `${name} has no JOB statement, so it is generated but cannot be submitted.`;
      reporter.warning('import-no-job', message, cards[0].origin);
    }
    for (const card of cards) {
      for (const { parameter, start } of card.slots) {
        if (!parameter?.secret || parameter.kind === 'placeholder' || seen.has(parameter)) continue;
        seen.add(parameter);
        const message = `This secret now stands in the environment, as ${parameter.name}.`;
        const hint = `Remove it there before the file goes into git, and set the environment variable ${variableOf(parameter)}.`;
        reporter.warning('import-secret', message, originIn(card, start), { hint });
      }
    }
  }
}

function summarize(product: ImportedProduct): Omit<Imported, 'skipped'> {
  const { system, environment, jobs, parameters, fills, draft, awaitsValues } = product;
  const slots = jobs.flatMap(({ cards }) => cards).flatMap((card) => card.slots);
  const places = new Map(byFrequency(slots.map(({ parameter }) => parameter)));
  return {
    os: system.os,
    environment,
    tables: { environment: environmentPath(product), product: productPath(product) },
    skeletons: [...draft.skeletons.keys()],
    jobs: jobs.map((job) => ({
      file: generatedName(job, system),
      from: job.original.file,
      path: job.original.source.path,
      steps: job.isMember ? 0 : job.outline.steps.length,
    })),
    parameters: parameters.map((each) => {
      const open = each.kind === 'placeholder' && !fills.has(each);
      const value = each.secret && !open ? null : (fills.get(each) ?? each.value);
      return { name: each.name, kind: each.kind, value, places: places.get(each) ?? 0, open };
    }),
    awaitsValues,
  };
}
