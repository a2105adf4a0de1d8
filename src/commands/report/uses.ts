import { groupBy } from '../../model/group-by.js';
import { nameOfStep, recordOf } from '../../model/ledger/state.js';
import { memoize } from '../../model/memoize.js';
import type { Mode } from '../../model/tables/product.js';
import { ancestry, type Value } from '../../model/value.js';
import { expandJob } from '../../stages/expand/job.js';
import { JobFiles } from '../../stages/expand/job-files.js';
import type { Run } from '../../stages/pipeline.js';
import { groupIntoJobs } from '../../stages/plan/jobs.js';
import { type ChosenStep, conditionOf, stepsOf } from '../../stages/plan/steps.js';
import { probeOf } from '../../stages/resolve/resolver.js';

/** A step that uses a value, directly or through other values. */
export interface StepUse {
  job: string;
  step: string;
  product: string;
  /** `installed`: it has run. `left-out`: its condition reads the value, and does not hold. */
  status: 'planned' | 'installed' | 'left-out';
}

type Usage = { usedBy: StepUse[]; usedByFrames: boolean };

/** A value that a step has read. Without `step`, a job's frame has. */
interface ValueUse {
  value: Value;
  step?: StepUse;
  mode?: Mode;
}

/** Which steps and frames use a parameter or setting. */
export function usesOf(name: string, run: Run, counts = (_: ValueUse): boolean => true): Usage {
  const uses = usesByName(run).get(name)?.filter(counts) ?? [];
  const steps = [...new Set(uses.flatMap(({ step }) => step ?? []))];
  return {
    usedBy: steps.sort((a, b) => nameOfStep(a).localeCompare(nameOfStep(b), 'en')),
    usedByFrames: uses.some(({ step }) => !step),
  };
}

const usesByName = memoize((run: Run) =>
  groupBy(valueUses(run), ({ value: { use, name } }) => {
    if (use?.kind === 'parameter') return use.name;
    // A setting's name is its module and its path, with a blank between.
    return name?.includes(' ') ? name : undefined;
  }),
);

/** Expands every step that is planned or has run, to see what it reads. */
function valueUses({ resolver, jobs }: Run): ValueUse[] {
  const { products, state } = resolver.setup;
  const probe = probeOf(resolver);
  const steps = jobs.flatMap(({ choices }) => choices);
  const planned = new Set(steps.map(({ step }) => step));
  const leftOut: ChosenStep[] = [];
  for (const product of products.values()) {
    for (const step of stepsOf(product, resolver.setup).filter((each) => !planned.has(each))) {
      const { holds, reads } = conditionOf({ product, step }, probe);
      // A condition such as (installing "NAT") no longer holds once the step has run.
      const record = product.installing ? undefined : recordOf(product, step, state);
      const list = (record?.ran ?? holds) ? steps : leftOut;
      list.push({ step, product, id: product.id, reason: 'install', reads });
    }
  }
  const expanded = groupIntoJobs(steps, probe).map((job) => expandJob(job, probe));
  const withFiles = expanded.filter((job) => job.steps.length > 0);
  const frames = new JobFiles(withFiles, [], probe);
  frames.make();
  const statusOf = ({ step, product }: ChosenStep): StepUse['status'] =>
    planned.has(step) || product?.installing ? 'planned' : 'installed';
  return [
    ...expanded
      .flatMap((job) => [...job.steps, ...job.merged, ...job.instructions])
      .flatMap((each) => usesByStep(each, statusOf(each), each.values)),
    ...leftOut.flatMap((each) => usesByStep(each, 'left-out', each.reads)),
    ...[...ancestry(frames.reads)].map((value) => ({ value })),
  ];
}

function usesByStep({ step, id }: ChosenStep, status: StepUse['status'], values: Iterable<Value>): ValueUse[] {
  const use = { job: step.job, step: step.step, product: id, status };
  return [...ancestry(values)].map((value) => ({ value, step: use, mode: step.mode }));
}
