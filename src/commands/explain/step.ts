import { didYouMean } from '../../model/diagnostics/nearest.js';
import { Reporter, type Result } from '../../model/diagnostics/reporter.js';
import { nameOfStep } from '../../model/ledger/state.js';
import type { SelectedProduct } from '../../model/selection.js';
import type { Product, Step } from '../../model/tables/product.js';
import type { ExpandedStep } from '../../stages/expand/step.js';
import type { Workspace } from '../../stages/load/workspace.js';
import type { Run } from '../../stages/pipeline.js';
import { excerptOf } from '../../stages/plan/excerpt.js';
import type { Resolver } from '../../stages/resolve/resolver.js';
import type { PlanOptions } from '../generate/generate.js';
import { wholeFile } from '../report/file-line.js';
import { type Report, reporting } from '../report/reporting.js';
import { hostNameOf } from '../report/syntax.js';
import { traceAll, type ValueTrace } from '../report/trace.js';
import { adopt, attempt, mannerOf, replays } from './attempt.js';
import { openJobFolder } from './job-folder.js';
import { conditionTrace, type Omission, plannedVerdict, type StepVerdict, verdictOn } from './verdict.js';

export interface StepOptions extends PlanOptions {
  /** The job's name, here or on the host. */
  job: string;
  /** The step's number. */
  step: string;
  /** Where to look for the jobs of a correction or a tape copy. Default: `out/<ENV>` in the workspace. */
  from?: string | undefined;
}

export interface StepExplanation extends Report {
  environment: string;
  /** As in the explanation of a line. */
  generatedWith: string[];
  /** Every product's step of that number. `values` are those that a planned step is given. */
  steps: (StepVerdict & { values: ValueTrace[] })[];
}

type Verdicts = StepExplanation['steps'];

/** Why a step is in the plan, or is left out. */
export function explainStep(options: StepOptions): Result<StepExplanation> {
  return reporting(options, (workspace) => {
    // A step outside the excerpt is explained too, so the whole is planned.
    let chosen = attempt(workspace, { ...options, jobs: undefined, restart: undefined });
    const { run } = chosen;
    if (!run) return void adopt(chosen, workspace);
    let steps = verdictsIn(run, options);
    let generatedWith = mannerOf(options);
    // No product's table has the steps of a correction or a tape copy, but the jobs on disk may.
    const looksFurther = steps.length === 0 && generatedWith.length === 0;
    const folder = looksFurther ? openJobFolder(options.from, run.resolver.setup, new Reporter()) : undefined;
    for (const replay of folder?.manifest ? replays(folder.manifest, workspace, options) : []) {
      steps = replay.run ? verdictsIn(replay.run, options) : [];
      if (steps.length === 0) continue;
      [chosen, generatedWith] = [replay, replay.manner];
      break;
    }
    if (steps.length === 0) steps = verdictsElsewhere(wantedStep(options, run), run.resolver);
    adopt(chosen, workspace);
    if (steps.length === 0) return refuse(wantedStep(options, run), run, workspace);
    return { environment: run.resolver.setup.environment.name, generatedWith, steps };
  });
}

/** `JOB.STEP`, as the tables spell it. */
function wantedStep({ job, step }: StepOptions, { files, resolver }: Run): string {
  const given = job.toUpperCase();
  const isHostName = ({ name, job: draft, cards }: Run['files'][number]): boolean =>
    draft !== undefined &&
    (name.toUpperCase() === given ||
      hostNameOf(
        cards.map(({ text }) => text),
        resolver.setup.system.os,
      ) === given);
  const file = files.find(({ job: draft }) => draft?.name === given) ?? files.find(isHostName);
  return nameOfStep({ job: file?.job?.name ?? given, step: step.padStart(4, '0') });
}

function verdictsIn(run: Run, options: StepOptions): Verdicts {
  const { resolver } = run;
  const name = wantedStep(options, run);
  const isWanted = ({ step }: { step: Step }): boolean => nameOfStep(step) === name;
  const excerpt = excerptOf(run.jobs, run.manual, options, resolver);
  const inExcerpt = [...excerpt.jobs.flatMap(({ steps }) => steps.map(({ step }) => step)), ...excerpt.manual];
  const planned = run.jobs.flatMap(({ choices }) => choices).filter(isWanted);
  const expanded = run.jobs.flatMap(({ steps, merged }) => [...steps, ...merged]).filter(isWanted);
  const verdicts = planned.map((choice) => plannedVerdict(choice, resolver));
  for (const product of resolver.setup.products.values()) {
    const steps = (product.table?.steps ?? []).filter((step) => isWanted({ step }));
    for (const step of steps.filter((each) => !planned.some((choice) => choice.step === each)))
      verdicts.push(unplannedVerdict(step, product, run));
  }
  const isSelected = !excerpt.partial || inExcerpt.some((step) => nameOfStep(step) === name);
  const explanation = 'It is in the whole plan, but --job or --restart leaves it out.';
  return verdicts
    .map((verdict, index): Verdicts[number] => {
      const values = givenTo(
        expanded.find(({ step }) => step === planned[index]?.step),
        resolver,
      );
      return verdict.planned && !isSelected
        ? { ...verdict, planned: false, reason: 'not-selected', explanation, values }
        : { ...verdict, values };
    })
    .sort((a, b) => Number(a.reason === 'other-system') - Number(b.reason === 'other-system'));
}

function givenTo(expanded: ExpandedStep | undefined, resolver: Resolver): ValueTrace[] {
  if (!expanded) return [];
  const { step, given, scope } = expanded;
  const own = [...step.with.keys()].flatMap((name) => scope.reads.find((value) => value.name === name) ?? []);
  return traceAll([...own, ...[...(given ?? [])].map(([name, value]) => ({ ...value, name }))], resolver);
}

function unplannedVerdict(
  step: Step,
  product: SelectedProduct,
  { resolver, manual, schedule: { leftOut } }: Run,
): StepVerdict {
  const { system, state, environment } = resolver.setup;
  const { id, code } = product;
  const isHere = step.os.includes(system.os);
  const condition = isHere ? conditionTrace(step, product, resolver) : null;
  const omit = (reason: Omission, explanation: string): StepVerdict =>
    verdictOn({ step, id }, { planned: false, reason, explanation, condition }, resolver);
  if (!isHere)
    return omit('other-system', `It is for ${step.os.join(' and ')}, and ${environment.name} is on ${system.os}.`);
  if (product.installing || leftOut.some((each) => each.step === step)) {
    if (condition?.holds === null) return omit('faulty-condition', 'Its condition cannot be worked out.');
    if (condition?.holds === false) return omit('condition', 'Its condition does not hold.');
  }
  // A job of manual steps alone has no file, and so is not among the run's jobs.
  if (product.installing || manual.some((each) => nameOfStep(each) === nameOfStep(step) && each.product === id))
    return plannedVerdict({ step, id, product, reason: product.installing ? 'install' : 'affected' }, resolver);
  const recorded = state.products.get(code);
  const record = recorded?.version === product.version ? state.steps.get(code)?.get(nameOfStep(step)) : undefined;
  const since = recorded?.version === product.version ? `since ${recorded.time.slice(0, 10)}` : 'by other means';
  const then = record ? (record.ran ? ', and the step has run' : ', and its condition left the step out then') : '';
  const again = condition?.holds === false ? '' : ` --reinstall ${code} plans its steps again.`;
  return omit('installed', `${id} is installed ${since}${then}.${again}`);
}

/** The steps of that number in the tables of products that are not here. */
function verdictsElsewhere(name: string, resolver: Resolver): Verdicts {
  const { workspace, products, environment } = resolver.setup;
  const reasonFor = ({ code, version, id }: Product): [Omission, string] => {
    if (environment.products.get(code)?.version === version) {
      return products.get(code)?.version === version
        ? ['other-system', `${id} does not exist for ${environment.os}.`]
        : ['not-selected', `${id} is to be installed, but this generation installs nothing.`];
    }
    const here = products.get(code);
    return here
      ? ['other-version', `It is a step of ${code} ${version}, and ${environment.name} has ${here.version}.`]
      : ['absent', `${code} is neither wanted nor installed in ${environment.name}.`];
  };
  const tables = [...workspace.catalogue.byId.values()].flatMap((entry) => entry.table() ?? []);
  return tables.flatMap((table) => {
    const steps = table.steps.filter((step) => nameOfStep(step) === name);
    const step = steps.find(({ os }) => os.includes(environment.os)) ?? steps[0];
    const [reason, explanation] = reasonFor(table);
    const outcome = { planned: false, reason, explanation, condition: null };
    return step ? [{ ...verdictOn({ step, id: table.id }, outcome, resolver), values: [] }] : [];
  });
}

function refuse(name: string, { resolver, jobs }: Run, { reporter }: Workspace): undefined {
  const { products, environment } = resolver.setup;
  const steps = [
    ...jobs.flatMap(({ choices }) => choices.map(({ step }) => step)),
    ...[...products.values()].flatMap(({ table }) => table?.steps ?? []),
  ];
  const inJob = [...new Set(steps.filter(({ job }) => name.startsWith(`${job}.`)).map(({ step }) => step))].sort();
  const hint =
    inJob.length > 0
      ? `The steps of that job are ${inJob.slice(0, 40).join(', ')}.`
      : didYouMean(name, steps.map(nameOfStep), `See jclgen plan ${environment.name}.`);
  return reporter.error('unknown-job', `No table has a step ${name}.`, wholeFile(environment.origin), { hint });
}
