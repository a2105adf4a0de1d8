import { valuesIn } from '../../model/card.js';
import type { CodePage } from '../../model/code-pages.js';
import type { Result } from '../../model/diagnostics/reporter.js';
import { FORMAT } from '../../model/ledger/format.js';
import { basisOf } from '../../model/ledger/state.js';
import type { ManualStep } from '../../model/manifest.js';
import { type Manifest, type ManifestJob, sha256, withId } from '../../model/manifest.js';
import type { OsName } from '../../model/os.js';
import type { Rerun } from '../../model/tables/product.js';
import { descriptionOf, type OutputFile } from '../../stages/expand/files.js';
import { keepsRunning } from '../../stages/expand/job.js';
import { type PlanOptions, type Run, runPipeline } from '../../stages/pipeline.js';
import type { Reason } from '../../stages/plan/choice.js';
import { encodeCards } from '../../stages/write/records.js';
import { inWorkspace } from '../in-workspace.js';

export interface PlannedStep {
  step: string;
  function: string;
  product: string;
  description: string;
}

export interface Plan {
  environment: string;
  os: OsName;
  jobs: { name: string; steps: PlannedStep[] }[];
  manual: ManualStep[];
  /** The products to be installed, each with the version that it replaces. */
  products: { code: string; version: string; id: string; name: string; replaces: string | null }[];
  /** The steps of installed products that are generated again, and why. */
  reruns: { job: string; step: string; product: string; reason: Reason }[];
  /** What has changed since it was committed, with the steps that it affects. */
  changes: {
    name: string;
    from: string;
    to: string | null;
    steps: { job: string; step: string; product: string; rerun: Rerun }[];
  }[];
  /** Members that other environments of the library group must build again. */
  pendingRelinks: { environment: string; library: string; member: string; zaps: string[] }[];
}

export interface GenerateOptions extends PlanOptions {
  /** Write records in this EBCDIC code page. Default: UTF-8 text. */
  encoding?: CodePage | undefined;
}

/** The files of one generation, ready to be written. */
export interface Generation {
  plan: Plan;
  manifest: Manifest;
  files: { name: string; content: Uint8Array }[];
}

/** The jobs and steps of an environment, after every check. */
export function plan(options: GenerateOptions): Result<Plan> {
  return inWorkspace(options, (workspace) => {
    const run = runPipeline(workspace, options);
    if (run && options.encoding) encodeFiles(run, options.encoding);
    return run && planOf(run);
  });
}

/** The jobs of an environment. It writes nothing: `writeJobs` does. */
export function generate(options: GenerateOptions): Result<Generation> {
  return inWorkspace(options, (workspace) => {
    const run = runPipeline(workspace, options);
    const files = run && encodeFiles(run, options.encoding);
    if (!run || !files || workspace.reporter.errors > 0) return undefined;
    return { plan: planOf(run), manifest: manifestOf(run, files, options), files };
  });
}

function encodeFiles({ files, resolver }: Run, page: CodePage | undefined): Generation['files'] {
  return files.map(({ name, cards }) => ({
    name,
    content: encodeCards(cards, page, resolver.setup.system, resolver.reporter),
  }));
}

export function planOf({ resolver: { setup }, jobs, manual, changes, pending }: Run): Plan {
  const installing = [...setup.products.values()].filter((product) => product.installing);
  const reruns = jobs
    .flatMap(({ steps }) => steps)
    .filter(({ reason }) => ['affected', 'relink', 'changed'].includes(reason));
  return {
    environment: setup.environment.name,
    os: setup.environment.os,
    jobs: jobs.map(({ name, steps }) => ({
      name,
      steps: steps.map(({ step, id }) => ({
        step: step.step,
        function: step.function ?? '',
        product: id,
        description: step.description,
      })),
    })),
    manual,
    products: installing.map(({ code, version, id, table, before }) => ({
      code,
      version,
      id,
      name: table?.name ?? code,
      replaces: before ?? null,
    })),
    reruns: reruns.map(({ step: { job, step }, id, reason }) => ({ job, step, product: id, reason })),
    changes: changes.map(({ steps, ...change }) => ({
      ...change,
      steps: steps.map(({ step: { job, step }, product, rerun }) => ({ job, step, product: product.id, rerun })),
    })),
    pendingRelinks: pending.map(({ environment, build: { library, member }, zaps }) => ({
      environment,
      library,
      member,
      zaps,
    })),
  };
}

function manifestOf(run: Run, files: Generation['files'], options: GenerateOptions): Manifest {
  const { environment, workspace } = run.resolver.setup;
  const effects = run.effects();
  return withId({
    format: FORMAT,
    id: '',
    environment: environment.name,
    os: environment.os,
    partial: run.partial,
    restart: run.partial && !options.jobs ? (options.restart?.toUpperCase() ?? null) : null,
    encoding: options.encoding ?? null,
    files: run.files.map((file, index) => ({
      name: file.name,
      sha256: sha256(files[index]?.content ?? Buffer.of()),
      secretLines: run.resolver.reporter.secrets.size > 0 ? secretLinesOf(file) : [],
    })),
    jobs: run.files.flatMap((file) => jobOf(file) ?? []),
    manual: run.manual,
    basis: basisOf(workspace.ledger, environment.name, environment.os, effects),
    effects,
  });
}

export function secretLinesOf({ cards }: OutputFile): number[] {
  return cards.flatMap((card, index) => (valuesIn(card).some(({ value }) => value.secret) ? [index + 1] : []));
}

function jobOf({ name: file, cards, draft }: OutputFile): ManifestJob | undefined {
  if (!draft) return undefined;
  const lines = new Map<string | undefined, [number, number]>();
  for (const [index, { step }] of cards.entries()) lines.set(step, [lines.get(step)?.[0] ?? index + 1, index + 1]);
  const steps = draft.steps.map(({ step, id, maxRc }) => {
    const [firstLine, lastLine] = lines.get(step.step) ?? [0, 0];
    return {
      step: step.step,
      function: step.function ?? '',
      product: id,
      description: step.description,
      maxRc,
      firstLine,
      lastLine,
    };
  });
  return {
    name: draft.name,
    file,
    description: descriptionOf(draft),
    keepsRunning: keepsRunning(draft),
    steps,
  };
}
