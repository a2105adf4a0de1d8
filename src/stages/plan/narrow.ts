import { didYouMean } from '../../model/diagnostics/nearest.js';
import type { ManualStep } from '../../model/manifest.js';
import type { ExpandedJob } from '../expand/job.js';
import type { Resolver } from '../resolve/scope.js';

/** A part of the plan. */
export interface Excerpt {
  /** Only these jobs. */
  jobs?: readonly string[] | undefined;
  /** `JOB.STEP`, or a job: only what is left from there on. */
  restart?: string | undefined;
}

export function narrow(
  all: ExpandedJob[],
  allManual: ManualStep[],
  { jobs: names, restart }: Excerpt,
  resolver: Resolver,
): { jobs: ExpandedJob[]; manual: ManualStep[]; partial: boolean } {
  const { reporter, setup } = resolver;
  const refuse = (what: string, given: string, known: string[]): undefined => {
    const hint = didYouMean(
      given,
      known,
      known.length > 0 ? `The plan has ${known.slice(0, 40).join(', ')}.` : 'There is nothing to do.',
    );
    // After another error the job may be missing only because of that.
    return reporter.errors > 0
      ? undefined
      : reporter.error('unknown-job', `${what} is not planned.`, setup.environment.origin, { hint });
  };
  const find = (name: string): ExpandedJob | undefined =>
    all.find((job) => job.name === name.toUpperCase()) ??
    refuse(
      `The job ${name}`,
      name,
      all.map((job) => job.name),
    );
  let jobs = all;
  let passed: string | undefined;
  if (restart !== undefined) {
    const [name = '', ...rest] = restart.split('.');
    const job = find(name);
    const number = rest
      .join('.')
      .replace(/^S(?=\d)/i, '')
      .padStart(4, '0');
    const numbers = job?.steps.map(({ step }) => step.step) ?? [];
    const from = rest.length === 0 ? 0 : numbers.indexOf(number);
    if (job && from < 0) refuse(`The step ${job.name}.${number}`, number, numbers);
    else if (job) jobs = [{ ...job, steps: job.steps.slice(from) }, ...all.slice(all.indexOf(job) + 1)];
    // What was due before the job had been done when it first ran.
    passed = job?.name;
  }
  if (names) {
    const wanted = new Set(names.map((name) => find(name)?.name));
    jobs = jobs.filter((job) => wanted.has(job.name));
  }
  const count = (drafts: ExpandedJob[]): number => drafts.reduce((sum, job) => sum + job.steps.length, 0);
  const partial = count(jobs) < count(all);
  const isDue = ({ before }: ManualStep): boolean =>
    before === null ? !names : before !== passed && jobs.some(({ name }) => name === before);
  return { jobs, manual: partial ? allManual.filter(isDue) : allManual, partial };
}
