import { inDependencyOrder } from '../../model/cycles.js';
import type { Reporter } from '../../model/diagnostics/reporter.js';
import type { SelectedProduct } from '../../model/selection.js';
import type { Requirement } from '../../model/tables/product.js';
import { satisfies } from '../../model/versions.js';

/** Prerequisites between two installed products are not checked again. */
export function checkPrerequisites(products: Map<string, SelectedProduct>, reporter: Reporter): void {
  for (const product of products.values()) {
    for (const each of product.table?.requires ?? []) check(product, each, products.get(each.code), true, reporter);
    for (const each of product.table?.compatible ?? []) check(product, each, products.get(each.code), false, reporter);
  }
  const needsOf = (code: string): Requirement[] => {
    const product = products.get(code);
    return (product?.installing && product.table?.requires) || [];
  };
  const reportCycle = (cycle: string, code: string, need: string): void => {
    const origin = needsOf(code).find((each) => each.code === need)?.origin;
    if (origin) reporter.error('cycle', `The products require each other: ${cycle}.`, origin);
  };
  const isLacking = ({ code }: Requirement): boolean => {
    const other = products.get(code);
    return !other || (other.installing && !other.table);
  };
  for (const code of inDependencyOrder(products.keys(), (each) => needsOf(each).map(({ code }) => code), reportCycle)) {
    const product = products.get(code);
    // Without what it requires, a product's steps would only add errors that follow from the first.
    if (product && needsOf(code).some(isLacking)) product.table = undefined;
  }
}

function check(
  product: SelectedProduct,
  { code, range, origin }: Requirement,
  other: SelectedProduct | undefined,
  required: boolean,
  reporter: Reporter,
): void {
  if (!product.installing && !other?.installing) return;
  const who = `${product.code} ${product.version}`;
  const table = { message: `${who} says so here.`, origin };
  if (!other) {
    if (!required) return;
    const hint = `Add ${code} under products:, or under installed: if it is there already.`;
    const message = `${who} requires ${code} ${range}, which is neither wanted nor installed.`;
    reporter.error('prerequisite', message, product.origin, { hint, notes: [table] });
  } else if (!satisfies(other.version, range)) {
    const verb = required ? 'requires' : 'works only with';
    const message = `${who} ${verb} ${code} ${range}, but ${other.version} is ${other.installing ? 'wanted' : 'installed'}.`;
    reporter.error('prerequisite', message, other.origin, { notes: [table] });
  }
}
