import { type Card, valuesIn } from '../../model/card.js';
import { Reporter } from '../../model/diagnostics/reporter.js';
import { memoize } from '../../model/memoize.js';
import { OS_NAMES } from '../../model/os.js';
import type { YamlNode } from '../../model/tables/yaml-tree.js';
import type { Value } from '../../model/value.js';
import { declaredAnywhere } from '../../stages/resolve/mentions.js';
import { isSecret, parameter } from '../../stages/resolve/parameters.js';
import type { Resolver } from '../../stages/resolve/resolver.js';
import { probeOf } from '../../stages/resolve/resolver.js';
import { parameterNames } from '../../stages/resolve/setup.js';

/** Shorter texts occur everywhere by chance, and masking them there would show what they are. */
const SHORTEST_SOUGHT = 4;

/** A node, then what it overrides, and so on down. */
export function layersOf(node: YamlNode | undefined): YamlNode[] {
  return node ? [node, ...layersOf(node.kind === 'text' ? node.overrides : undefined)] : [];
}

/**
 * What no report of an environment may show. A secret is hidden by where it came from, which holds however it was
 * folded, doubled or split. Its text is sought as well, since someone may have typed it a second time.
 */
export class Secrets {
  readonly #names = new Set<string>();
  readonly #sought = new Reporter();
  readonly #known = new Map<Value, boolean>();

  constructor(resolver: Resolver) {
    const { environment, parameters } = resolver.setup;
    const scope = probeOf(resolver).scope(undefined, { anywhere: true });
    for (const name of parameterNames(resolver.setup)) {
      if (!isSecret(name, resolver.setup) && (parameters.has(name) || !isSecretElsewhere(name, resolver))) continue;
      this.#names.add(name);
      const written = layersOf(environment.parameters.get(name)).map((node) => (node.kind === 'text' ? node.text : ''));
      for (const text of [parameter(name, environment.origin, scope).text, ...written]) {
        if (text.length < SHORTEST_SOUGHT) continue;
        this.#sought.secrets.add(text);
        resolver.reporter.secrets.add(text);
      }
    }
  }

  /** Whether a parameter is itself a secret. */
  has(name: string | undefined): boolean {
    return name !== undefined && this.#names.has(name);
  }

  /** Whether a value is a secret, or is made from one. */
  hides(value: Value): boolean {
    let hidden = this.#known.get(value);
    if (hidden === undefined) {
      const inner = [...(value.parts ?? []), ...(value.kind === 'list' ? value.items : [])];
      hidden = value.secret === true || this.has(value.name) || inner.some((part) => this.hides(part));
      this.#known.set(value, hidden);
    }
    return hidden;
  }

  mask(text: string): string {
    return this.#sought.mask(text);
  }

  /** A card with asterisks in the columns of its secrets. */
  maskCard(card: Card): string {
    let { text } = card;
    for (const { start, end, value } of valuesIn(card)) {
      if (this.hides(value)) text = text.slice(0, start) + '*'.repeat(text.slice(start, end).length) + text.slice(end);
    }
    return this.mask(text);
  }
}

/** A site's description serves many environments, and may hold the password of a product that is absent from this one. */
function isSecretElsewhere(name: string, resolver: Resolver): boolean {
  const { workspace } = resolver.setup;
  return (
    declaredAnywhere(resolver.setup.workspace).secrets.has(name) ||
    OS_NAMES.some((os) => workspace.defaults(os).get(name)?.secret)
  );
}

export const secretsOf = memoize((resolver: Resolver): Secrets => new Secrets(resolver));
