import { interpolate } from '../../../language/evaluate.js';
import { didYouMean } from '../../../model/diagnostics/nearest.js';
import type { Origin } from '../../../model/diagnostics/origin.js';
import type { SelectedProduct } from '../../../model/selection.js';
import type { Keyword } from '../../../model/tables/keyword.js';
import type { ParameterModule, STRENGTHS } from '../../../model/tables/product.js';
import { itemsOf, keyOrigin, namedEntries, nodeAt, type YamlNode } from '../../../model/tables/yaml-tree.js';
import { derived, type Text } from '../../../model/value.js';
import { compareVersions } from '../../../model/versions.js';
import type { Scope } from '../scope.js';
import { inVersion, operand, spell, spellItem, splitList } from './keywords.js';

export interface Module extends ParameterModule {
  name: string;
  owner: SelectedProduct;
}

/** What one source wants for one setting. */
export interface Claim {
  /** The keyword, then its entry and its subparameter, where it has them. */
  path: string[];
  /** Undefined for a keyword that the table does not know. */
  keyword: Keyword | undefined;
  strength: (typeof STRENGTHS)[number] | 'environment';
  /** The product; undefined for the environment. */
  product: SelectedProduct | undefined;
  /** A list's items, or the one value, as the source spells them. */
  items: string[];
  /** The value is the least or the most that will do. */
  bound?: '>=' | '<=';
  values: Text[];
  origin: Origin;
}

/** A keyword, and the place in the table that describes it. */
interface Described {
  keyword: Keyword;
  node: YamlNode;
}

/** The keywords of a module, or the subparameters of one of them. */
interface Level {
  keywords: Record<string, Keyword>;
  node: YamlNode;
}

/** Reads one source's settings for a module, and holds each against the module's description. */
export class ClaimReader {
  readonly claims: Claim[] = [];

  constructor(
    readonly module: Module,
    readonly strength: Claim['strength'],
    readonly scope: Scope,
  ) {}

  read(settings: Map<string, YamlNode>): Claim[] {
    for (const [name, node] of settings) this.#named([], name, node, this.#top);
    return this.claims;
  }

  get #top(): Level {
    return { keywords: this.module.keywords ?? {}, node: nodeAt(this.module.origin, 'keywords') };
  }

  #find(name: string, among: Level): Described | undefined {
    const keyword = Object.hasOwn(among.keywords, name) ? among.keywords[name] : undefined;
    return (
      keyword && {
        keyword: inVersion(keyword, this.module.owner.version),
        node: nodeAt(among.node, name.toLowerCase()),
      }
    );
  }

  #named(under: string[], name: string, node: YamlNode, among: Level): void {
    let path = [...under, name];
    let found = this.#find(name, among);
    if (!found) {
      this.#unknown(path, node, Object.keys(among.keywords));
      return;
    }
    if (!this.#exists(path, found, node)) return;
    const other = found.keyword['same-as']?.toUpperCase().split('.');
    for (const [depth, part] of other?.entries() ?? []) {
      const inner: Described | undefined = this.#find(part, depth === 0 ? this.#top : subparametersOf(found));
      if (!inner) {
        this.#refuse(path, `is the same as ${other?.join('.')}, which the table does not have`, node, found);
        return;
      }
      if (!this.#exists(path, inner, node)) return;
      found = inner;
    }
    path = other ?? path;
    if (!found.keyword.entries) this.#setting(path, found, node);
    else if (node.kind !== 'map') this.#refuse(path, 'takes a map, with one key for each entry', node, found);
    else {
      for (const [key, inner] of namedEntries(node)) {
        const entry = spell(key, inVersion(found.keyword.entries, this.module.owner.version));
        if (entry.fault !== undefined)
          this.#refuse(path, `has the entry ${key}, which ${entry.fault}`, keyOrigin(inner), found);
        else this.#setting([...path, entry.text], found, inner);
      }
    }
  }

  #exists(path: string[], found: Described, node: YamlNode): boolean {
    const { since, dropped, refused, needs } = found.keyword;
    const { code, version } = this.module.owner;
    const short = (whole: string): string => whole.replace(/\.0$/, '');
    let fault = refused;
    if (since && compareVersions(version, since) < 0)
      fault = `is too new for ${code} ${version}: it came with ${short(since)}`;
    if (dropped && compareVersions(version, dropped) >= 0)
      fault = `was dropped in ${code} ${short(dropped)}, and ${version} is here`;
    if (fault) this.#refuse(path, fault.replace(/\.$/, ''), keyOrigin(node), found);
    else if (needs && this.strength === 'environment' && !this.scope.setup.products.has(needs)) {
      const message = `${this.#name(path)} has no effect without ${needs}.`;
      this.scope.resolver.reporter.warning('setting-ineffective', message, keyOrigin(node));
    }
    return !fault;
  }

  #setting(path: string[], found: Described, node: YamlNode): void {
    const { keyword } = found;
    if (keyword.subparameters && node.kind === 'map') {
      for (const [name, inner] of namedEntries(node)) this.#named(path, name, inner, subparametersOf(found));
    } else if (keyword.subparameters && !keyword.type) {
      this.#refuse(
        path,
        `takes a map of ${Object.keys(keyword.subparameters).slice(0, 4).join(', ')} and the like`,
        node,
        found,
      );
    } else if (node.kind === 'map' || (node.kind === 'list' && keyword.type !== 'list')) {
      this.#refuse(
        path,
        `takes ${keyword.type === 'list' ? 'a list' : 'a single value'}, not a ${node.kind}`,
        node,
        found,
      );
    } else this.#leaf(path, found, node);
  }

  #leaf(path: string[], found: Described, node: YamlNode): void {
    const { keyword } = found;
    const values = this.#texts(node);
    if (values.some((value) => value.failed)) {
      this.#add(path, keyword, [], values, node);
      return;
    }
    const [first] = values;
    const isBounded = keyword.type !== 'list' && this.strength !== 'environment';
    const [, bound, number] = (isBounded && /^([<>]=) *(\d+)$/.exec(first?.text ?? '')) || [];
    let given = values.map((value) => number ?? value.text);
    if (keyword.type === 'list' && node.kind === 'text') given = splitList(first?.text ?? '') ?? given;
    if (given.length === 0 && !keyword.additive) given = [''];
    const items: string[] = [];
    for (const [index, item] of given.entries()) {
      const spelt =
        keyword.type === 'list'
          ? spellItem(item, index, given.length, keyword, this.module.owner.version)
          : spell(item, keyword);
      if (spelt.fault === undefined) items.push(spelt.text);
      else {
        const value = values[index] ?? first;
        const shown = value?.secret ? 'a secret' : item || 'nothing';
        this.#refuse(path, `is given ${shown}, which ${spelt.fault}`, value?.origin ?? node, found);
        return;
      }
    }
    this.#add(path, keyword, items, values, node, bound as Claim['bound']);
  }

  #unknown(path: string[], node: YamlNode, known: string[]): void {
    const name = path.at(-1) ?? '';
    const { reporter } = this.scope.resolver;
    if (!/^[A-Z$#@][\w$#@-]*$/.test(name)) {
      reporter.error('bad-setting', `${name} cannot be a keyword.`, keyOrigin(node));
      return;
    }
    const message = `${this.#name(path)} is not in the table of ${this.module.owner.id}, and is written as given.`;
    reporter.warning('unknown-setting', message, keyOrigin(node), { hint: didYouMean(name, known) });
    const values: Text[] = [];
    const written = (inner: YamlNode): string => {
      if (inner.kind === 'list') return `(${inner.items.map(written).join(',')})`;
      if (inner.kind === 'map')
        return `(${[...namedEntries(inner)].map(([key, each]) => `${operand(key)}=${written(each)}`).join(',')})`;
      values.push(...this.#texts(inner));
      return inner.text === '' ? '' : operand(values.at(-1)?.text ?? '');
    };
    this.#add(path, undefined, [written(node)], values, node);
  }

  #texts(node: YamlNode): Text[] {
    return itemsOf(node).map((item) => {
      if (item.kind === 'text') return interpolate(item, this.scope);
      if (item.kind === 'map') return this.scope.fail('bad-setting', 'An item of a list cannot be a map.', item);
      const inner = this.#texts(item);
      return derived(`(${inner.map(({ text }) => text).join(',')})`, item, inner);
    });
  }

  #add(
    path: string[],
    keyword: Keyword | undefined,
    items: string[],
    values: Text[],
    origin: Origin,
    bound?: Claim['bound'],
  ): void {
    const product = this.strength === 'environment' ? undefined : this.scope.product;
    this.claims.push({ path, keyword, strength: this.strength, product, items, values, origin, bound });
  }

  #refuse(path: string[], fault: string, origin: Origin, { node }: Described): void {
    const notes = [{ message: `The table of ${this.module.owner.id} describes it here.`, origin: keyOrigin(node) }];
    this.scope.resolver.reporter.error('bad-setting', `${this.#name(path)} ${fault}.`, origin, { notes });
  }

  #name(path: string[]): string {
    return `${this.module.name} ${path.join('.')}`;
  }
}

function subparametersOf({ keyword, node }: Described): Level {
  return { keywords: keyword.subparameters ?? {}, node: nodeAt(node, 'subparameters') };
}

/** The value as it is written. A list of one needs no parentheses, unless that one is a list itself. */
export function valueText({ items, keyword }: Claim): string {
  const [only = ''] = items;
  return items.length === 1 && !(keyword?.type === 'list' && only.startsWith('(')) ? only : `(${items.join(',')})`;
}

/** `MADIO=0`, or `NISNHQ>=200`, for a message. */
export function describeClaim(claim: Claim): string {
  const value = claim.values.some((each) => each.secret) ? '(secret)' : valueText(claim);
  return `${claim.path.join('.')}${claim.bound ?? '='}${value}`;
}
