import type { Parameter } from '../../model/selection.js';
import type { Text } from '../../model/value.js';
import { parameter } from '../../stages/resolve/parameters.js';
import { probeOf, type Resolver } from '../../stages/resolve/resolver.js';
import type { Setup } from '../../stages/resolve/setup.js';

/** Each declaration of a name. One that only the environment sets has a single undefined. */
export function declarationsOfName(name: string, { parameters }: Setup): (Parameter | undefined)[] {
  return [...(parameters.get(name)?.values() ?? [undefined])];
}

/** A parameter's value outside any step, for the product that declares it. Its errors are not reported. */
export function valueAsDeclared(name: string, declared: Parameter | undefined, resolver: Resolver): Text {
  const scope = probeOf(resolver).scope(declared?.product, { anywhere: true });
  return parameter(name, resolver.setup.environment.origin, scope);
}
