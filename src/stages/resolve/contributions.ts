import { checkBlankPart } from '../../language/context.js';
import { holds, interpolate } from '../../language/evaluate.js';
import type { Origin } from '../../model/diagnostics/origin.js';
import { groupBy } from '../../model/group-by.js';
import { memoize } from '../../model/memoize.js';
import type { Contribution, ContributionPart } from '../../model/selection.js';
import type { Mode } from '../../model/tables/product.js';
import { type TextNode, textNode } from '../../model/tables/yaml-tree.js';
import { isTrue, list, type Text, text, type Value, yesNo } from '../../model/value.js';
import { libraryNamed, numbered, ownLibrary } from './members.js';
import type { Resolver } from './resolver.js';
import type { Scope } from './scope.js';
import type { Setup } from './setup.js';

/** The contributions to each product, whatever their conditions: its own first, then the others' by code. */
export const allContributions = memoize(({ products, system }: Setup): Map<string, Contribution[]> => {
  const all = [...products.values()].flatMap((product) => {
    // A version without a table borrows what it gives itself, such as the defaults of its parameter module.
    const declarations =
      product.table?.contributions ?? product.model?.contributions.filter(({ to }) => to === product.code);
    const here = declarations?.filter(({ to, os }) => products.has(to) && os.includes(system.os)) ?? [];
    return here.map((declaration) => ({ product, declaration }));
  });
  const isOwn = ({ product, declaration }: Contribution): boolean => declaration.to === product.code;
  return groupBy([...all.filter(isOwn), ...all.filter((each) => !isOwn(each))], ({ declaration }) => declaration.to);
});

/** A contribution's condition is evaluated for the contributor, outside any step. It counts if it holds in one of the modes. */
export function isActive({ product, declaration }: Contribution, scope: Scope, modes = declaration.modes): boolean {
  const { when } = declaration;
  if (!when) return true;
  const position = (product.model?.contributions.indexOf(declaration) ?? 0) + 1;
  const definition = { kind: 'contribution', name: `contribution ${position} of ${product.id}`, product } as const;
  return modes.some((mode) => {
    const outside = outsideSteps(scope.resolver, mode);
    return isTrue(scope.read(outside.evaluate(definition, when, (inner) => yesNo(holds(when, inner), when))));
  });
}

const outsideSteps = memoize((resolver: Resolver, mode: Mode): Scope => resolver.scope(undefined, { mode }));

/** The active contributions of one kind, for the step's mode. */
export function contributionsTo(code: string, part: ContributionPart, at: Origin, scope: Scope): Contribution[] {
  const mode = scope.place.mode ?? 'batch';
  const active = (allContributions(scope.setup).get(code) ?? [])
    .filter(({ declaration }) => declaration[part].length > 0 && declaration.modes.includes(mode))
    .filter((contribution) => isActive(contribution, scope, [mode]));
  scope.read({ ...text(code, at), use: { kind: 'receiver', code } });
  for (const contribution of active) {
    const { product, declaration } = contribution;
    scope.read({ ...text(product.id, declaration.origin), use: { kind: 'contribution', contribution, part } });
  }
  return active;
}

/** An entry of `search-chain` or `libraries`, in the scope of the product whose table has it. */
export function libraryEntry(entry: TextNode, scope: Scope): Text {
  const name = interpolate(entry, scope);
  checkBlankPart(name, entry, scope);
  return name.text === '' ? name : scope.read(libraryNamed(name, entry, 'module', scope));
}

/** A product's own libraries, then those that others contribute. */
export function searchChain(code: string | undefined, at: Origin, scope: Scope): Value {
  const { products, system } = scope.setup;
  const product = code === undefined ? scope.product : products.get(code);
  if (!product) return scope.fail('unknown-product', `${code ?? 'The product'} is neither wanted nor installed.`, at);
  if (scope.place.withoutSetup) return list([], at);
  const usual = ownLibrary('module', product, system.os);
  const entries = product.model?.searchChain ?? (usual ? [textNode(usual, product.origin)] : []);
  const isForThisSystem = (entry: TextNode): boolean =>
    product.model?.datasets.get(entry.text.toUpperCase())?.os.includes(system.os) ?? true;
  const own = entries.filter(isForThisSystem).map((entry) => libraryEntry(entry, scope.ofProduct(product)));
  const contributed = contributionsTo(product.code, 'libraries', at, scope).flatMap(({ product, declaration }) =>
    declaration.libraries.map((entry) => libraryEntry(entry, scope.ofProduct(product))),
  );
  return numbered(
    [...own, ...contributed].filter((library) => library.failed || library.text !== ''),
    at,
  );
}
