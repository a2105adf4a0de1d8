import { groupBy } from '../../model/group-by.js';
import type { StepRecord } from '../../model/ledger/format.js';
import { nameOfStep } from '../../model/ledger/state.js';
import { memoize } from '../../model/memoize.js';
import type { SelectedProduct } from '../../model/selection.js';
import type { ExpandedStep } from '../expand/step.js';
import { cardsAt, holdsAt } from '../plan/compare.js';
import { type ProductStep, rerunOf, stepsOf } from '../plan/steps.js';
import type { Planner } from '../plan/trial.js';
import type { Setup } from '../resolve/setup.js';

/** Warns of each step that can destroy data, and whose work has been done before. */
export function warnOfDestruction(steps: ExpandedStep[], planner: Planner): void {
  const { resolver } = planner;
  for (const each of steps) {
    const { product, step, reason } = each;
    if (reason === 'tape' || reason === 'zap' || !product || rerunOf(each, resolver) !== 'never') continue;
    const isReinstalled = product.installing && product.before === product.version;
    const twin = isReinstalled ? undefined : whoHasRun({ product, step }, planner);
    if (!isReinstalled && !twin) continue;
    const what = twin
      ? `${product.id} runs ${nameOfStep(step)} with the same cards as ${twin.code} did`
      : `Reinstalling ${product.id} runs ${nameOfStep(step)} again`;
    const hint = twin && `If it is to run once, give it the condition (not (installed "${twin.code}")).`;
    const message = `${what}, which can destroy data: ${step.description || step.function}.`;
    resolver.reporter.warning('destroys-data', message, product.origin, { hint });
  }
}

/** Equal steps of two products become one only if both are installed at once. */
function whoHasRun(subject: ProductStep, planner: Planner): SelectedProduct | undefined {
  const { setup } = planner.resolver;
  const isOther = (code: string): boolean => code !== subject.product.code;
  const isSame = (cards: string | undefined): boolean => cards === cardsAt('after', subject, planner);
  const committed = committedStepsByName(setup).get(nameOfStep(subject.step));
  const record = committed?.find(({ code, cards }) => isOther(code) && isSame(cards));
  if (record) return setup.products.get(record.code);
  // The ledger lacks the cards of a product under `installed:`, and of what version 0.1.0 committed.
  const twins = installedStepsByName(setup).get(nameOfStep(subject.step)) ?? [];
  return twins.find((twin) => {
    const hasRun = committed?.some(({ code }) => code === twin.product.code) || holdsAt('before', twin, planner);
    return isOther(twin.product.code) && hasRun && isSame(cardsAt('after', twin, planner));
  })?.product;
}

const committedStepsByName = memoize(
  ({ state }: Setup): Map<string, StepRecord[]> =>
    groupBy(
      state.commits.flatMap(({ effects }) => effects.steps.filter(({ ran }) => ran)),
      nameOfStep,
    ),
);

const installedStepsByName = memoize((setup: Setup): Map<string, ProductStep[]> => {
  const installed = [...setup.products.values()].filter((product) => !product.installing);
  const steps = installed.flatMap((product) => stepsOf(product, setup).map((step) => ({ product, step })));
  return groupBy(steps, ({ step }) => nameOfStep(step));
});
