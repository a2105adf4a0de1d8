import { Reporter } from '../../model/diagnostics/reporter.js';
import type { SelectedProduct } from '../../model/selection.js';
import type { Rerun, Step } from '../../model/tables/product.js';
import { ancestry, type Value } from '../../model/value.js';
import { type ExpandedStep, expandStep, placeOf } from '../expand/step.js';
import { holds } from '../resolve/evaluate.js';
import { Resolver } from '../resolve/scope.js';
import { signatureOf } from '../resolve/skeletons.js';

/** A step of an installed product, as it would be generated now. */
export interface Surveyed {
  product: SelectedProduct;
  step: Step;
  holds: boolean;
  /** What its condition read. */
  reads: Value[];
  /** Undefined for a manual step, and where the condition does not hold. */
  expanded: ExpandedStep | undefined;
  rerun: Rerun;
}

/** For looking at steps that may never be generated, and whose faults are then no concern of this run. */
export function probeOf(resolver: Resolver): Resolver {
  return resolver.once(probeOf, () => new Resolver(resolver.setup, new Reporter(), resolver.reporter));
}

export function stepsOf({ table }: SelectedProduct, { setup }: Resolver): Step[] {
  return table?.steps.filter((step) => step.os.includes(setup.system.os)) ?? [];
}

export function conditionOf(
  product: SelectedProduct,
  step: Step,
  resolver: Resolver,
  before = false,
): Pick<Surveyed, 'holds' | 'reads'> {
  if (!step.when) return { holds: true, reads: [] };
  const scope = resolver.scope(product, { ...placeOf({ step }, resolver), before });
  return { holds: holds(step.when, scope), reads: scope.reads };
}

export function surveyStep(product: SelectedProduct, step: Step, resolver: Resolver): Surveyed {
  const probe = probeOf(resolver);
  return probe.once(step, () => {
    const condition = conditionOf(product, step, probe);
    const choice = { step, product, id: product.id, reason: 'affected', reads: condition.reads } as const;
    const expanded =
      condition.holds && step.function
        ? expandStep(choice, { priorRc: 0, jobRc: 0, keepsRunning: false }, probe)
        : undefined;
    return { product, step, ...condition, expanded, rerun: rerunOf(step, expanded, probe) };
  });
}

/** All steps of the products that are installed and stay as they are. */
export function survey(resolver: Resolver): Surveyed[] {
  return resolver.once(survey, () =>
    [...resolver.setup.products.values()].flatMap((product) =>
      product.installing ? [] : stepsOf(product, resolver).map((step) => surveyStep(product, step, resolver)),
    ),
  );
}

export function rerunOf(step: Step, expanded: ExpandedStep | undefined, resolver: Resolver): Rerun {
  const stated = step.rerun ?? (step.function ? signatureOf(step.function, resolver).rerun : undefined);
  if (stated) return stated;
  const writesModule = expanded?.values.some(({ use }) => use?.kind === 'settings' && use.form === 'source');
  return step.with.has('MODULES') || writesModule ? 'auto' : 'on-request';
}

/** Whether some values come from, or ask after, a product that is now being installed. */
export function drawsOnNewcomer(values: Iterable<Value>, { setup: { products } }: Resolver): boolean {
  return [...ancestry(values)].some(({ use }) => {
    if (use?.kind === 'contribution') return use.offer.product.installing;
    if (use?.kind === 'dataset') return products.get(use.dataset.code)?.installing;
    if (use?.kind === 'product') return products.get(use.code)?.installing;
    return use?.kind === 'parameter' && use.parameter?.product?.installing;
  });
}
