import { type Card, valuesIn } from '../../model/card.js';
import { Reporter } from '../../model/diagnostics/reporter.js';
import { memoize } from '../../model/memoize.js';
import { OS_NAMES } from '../../model/os.js';
import type { YamlNode } from '../../model/tables/yaml-tree.js';
import { ancestry, type Value } from '../../model/value.js';
import { declaredAnywhere } from '../../stages/resolve/mentions.js';
import { isSecret } from '../../stages/resolve/parameters.js';
import type { Resolver } from '../../stages/resolve/resolver.js';
import { parameterNames, type Setup } from '../../stages/resolve/setup.js';
import { declarationsOfName, valueAsDeclared } from './declared-values.js';

/** Shorter texts occur everywhere by chance, and masking them there would show what they are. */
const SHORTEST_MASKED = 4;

/** A node, then what it overrides, and so on down. */
export function layersOf(node: YamlNode | undefined): YamlNode[] {
  return node ? [node, ...layersOf(node.kind === 'text' ? node.overrides : undefined)] : [];
}

/**
 * What no report of an environment may show. A secret is hidden by where it came from, which holds however it was
 * folded, doubled or split. Its text is masked as well, since someone may have typed it a second time.
 */
export class Secrets {
  readonly #names = new Set<string>();
  readonly #texts = new Reporter();

  constructor(resolver: Resolver) {
    const { setup } = resolver;
    for (const name of parameterNames(setup)) {
      if (!isSecret(name, setup) && !isSecretElsewhere(name, setup)) continue;
      this.#names.add(name);
      const values = declarationsOfName(name, setup).map((declared) => valueAsDeclared(name, declared, resolver));
      const written = layersOf(setup.environment.parameters.get(name)).filter((node) => node.kind === 'text');
      for (const { text } of [...values, ...written]) {
        if (text.length < SHORTEST_MASKED) continue;
        this.#texts.secrets.add(text);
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
    return [...ancestry([value])].some(({ secret, name }) => secret || this.has(name));
  }

  mask(text: string): string {
    return this.#texts.mask(text);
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
function isSecretElsewhere(name: string, { workspace, parameters }: Setup): boolean {
  if (parameters.has(name)) return false;
  return (
    declaredAnywhere(workspace).secrets.has(name) || OS_NAMES.some((os) => workspace.defaults(os).get(name)?.secret)
  );
}

export const secretsOf = memoize((resolver: Resolver): Secrets => new Secrets(resolver));
