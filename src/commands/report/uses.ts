import { nameOfStep } from '../../model/ledger/state.js';
import { ancestry, type Value } from '../../model/value.js';
import { expandJob } from '../../stages/expand/job.js';
import { JobFiles } from '../../stages/expand/job-files.js';
import type { Run } from '../../stages/pipeline.js';
import { groupIntoJobs } from '../../stages/plan/jobs.js';
import { type ChosenStep, conditionOf, stepsOf } from '../../stages/plan/steps.js';
import { probeOf } from '../../stages/resolve/resolver.js';

/** A step that draws on a value, directly or through other values. */
export interface StepUse {
  job: string;
  step: string;
  product: string;
  /** `installed`: it has run. `left-out`: its condition reads the value, and does not hold. */
  status: 'planned' | 'installed' | 'left-out';
}

export interface Reader extends StepUse {
  mode: ChosenStep['step']['mode'];
  values: Set<Value>;
}

/** What each step of an environment draws on, whether it is planned or has run, and what the jobs' frames draw on. */
export function readersIn({ resolver, jobs }: Run): { steps: Reader[]; frames: Set<Value> } {
  const { products, state } = resolver.setup;
  const probe = probeOf(resolver);
  const planned = jobs.flatMap(({ choices }) => choices);
  const isPlanned = new Set(planned.map(({ step }) => step));
  const reader = ({ step, id }: ChosenStep, status: StepUse['status'], values: Set<Value>): Reader => ({
    job: step.job,
    step: step.step,
    product: id,
    status,
    mode: step.mode,
    values,
  });
  const choices = [...planned];
  const leftOut: Reader[] = [];
  for (const product of products.values()) {
    for (const step of stepsOf(product, resolver.setup).filter((each) => !isPlanned.has(each))) {
      const { holds, reads } = conditionOf({ product, step }, probe);
      const choice: ChosenStep = { step, product, id: product.id, reason: 'install', reads };
      // A condition such as (installing "NAT") no longer holds once the step has run.
      const record = product.installing ? undefined : state.steps.get(product.code)?.get(nameOfStep(step));
      if (record?.ran ?? holds) choices.push(choice);
      else leftOut.push(reader(choice, 'left-out', ancestry(reads)));
    }
  }
  const drafts = groupIntoJobs(choices, probe).map((job) => expandJob(job, probe));
  const made = drafts
    .flatMap(({ steps, merged, instructions }) => [...steps, ...merged, ...instructions])
    .map((each) =>
      reader(
        each,
        isPlanned.has(each.step) || each.product?.installing ? 'planned' : 'installed',
        ancestry(each.values),
      ),
    );
  const frames = new JobFiles(
    drafts.filter(({ steps }) => steps.length > 0),
    [],
    probe,
  );
  frames.make();
  return {
    steps: [...made, ...leftOut].sort((a, b) => nameOfStep(a).localeCompare(nameOfStep(b), 'en')),
    frames: ancestry(frames.reads),
  };
}
