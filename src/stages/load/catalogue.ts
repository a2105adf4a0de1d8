import { didYouMean } from '../../model/diagnostics/nearest.js';
import { isShipped } from '../../model/diagnostics/origin.js';
import type { Reporter } from '../../model/diagnostics/reporter.js';
import { LIMITS } from '../../model/limits.js';
import type { Product } from '../../model/tables/product.js';
import {
  child,
  itemsOf,
  type MapNode,
  merge,
  textAt,
  textsOf,
  withEntry,
  type YamlNode,
} from '../../model/tables/yaml-tree.js';
import { compareVersions, parseVersion } from '../../model/versions.js';
import type { FileEntry } from './folder.js';
import { idOf, readProduct } from './product.js';
import { productSchema } from './schemas/product.js';
import { validate } from './validate.js';

/** A product version that has a table. The shipped ones are validated only when `table` is asked for. */
export interface CatalogueEntry {
  code: string;
  version: string;
  id: string;
  /** With all that it extends. */
  tree: YamlNode;
  /** Undefined if the table is faulty, which has been reported. */
  table(): Product | undefined;
}

/** All product tables: the shipped ones and the workspace's. */
export interface Catalogue {
  /** Each product's versions, oldest first. */
  byCode: Map<string, CatalogueEntry[]>;
  byId: Map<string, CatalogueEntry>;
  /** Some file could not be read as a table, so a product that seems unknown may be in it. */
  incomplete: boolean;
}

export function readCatalogue(files: FileEntry[], reporter: Reporter): Catalogue {
  const errorsBefore = reporter.errors;
  const trees = files.flatMap((file) => file.yaml(reporter) ?? []);
  const inherit = inheritance(trees, reporter);
  const byVersion = new Map<string, CatalogueEntry>();
  for (const own of trees) {
    const tree = inherit(own);
    const entry = tree && identify(tree, reporter);
    if (!entry) continue;
    const key = `${entry.code} ${entry.version}`;
    const other = byVersion.get(key);
    if (other && isShipped(other.tree.source) === isShipped(tree.source)) duplicate(key, tree, other.tree, reporter);
    byVersion.set(key, entry);
  }
  const catalogue: Catalogue = { byCode: new Map(), byId: new Map(), incomplete: reporter.errors > errorsBefore };
  for (const entry of [...byVersion.values()].sort((a, b) =>
    a.code === b.code ? compareVersions(a.version, b.version) : a.code < b.code ? -1 : 1,
  )) {
    const other = catalogue.byId.get(entry.id);
    if (other) duplicate(`The id ${entry.id}`, entry.tree, other.tree, reporter);
    catalogue.byId.set(entry.id, entry);
    catalogue.byCode.set(entry.code, [...(catalogue.byCode.get(entry.code) ?? []), entry]);
    if (!isShipped(entry.tree.source)) entry.table();
  }
  return catalogue;
}

function duplicate(what: string, tree: YamlNode, other: YamlNode, reporter: Reporter): void {
  const notes = [{ message: 'This is the other.', origin: other }];
  reporter.error('duplicate-definition', `${what} has two tables.`, tree, { notes });
}

function identify(tree: YamlNode, reporter: Reporter): CatalogueEntry | undefined {
  const code = textAt(tree, 'code')?.text.toUpperCase();
  const version = parseVersion(textAt(tree, 'version')?.text ?? '');
  if (child(tree, 'base') || !code || !version) {
    if (!isShipped(tree.source)) reportUnidentified(tree, reporter);
    return undefined;
  }
  let product: [Product | undefined] | undefined;
  const table = (): Product | undefined => {
    product ??= [readProduct(tree, reporter)];
    return product[0];
  };
  return { code, version, id: idOf(tree, code), tree, table };
}

function reportUnidentified(tree: YamlNode, reporter: Reporter): void {
  if (tree.kind === 'map' && tree.entries.size === 0) {
    reporter.warning('empty-file', 'This file is empty, and defines no product.', tree);
    return;
  }
  if (!validate(productSchema, tree, reporter)) return;
  const version = child(tree, 'version');
  if (!child(tree, 'base')) {
    for (const key of ['code', 'version']) {
      if (!child(tree, key)) reporter.error('missing-key', `The key ${key} is missing.`, tree);
    }
  } else if (version) reporter.error('bad-value', 'A table has either base or version.', version);
}

/** Gives a function that lays a table over all that it extends. */
function inheritance(trees: YamlNode[], reporter: Reporter): (tree: YamlNode) => YamlNode | undefined {
  const named = new Map<string, YamlNode>();
  for (const tree of trees) {
    const base = textAt(tree, 'base')?.text.toUpperCase();
    const other = base === undefined ? undefined : named.get(base);
    if (other && isShipped(other.source) === isShipped(tree.source))
      duplicate(`The base ${base}`, tree, other, reporter);
    if (base) named.set(base, tree);
  }
  const codes = [
    ...new Set(trees.map((tree) => textAt(tree, 'code')?.text.toUpperCase().replace(/\W/g, '') ?? '')),
  ].sort((a, b) => b.length - a.length);
  const parentNamed = (name: string, heir: YamlNode): YamlNode | undefined =>
    named.get(name) ??
    trees.findLast((tree) => tree !== heir && !child(tree, 'base') && idOf(tree, codeOf(tree)) === name);
  const codeOf = (tree: YamlNode, depth = 0): string => {
    const own = textAt(tree, 'code')?.text.toUpperCase();
    if (own !== undefined || depth > LIMITS.extendsDepth) return own ?? '';
    const names = textsOf(child(tree, 'extends')).map(({ text }) => text.toUpperCase());
    const base = names.map((name) => named.get(name)).find(Boolean);
    // An id is the code and the version's digits.
    return base
      ? codeOf(base, depth + 1)
      : (codes.find((code) => names.some((name) => new RegExp(`^${code}\\d+$`).test(name))) ?? '');
  };

  /** The tables that make up one, parents first and each once. */
  const lineage = (tree: YamlNode, heirs: YamlNode[], found: Set<YamlNode>): boolean => {
    for (const name of textsOf(child(tree, 'extends'))) {
      const parent = parentNamed(name.text.toUpperCase(), tree);
      if (!parent) {
        const hint = didYouMean(name.text, named.keys());
        reporter.error('unknown-product', `No table has the base name or id ${name.text}.`, name, { hint });
      } else if (parent === tree || heirs.includes(parent)) {
        const circle = [...heirs.slice(heirs.indexOf(parent)), tree, parent].map((each) => each.source.name);
        reporter.error('cycle', `The tables extend each other: ${circle.join(' -> ')}.`, name);
      } else if (heirs.length >= LIMITS.extendsDepth) {
        reporter.error('limit', `Tables extend each other more than ${LIMITS.extendsDepth} deep.`, name);
      } else if (found.has(parent) || lineage(parent, [...heirs, tree], found)) continue;
      return false;
    }
    found.add(tree);
    return true;
  };
  return (tree) => {
    const found = new Set<YamlNode>();
    return lineage(tree, [], found) ? [...found].reduce(layOver) : undefined;
  };
}

function layOver(under: YamlNode, over: YamlNode): YamlNode {
  if (under.kind !== 'map' || over.kind !== 'map') return over;
  const inherited = ['base', 'id', 'version', 'extends'].reduce((map, key) => withEntry(map, key, undefined), under);
  let merged = merge(inherited, over) as MapNode;
  const numberOf = (step: YamlNode): string =>
    `${textAt(step, 'job')?.text.toUpperCase()}.${Number(textAt(step, 'step')?.text)}`;
  for (const key of ['steps', 'checks', 'contributes']) {
    const own = child(over, key);
    if (own?.kind !== 'list') continue;
    const replaced = new Set(key === 'steps' ? own.items.map(numberOf) : []);
    const kept = itemsOf(child(under, key)).filter((item) => !replaced.has(numberOf(item)));
    merged = withEntry(merged, key, { ...own, items: [...kept, ...own.items] });
  }
  return merged;
}
