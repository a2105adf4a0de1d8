import type { Cause, LibraryMember } from '../../model/ledger/format.js';
import type { StepIdentity } from '../../model/ledger/state.js';
import { nameOfStep } from '../../model/ledger/state.js';
import type { SelectedProduct } from '../../model/selection.js';
import type { Step } from '../../model/tables/product.js';
import type { ManualWork } from './manual.js';
import type { ProductStep } from './steps.js';

function describeStep(step: StepIdentity & { description?: string }): string {
  return step.description ? `${nameOfStep(step)} (${step.description})` : nameOfStep(step);
}

/** For a step that is due, and that must not run a second time. */
export function updateByHand({ product, step }: ProductStep, causes: Cause[]): ManualWork {
  const why = causes.map(({ name, to }) => `${name}: ${to ?? 'no value'}`).join(', ');
  const text = `Step ${describeStep(step)} is out of date (${why}). It can destroy data, or is only for an installation, so it is not generated again. Make the change by hand.`;
  return { product, description: `Update ${nameOfStep(step)}`, text, due: 'last' };
}

export function reviewByHand(product: SelectedProduct, step: StepIdentity): ManualWork {
  const text = `Step ${describeStep(step)} has run, and no longer applies. What it did is still in place: take that back if it is in the way.`;
  return { product, description: `Review ${nameOfStep(step)}`, text, due: 'last' };
}

export function catchUpByHand({ product, step }: ProductStep): ManualWork {
  const text = `Step ${describeStep(step)} would have run if these products had been there when ${product.id} was installed. It is only for that installation, so it is not generated now. Do its work by hand if it is needed.`;
  return { product, description: `Catch up on ${nameOfStep(step)}`, text, due: 'last' };
}

export function provideByHand(
  { library, member }: LibraryMember,
  link: Step,
  { product, step }: ProductStep,
): ManualWork {
  const how = product.declared
    ? `Copy in the site's own, or run the job that --reinstall ${product.code} --job ${step.job} generates.`
    : `${nameOfStep(step)} builds it: run and commit the jobs of --changed first.`;
  const text = `${nameOfStep(link)} includes ${member} from ${library}, and the ledger does not know it to be there. ${how}`;
  return { product, description: `Provide ${member}`, text, due: { before: link.job } };
}
