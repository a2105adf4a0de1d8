import { holds } from '../../language/evaluate.js';
import { isShipped } from '../../model/diagnostics/origin.js';
import { nameOfStep } from '../../model/ledger/state.js';
import type { Step } from '../../model/tables/product.js';
import { isTrue, usesAmong, type Value } from '../../model/value.js';
import type { ExpandedStep } from '../expand/step.js';
import { mayHaveRun } from '../plan/affected.js';
import { holdsAt, holdsInOwnInstallation, isActiveAt, resolverAt } from '../plan/compare.js';
import { asksAbout, conditionOf, placeOf } from '../plan/steps.js';
import { installedSteps, type Planner } from '../plan/trial.js';
import { allContributions } from '../resolve/contributions.js';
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

/** `(installed "PAY")` in a step of PAY mostly means an upgrade, but it also holds when a later product calls for the step. */
export function warnOfUpgradeSteps(planned: ExpandedStep[], planner: Planner): void {
  for (const { product, step, reads, reason } of planned) {
    if (!product || reason !== 'affected' || isShipped(step.origin.source)) continue;
    const subject = { product, step };
    if (!asksAbout(product, usesAmong(reads))) continue;
    if (!holdsAt('after', subject, planner) || mayHaveRun(subject, planner)) continue;
    if (holdsInOwnInstallation('during', subject, planner)) continue;
    const message = `${nameOfStep(step)} is generated since ${product.id} is installed by now. Installing all at once would leave it out.`;
    const hint = `If it is for upgrades only, ask through a switch with default-when: (installed "${product.code}").`;
    planner.resolver.reporter.warning('ambiguous-name', message, step.origin, { hint });
  }
}

/** A contribution that asks `installing` about another product would be in today's link, and missing from the next. */
export function warnOfPassingContributions(resolver: Resolver): void {
  const { setup, reporter } = resolver;
  const [during, after] = [resolverAt(resolver, 'during'), resolverAt(resolver, 'after')];
  for (const contribution of [...allContributions(setup).values()].flat()) {
    const { when, to } = contribution.declaration;
    if (!when || isActiveAt(during, contribution) === isActiveAt(after, contribution)) continue;
    const message = `This condition gives another answer once these jobs are committed, so later jobs build ${to} differently.`;
    reporter.warning('ambiguous-name', message, when, { hint: 'Ask with has, whose answer stays.' });
  }
}
