import type { Effects, StepRecord, ZapRecord } from '../../model/ledger/format.js';
import { zapsIn } from '../../model/ledger/state.js';
import type { Dataset } from '../../model/selection.js';
import { usesAmong, type Value } from '../../model/value.js';
import type { ExpandedJob } from '../expand/job.js';
import { recordedStep, recordedValues } from '../plan/changes.js';
import type { ChosenStep, LeftOut } from '../plan/choice.js';
import { probeOf } from '../plan/survey.js';
import { libraryGroup, workLibraries } from '../resolve/datasets.js';
import { parameter } from '../resolve/parameters.js';
import type { Resolver } from '../resolve/scope.js';

interface Outcome {
  drafts: ExpandedJob[];
  leftOut: LeftOut[];
  used: Set<Value>;
  copied: Dataset[];
  zaps: ZapRecord[];
  /** The corrections in the libraries when the links run. */
  applied: ZapRecord[];
}

/** What the jobs do, as the manifest states it and `commit` records it. */
export function effectsOf({ drafts, leftOut, used, copied, zaps, applied }: Outcome, resolver: Resolver): Effects {
  const { products, environment } = resolver.setup;
  const installing = [...products.values()].filter((product) => product.installing);
  const isOfTable = ({ reason }: ChosenStep): boolean => reason !== 'tape' && reason !== 'zap';
  const steps = drafts.flatMap((draft) => [...draft.steps, ...draft.merged]).filter(isOfTable);
  const record = (
    { product, step }: Pick<ChosenStep, 'product' | 'step'>,
    ran: boolean,
    values: Value[],
  ): StepRecord => ({
    code: product?.code ?? '',
    job: step.job,
    step: step.step,
    ran,
    values: ran ? recordedStep(step, values, resolver) : recordedValues(values, resolver),
  });
  // A default that follows from a condition is kept even if no step read it, since the condition may not hold later.
  const conditional = installing.flatMap((product) =>
    [...(product.table?.parameters.values() ?? [])]
      .filter(({ defaultWhen, os }) => defaultWhen && os.includes(environment.os))
      .map(({ name, origin }) => parameter(name, origin, probeOf(resolver).scope(product))),
  );
  const parameters = [...conditional, ...used].filter(({ use, failed }) => use?.kind === 'parameter' && !failed);
  const fetched = new Set(copied.map(({ delivered }) => delivered));
  const present = [...used].flatMap(({ use }) =>
    use?.kind === 'dataset' && use.dataset.onDisk && !fetched.has(use.dataset.delivered) ? [use.dataset] : [],
  );
  const datasets = new Map([...copied, ...present].map((dataset) => [dataset.delivered, dataset]));
  return {
    group: libraryGroup(resolver).name,
    products: installing.map(({ code, version, id }) => ({
      code,
      version,
      id,
      declared: environment.installed.get(code)?.version ?? null,
    })),
    parameters: recordedValues(parameters, resolver),
    libraries: workLibraries(resolver),
    datasets: [...datasets].map(([name, { dsn, listings }]) => ({
      name,
      dsn: dsn.text,
      tape: fetched.has(name) ? (listings[0]?.tape.volser ?? null) : null,
    })),
    steps: [
      ...[...steps, ...drafts.flatMap((draft) => draft.instructions)].map((each) => record(each, true, each.values)),
      ...leftOut.map((each) => record(each, false, usesAmong(each.reads))),
    ],
    builds: steps.flatMap(({ product, step: { job, step }, build }) => {
      if (!build) return [];
      const { library, member, inputs } = build;
      return { code: product?.code ?? '', job, step, library, member, inputs, zaps: zapsIn(inputs, applied) };
    }),
    zaps,
  };
}
