import type { ManualStep } from '../../model/manifest.js';
import type { ExpandedJob } from '../expand/job.js';
import type { Resolver } from '../resolve/scope.js';
import { type Chore, nameOfStep } from './choice.js';

/** A job cannot pause, so a manual step is due before its job if any of the job's steps follow it, and else after. */
export function placeManualSteps(drafts: ExpandedJob[], chores: Chore[], { reporter }: Resolver): ManualStep[] {
  const nextJob = (from: number): string | null => {
    for (let index = from; index < drafts.length; index++)
      if (drafts[index]?.steps.length) return drafts[index]?.name ?? null;
    return null;
  };
  const fromTables = drafts.flatMap(({ name, steps, instructions }, index) =>
    instructions.map(({ step, id, text, product }): ManualStep => {
      const later = steps.find((each) => each.step.step > step.step);
      const earlier = steps.find((each) => each.step.step < step.step && each.product === product);
      if (later && earlier && steps.some((each) => each.step.step > step.step && each.product === product)) {
        const message = `The manual step ${nameOfStep(step)} lies between steps of its job, and a job cannot pause.`;
        reporter.error('step-order', message, step.origin, { hint: 'Move the later steps to another job.' });
      }
      // It follows its own product's steps even if another product's come later in the job.
      const before = later && !earlier ? name : nextJob(index + 1);
      return { job: name, step: step.step, product: id, description: step.description, text, before };
    }),
  );
  const start = drafts.findIndex(({ choices }) => choices.some(({ reason }) => reason !== 'tape'));
  const beforeOf = (due: Chore['due']): string | null => {
    if (typeof due === 'string') return due === 'first' && start >= 0 ? nextJob(start) : null;
    if ('before' in due) return due.before;
    const last = drafts.findLastIndex(({ steps }) =>
      steps.some(({ build }) => build && due.built.includes(build.member)),
    );
    return last < 0 ? beforeOf('first') : nextJob(last + 1);
  };
  const fromChores = chores.map(({ product, description, text, due }): ManualStep => {
    const before = beforeOf(due);
    return {
      job: before ?? drafts.at(-1)?.name ?? 'END',
      step: '0000',
      product: product.id,
      description,
      text: reporter.mask(text),
      before,
    };
  });
  const positions = new Map(drafts.map(({ name }, index) => [name, index]));
  const position = ({ before }: ManualStep): number => positions.get(before ?? '') ?? drafts.length;
  return [...fromTables, ...fromChores].sort((a, b) => position(a) - position(b));
}
