import { didYouMean } from '../../model/diagnostics/nearest.js';
import type { Origin } from '../../model/diagnostics/origin.js';
import type { Parameter } from '../../model/selection.js';
import { child, textAt, textNode, textsOf, type YamlNode } from '../../model/tables/yaml-tree.js';
import { amend, derived, failure, itemsIn, list, type Text, text, type Value, yesNo } from '../../model/value.js';
import { holds, interpolate } from './evaluate.js';
import { readMembers } from './members.js';
import type { Scope } from './scope.js';
import type { Taken } from './skeletons.js';
import { typed } from './types.js';

/** `#NAME#`: the step's value, else the environment's parameter. */
export function lookUp(name: string, at: Origin, scope: Scope): Value {
  const { place, resolver } = scope;
  scope.local = true;
  const given = place.given?.get(name);
  if (given) return scope.read(given);
  const taken = place.takes?.get(name);
  const node = place.with?.get(name) ?? taken?.default;
  const key = node ?? (isParameter(name, scope) ? taken : undefined);
  // In `with: { UNIT: "#UNIT#" }` the inner name means the parameter.
  if (key && !(resolver.pending.has(key) && isParameter(name, scope))) {
    return scope.remember(key, name, at, place.product, (inner) => {
      inner.local = true;
      return stepValue(name, node, taken, at, inner);
    });
  }
  if (place.anywhere && !isParameter(name, scope)) return scope.read(failure(at));
  return parameterOrList(name, at, scope);
}

/** `#V-NAME#`. An environment may give a list for one that nothing declares. */
export function parameterOrList(name: string, at: Origin, scope: Scope): Value {
  const value = parameter(name, at, scope);
  const node = scope.setup.environment.parameters.get(name);
  if (node?.kind !== 'list' || value.failed) return value;
  return amend(
    list(
      textsOf(node).map((item) => amend(interpolate(item, scope), { name })),
      node,
    ),
    { name },
  );
}

/** A parameter as one text, as the ledger and the reports have it. A list's items have commas between them. */
export function parameter(name: string, at: Origin, scope: Scope): Text {
  const { environment, parameters } = scope.setup;
  const node = environment.parameters.get(name);
  const declared = declarationOf(name, scope);
  if (!node && !declared) return missing(name, at, scope);
  // Another product may declare the name differently, or give `#P-VERSION#` in its value another meaning.
  if ((parameters.get(name)?.size ?? 0) > 1 && !node && declared?.product !== scope.product && declared?.product) {
    const rival = rivalOf(declared, scope);
    if (rival) {
      const notes = [declared, rival].map((each) => ({
        message: 'It is declared here.',
        origin: each.declaration.origin,
      }));
      const message = `${declared.product.id} and ${rival.product?.id} give ${name} different defaults.`;
      return scope.fail('duplicate-definition', message, at, 'Set it in the environment.', notes);
    }
  }
  const owner = declared?.product ?? scope.place.product;
  return scope.remember(declared ?? node, name, at, owner, (inner) => {
    const raw = rawValue(name, node, declared, at, inner);
    const secret = raw.secret || isSecret(name, scope);
    const value = declared ? typed(amend(raw, { secret }), declared.declaration, inner) : raw;
    if (isSecret(name, scope) && value.text !== '') scope.resolver.reporter.secrets.add(value.text);
    return amend(value, { secret, use: { kind: 'parameter', name, parameter: declared } });
  }) as Text;
}

export function isParameter(name: string, { setup }: Scope): boolean {
  return setup.parameters.has(name) || setup.environment.parameters.has(name);
}

export function isSecret(name: string, { setup, resolver }: Scope): boolean {
  return resolver.once(`secret ${name}`, () => {
    const declarations = [...(setup.parameters.get(name)?.values() ?? [])];
    return setup.environment.parameters.get(name)?.kind === 'map' || declarations.some((it) => it.declaration.secret);
  });
}

/** A product's own declaration comes first, then the system's, then another product's. */
function declarationOf(name: string, { setup, product }: Scope): Parameter | undefined {
  const all = setup.parameters.get(name);
  return all?.get(product?.code ?? '') ?? all?.values().next().value;
}

function rivalOf(declared: Parameter, { setup, resolver }: Scope): Parameter | undefined {
  const defaultOf = ({ declaration }: Parameter): string | undefined =>
    (declaration.defaults[setup.system.os] ?? declaration.defaultWhen)?.text;
  const { name } = declared.declaration;
  return resolver.once(`rival ${name}`, () =>
    [...(setup.parameters.get(name)?.values() ?? [])].find((other) => defaultOf(other) !== defaultOf(declared)),
  );
}

function rawValue(
  name: string,
  node: YamlNode | undefined,
  declared: Parameter | undefined,
  at: Origin,
  scope: Scope,
): Text {
  if (node?.kind === 'text') return interpolate(node, scope);
  if (node?.kind === 'list') {
    if (declared) return scope.fail('bad-value', `${name} must be a single value, but is a list.`, node);
    const items = textsOf(node).map((item) => interpolate(item, scope));
    return derived(items.map((item) => item.text).join(','), node, items);
  }
  const { variables, state, system } = scope.setup;
  const { declaration, product } = declared ?? {};
  const variable = textAt(node, 'env')?.text ?? declaration?.env;
  const origin = node ?? declaration?.origin ?? at;
  const outside = variable !== undefined && Object.hasOwn(variables, variable) ? variables[variable] : undefined;
  if (outside !== undefined) return text(outside, origin);
  const fallback = node ? undefined : declaration?.defaults[system.os];
  if (fallback) return interpolate(fallback, scope);
  if (!node && declaration?.defaultWhen) {
    // The condition described the time of installation, and may no longer hold.
    const recorded = product && !product.installing ? state.parameters.get(name) : undefined;
    const { defaultWhen } = declaration;
    return recorded === undefined ? yesNo(holds(defaultWhen, scope), defaultWhen) : text(recorded, defaultWhen);
  }
  if (!node && declaration?.type === 'switch') return yesNo(false, origin);
  if (scope.place.anywhere) {
    scope.local = true;
    return failure(at);
  }
  const hint = variable ? `Set the environment variable ${variable}.` : 'Set it under parameters: in the environment.';
  return scope.fail('missing-value', `${name} has no value.`, at, hint, [{ message: 'It is declared here.', origin }]);
}

export function missing(name: string, at: Origin, scope: Scope, more: Iterable<string> = []): Text {
  const { setup, place } = scope;
  const taken = place.takes?.get(name);
  const known = [
    ...more,
    ...(place.with?.keys() ?? []),
    ...setup.environment.parameters.keys(),
    ...setup.parameters.keys(),
  ];
  const advice = taken
    ? 'Give it under with: in the step.'
    : 'Set it under parameters: in the environment, or under with: in the step.';
  const hint = scope.resolver.once(`hint ${name}`, () => {
    const { byId } = setup.workspace.catalogue;
    const absent = [...byId.values()].find(
      ({ code, tree }) => !setup.products.has(code) && child(child(tree, 'parameters'), name.toLowerCase()),
    );
    if (absent) return `It is a parameter of ${absent.code}. List that under products: or installed:.`;
    return didYouMean(
      name,
      known.filter((each) => each !== name),
      advice,
    );
  });
  return scope.fail('missing-value', `${name} has no value${taken ? '' : ': nothing declares or sets it'}.`, at, hint);
}

function stepValue(
  name: string,
  node: YamlNode | undefined,
  taken: Taken | undefined,
  at: Origin,
  scope: Scope,
): Value {
  const role = taken?.role ?? (name === 'MODULES' && !taken && scope.place.with?.has('MEMBER') ? 'link' : undefined);
  if (role && node) {
    const members = readMembers(node, role, scope);
    if (members) return taken && !taken.list ? single(name, members, node, scope) : list(members, node);
  }
  const value = node ? valueFrom(name, node, scope) : parameterOrList(name, at, scope);
  if (!taken || value.failed) return value;
  const check = (item: Value): Value => (item.kind === 'text' ? typed(item, taken, scope) : item);
  if (taken.list) return value.kind === 'map' ? value : list(itemsIn(value).map(check), value.origin);
  if (value.kind !== 'list') return check(value);
  return scope.fail('bad-value', `${name} must be a single value, but is a list.`, value.origin);
}

function single(name: string, members: Value[], node: YamlNode, scope: Scope): Value {
  if (members.length > 1) return scope.fail('bad-value', `${name} must be one member.`, node);
  return members[0] ?? interpolate(textNode('', node), scope);
}

function valueFrom(name: string, node: YamlNode, scope: Scope): Value {
  if (node.kind === 'text') return amend(interpolate(node, scope), { name });
  if (node.kind === 'list')
    return list(
      node.items.map((item) => valueFrom(name, item, scope)),
      node,
    );
  const fields = [...node.entries].map(
    ([key, item]) => [key.toUpperCase(), valueFrom(key.toUpperCase(), item, scope)] as const,
  );
  return { kind: 'map', fields: new Map(fields), origin: node };
}
