import type { Origin } from '../../model/diagnostics/origin.js';
import type { Contribution, ContributionPart, SelectedProduct } from '../../model/selection.js';
import type { Mode } from '../../model/tables/product.js';
import { type TextNode, textNode } from '../../model/tables/yaml-tree.js';
import { type Text, text, type Value } from '../../model/value.js';
import { holds, interpolate } from './evaluate.js';
import { libraryNamed, numbered, ownLibrary } from './members.js';
import { type Resolver, Scope } from './scope.js';

/** The offers to each product: its own first, then the others' by code. */
export function allOffers(resolver: Resolver): Map<string, Contribution[]> {
  return resolver.once(allOffers, () => {
    const { products, system } = resolver.setup;
    const offers = new Map<string, Contribution[]>();
    for (const product of products.values()) {
      // A version without a table borrows what it gives itself, such as the defaults of its parameter module.
      const contributions =
        product.table?.contributions ?? product.model?.contributions.filter(({ to }) => to === product.code);
      for (const contribution of contributions ?? []) {
        if (!products.has(contribution.to) || !contribution.os.includes(system.os)) continue;
        const scope = resolver.scope(product);
        const offer = { product, contribution, active: holds(contribution.when, scope), reads: scope.reads };
        const others = offers.get(contribution.to) ?? [];
        others.splice(insertionPoint(others, offer), 0, offer);
        offers.set(contribution.to, others);
      }
    }
    return offers;
  });
}

function insertionPoint(offers: Contribution[], { product, contribution }: Contribution): number {
  return contribution.to === product.code ? offers.filter((other) => other.product === product).length : offers.length;
}

/** The active offers of one kind for a mode. Those that are switched off count as read too: switching one on is a change. */
export function offersTo(code: string, part: ContributionPart, at: Origin, scope: Scope, mode?: Mode): Contribution[] {
  if (!mode) scope.local = true;
  scope.read({ ...text(code, at), use: { kind: 'receiver', code } });
  return (allOffers(scope.resolver).get(code) ?? []).filter((offer) => {
    const { contribution, product, active, reads } = offer;
    if (contribution[part].length === 0 || !contribution.modes.includes(mode ?? scope.place.mode ?? 'batch'))
      return false;
    const use = active ? ({ kind: 'contribution', offer, part } as const) : undefined;
    scope.read({ ...text(product.id, contribution.origin), parts: reads, use });
    return active;
  });
}

export function libraryEntry(entry: TextNode, product: SelectedProduct, scope: Scope): Text {
  const theirs = new Scope(scope.resolver, product, scope.place);
  const name = interpolate(entry, theirs);
  return scope.read(name.text === '' ? name : libraryNamed(name, entry.text.startsWith('#'), 'module', theirs));
}

/** A product's own libraries, then those that others contribute. */
export function searchChain(code: string | undefined, at: Origin, scope: Scope): Value {
  const { products, system } = scope.setup;
  const product = code === undefined ? scope.product : products.get(code);
  if (!product) return scope.fail('unknown-product', `${code ?? 'The product'} is neither wanted nor installed.`, at);
  const first = ownLibrary('module', product, system.os);
  const own = product.model?.searchChain ?? (first ? [textNode(first, product.origin)] : []);
  const elsewhere = (entry: TextNode): boolean =>
    product.model?.datasets.get(entry.text.toUpperCase())?.os.includes(system.os) === false;
  const libraries = [
    ...own.filter((entry) => !elsewhere(entry)).map((entry) => libraryEntry(entry, product, scope)),
    ...offersTo(product.code, 'libraries', at, scope).flatMap((offer) =>
      offer.contribution.libraries.map((entry) => libraryEntry(entry, offer.product, scope)),
    ),
  ];
  return numbered(
    libraries.filter((library) => library.failed || library.text !== ''),
    at,
  );
}
