import type { Effects, StepRecord } from '../../model/ledger/format.js';
import { zapsIn } from '../../model/ledger/state.js';
import type { Dataset } from '../../model/selection.js';
import { usesAmong, type Value } from '../../model/value.js';
import type { ExpandedPlan } from '../expand/index.js';
import { cardsAt, holdsAt } from '../plan/compare.js';
import { staysInPlace } from '../plan/earlier-work.js';
import type { Schedule } from '../plan/index.js';
import { contributedRecords } from '../plan/receivers.js';
import { recordedStep, recordedValues } from '../plan/recorded-values.js';
import type { ChosenStep, LeftOut, ProductStep } from '../plan/steps.js';
import { outputOf, type Planner, type StepOutput } from '../plan/trial.js';
import { libraryGroup, workLibraries } from '../resolve/libraries.js';
import type { Resolver } from '../resolve/resolver.js';
import { productRecords } from '../resolve/setup.js';

/** What all planned jobs do, as the manifest states it and `commit` records it. */
export function effectsOf({ allJobs, used }: ExpandedPlan, schedule: Schedule, planner: Planner): Effects {
  const { resolver } = planner;
  const steps = allJobs.flatMap((job) => [...job.steps, ...job.merged]).filter(isOfTable);
  const instructions = allJobs.flatMap((job) => job.instructions).filter(isOfTable);
  const postponed = schedule.postponed.flatMap(({ product: { code, version }, job, step, alternative, causes }) =>
    causes.map((cause) => ({ code, version, job, step, alternative, cause })),
  );
  const contributed = contributedRecords(schedule.receivers, resolver);
  return {
    group: libraryGroup(resolver).name,
    products: productRecords(resolver.setup),
    parameters: parameterRecords(used, resolver),
    libraries: workLibraries(resolver),
    datasets: datasetRecords(schedule.copied, used),
    steps: [
      ...steps.map((each) => ({ ...ranRecord(each, planner), ...writesOf(each) })),
      ...instructions.map((each) => ranRecord(each, planner)),
      ...schedule.leftOut.map((each) => leftOutRecord(each, planner)),
      ...schedule.removed.map(({ product, job, step, alternative }) => ({
        code: product.code,
        job,
        step,
        alternative,
        ran: false,
        values: {},
        holds: false,
      })),
    ],
    builds: steps.flatMap(({ product, step: { job, step }, build, inputs }) =>
      build ? [{ code: product.code, job, step, ...build, inputs, zaps: zapsIn(inputs, schedule.applied) }] : [],
    ),
    zaps: schedule.zaps,
    ...(postponed.length > 0 && { postponed }),
    ...(contributed.length > 0 && { contributed: Object.fromEntries(contributed) }),
  };
}

function isOfTable<T extends ChosenStep>(chosen: T): chosen is T & ProductStep {
  return chosen.reason !== 'tape' && chosen.reason !== 'zap';
}

function stepRecord(subject: ProductStep, ran: boolean, values: StepRecord['values'], planner: Planner): StepRecord {
  const { product, step } = subject;
  const holds = holdsAt('after', subject, planner);
  // The commit names the versions of the products that it installs.
  const version = product.installing ? {} : { version: product.version };
  const cards = ran ? { cards: cardsAt('after', subject, planner) } : {};
  return {
    code: product.code,
    ...version,
    job: step.job,
    step: step.step,
    alternative: step.alternative,
    ran,
    values,
    holds,
    ...cards,
  };
}

function ranRecord(subject: ProductStep & { values: Value[] }, planner: Planner): StepRecord {
  return stepRecord(subject, true, recordedStep(subject.step, subject.values, planner.resolver), planner);
}

function writesOf({ outputs, build }: StepOutput): Pick<StepRecord, 'writes'> {
  const writes = outputs.filter((member) => member !== build);
  return writes.length > 0 ? { writes } : {};
}

/** Where the work of an earlier installation stays in place, the cards are kept too, so that later changes are seen. */
function leftOutRecord(leftOut: LeftOut, planner: Planner): StepRecord {
  const { resolver } = planner;
  const record = stepRecord(leftOut, false, recordedValues(usesAmong(leftOut.reads), resolver), planner);
  if (!staysInPlace(leftOut, planner)) return record;
  const values = recordedStep(leftOut.step, outputOf(leftOut, planner)?.values ?? [], resolver);
  return { ...record, values: { ...record.values, ...values }, cards: cardsAt('after', leftOut, planner) };
}

/** One that several tables declare stands under its plain name too, where scripts look for it. */
function parameterRecords(used: Set<Value>, resolver: Resolver): Effects['parameters'] {
  const values = [...used].filter(({ use, failed }) => use?.kind === 'parameter' && !failed);
  const records = Object.entries(recordedValues(values, resolver));
  return Object.fromEntries([...records.map(([key, value]) => [key.replace(/^\w+:/, ''), value]), ...records]);
}

/** The data sets that the jobs copy from tape, and those that they use where they lie. */
function datasetRecords(copied: Dataset[], used: Set<Value>): Effects['datasets'] {
  const records = new Map<string, Effects['datasets'][number]>();
  for (const { delivered: name, dsn, tapeFiles } of copied) {
    records.set(name, { name, dsn: dsn.text, tape: tapeFiles[0]?.tape.volser ?? null });
  }
  for (const { use } of used) {
    if (use?.kind !== 'dataset' || !use.dataset.onDisk || records.has(use.dataset.delivered)) continue;
    records.set(use.dataset.delivered, { name: use.dataset.delivered, dsn: use.dataset.dsn.text, tape: null });
  }
  return [...records.values()];
}
