import type { ExpandedJob } from '../expand/job.js';
import type { ExpandedStep } from '../expand/step.js';
import type { Resolver } from '../resolve/scope.js';
import { signatureOf } from '../resolve/skeletons.js';
import { nameOfStep } from './choice.js';
import { rerunOf } from './survey.js';

/** Up to this return code a program has only warned. */
const WARNING_RC = 4;

/** A link that runs before the step that builds one of its modules would take the old one without a word. */
export function checkBuildOrder(steps: ExpandedStep[], { reporter }: Resolver): void {
  const readers = new Map<string, ExpandedStep>();
  const built = new Set<string>();
  for (const each of steps) {
    if (!each.build) continue;
    const key = `${each.build.library}(${each.build.member})`;
    const reader = built.has(key) ? undefined : readers.get(key);
    if (reader) {
      const message = `${nameOfStep(reader.step)} includes ${each.build.member}, which only ${nameOfStep(each.step)} builds.`;
      const places = [
        { message: 'This step builds it.', origin: each.step.origin },
        { message: 'This step includes it.', origin: reader.step.origin },
      ];
      reporter.among('error', 'step-order', message, places, 'Build it in an earlier job or step.');
    }
    built.add(key);
    for (const { library, member } of each.build.inputs) readers.set(`${library}(${member})`, each);
  }
}

/** A condition on all earlier steps at once can only be as strict as the most lenient of them allows. */
export function warnOfLooseCodes(jobs: ExpandedJob[], resolver: Resolver): void {
  for (const { steps } of jobs) {
    const lenient = steps.find(({ maxRc }) => maxRc > WARNING_RC);
    const last = steps.findLastIndex(
      ({ step }) => lenient && signatureOf(step.function ?? '', resolver).names.has('P-PRIOR-RC'),
    );
    const strict =
      lenient && steps.slice(steps.indexOf(lenient) + 1, Math.max(0, last)).find(({ maxRc }) => maxRc < lenient.maxRc);
    if (!lenient || !strict) continue;
    const message = `${nameOfStep(lenient.step)} may end with ${lenient.maxRc}, so the job runs on if ${nameOfStep(strict.step)} fails with that code.`;
    resolver.reporter.warning('loose-return-code', message, lenient.step.origin, {
      hint: 'Make it the last step of its job, or give it a job of its own.',
    });
  }
}

export function warnOfDestruction(steps: ExpandedStep[], resolver: Resolver): void {
  for (const each of steps) {
    const { product, step, reason } = each;
    if (
      reason !== 'install' ||
      !product ||
      product.before !== product.version ||
      rerunOf(step, each, resolver) !== 'never'
    )
      continue;
    const message = `Reinstalling ${product.id} runs ${nameOfStep(step)} again, which can destroy data: ${step.description || step.function}.`;
    resolver.reporter.warning('destroys-data', message, product.origin);
  }
}
