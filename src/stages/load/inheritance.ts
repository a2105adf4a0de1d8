import { cycleThrough } from '../../model/cycles.js';
import { didYouMean } from '../../model/diagnostics/nearest.js';
import { isShipped } from '../../model/diagnostics/origin.js';
import type { Reporter } from '../../model/diagnostics/reporter.js';
import { groupBy } from '../../model/group-by.js';
import { LIMITS } from '../../model/limits.js';
import { child, itemsOf, textAt, textsOf, type YamlNode } from '../../model/tables/yaml-tree.js';
import { overlay } from './overlay.js';
import { idOf } from './product.js';

const NOT_INHERITED = ['base', 'id', 'version', 'extends'];

/** The lists whose items an heir adds to. */
export const GROWING_LISTS = ['steps', 'checks', 'contributes'];

/** Which product tables extend which. */
export class Inheritance {
  readonly #bases = new Map<string, YamlNode>();
  readonly #products: Map<string, YamlNode[]>;

  /** The shipped tables come first. */
  constructor(
    readonly tables: YamlNode[],
    readonly reporter: Reporter,
  ) {
    for (const table of tables) {
      const name = upperAt(table, 'base');
      if (!name) continue;
      const other = this.#bases.get(name);
      if (other && !replacesShipped(table, other)) reportTwoTables(`The base ${name}`, table, other, reporter);
      this.#bases.set(name, table);
    }
    const products = tables.filter((table) => !child(table, 'base'));
    this.#products = groupBy(products, (table) => idOf(table, this.#codeOf(table) ?? ''));
  }

  /** The tables that make up one, parents first and each once. Undefined after an error. */
  lineage(table: YamlNode): YamlNode[] | undefined {
    const found = new Set<YamlNode>();
    return this.#addWithParents(table, [table], found) ? [...found] : undefined;
  }

  /** `path` leads from the first heir to this table. */
  #addWithParents(table: YamlNode, path: YamlNode[], found: Set<YamlNode>): boolean {
    for (const name of textsOf(child(table, 'extends'))) {
      const key = name.text.toUpperCase();
      // A table that replaces a shipped one may extend it under its own id.
      const parent = this.#bases.get(key) ?? this.#products.get(key)?.findLast((other) => other !== table);
      const cycle = parent && cycleThrough(path, parent, ({ source }) => source.name);
      if (!parent) {
        const hint = didYouMean(name.text, this.#bases.keys());
        this.reporter.error('unknown-product', `No table has the base name or id ${name.text}.`, name, { hint });
      } else if (cycle) {
        this.reporter.error('cycle', `The tables extend each other: ${cycle}.`, name);
      } else if (path.length > LIMITS.extendsDepth) {
        this.reporter.error('limit', `Tables extend each other more than ${LIMITS.extendsDepth} deep.`, name);
      } else if (found.has(parent) || this.#addWithParents(parent, [...path, parent], found)) continue;
      return false;
    }
    found.add(table);
    return true;
  }

  /** A table's own product code, or that of the last parent which has one. It is needed before the ids are known. */
  #codeOf(table: YamlNode, seen = new Set<YamlNode>()): string | undefined {
    const own = upperAt(table, 'code');
    if (own !== undefined || seen.has(table)) return own;
    seen.add(table);
    for (const { text } of textsOf(child(table, 'extends')).reverse()) {
      const name = text.toUpperCase();
      const parent = this.#bases.get(name) ?? this.tables.findLast((other) => upperAt(other, 'id') === name);
      const code = parent ? this.#codeOf(parent, seen) : this.#codeInId(name);
      if (code) return code;
    }
    return undefined;
  }

  /** An id is a code and the version's digits. Since a code may end in a digit, the longest that fits is meant. */
  #codeInId(id: string): string | undefined {
    const codes = this.tables.flatMap((table) => upperAt(table, 'code') ?? []);
    const fitting = codes.filter((code) => id.startsWith(code) && /^\d+$/.test(id.slice(code.length)));
    return fitting.sort().at(-1);
  }
}

/** Lays a product table over what it inherits. */
export function inherit(under: YamlNode, over: YamlNode): YamlNode {
  const merged = overlay(under, over);
  if (merged.kind !== 'map' || over.kind !== 'map') return over;
  const entries = new Map(merged.entries);
  for (const key of NOT_INHERITED) {
    if (!over.entries.has(key)) entries.delete(key);
  }
  for (const key of GROWING_LISTS) {
    const own = child(over, key);
    if (!own || !addsItems(own)) continue;
    const replaced = new Set(key === 'steps' ? itemsOf(own).map(stepNumberOf) : []);
    const kept = itemsOf(child(under, key)).filter((item) => !replaced.has(stepNumberOf(item)));
    entries.set(key, { ...own, kind: 'list', items: [...kept, ...itemsOf(own)] });
  }
  return { ...merged, entries };
}

/** A list adds to the inherited one, and so does a heading with nothing under it. `""` replaces it. */
export function addsItems(node: YamlNode): boolean {
  return node.kind === 'list' || (node.kind === 'text' && node.omitted === true);
}

/** `I060.0020`, however it was typed. */
export function stepNumberOf(step: YamlNode): string {
  return `${upperAt(step, 'job')}.${textAt(step, 'step')?.text.padStart(4, '0')}`;
}

export function upperAt(table: YamlNode, key: string): string | undefined {
  return textAt(table, key)?.text.toUpperCase();
}

export function replacesShipped(table: YamlNode, other: YamlNode): boolean {
  return isShipped(other.source) && !isShipped(table.source);
}

export function reportTwoTables(what: string, table: YamlNode, other: YamlNode, reporter: Reporter): void {
  const notes = [{ message: 'This is the other.', origin: other }];
  reporter.error('duplicate-definition', `${what} has two tables.`, table, { notes });
}
