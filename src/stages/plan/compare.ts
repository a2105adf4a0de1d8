import { interpolate } from '../../language/evaluate.js';
import { activeLines } from '../../model/card.js';
import { digest } from '../../model/ledger/state.js';
import { memoize } from '../../model/memoize.js';
import type { Contribution, SelectedProduct } from '../../model/selection.js';
import { plainOf } from '../../model/value.js';
import { isActive } from '../resolve/contributions.js';
import { selectProducts } from '../resolve/products.js';
import type { Resolver } from '../resolve/resolver.js';
import { productRecords, productsToInstall, withProducts } from '../resolve/setup.js';
import { conditionOf, type ProductStep, placeOf } from './steps.js';
import type { Planner } from './trial.js';

/**
 * When a step is looked at: with the products as they were, while the new ones are being installed, or once that is
 * committed. The ledger keeps a step as it is `after`, so that it compares equal until something changes.
 */
export type Moment = 'before' | 'during' | 'after';

const resolverAt = memoize((resolver: Resolver, moment: Moment): Resolver => {
  const { setup } = resolver;
  const comparing = { ...setup, comparing: true };
  if (moment === 'during') return resolver.quiet(comparing);
  if (productsToInstall(setup).length === 0) return resolverAt(resolver, 'during');
  if (moment === 'before') {
    const { environment, workspace, state } = setup;
    const earlier = selectProducts(
      environment,
      workspace.catalogue,
      state,
      { installedOnly: true },
      resolver.quiet().reporter,
    );
    return resolver.quiet(withProducts(comparing, earlier.values()));
  }
  const asInstalled = (product: SelectedProduct): SelectedProduct => ({
    ...product,
    installing: false,
    before: product.version,
  });
  const history = [...setup.history, { products: productRecords(setup), datasets: [] }];
  return resolver.quiet(withProducts({ ...comparing, history }, [...setup.products.values()].map(asInstalled)));
});

function productAt({ setup }: Resolver, product: SelectedProduct): SelectedProduct {
  return setup.products.get(product.code) ?? product;
}

export function holdsAt(moment: Moment, { product, step }: ProductStep, planner: Planner): boolean {
  const resolver = resolverAt(planner.resolver, moment);
  return conditionOf({ product: productAt(resolver, product), step }, resolver).holds;
}

/** A digest of what a step would do, whatever its condition says. Comments do not count, nor a manual step's wording. */
export function cardsAt(moment: Moment, { product: selected, step }: ProductStep, planner: Planner): string {
  const resolver = resolverAt(planner.resolver, moment);
  const { system } = resolver.setup;
  const product = productAt(resolver, selected);
  if (step.manual) {
    const { parts = [] } = interpolate(step.manual, resolver.scope(product, placeOf(step, resolver.setup)));
    return digest([...new Set(parts.map(plainOf))].sort());
  }
  const { body, members, failed } = planner.tryStep({ step, product, id: product.id, reads: [] }, resolver);
  const written = members.map(({ name, cards }) => [name, activeLines(cards, system)]);
  return digest([activeLines(body, system), written, failed]);
}

/** Of an installed product. Installing another may be what switches it on. */
export function isActiveBefore({ product, declaration }: Contribution, resolver: Resolver): boolean {
  if (!declaration.when || productsToInstall(resolver.setup).length === 0) return true;
  const before = resolverAt(resolver, 'before');
  return isActive({ product: productAt(before, product), declaration }, before.scope());
}
