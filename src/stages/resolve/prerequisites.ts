import type { Reporter } from '../../model/diagnostics/reporter.js';
import type { SelectedProduct } from '../../model/selection.js';
import type { Requirement } from '../../model/tables/product.js';
import { satisfies } from '../../model/versions.js';

/** What is installed already is held only against what is now being installed. */
export function checkPrerequisites(products: Map<string, SelectedProduct>, reporter: Reporter): void {
  for (const product of products.values()) {
    for (const each of product.table?.requires ?? []) check(product, each, products.get(each.code), true, reporter);
    for (const each of product.table?.compatible ?? []) check(product, each, products.get(each.code), false, reporter);
  }
  findCycles(products, reporter);
  withholdSteps(products);
}

/** Without what it requires, a product's steps would only add errors that follow from the first. */
function withholdSteps(products: Map<string, SelectedProduct>): void {
  const isLacking = ({ code }: Requirement): boolean => {
    const other = products.get(code);
    return !other || (other.installing && !other.table);
  };
  for (let again = true; again; ) {
    const lacking = [...products.values()].filter(
      ({ installing, table }) => installing && table?.requires.some(isLacking),
    );
    for (const product of lacking) product.table = undefined;
    again = lacking.length > 0;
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

function findCycles(products: Map<string, SelectedProduct>, reporter: Reporter): void {
  const done = new Set<string>();
  const needsOf = (code: string): Requirement[] => {
    const product = products.get(code);
    return product?.installing ? [...(product.table?.requires ?? [])] : [];
  };
  // No recursion, since a chain of prerequisites has no limit.
  for (const start of products.keys()) {
    const path = new Map([[start, needsOf(start)]]);
    const codes = [start];
    for (let code = codes.at(-1); code !== undefined; code = codes.at(-1)) {
      const next = done.has(code) ? undefined : path.get(code)?.pop();
      if (!next) {
        done.add(code);
        path.delete(code);
        codes.pop();
      } else if (path.has(next.code)) {
        const circle = [...codes.slice(codes.indexOf(next.code)), next.code].join(' -> ');
        reporter.error('cycle', `The products require each other: ${circle}.`, next.origin);
      } else {
        path.set(next.code, needsOf(next.code));
        codes.push(next.code);
      }
    }
  }
}
