import { holds } from '../../language/evaluate.js';
import { isShipped } from '../../model/diagnostics/origin.js';
import { nameOfStep } from '../../model/ledger/state.js';
import type { Step } from '../../model/tables/product.js';
import { isTrue, usesAmong, type Value } from '../../model/value.js';
import { resolverAt } from '../plan/compare.js';
import { conditionOf, placeOf } from '../plan/steps.js';
import { installedSteps, type Planner } from '../plan/trial.js';
import { probeOf, type Resolver } from '../resolve/resolver.js';
import { productsToInstall } from '../resolve/setup.js';

interface Reader {
  step: Step;
  values: readonly Value[];
}

/**
 * A `default-when` goes on describing its product's installation, but a site's step may mean today. That is a warning for
 * the planned steps, and for an installed one if it is this installation that changes today's answer.
 */
export function warnOfPastAnswers(planned: Reader[], planner: Planner): void {
  const { resolver } = planner;
  for (const reader of planned) warnOfReader(reader, resolver);
  if (productsToInstall(resolver.setup).length === 0) return;
  for (const installed of installedSteps(planner)) {
    const values = installed.output?.values ?? usesAmong(conditionOf(installed, probeOf(resolver)).reads);
    warnOfReader({ step: installed.step, values }, resolver, resolverAt(resolver, 'before'));
  }
}

/** With `before`, an answer that differed there already is passed over. */
function warnOfReader({ step, values }: Reader, resolver: Resolver, before?: Resolver): void {
  const { setup, reporter } = resolver;
  if (isShipped(step.origin.source)) return;
  for (const value of values) {
    const { declaration, product } = (value.use?.kind === 'parameter' && value.use.parameter) || {};
    if (!declaration?.defaultWhen || !product || product.installing || value.failed) continue;
    const { name, defaultWhen } = declaration;
    const differsIn = (other: Resolver): boolean =>
      holds(defaultWhen, other.scope(product, placeOf(step, setup))) !== isTrue(value);
    if (setup.environment.parameters.has(name) || !differsIn(probeOf(resolver))) continue;
    if (before && differsIn(before)) continue;
    const [then, today] = isTrue(value) ? 'YN' : 'NY';
    const message = `For ${nameOfStep(step)}, ${name} is ${then}, as it was when ${product.id} was installed. Today its condition gives ${today}.`;
    const notes = [{ message: 'This is the condition.', origin: defaultWhen }];
    const hint = `Set ${name} in the environment, or write the condition in the step itself.`;
    reporter.warning('ambiguous-name', message, step.origin, { notes, hint });
  }
}
