import { didYouMean } from '../../model/diagnostics/nearest.js';
import { isShipped } from '../../model/diagnostics/origin.js';
import { keyOrigin } from '../../model/tables/yaml-tree.js';
import { ancestry, type Text, text, type Value } from '../../model/value.js';
import { findDataset } from './datasets.js';
import { holds, interpolate } from './evaluate.js';
import { declaredAnywhere, usedAnywhere } from './mentions.js';
import { parameter } from './parameters.js';
import type { Resolver } from './scope.js';

/** Every value that the environment sets must fit its type, whether or not a planned step uses it. */
export function checkParameters(resolver: Resolver): void {
  const { environment, parameters } = resolver.setup;
  for (const [name, node] of environment.parameters) {
    for (const { product } of parameters.get(name)?.values() ?? []) {
      parameter(name, node, resolver.scope(product, { anywhere: true }));
    }
  }
}

/** The `checks:` of the products that are to be installed. */
export function runProductChecks(resolver: Resolver): void {
  const { products, system } = resolver.setup;
  for (const product of products.values()) {
    for (const check of (product.installing && product.table?.checks) || []) {
      const scope = resolver.scope(product);
      if (!check.os.includes(system.os) || !holds(check.when, scope)) continue;
      const settings = [...ancestry(scope.reads)].filter(
        (each) => each.use?.kind === 'parameter' && !isShipped(each.origin.source),
      );
      const places = [
        ...settings.map((each) => ({ message: `${each.name} is set here.`, origin: each.origin })),
        ...(settings.length === 0 ? [{ message: `${product.code} is wanted here.`, origin: product.origin }] : []),
        { message: `This is the check of ${product.id}.`, origin: check.when },
      ];
      const message = `${product.id}: ${interpolate(check.message, scope).text.replace(/\s+/g, ' ')}`;
      resolver.reporter.among(check.severity, 'product-check', message, places, check.hint);
    }
  }
}

/** Parameters that share a `unique` label must differ, among those that the planned steps use. */
export function checkUnique(used: Iterable<Value>, { reporter }: Resolver): void {
  const holders = new Map<string, Text>();
  for (const value of used) {
    const declaration = value.use?.kind === 'parameter' ? value.use.parameter?.declaration : undefined;
    if (!declaration?.unique || value.kind !== 'text' || value.failed || value.text === '') continue;
    const key = `${declaration.unique} ${declaration.type === 'integer' ? Number(value.text) : value.text}`;
    const other = holders.get(key) ?? value;
    holders.set(key, other);
    const isAlias = ancestry([value]).has(other) || ancestry([other]).has(value);
    if (
      other.name === value.name ||
      (isAlias && [value, other].some((each) => isShipped(each.origin.source) && each.parts?.length))
    )
      continue;
    const places = [value, other].map((each) => ({ message: `${each.name} is set here.`, origin: each.origin }));
    reporter.among(
      'error',
      'not-unique',
      `${other.name} and ${value.name} are both ${value.text}, and must differ.`,
      places,
    );
  }
}

/**
 * A name that nothing declares or uses is a slip. One for a product that is absent here is not, since a site's
 * description serves many environments.
 */
export function checkUnused(used: Iterable<Value>, resolver: Resolver): void {
  const { environment, parameters, products, productsById, workspace } = resolver.setup;
  const read = new Set<string>();
  for (const { use } of used) {
    if (use?.kind === 'parameter') read.add(use.name);
    if (use?.kind === 'dataset')
      read.add(use.dataset.name).add(use.dataset.name.replace(use.dataset.id, use.dataset.code));
  }
  const mentioned = (): Set<string> => resolver.once(usedAnywhere, () => usedAnywhere(resolver));
  for (const [name, node] of environment.parameters) {
    if (parameters.has(name) || read.has(name) || workspace.catalogue.incomplete) continue;
    const declared = declaredAnywhere(resolver).parameters;
    if (declared.has(name) || mentioned().has(name)) continue;
    const known = [...parameters.keys(), ...declared, ...mentioned()];
    const hint = didYouMean(name, known, 'Remove it, or declare it in a product table.');
    resolver.reporter.error('unknown-parameter', `Nothing declares or uses ${name}.`, keyOrigin(node), { hint });
  }
  for (const [name, node] of environment.datasets) {
    const [prefix = '', key = ''] = name.split('.');
    const owner = products.get(prefix) ?? productsById.get(prefix);
    const { byCode, byId } = workspace.catalogue;
    if (read.has(name) || (owner ? !owner.model : byCode.has(prefix) || byId.has(prefix))) continue;
    const dataset = findDataset(text(name, keyOrigin(node)), resolver.scope());
    const isDeclared =
      owner?.model?.datasets.has(key) ||
      products.get(dataset?.code ?? '')?.model?.datasets.has(dataset?.name.split('.')[1] ?? '');
    if (!dataset || isDeclared || dataset.listings.length > 0) continue;
    const known = [...products.values()].flatMap(({ code, model }) =>
      [...(model?.datasets.keys() ?? [])].map((each) => `${code}.${each}`),
    );
    resolver.reporter.error('unknown-dataset', `Nothing describes or uses ${name}.`, keyOrigin(node), {
      hint: didYouMean(name, known),
    });
  }
}
